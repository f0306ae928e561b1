"""A list of trades as files, as a page and as text."""
