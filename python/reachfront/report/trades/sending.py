"""Trades as a station sees them: no reach, no prices, and a column for its reply."""

from dataclasses import replace
from pathlib import Path

import polars as pl

from reachfront.formats.workbook.spreadsheet import Column, Sheet, write_sheets
from reachfront.report.figures.swaps import station_order
from reachfront.report.workbook.sheets import plain_column, sheet_names
from reachfront.tables.schema import REPLIES
from reachfront.tables.spots.references import OUR_REF, has_own_ids, reference_columns
from reachfront.trades.trade_list import TradeList


def as_sent(found: TradeList) -> pl.DataFrame:
    """Row for row with `trades`. The columns after `reply` serve only to read it back."""
    trades, is_own = found.trades, has_own_ids(found.model.tables)
    sides = ("brand_out", "film_out", "brand_in", "film_in")
    return trades.select(
        "trade",
        pl.col("channel").alias("station"),
        pl.col("start").dt.date().alias("date"),
        pl.col("start").dt.time().alias("time"),
        *["break"] * is_own,
        *["show"] * bool(trades["show"].count()),
        *(trades[name] for name in reference_columns(found.booked_columns)),
        "length",
        *(name for name in sides if name in trades.columns),
        pl.lit(None, pl.String).alias("reply"),
        *["mends"] * bool(trades["mends"].count()),
        "trade_size",
        *[pl.col("break").alias(OUR_REF)] * (not is_own),
    )


def write_station_sheets(sent: pl.DataFrame, path: Path) -> None:
    """The headers are in the first row, so that a sheet with replies reads back as it is."""
    in_order = sent.sort(station_order(sent, "station"), maintain_order=True)
    stations = in_order.partition_by("station", maintain_order=True)
    names = sheet_names([str(rows["station"][0]) for rows in stations])
    sheets = [_sheet(name, rows) for name, rows in zip(names, stations, strict=True)]
    write_sheets(sheets or [_sheet("Trades", sent)], path)


def _sheet(name: str, rows: pl.DataFrame) -> Sheet:
    def column(cells: pl.Series) -> Column:
        choices = REPLIES if cells.name == "reply" else ()
        return replace(plain_column(cells), header=cells.name, choices=choices, is_flush_left=True)

    return Sheet(name, list(map(column, rows)))
