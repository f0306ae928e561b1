"""The setting `dates`: whether 01:30 on the 15th is in the night before it, or the night after."""

from collections.abc import Iterable
from dataclasses import replace

import polars as pl

from reachfront.tables.parse.table import Table
from reachfront.tables.settings import Settings


def with_scope_of_dates(settings: Settings, timed: Iterable[Table]) -> Settings:
    """Beside a log with a column of dates, a date and time in one cell is a timestamp."""
    has_column_of_dates = any("date" in table.headers for table in timed)
    return replace(
        settings, has_broadcast_moments=settings.dates == "broadcast" and not has_column_of_dates
    )


def is_night_after(table: Table, name: str, parts: pl.DataFrame, settings: Settings) -> pl.Series:
    """Which times fall on the calendar day after the date that they were given with."""
    is_early = (parts["clock"] < settings.day_start.total_seconds()) & parts["offset"].is_null()
    is_beside_date = parts["is_bare"] & bool({"date", f"{name}_date"} & table.headers.keys())
    if name == "start" and settings.dates is None and _says_broadcast(table):
        table.warn(
            (is_early & is_beside_date).fill_null(False),
            name,
            "is taken to be early on the calendar day beside it. If that is a broadcast day, and "
            "this the night after it, set `dates` to broadcast in `settings`.",
        )
    is_shifted = is_beside_date & (settings.dates == "broadcast")
    is_shifted |= ~parts["is_bare"] & settings.has_broadcast_moments
    return (is_early & is_shifted).fill_null(False)


def _says_broadcast(table: Table) -> bool:
    header = table.headers.get("date", "").casefold()
    return any(word in header for word in ("broadcast", "tv day", "sendetag"))
