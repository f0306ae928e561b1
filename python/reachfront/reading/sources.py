"""Turns a frame or a path into a `Sheet`."""

import os
from pathlib import Path
from typing import Any, TypeAlias

import polars as pl

from reachfront.reading.faults import Faults
from reachfront.reading.sheet import Sheet
import numpy as np

Source: TypeAlias = pl.DataFrame | pl.LazyFrame | str | os.PathLike[str] | Any


def load(source: Source, table: Any, faults: Faults) -> Sheet:
    if isinstance(source, pl.LazyFrame):
        source = source.collect()
    if isinstance(source, pl.DataFrame):
        return Sheet(source)
    if not isinstance(source, str | os.PathLike):
        return Sheet(pl.from_pandas(source))
    path = Path(source)
    if path.suffix == ".parquet":
        return Sheet(pl.read_parquet(path, glob=False), origin=path.name)
    cells = pl.read_csv(path, infer_schema=False, glob=False)
    return Sheet(cells, np.arange(2, cells.height + 2, dtype=np.uint32), origin=path.name)
