"""What a campaign keeps of each table that it was given, so that `replace` reads it only once."""

from dataclasses import dataclass, replace
from typing import Any, Self

import polars as pl

from reachfront.formats.faults import Faults
from reachfront.formats.sheet import Sheet
from reachfront.formats.sources import Source, anchored
from reachfront.tables.parse.table import Table
from reachfront.tables.schema import TableSchema
from reachfront.tables.settings import Settings


@dataclass(frozen=True)
class Input:
    """It stands in for the table's source, which may since have changed or gone."""

    sheet: Sheet
    file: Source
    """`None` for a frame."""
    settings: Settings
    """Those that it was read under."""
    layout: TableSchema | None = None
    typed: Table | None = None
    """Before any other table had a bearing on it."""

    @classmethod
    def of(cls, source: Source, table: Table, layout: TableSchema, settings: Settings) -> Self:
        file = source.file if isinstance(source, Input) else anchored(source)
        return cls(table.loaded, file, _for_reading(settings), layout, table.copy(Faults()))

    def source(self, name: str, settings: Settings) -> Source:
        """A file's cells depend on its encoding, and on the headers that mark its first row."""
        then, now = ((each.encoding, each.headers.get(name)) for each in (self.settings, settings))
        return self.file if self.sheet.is_text and then != now else self.sheet

    def typed_like(self, opened: Table, layout: TableSchema, settings: Settings) -> Table | None:
        """`opened` with its columns, if they would come out as they did before."""
        if self.typed is None or opened.loaded is not self.sheet or layout != self.layout:
            return None
        is_same = _for_reading(settings) == self.settings and opened.readings == self.typed.readings
        return self.typed.copy(opened.faults) if is_same else None

    def __reduce__(self) -> tuple[Any, ...]:
        """Without what can be typed again, or a spare column of objects, which Polars refuses."""
        sheet = replace(self.sheet, cells=self.sheet.cells.drop(pl.selectors.object()))
        return Input, (sheet, self.file, self.settings)


def _for_reading(settings: Settings) -> Settings:
    """Without those that only say what plans may do."""
    return replace(settings, tolerance=None, swaps="free", changes_from=None)
