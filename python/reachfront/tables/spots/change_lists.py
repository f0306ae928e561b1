"""Reads what Reachfront lists for the stations, trades or swaps, with any replies in it."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

import polars as pl

from reachfront.formats import workbook
from reachfront.formats.faults import Faults, UnreadableError, quoted
from reachfront.formats.names import name_key
from reachfront.formats.sources import Source, path_of
from reachfront.tables import schema
from reachfront.tables.parse.cells import open_table, typed
from reachfront.tables.parse.ids import look_up
from reachfront.tables.parse.table import Table
from reachfront.tables.settings import Settings
from reachfront.tables.spots.locating import locate, report_lost
from reachfront.tables.spots.matching import Owners
from reachfront.tables.spots.references import has_own_ids
from reachfront.tables.validated import SPOT, Tables

_SIDES = {"brand_out", "brand_in"}
_TIMES = ("channel", "date", "start", "cost")


@dataclass(frozen=True)
class ChangeList:
    """One file or sheet."""

    table: Table
    rows: pl.DataFrame
    """Row for row: trade, break_index, brand_out, length_out, brand_in, length_in, reply, mends and
    trade_size. The brands are indices."""

    def reject(self, wrong: pl.Series) -> None:
        """Report rows whose outgoing spot is not there."""
        length, place = self.rows["length_out"], self.table["break"]
        self.table.reject(
            wrong,
            "brand_out",
            lambda row: (
                f"has no booked spot of {length[row]} s in "
                f"{'that break' if place[row] is None else f'break {quoted(place[row])}'}. Give "
                "the booking that the list was made for, and leave its own cells as they were."
            ),
        )


def lists_changes(table: Table) -> bool:
    """Whether what was opened as a list of spots has the columns of a list of changes instead."""
    keys = set(map(name_key, table.sheet.cells.columns))
    return "brand" not in keys and keys >= set(map(name_key, _SIDES))


def holds_changes(file: Path) -> bool:
    first = next(_sheets(file), file)
    return lists_changes(open_table(first, schema.CHANGES, Settings(), Faults()))


def open_change_lists(tables: Tables, source: Source, name: str, faults: Faults) -> list[Table]:
    """Of a workbook, every sheet that is such a list."""
    settings = replace(tables.settings, headers={}, encoding=None)
    layout = replace(schema.CHANGES, name=name)
    sheets = (open_table(sheet, layout, settings, Faults()) for sheet in _sheets(source))
    lists = [table for table in sheets if lists_changes(table) or "reply" in table.headers]
    for table in lists:
        faults.adopt(table.faults)
        table.faults = faults
    return lists or [open_table(source, layout, settings, faults)]


def read_change_list(tables: Tables, table: Table) -> ChangeList:
    # The dates are calendar dates, whatever those of the campaign are.
    settings = replace(tables.settings, headers={}, encoding=None, dates="calendar")
    layout = schema.CHANGES.without(*_TIMES)
    for name in ("break", *_SIDES):
        layout = layout.waiving(name)
    typed(table, layout, settings)
    if not table.headers.keys() >= _SIDES:
        table.faults.report()
    sides: dict[str, pl.Series] = {}
    for side in ("out", "in"):
        brand = look_up(table, f"brand_{side}", tables.brands["brand"], "brands")
        length = table[f"length_{side}"].fill_null(table["length"])
        if not {"length", f"length_{side}"} & table.faulty:
            column = f"length_{side}" if f"length_{side}" in table.headers else "length"
            table.reject(length.is_null() & brand.is_not_null(), column, "needs a value.")
        sides |= {f"brand_{side}": brand, f"length_{side}": length}
    table.columns["length"] = sides["length_out"].fill_null(sides["length_in"])
    if not has_own_ids(tables) and {"channel", "start"} <= table.headers.keys():
        _drop_shifted_ids(table, tables.breaks, settings)
    where = locate(table, tables.breaks, settings, Owners(sides["brand_out"], tables.baseline))
    report_lost(table, where, tables.breaks, may_drop=False)
    if "trade" in table.headers and not table["break"].count():
        where = _in_own_units(tables, where, sides)
    rows = table.frame("trade", "reply", "mends", "trade_size", break_index=where, **sides)
    return ChangeList(table, rows)


def _drop_shifted_ids(table: Table, breaks: pl.DataFrame, settings: Settings) -> None:
    """Row numbers change when the booked list is sorted anew. Channel and time then decide."""
    trial = replace(table, faults=Faults(), columns=dict(table.columns), faulty=set())
    if locate(trial, breaks, settings).has_nulls() or trial.faults:
        table.columns["break"] = table["break"].clear(len(table))


def _in_own_units(tables: Tables, where: pl.Series, sides: dict[str, pl.Series]) -> pl.Series:
    """`locate` gives each row a unit of its own, but several rounds may name one spot.

    It is the unit of that moment that `brand_out` booked, or on the way back, `brand_in`.
    """
    if tables.baseline is None:
        return where
    moments = tables.breaks["channel_index", "start"]
    booked = tables.baseline.hstack(moments[tables.baseline["break_index"]])
    keys = [*moments.columns, "brand_index", "length"]
    booked = booked.unique(keys, keep="first")

    def unit_of(side: str) -> pl.Series:
        rows = moments[where].with_columns(brand_index=sides[side], length=sides["length_out"])
        return rows.join(booked, on=keys, how="left", maintain_order="left")["break_index"]

    return unit_of("brand_out").fill_null(unit_of("brand_in")).fill_null(where)


def with_changes_made(tables: Tables, lists: list[ChangeList]) -> pl.DataFrame:
    """The baseline after every change that was not refused or vetoed."""
    assert tables.baseline is not None
    is_made = ~pl.col("reply").is_in(["refused", "vetoed"]).fill_null(False)
    rows = pl.concat(
        each.rows.with_columns(list=number, row=pl.int_range(pl.len()))
        for number, each in enumerate(lists)
    ).filter(is_made)
    going, coming = (
        rows.select(
            "list", "row", "break_index", brand_index=f"brand_{side}", length=f"length_{side}"
        ).drop_nulls()
        for side in ("out", "in")
    )
    copy = pl.int_range(pl.len()).over(SPOT).alias("copy")
    going, held = going.with_columns(copy), pl.concat([tables.baseline, coming[SPOT]])
    held = held.with_columns(copy)
    missing = going.join(held, on=[*SPOT, "copy"], how="anti")
    for number, each in enumerate(lists):
        wrong = missing.filter(list=number)["row"].implode()
        each.reject(pl.int_range(each.rows.height, eager=True).is_in(wrong))
    return held.join(going, on=[*SPOT, "copy"], how="anti").select(SPOT).sort(SPOT)


def _sheets(source: Source) -> Iterator[workbook.SheetOf]:
    path: Path | None = None if isinstance(source, workbook.SheetOf) else path_of(source)
    # Opening the source itself then says what is wrong with it.
    with suppress(UnreadableError, OSError):
        if path is not None and path.is_file() and workbook.is_workbook(path):
            yield from (workbook.SheetOf(path, name) for name in workbook.book_at(path).names)
