"""Ids: matched across tables by their text, and kept as the user gave them."""

import numpy as np
import polars as pl

from reachfront.formats.names import suggestion
from reachfront.formats.spelling import tidied, with_plain_punctuation
from reachfront.tables.parse.table import Table

_SAVED_AS_DECIMAL = r"^([0-9]+)[.,]0{1,2}$"


def as_integers(text: pl.Series) -> pl.Series:
    """Integers if every cell prints back the same, so that `007` and `7` stay two ids."""
    if text.dtype != pl.String or not str(text.first(ignore_nulls=True)).lstrip("-").isdigit():
        return text
    numbers = text.cast(pl.Int64, strict=False)
    return numbers if numbers.cast(pl.String).equals(text) else text


def without_decimals(text: pl.Series) -> pl.Series:
    """A program that takes ids for numbers saves them all like `7.0`."""
    if (
        text.head(1).str.contains(_SAVED_AS_DECIMAL).all()
        and text.str.contains(_SAVED_AS_DECIMAL).all()
    ):
        return text.str.replace(_SAVED_AS_DECIMAL, "${1}")
    return text


def positions(ids: pl.Series, known: pl.Series) -> pl.Series:
    """Where each of `ids` stands in `known`, or else the one id that looks the same, or null."""
    found = _exact_positions(ids, known)
    if found.null_count() == ids.null_count():
        return found
    looks = _as_it_looks(known)
    return found.fill_null(
        _exact_positions(_as_it_looks(ids), looks.set(looks.is_duplicated(), None))
    )


def _as_it_looks(ids: pl.Series) -> pl.Series:
    text = with_plain_punctuation(tidied(ids.cast(pl.String))).str.replace_all(r"\s+", " ")
    return text.str.replace(_SAVED_AS_DECIMAL, "${1}")


def _exact_positions(ids: pl.Series, known: pl.Series) -> pl.Series:
    if ids.dtype == known.dtype == pl.Int64 and _counts_up(known):
        first, last = int(known[0]), int(known[-1])
        if (ids >= first).all() and (ids <= last).all():
            return (ids - first).cast(pl.UInt32).rechunk().alias("index")
    if ids.dtype != known.dtype:
        ids, known = ids.cast(pl.String), known.cast(pl.String)
    index = known.to_frame("id").with_row_index()
    if known.n_unique() < len(known):
        index = index.unique("id", keep="first")
    return ids.to_frame("id").join(index, on="id", how="left", maintain_order="left")["index"]


def _counts_up(ids: pl.Series) -> bool:
    """As most panels do, which spares a join with millions of viewing records."""
    return len(ids) > 0 and not ids.has_nulls() and bool((np.diff(ids.to_numpy()) == 1).all())


def look_up(table: Table, column: str, known: pl.Series | None, home: str) -> pl.Series:
    """The position of each id in the table `home`, whose ids are `None` if they had faults."""
    ids = table[column]
    if known is None or ids.is_empty():
        return pl.Series(dtype=pl.UInt32).extend_constant(None, len(ids))
    found = positions(ids, known)
    if found.null_count() > ids.null_count():
        names = known.cast(pl.String)
        table.reject(
            found.is_null() & ids.is_not_null(),
            column,
            lambda row: (
                f"is not in {home}.{suggestion(str(ids[row]), names)} "
                f"Correct it, or add it to {home}."
            ),
        )
    return found


def reject_repeats(table: Table, column: str, *keys: pl.Series, advice: str) -> None:
    """Report each row whose `keys` are all the same as an earlier row's."""
    rows = pl.DataFrame({str(number): key for number, key in enumerate(keys)})
    if (
        rows.height < 2
        or (keys[0].n_unique() if len(keys) == 1 else rows.n_unique()) == rows.height
    ):
        return
    known = pl.all_horizontal(pl.all().is_not_null())
    first = pl.when(known).then(pl.int_range(pl.len()))
    firsts = (
        rows.with_columns(first=first).select(pl.col("first").min().over(rows.columns)).to_series()
    )
    table.reject(
        firsts != pl.int_range(rows.height, eager=True),
        column,
        lambda row: f"repeats row {table.sheet.row_number(firsts[row])}. {advice}",
    )
