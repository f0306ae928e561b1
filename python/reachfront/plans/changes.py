"""What one plan has added and removed against another."""

import polars as pl

_SPOT = ["break", "brand", "length"]


def spot_changes(before: pl.DataFrame, after: pl.DataFrame) -> pl.DataFrame:
    """`change`, then the columns of the two frames of spots, in order of time."""
    before, after = _with_copies_numbered(before), _with_copies_numbered(after)

    def only_in(one: pl.DataFrame, other: pl.DataFrame) -> pl.DataFrame:
        return one.join(other, on=[*_SPOT, "copy"], how="anti", maintain_order="left").drop("copy")

    return as_changes(only_in(before, after), only_in(after, before))


def as_changes(removed: pl.DataFrame, added: pl.DataFrame) -> pl.DataFrame:
    changes = pl.concat(
        spots.select(pl.lit(change).alias("change"), pl.all())
        for change, spots in (("removed", removed), ("added", added))
    )
    return changes.sort("start", "channel", "break", maintain_order=True)


def _with_copies_numbered(spots: pl.DataFrame) -> pl.DataFrame:
    """A baseline may hold a spot twice; then one of the two is a change."""
    # Numbering takes longer than all the rest, and is seldom needed.
    if spots.n_unique(_SPOT) == spots.height:
        return spots.with_columns(copy=pl.lit(0, pl.Int64))
    return spots.with_columns(copy=pl.int_range(pl.len()).over(_SPOT))
