"""Errors, warnings, argument checks and wording: what every layer may use."""
