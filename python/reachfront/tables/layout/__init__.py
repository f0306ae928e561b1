"""Which header is which column, and which rows hold no data."""
