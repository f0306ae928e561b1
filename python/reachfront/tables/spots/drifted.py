"""A plan that is a station's log, with times that are a little off, and ratings of its own."""

import polars as pl

from reachfront.basics.seconds import MINUTE
from reachfront.basics.wording import counted
from reachfront.formats.faults import Faults, quoted
from reachfront.tables import schema
from reachfront.tables.importing.further_columns import CALLED_OFF, with_status
from reachfront.tables.importing.vocabulary import rank_of
from reachfront.tables.parse.cells import typed
from reachfront.tables.parse.table import Table
from reachfront.tables.schema.spot_columns import BOOKED_RATING
from reachfront.tables.spots.pairing import USUAL_DRIFT, describe_shifts, pair_spots, rounds_within
from reachfront.tables.validated import Tables

# With so many times off, those that do hit a break may well hit another brand's by chance.
_SHARE_OF_A_LOG = 0.1
_ROUNDING = 0.0051  # of a rating with two decimals


def with_drifted(table: Table, spots: pl.DataFrame, where: pl.Series, tables: Tables) -> pl.Series:
    """`where`, with a break for each spot that aired near one. It is the booked one, if any is.

    `spots` has the channel_index, start, length and brand_index of those without an id.
    """
    rows = spots.with_row_index("row").drop_nulls(
        ["channel_index", "start", "brand_index", "length"]
    )
    is_lost = where.gather(rows["row"]).is_null()
    if not is_lost.any():
        return where
    if is_lost.sum() < _SHARE_OF_A_LOG * rows.height:
        rows = rows.filter(is_lost)
    clock = pl.col("start").dt.epoch("s").alias("time")
    rows, found = rows.with_columns(clock), where.clone()
    breaks = tables.breaks.select("channel_index", clock, "day", room="length").with_row_index(
        "unit"
    )
    open_rows = rows
    if tables.baseline is not None:
        settled = where.clone().scatter(rows["row"], None)
        taken = pl.DataFrame({"unit": settled, "brand_index": spots["brand_index"]})
        booked = breaks[tables.baseline["break_index"]].hstack(tables.baseline.drop("break_index"))
        booked = booked.join(taken, on=taken.columns, how="anti", maintain_order="left")
        rounds = [each for each in rounds_within(USUAL_DRIFT * MINUTE) if each.status != "moved"]
        pairs = pair_spots(booked, rows, rounds)
        # Or else it is the log of another plan than the booked one.
        if 2 * (pairs["status"] == "aired").sum() >= rows.height:
            found.scatter(
                rows["row"].gather(pairs["aired"]), booked["unit"].gather(pairs["booked"])
            )
            open_rows = rows.filter(~pl.int_range(pl.len()).is_in(pairs["aired"].implode()))
    nearest = _nearest(open_rows.filter(found.gather(open_rows["row"]).is_null()), breaks)
    found.scatter(nearest["row"], nearest["unit"])
    shifts = (rows["time"] - breaks["time"].gather(found.gather(rows["row"]))).drop_nulls()
    if (shifts != 0).any():
        table.faults.warn(
            f"{table.place}: {describe_shifts(shifts)}. Each is scored as its booked break. For "
            "the audience at the aired times, and for what was missed, use `review`."
        )
    return found


def _nearest(rows: pl.DataFrame, breaks: pl.DataFrame) -> pl.DataFrame:
    return rows.sort("time").join_asof(
        breaks.sort("time", "room"),
        on="time",
        by="channel_index",
        strategy="nearest",
        tolerance=USUAL_DRIFT * MINUTE,
        check_sortedness=False,
    )


def warn_of_a_log(table: Table, where: pl.Series, tables: Tables) -> None:
    """Of what it says, and the figures pass over."""
    if called_off := int(with_status(table, CALLED_OFF).sum()):
        table.faults.warn(
            f"{table.place}: the figures count {counted(called_off, 'spot')} that did not air, by "
            "their status. For what aired, use `review`."
        )
    spare = (name for name in table.sheet.cells.columns if name not in table.headers.values())
    header = next((name for name in spare if rank_of(name, BOOKED_RATING) is not None), None)
    if header is None or tables.ratings is None:
        return
    own = Table(table.name, table.sheet, {"rating": header}, Faults())
    ratings = typed(own, schema.BREAKS.only("rating"), tables.settings)["rating"]
    booked = (pl.Series(each).gather(where) for each in tables.ratings)
    is_booked = pl.DataFrame(
        {str(n): (ratings - each).abs() <= _ROUNDING for n, each in enumerate(booked)}
    )
    if not is_booked.select(pl.any_horizontal(pl.all())).to_series().all():
        table.faults.warn(
            f"{table.place}: the figures use the booked ratings, and not those in "
            f"{quoted(header)}, which differ. To hold them against the booking, use `review`."
        )
