"""Results as Excel sheets."""
