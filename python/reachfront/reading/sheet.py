"""One table as the user gave it, before any cell has been interpreted."""

from dataclasses import dataclass

import numpy as np
import polars as pl
from numpy.typing import NDArray


@dataclass(frozen=True)
class Sheet:
    cells: pl.DataFrame
    """Under the user's headers. From a text file or a workbook, all of it is trimmed text."""
    rows: NDArray[np.uint32] | None = None
    """Each row's number as a spreadsheet shows it; `None` for a frame or a Parquet file."""
    numbers: pl.DataFrame | None = None
    """A workbook's number cells, whose meaning no decimal mark can change; null elsewhere."""
    origin: str = ""
    """The name of the file or sheet."""

    @property
    def is_text(self) -> bool:
        return self.rows is not None

    def row_number(self, index: int) -> int:
        return index + 1 if self.rows is None else int(self.rows[index])

    def row_numbers(self) -> NDArray[np.uint32]:
        if self.rows is None:
            return np.arange(1, self.cells.height + 1, dtype=np.uint32)
        return self.rows


def trimmed(text: pl.Expr) -> pl.Expr:
    """Without padding, and null where nothing else is left."""
    stripped = text.str.strip_chars()
    return pl.when(stripped != "").then(stripped)
