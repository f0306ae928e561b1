"""The figures that every kind of report shows."""
