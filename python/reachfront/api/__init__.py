"""`Campaign`, `Result`, `optimize` and `evaluate`: thin, and on top of the layers below."""
