"""Share a pool of TV airtime among brands for the most reach."""
