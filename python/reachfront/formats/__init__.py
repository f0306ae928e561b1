"""Bytes to cells and back: CSV, workbooks, numbers, times, and safe replacing of files."""
