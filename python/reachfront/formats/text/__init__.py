"""Tables in text files: their encodings, CSV and HTML."""
