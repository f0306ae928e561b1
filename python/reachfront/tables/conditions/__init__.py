"""Conditions such as `sex = 'F' AND age < 35`, parsed here so that they stay data."""
