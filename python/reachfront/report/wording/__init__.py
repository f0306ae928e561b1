"""The sentences about a result, and the plans that it offers."""
