"""The user's own frames, in types that Polars can compare and write."""

from contextlib import suppress
from typing import Any

import polars as pl

from reachfront.formats.values.zones import fixed_offset


def without_extensions(frame: pl.DataFrame) -> pl.DataFrame:
    """A copy, since the user may go on to edit the frame in place."""
    extended = [cells for cells in frame if isinstance(cells.dtype, pl.BaseExtension)]
    return frame.with_columns(map(_as_stored, extended)) if extended else frame.clone()


def _as_stored(cells: pl.Series) -> pl.Series:
    """A period is stored as a count, which must not pass for a date or an amount."""
    stored = cells.ext.storage()
    is_period = isinstance(cells.dtype, pl.BaseExtension) and "period" in cells.dtype.ext_name()
    return stored.to_frame("period").to_struct(cells.name) if is_period else stored


def is_pandas(source: object) -> bool:
    return any(
        kind.__name__ == "DataFrame" and kind.__module__.startswith("pandas")
        for kind in type(source).__mro__
    )


def from_pandas(frame: Any) -> pl.DataFrame:
    """Column by column, so that neither a column of mixed types nor a lack of pyarrow stops it."""
    if any(name is not None and name not in frame.columns for name in frame.index.names):
        frame = frame.reset_index()
    return pl.DataFrame([_column(cells).alias(str(name)) for name, cells in frame.items()])


def _column(cells: Any) -> pl.Series:
    if getattr(cells.dtype, "tz", None) and fixed_offset(str(cells.dtype.tz)) is not None:
        cells = cells.dt.strftime("%Y-%m-%d %H:%M:%S%z")
    column = None
    with suppress(ImportError, TypeError, ValueError, OverflowError, NotImplementedError):
        column = pl.Series(pl.from_pandas(cells.copy()))  # or later edits would show
        if not isinstance(column.dtype, pl.BaseExtension):
            return column
    values = cells.astype(object).where(cells.notna(), None).tolist()
    # A period or an interval is the text that it shows.
    if column is not None or len({type(value) for value in values} - {type(None)}) > 1:
        return pl.Series([None if value is None else str(value) for value in values])
    return pl.Series(values)
