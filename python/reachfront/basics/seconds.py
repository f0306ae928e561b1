"""Spans of time, in seconds."""

MINUTE = 60
DAY = 86_400
