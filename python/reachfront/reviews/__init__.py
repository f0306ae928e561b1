"""Promises held against what aired: the review of a log, and the backtest of a forecast."""
