"""Her rows, what each column was taken for, and the cells that the messages are about."""

from collections.abc import Iterator
from dataclasses import asdict
from typing import Any, NamedTuple

import numpy as np
import polars as pl
from numpy.typing import NDArray

from reachfront.api.campaign import notes_of, tables_of
from reachfront.app.desk import Desk
from reachfront.app.jobs import BusyError, Job
from reachfront.app.messages import message, reported
from reachfront.app.state import Side, State
from reachfront.app.steps.step import at
from reachfront.report.page.template import context_of
from reachfront.tables.importing.further_columns import names_advertisers
from reachfront.tables.parse.inspection import Opened
from reachfront.tables.parse.table import as_text, is_plain

ROWS_IN_A_PAGE = 200
_MOST_VALUES_TO_TICK = 100
_ROWS_TO_MEASURE = 200


class _Marked(NamedTuple):
    sheet: int
    column: int
    rows: NDArray[np.int64]
    """Places in the part of the sheet that was asked for."""


def booked(desk: Desk, state: State) -> Iterator[dict[str, Any]]:
    yield from read_files(desk, state, "booked")
    if state.campaign.booked.files and (job := desk.reading(state)).error is None:
        tables = tables_of(job.value)
        yield {
            "context": context_of(tables),
            "spots": None if tables.baseline is None else tables.baseline.height,
            "has_audience": tables.has_audience,
            "notes": [message("note", text) for text in notes_of(job.value)],
        }


def read_files(desk: Desk, state: State, side: Side) -> Iterator[dict[str, Any]]:
    lists = state.lists(side)
    yield {
        "lists": lists,
        "settings": state.campaign.settings,
        "corrections": state.corrections(side),
        "has_sent": bool(state.sent),
    }
    if not lists.files:
        return
    job = _finished(desk, state, side)
    opened = _of_files(job)
    yield {
        "reading": job.key,
        "rows_in_a_page": ROWS_IN_A_PAGE,
        "read_as": {
            file.name: list({each.table: 0 for each in opened if file.gave(each.sheet.origin)})
            for file in lists.files
        },
        "sheets": list(map(_sheet, opened)),
        "messages": [message(tone, text) | _place(job, text) for tone, text in reported(job)],
    }


def page_of_rows(desk: Desk, state: State, side: Side, place: int, first: int) -> object:
    job = _finished(desk, state, side)
    sheet = at(_of_files(job), place).sheet
    marks = [
        (first + int(row), each.column, tone)
        for tone, text in reversed(reported(job))
        for each in _marked(job, text, slice(first, first + ROWS_IN_A_PAGE))
        if each.sheet == place
        for row in each.rows
    ]
    cells = sheet.cells.slice(first, ROWS_IN_A_PAGE)
    return {
        "numbers": [sheet.row_number(first + row) for row in range(cells.height)],
        "cells": pl.DataFrame(map(_texts, cells)).rows(),
        "marks": marks,
    }


def _finished(desk: Desk, state: State, side: Side) -> Job[Any]:
    job: Job[Any] = desk.reading(state) if side == "booked" else desk.reviewing(state)
    if job.is_running:
        raise BusyError(job)
    return job


def _of_files(job: Job[Any]) -> list[Opened]:
    """Lists of spots first. A table that she typed has no origin."""
    own = (each for each in job.seen.opened if each.sheet.origin)
    return sorted(own, key=lambda each: not each.is_list)


def _sheet(opened: Opened) -> dict[str, Any]:
    cells = opened.sheet.cells
    head = map(_texts, cells.head(_ROWS_TO_MEASURE))
    values = _values_to_tick(opened) if opened.is_list else {}
    return {
        "origin": opened.sheet.origin,
        "table": opened.table,
        "is_list": opened.is_list,
        "rows": cells.height,
        "headers": cells.columns,
        "own_headers": opened.loaded.cells.columns,
        "letters": [each.str.len_chars().max() or 0 for each in head],
        "taken": opened.headers,
        "choices": {choice.column: asdict(choice) for choice in opened.choices},
        "values": values,
        "advertiser": next(filter(names_advertisers, values), None),
    }


def _values_to_tick(opened: Opened) -> dict[str, list[str]]:
    """Of the rows that `only` leaves out too."""
    every = {cells.name: cells for cells in (*opened.sheet.cells, *opened.loaded.cells)}
    distinct = {name: _texts(cells).drop_nulls().unique() for name, cells in every.items()}
    distinct |= {header: values for header, values in opened.filtered.items() if header in every}
    return {
        name: values.sort().to_list()
        for name, values in distinct.items()
        if 1 < len(values) <= _MOST_VALUES_TO_TICK or name in opened.filtered
    }


def _texts(cells: pl.Series) -> pl.Series:
    if not is_plain(cells):
        return pl.repeat("…", len(cells), dtype=pl.String, eager=True).alias(cells.name)
    is_moment = cells.dtype == pl.Datetime
    return cells.dt.to_string("%Y-%m-%d %H:%M:%S") if is_moment else as_text(cells)


def _place(job: Job[Any], text: str) -> dict[str, Any]:
    for each in _marked(job, text, slice(None)):
        return {"cell": {"sheet": each.sheet, "row": int(each.rows[0]), "column": each.column}}
    cells = job.seen.cells.get(text)
    return {"is_typed": True} if cells is not None and not cells.sheet.origin else {}


def _marked(job: Job[Any], text: str, part: slice) -> Iterator[_Marked]:
    """The message may be about several files that were joined, under our own headers."""
    if (cells := job.seen.cells.get(text)) is None:
        return
    numbers, origins = cells.sheet.row_numbers()[cells.indices.to_numpy()], cells.sheet.origins
    for place, opened in enumerate(_of_files(job)):
        sheet, header = opened.sheet, opened.headers.get(cells.column, cells.column)
        if origins is None:
            own = numbers if sheet.origin == cells.sheet.origin else numbers[:0]
        else:
            own = numbers[(origins.gather(cells.indices) == sheet.origin).to_numpy()]
        if len(own) and header in sheet.cells.columns:
            rows = np.flatnonzero(np.isin(sheet.row_numbers()[part], own))
            if len(rows):
                yield _Marked(place, sheet.cells.columns.index(header), rows)
