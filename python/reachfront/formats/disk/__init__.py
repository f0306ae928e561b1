"""Replacing files safely."""
