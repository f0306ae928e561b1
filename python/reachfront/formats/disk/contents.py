"""Frames as the content of files, for Python to write.

When Polars writes a file itself, a full disk can come out as an error of the format, with no cause.
"""

from io import BytesIO
from typing import Any

import polars as pl


def as_parquet(frame: pl.DataFrame | pl.LazyFrame, **options: Any) -> bytes:
    content = BytesIO()
    frame.lazy().sink_parquet(content, **options)
    return content.getvalue()


def as_csv(frame: pl.DataFrame, **options: Any) -> bytes:
    content = BytesIO()
    frame.write_csv(content, **options)
    return content.getvalue()
