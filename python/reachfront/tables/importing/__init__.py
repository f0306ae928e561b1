"""Reads a list of spots as it was exported: what its rows and columns are, and if that makes sense.

`opening` takes a file through the steps, and `choosing` is the heart of them.
"""
