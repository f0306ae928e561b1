"""What a campaign's tables hold, and their validation into `Tables`."""
