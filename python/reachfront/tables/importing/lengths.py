"""Lengths that were measured on air. A film of 30 s is logged as 28, 29 or 31."""

from collections.abc import Collection

import polars as pl

from reachfront.formats.faults import quoted
from reachfront.tables.importing.samples import NEARLY_ALL
from reachfront.tables.parse.table import Table

# Airtime is sold in fives, but for bumpers of 6 or 7 s.
_STEP, _SHORTEST = 5, 9
_JITTER = 2


def round_measured_lengths(table: Table, listed: Collection[int]) -> None:
    """If they plainly were measured. If they only look so, it warns. `listed` lengths stand."""
    if table.faulty & {"brand", "length"} or not len(table):
        return
    length, film = pl.col("length"), ["brand", "film"]
    spots = table.frame(*film, "length")
    kinds = spots.group_by(*film, "length").len().sort("length")
    sold = (length / _STEP).round().cast(pl.Int64) * _STEP
    # 28 s is a film of 30, but 17 s is as likely to be meant.
    is_near = (length - sold).abs() <= pl.when(sold >= 20, sold % 10 == 0).then(_JITTER).otherwise(
        1
    )
    is_odd = (length != sold) & (length >= _SHORTEST) & ~length.is_in(list(listed))
    gap = length.diff().over(film)
    is_close = (gap == 1) | ((gap <= _JITTER) & pl.col("film").is_not_null())
    pairs = kinds.filter(is_close & (is_odd | is_odd.shift().over(film)))
    if pairs.is_empty():
        return
    explained = kinds.filter(is_near | ~is_odd)["len"].sum() >= NEARLY_ALL * len(table)
    # Without names of films, 20 and 21 s may be two of them.
    if explained and (pairs["film"].count() or pairs.height > 1):
        rounded = spots.select(pl.when(is_odd & is_near).then(sold).otherwise(length)).to_series()
        table.warn(
            rounded != table["length"],
            "length",
            lambda row: (
                f"is read as {rounded[row]} s, since the lengths look measured. To keep a length, "
                "list it in `commercials`."
            ),
        )
        table.columns["length"] = rounded.alias("length")
    else:
        brand, _, seconds, _ = pairs.sort("brand", "length").row(0)
        table.faults.warn(
            f"{table.place}: the lengths look measured: {quoted(brand)} has spots of {seconds} s "
            "and of nearly that. Each is a commercial of its own, which trades only with its like. "
            "If they are one film, give them its length."
        )
