"""A plan's changes as a station wants them: in this break, this brand out and that brand in."""

import re

import polars as pl

SIDE = ("brand", "length", "film")
"""What a swap says of the spot that goes out, and of the one that comes in."""
BOOKED_SPOT = ["break", "brand_out", "length_out"]


def swaps_of(changes: pl.DataFrame) -> pl.DataFrame:
    """channel, start, break, show, then brand, length and film with `_out` and with `_in`.

    By channel and time. One side is null for a spot that only goes or only comes. There are no
    film columns if the changes have none.
    """
    spot = [name for name in SIDE if name in changes.columns]
    # One number for each break, because ids may be of any type and are slower to join on.
    places = changes.select("channel", "start", "break", "show").unique(
        "break", maintain_order=True
    )
    places = places.with_row_index("place")
    numbered = changes.join(places["break", "place"], on="break", maintain_order="left")
    out, into = (
        numbered.filter(pl.col("change") == change)
        .sort("place", "length", descending=[False, True], maintain_order=True)
        .select("place", "length", pl.col(spot).name.suffix(suffix))
        for change, suffix in (("removed", "_out"), ("added", "_in"))
    )
    # A spot takes the place of one of its own length if there is one, or else the longest left.
    alike = _paired(out, into, ["place", "length"])
    is_swap = pl.col("brand_out").is_not_null() & pl.col("brand_in").is_not_null()
    rest = alike.filter(~is_swap).sort("place", "length", "turn", descending=[False, True, False])
    unlike = _paired(
        rest.filter(pl.col("brand_in").is_null()).select(out.columns).drop("length"),
        rest.filter(pl.col("brand_out").is_null()).select(into.columns).drop("length"),
        ["place"],
    )
    sides = [f"{name}{suffix}" for suffix in ("_out", "_in") for name in spot]
    pairs = pl.concat(each.select("place", *sides) for each in (alike.filter(is_swap), unlike))
    listed = places.join(pairs, on="place", maintain_order="left_right")
    return listed.drop("place").sort(station_order(places, "channel"), "start", maintain_order=True)


def as_sent(swaps: pl.DataFrame, references: pl.DataFrame | None = None) -> pl.DataFrame:
    """Under the headers that a station reads, with the calendar date apart from the time.

    The `references` of the spot that goes out come last.
    """
    sides = [name for name in swaps.columns if name.endswith(("_out", "_in"))]
    action = (
        pl.when(pl.col("brand_in").is_null())
        .then(pl.lit("take out"))
        .when(pl.col("brand_out").is_null())
        .then(pl.lit("put in"))
        .otherwise(pl.lit("swap"))
    )
    sent = swaps.select(
        pl.col("channel").alias("station"),
        pl.col("start").dt.date().alias("date"),
        pl.col("start").dt.time().alias("time"),
        "break",
        "show",
        action.alias("action"),
        *sides,
    )
    if references is None:
        return sent
    return sent.join(references, on=BOOKED_SPOT, how="left", maintain_order="left")


def station_order(rows: pl.DataFrame, column: str) -> pl.Expr:
    names = sorted(rows[column].cast(pl.String).unique(), key=station_key)
    return pl.col(column).cast(pl.String).cast(pl.Enum(names))


def station_key(name: str) -> tuple[str, str]:
    """As people count: CH2 comes before CH10."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(20), name).casefold(), name


def _paired(out: pl.DataFrame, into: pl.DataFrame, keys: list[str]) -> pl.DataFrame:
    """The first with the first, the second with the second, and so on, within `keys`."""
    # Both are sorted by the keys, so a turn is the distance from the first row with those keys.
    row = pl.int_range(pl.len())
    starts = pl.any_horizontal(pl.col(key).ne_missing(pl.col(key).shift()) for key in keys)
    turn = (row - pl.when(starts).then(row).forward_fill()).alias("turn")
    return out.with_columns(turn).join(
        into.with_columns(turn),
        on=[*keys, "turn"],
        how="full",
        coalesce=True,
        maintain_order="left_right",
    )
