"""The public functions and their results: thin, and on top of the layers below."""
