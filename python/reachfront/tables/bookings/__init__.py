"""A list of booked spots as a whole campaign: its rows are the pool and the baseline."""
