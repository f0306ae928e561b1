"""Cells of a list that the user has typed anew, and rows that she has left out."""

from collections.abc import Sequence

import polars as pl

from reachfront.basics.wording import counted
from reachfront.tables.parse.table import Table, as_text
from reachfront.tables.settings import Correction


def correct(table: Table, corrections: Sequence[Correction]) -> None:
    own = [c for c in corrections if (c.table, c.origin) == (table.name, table.sheet.origin)]
    for each in own:
        is_row = pl.Series(table.sheet.row_numbers() == each.row)
        if each.header is None:
            table.sheet = table.sheet.without(is_row)
        elif each.header in table.sheet.cells.columns:
            cells = as_text(table.sheet.cells[each.header])
            table.sheet = table.sheet.with_columns(cells.set(is_row, each.value or None))
    if own:
        table.faults.notes.append(f"{table.place}: read with {counted(len(own), 'correction')}.")
