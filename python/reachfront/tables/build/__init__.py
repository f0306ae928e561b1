"""All the tables together, from what the user gave to `Tables`."""
