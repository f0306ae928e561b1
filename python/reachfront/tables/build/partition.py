"""Splits tables that hold many campaigns by their key columns."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from typing import TypeVar

import polars as pl

from reachfront.basics.errors import CampaignError
from reachfront.formats.faults import Faults
from reachfront.formats.sources import Source, Wanted, load
from reachfront.tables import schema
from reachfront.tables.layout.headers import header_rank

_Part = TypeVar("_Part")
_MOST_ROWS = 2_000_000_000


class Partition(dict[Hashable, _Part]):
    """Parts by key, which remembers the names of the key columns."""

    def __init__(
        self, by: str | Sequence[str] = (), parts: Mapping[Hashable, _Part] | None = None
    ) -> None:
        super().__init__(parts or {})
        self.by = [by] if isinstance(by, str) else list(by)


def split_tables(
    by: str | Sequence[str], tables: Mapping[str, Source]
) -> Iterator[tuple[Hashable, dict[str, Source]]]:
    """Each key, in order, with its tables. A table may have only some of the key columns."""
    columns = [by] if isinstance(by, str) else list(by)
    frames = _frames(tables, columns)
    keys = _keys(frames, columns)
    parts = {}
    for name, frame in frames.items():
        own = [column for column in columns if column in frame.columns]
        if own:
            as_text = frame.with_columns(pl.col(own).cast(pl.String))
            parts[name] = own, as_text.partition_by(own, as_dict=True, include_key=False)
    for key, text in zip(keys.rows(), keys.cast(pl.String).rows(named=True), strict=True):
        own_tables = {
            name: split.get(tuple(text[column] for column in own))
            for name, (own, split) in parts.items()
        }
        yield key[0] if isinstance(by, str) else key, {**tables, **own_tables}


def _frames(tables: Mapping[str, Source], columns: list[str]) -> dict[str, pl.DataFrame]:
    faults, frames = Faults(), {}
    for name, source in tables.items():
        if source is not None and not isinstance(source, Mapping):

            def is_header(cell: str, name: str = name) -> bool:
                ranks = (header_rank(cell, column) for column in schema.TABLES[name].columns)
                return cell in columns or any(rank is not None for rank in ranks)

            if sheet := load(source, Wanted(name, is_header, _MOST_ROWS), faults):
                frames[name] = sheet.cells
    for name, frame in frames.items():
        for column in (c for c in columns if c in frame.columns and frame[c].has_nulls()):
            row = frame[column].is_null().arg_true()[0] + 1
            faults.error(
                f"{name}, row {row}, column {column}: the empty cell needs its campaign's key."
            )
    faults.report()
    return frames


def _keys(frames: Mapping[str, pl.DataFrame], columns: list[str]) -> pl.DataFrame:
    """The keys are those of `brands` and `breaks`: a shared panel may cover more markets."""
    keyed = {
        name: f.select(columns)
        for name, f in frames.items()
        if columns and set(columns) <= set(f.columns)
    }
    leading = [keyed[name] for name in ("brands", "breaks", "spots") if name in keyed] or list(
        keyed.values()
    )
    if not leading:
        raise CampaignError(f"No table has the key {' and '.join(map(repr, columns))}. Check `by`.")
    if any(frame.schema != leading[0].schema for frame in leading):
        leading = [frame.cast(pl.String) for frame in leading]
    return pl.concat(frame.unique() for frame in leading).unique().sort(columns)
