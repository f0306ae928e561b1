"""Sums that are the same on every machine."""

import polars as pl


def steady_sum(values: pl.Expr) -> pl.Expr:
    """For a group of floats, whose plain sum varies in its last digits with Polars' threads."""
    return values.sort().sum()
