"""What one plan has added and removed against another."""

import polars as pl

_SPOT = ["break", "brand", "length"]


def spot_changes(before: pl.DataFrame, after: pl.DataFrame) -> pl.DataFrame:
    """`change`, then the columns of the two frames of spots, in order of time."""
    # A baseline may hold a spot twice; then one of the two is a change.
    copy = pl.int_range(pl.len()).over(_SPOT).alias("copy")
    before, after = before.with_columns(copy), after.with_columns(copy)

    def only_in(one: pl.DataFrame, other: pl.DataFrame, change: str) -> pl.DataFrame:
        own = one.join(other, on=[*_SPOT, "copy"], how="anti", maintain_order="left")
        return own.select(pl.lit(change).alias("change"), pl.exclude("copy"))

    changes = pl.concat([only_in(before, after, "removed"), only_in(after, before, "added")])
    return changes.sort("start", "channel", "break", maintain_order=True)
