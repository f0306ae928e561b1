"""Whether two campaigns are the same."""

from dataclasses import fields

import numpy as np
import polars as pl
from polars.testing import assert_frame_equal


def assert_same(one, other, skip=()):
    for name in {field.name for field in fields(one._tables) if field.compare} - set(skip):
        left, right = getattr(one._tables, name), getattr(other._tables, name)
        if isinstance(left, pl.DataFrame) and left.width:
            left, right = (frame.drop("row", strict=False) for frame in (left, right))
            in_order = name not in ("viewing", "exposures")
            assert_frame_equal(left, right, check_row_order=in_order, check_exact=True)
        elif name == "groupings":
            assert [each.cell.tolist() for each in left] == [each.cell.tolist() for each in right]
        elif not isinstance(left, pl.DataFrame):
            assert np.array_equal(left, right), name
