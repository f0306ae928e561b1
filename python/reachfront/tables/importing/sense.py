"""Signs that a list was read without a fault, and yet does not mean what it was taken to."""

import re

import polars as pl

from reachfront.basics.wording import flag, number
from reachfront.formats.faults import quoted
from reachfront.formats.names import listing
from reachfront.tables.importing.further_columns import warn_of_a_further_column
from reachfront.tables.importing.samples import LONGEST_SPOT_SECONDS
from reachfront.tables.parse.table import Table

_SCALED = re.compile(r"(?i)000|\b(?:k|tsd|tys|mio|mln|thousands?|millions?)\b")
# Six values in no order rise throughout once in 720 lists.
_FEWEST_RISES = 5
# In `israel`, the largest rating and price are under 2.5 times the one that 5% of spots pass.
_FAR_OUT = 20
# No channel has had such an audience all day for decades, and no panel measures so small a one.
_USUAL_RATINGS = (0.005, 40)
_GROUPINGS: tuple[list[str], ...] = (
    [],
    ["brand"],
    ["channel"],
    ["brand", "channel"],
    ["day"],
    ["channel", "day"],
)


def check_sense(table: Table) -> None:
    """Of one file. Each gets a warning."""
    if table.faulty - {"rating"} or not len(table):
        return
    for name in ("rating", "cost"):
        if name in table.headers and not _warn_of_a_running_total(table, name):
            _warn_of_outliers(table, name, "cost" if name == "rating" else "rating")
    _warn_of_units(table)
    for header, cells in table.extras.items():
        warn_of_a_further_column(table, header, cells)


def _warn_of_a_running_total(table: Table, name: str) -> bool:
    values = table[name]
    rows = table.frame("brand", "channel", day=table["start"].dt.date(), value=values).head(1_000)
    step = pl.col("value").forward_fill().diff()
    steps = rows.select((step.over(keys) if keys else step).alias(str(keys)) for keys in _GROUPINGS)
    # Each of the finer groupings is one more chance of an accident.
    if not any(
        (own >= 0).all() and (own > 0).sum() >= _FEWEST_RISES + len(keys)
        for keys, own in zip(_GROUPINGS, steps, strict=True)
    ):
        return False
    table.faults.warn(
        f"{table.place}: {quoted(table.headers[name])} only grows from row to row, and is read as "
        f"each spot's own {name}. If it accumulates, name another column with "
        f"{flag('--column', name, 'HEADER')}."
    )
    return True


def _warn_of_outliers(table: Table, name: str, other: str) -> None:
    """A dear spot with a large audience is neither."""

    def times_the_usual(values: pl.Series) -> pl.Series:
        return values / (values.filter(values > 0).quantile(0.95, "lower") or float("nan"))

    ratio = times_the_usual(table[name]).fill_nan(None)
    if (ratio > _FAR_OUT).any():
        explained = times_the_usual(table[other]).fill_nan(None).fill_null(1).clip(1)
        table.warn(
            (ratio / explained > _FAR_OUT).fill_null(False),
            name,
            lambda row: (
                f"is {ratio[row]:,.0f} times what nearly all other spots have. Check its decimal "
                "mark and its unit, and that the row is no total."
            ),
        )


def _warn_of_units(table: Table) -> None:
    if (seconds := table["length"].quantile(0.5) or 0) > LONGEST_SPOT_SECONDS:
        table.faults.warn(
            f"{table.place}: by {quoted(table.headers['length'])}, the usual spot lasts "
            f"{number(seconds)} seconds. If that is in another unit, convert it."
        )
    if _SCALED.search(header := table.headers.get("cost", "")):
        table.faults.warn(f"{table.place}: all money is in the unit of {quoted(header)}.")
    ratings = table["rating"].filter(table["rating"] > 0)
    usual, (least, most) = ratings.quantile(0.5), _USUAL_RATINGS
    if usual is not None and not least <= usual <= most:
        table.faults.warn(
            f"{table.place}: by {quoted(table.headers['rating'])}, the usual spot is seen by "
            f"{number(usual)}% of all people. Check its unit: an audience in thousands needs "
            f"`(000)` in its header, and {flag('--setting', 'universe', 'PEOPLE')}."
        )


def without_overlap(table: Table) -> None:
    """Of joined lists. A spot that an earlier file has too is that spot, not another."""
    origins = table.sheet.origins
    if origins is None:
        return
    rows = table.frame("brand", "channel", "start", "length", file=origins)
    # One file may leave out the seconds.
    file, minute = pl.col("file"), pl.col("start").dt.truncate("1m")
    first_file = file.first().over("brand", "channel", "length", minute)
    is_again = rows.select(file != first_file).to_series()
    table.warn(is_again, "start", "is a spot of an earlier file or sheet, and counts once.")
    table.drop(is_again)
    days = rows.filter(~is_again).group_by("brand", "channel", day=pl.col("start").dt.date())
    spans = days.agg(file.unique().sort(), pl.col("start").min())
    shared = spans.filter(file.list.len() > 1).sort("start", "channel", "brand")
    # Files that part at the start of a broadcast day share a date. Two versions share most.
    if 2 * shared.height > spans.height:
        brand, channel, day, files, _ = shared.row(0)
        table.faults.warn(
            f"{table.name}: {listing(files)} all have spots of {quoted(brand)} on "
            f"{quoted(channel)} on {day}, and are read as one list. If they are versions of it, "
            "such as booked and aired, give only one."
        )
