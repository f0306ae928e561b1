"""Lists of spots: the break that each row means, and what the booked ones tell."""
