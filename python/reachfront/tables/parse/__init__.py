"""One table on its own: from its cells to typed columns."""
