"""Dates whose day and month a spreadsheet has exchanged.

Set up for month first, it makes 3 November of `11/03/2027`, and leaves `13/03/2027` as text.
"""

import polars as pl

from reachfront.tables.parse.table import Table

_CONVERTED = r"^[0-9]{4}-[0-9]{2}-[0-9]{2}|^[0-9]{5}(?:$|[.,])"
_LEFT_AS_TEXT = r"^[0-9]{1,2}[-/.][0-9]{1,2}[-/.][0-9]{2}"
_MONTHS = 12
# So many dates of one year share their day of the month only if it is really their month.
_SUSPICIOUS_MONTHS = 4
_ADVICE = "write the dates like 2026-09-30, as text."


def unswapped(table: Table, name: str, text: pl.Series, days: pl.Series) -> pl.Series:
    """Exchanges them back if several dates then lie much closer together. Either way it warns."""
    can_swap = days.dt.day() <= _MONTHS
    if not can_swap.any():
        return days
    is_converted = text.str.contains(_CONVERTED) & days.is_not_null()
    is_left = text.str.contains(_LEFT_AS_TEXT) & days.is_not_null()
    if not is_converted.any() or (is_converted & ~can_swap).any() or (is_left & can_swap).any():
        return days
    day = pl.lit(days)
    swapped = pl.select(
        pl.when(is_converted)
        .then(pl.date(day.dt.year(), day.dt.day().clip(1, _MONTHS), day.dt.month()))
        .otherwise(day)
    ).to_series()
    moves = (swapped != days).fill_null(False)
    moved = days.filter(moves).n_unique()
    is_closer = 2 * _span(swapped) < _span(days)
    if is_closer and is_left.any() and moved > 1:
        table.warn(
            moves,
            name,
            lambda row: (
                f"is read as {swapped[row]:%d %B %Y}: the dates that are still text show that a "
                f"spreadsheet has exchanged its day and month. If not, {_ADVICE}"
            ),
        )
        return swapped
    is_one_month = moved >= _SUSPICIOUS_MONTHS and swapped.dt.month_start().n_unique() == 1
    if is_one_month or (is_left.any() and _span(swapped) < _span(days)):
        table.warn(
            moves,
            name,
            lambda row: (
                f"may be {swapped[row]:%d %B %Y}, with day and month exchanged by a spreadsheet. "
                f"If so, {_ADVICE}"
            ),
        )
    return days


def _span(days: pl.Series) -> int:
    numbers = days.drop_nulls().to_physical().to_numpy()
    return int(numbers.max() - numbers.min())
