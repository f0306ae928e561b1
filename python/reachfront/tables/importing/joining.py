"""Several files or sheets as one table. Each was typed alone, as each has its own ways."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import polars as pl

from reachfront.formats.names import listing
from reachfront.formats.sheet import Sheet
from reachfront.tables.parse.extras import read_extras
from reachfront.tables.parse.table import Table, as_text
from reachfront.tables.settings import Settings


def join_tables(parts: Sequence[Table], settings: Settings) -> Table:
    """Its cells are the typed values, and each row still knows its file and its number there."""
    filled = [part for part in parts if len(part)] or parts[:1]
    readings = tuple(reading for part in parts for reading in part.readings)
    first = replace(filled[0], readings=readings, is_unreadable=any(p.is_unreadable for p in parts))
    if len(filled) == 1:
        return first
    if any(part.faulty for part in filled):
        first.faults.report()
    if len({part.is_zoned for part in filled}) > 1:
        zoned = listing(part.sheet.origin for part in filled if part.is_zoned)
        first.faults.error(
            f"{first.name}: only the times in {zoned} have a time zone. Give that of the others, "
            "as in --setting time_zone=Europe/Berlin."
        )
    columns = _stacked([part.columns for part in filled], filled)
    extras = _stacked([p.extras or read_extras(p, settings.decimal) for p in filled], filled)
    extras = {name: cells for name, cells in extras.items() if name not in columns}
    given = [name for name in columns if any(name in part.headers for part in filled)]
    names = [part.sheet.origin or f"frame {number}" for number, part in enumerate(filled, 1)]
    sheet = Sheet(
        pl.DataFrame({name: columns[name] for name in given} | extras),
        np.concatenate([part.sheet.row_numbers() for part in filled]),
        ", ".join(names),
        origins=pl.Series(names, dtype=pl.Categorical).gather(
            np.repeat(np.arange(len(filled)), [len(part) for part in filled])
        ),
    )
    headers = {name: name for name in given}
    return replace(first, sheet=sheet, headers=headers, columns=columns, extras=extras)


def _stacked(
    columns: Sequence[dict[str, pl.Series]], parts: Sequence[Table]
) -> dict[str, pl.Series]:
    """Null where a part lacks a column. One that has no common type is text."""
    stacked = {}
    for name in dict.fromkeys(name for own in columns for name in own):
        kinds = {own[name].dtype for own in columns if name in own}
        if len(kinds) > 1 and any(kind.is_nested() or kind == pl.Object for kind in kinds):
            continue
        common = pl.Float64 if all(each.is_numeric() for each in kinds) else pl.String
        kind = kinds.pop() if len(kinds) == 1 else common
        pieces = (
            own.get(name, pl.repeat(None, len(p), eager=True))
            for own, p in zip(columns, parts, strict=True)
        )
        stacked[name] = pl.concat(
            [as_text(c) if kind == pl.String else c.cast(kind) for c in pieces]
        ).alias(name)
    return stacked
