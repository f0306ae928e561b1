"""Plans with their figures, violations and changes, and what a search found."""
