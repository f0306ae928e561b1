"""Results as stored files, and what is read back from them."""
