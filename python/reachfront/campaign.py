"""A campaign: the tables that a search is about, validated once."""

import os
from pathlib import Path
from typing import Any, Self

import polars as pl

from reachfront.reading.faults import Faults
from reachfront.tables import schema
from reachfront.tables.build import build_tables


class Campaign:
    def __init__(self, **tables: Any) -> None:
        given = {name: source for name, source in tables.items() if source is not None}
        self._tables = build_tables(given, Faults())
        self._sources = tuple(
            Path(s).resolve() for s in given.values() if isinstance(s, str | os.PathLike)
        )

    @classmethod
    def read(cls, path: str | os.PathLike[str], **overrides: Any) -> Self:
        files = {file.stem: file for file in Path(path).iterdir() if file.stem in schema.TABLES}
        return cls(**files | overrides)

    def check(self) -> pl.DataFrame:
        from reachfront.planning.check import check

        return check(self._tables)
