"""`Campaign`, `propose`, `optimize`, `evaluate` and their results: thin, and on top of the layers below."""
