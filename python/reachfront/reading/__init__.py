"""Files and frames as people save them, into sheets of cells, and cells into values."""
