"""A list of trades: what was asked, what the stations replied, and the frames of what was found."""
