"""What became of each booked spot, and what else a log holds."""

import polars as pl

from reachfront.basics.notices import warn
from reachfront.basics.seconds import MINUTE
from reachfront.basics.wording import counted, number, printable
from reachfront.formats.names import listing
from reachfront.tables.spots.pairing import pair_spots, rounds_within
from reachfront.tables.validated import Tables

STATUSES = ("aired", "moved", "other_brand", "missed", "extra", "to_come")

_ALMOST_NOTHING = 0.2  # of a log's spots
# With so many spots due and not one in a log, it is far likelier that a station's log is missing.
_TOO_MANY_TO_MISS = 3
_OF_THE_LOG = ("brand_index", "start", "length", "cost", "rating")


def with_statuses(
    booked: pl.DataFrame, log: pl.DataFrame, tables: Tables, drift: float
) -> pl.DataFrame:
    """A row for each booked spot, in their order, and then for each extra one.

    It has the columns of `booked`, `status`, and the log's own as aired_start and so on.
    """
    start, aired = pl.col("start"), log.filter(is_called_off=False)
    clock = start.dt.epoch("s").alias("time"), (start - tables.day_start).dt.date().alias("day")
    rounds = rounds_within(round(drift * MINUTE))
    pairs = pair_spots(booked.with_columns(clock), aired.with_columns(clock), rounds)
    _warn_of_a_poor_match(pairs, aired.height, drift)

    nothing = pl.repeat(None, booked.height, dtype=pl.Int64, eager=True)
    partner = nothing.clone().scatter(pairs["booked"], pairs["aired"])
    status = nothing.cast(pl.String).scatter(pairs["booked"], pairs["status"])
    logged = aired.select(pl.col(_OF_THE_LOG).name.prefix("aired_"), "channel_index")
    unpaired = pl.when(_is_to_come(booked, log, tables)).then(pl.lit("to_come"))
    own = booked.hstack(logged.drop("channel_index")[partner]).with_columns(
        status=pl.coalesce(status, unpaired, pl.lit("missed"))
    )
    extra = _without_repeats(logged, pairs["aired"])
    _warn_of_a_late_start(own, log, tables)
    return pl.concat([own, extra.with_columns(status=pl.lit("extra"))], how="diagonal")


def _without_repeats(logged: pl.DataFrame, paired: pl.Series) -> pl.DataFrame:
    """The rows that have no partner, but for those that only repeat another."""
    spot = ["channel_index", "aired_brand_index", "aired_start", "aired_length"]
    left = logged.filter(~pl.int_range(pl.len()).is_in(paired.implode()))
    extra = left.unique(spot, maintain_order=True).join(
        logged[paired], on=spot, how="anti", maintain_order="left"
    )
    if repeats := left.height - extra.height:
        warn(f"aired: the log repeats a spot in {counted(repeats, 'row')}. Each spot counts once.")
    return extra


def _is_to_come(booked: pl.DataFrame, aired: pl.DataFrame, tables: Tables) -> pl.Series:
    """A station's log ends with the last spot of the files that have the station."""
    ends = aired.with_columns(end=pl.col("start").max().over("file"))
    ends = ends.group_by("channel_index").agg(pl.col("end").max())
    rows = booked.join(ends, on="channel_index", how="left", maintain_order="left")
    is_due = pl.col("start") <= pl.col("end").fill_null(aired["start"].max())
    has_no_log = pl.col("end").is_null() & (is_due.sum().over("channel_index") >= _TOO_MANY_TO_MISS)
    lacking = rows.filter(has_no_log)["channel_index"].unique().sort()
    if len(lacking):
        names = listing(tables.channels[index] for index in lacking)
        warn(
            printable(
                f"aired: there is no log of {names}. The spots there count as to come, and nothing "
                "is claimed for them."
            )
        )
    return rows.select(~is_due | has_no_log).to_series()


def _warn_of_a_poor_match(pairs: pl.DataFrame, logged: int, drift: float) -> None:
    if (on_time := int((pairs["status"] == "aired").sum())) < _ALMOST_NOTHING * logged:
        warn(
            f"aired: only {on_time:,} of the log's {counted(logged, 'spot')} are within "
            f"{number(drift)} minutes of a booked spot of their brand. It may be the log of "
            "another plan or period, be in another time zone, or count the broadcast day "
            "otherwise. If the spots did move so far, raise `drift`."
        )


def _warn_of_a_late_start(spots: pl.DataFrame, aired: pl.DataFrame, tables: Tables) -> None:
    day = (pl.col("start") - tables.day_start).dt.date()
    first = aired.select(day.min()).item()
    if (early := spots.filter(day < first, status="missed").height) >= _TOO_MANY_TO_MISS:
        warn(
            f"aired: the log begins on {first}, so {counted(early, 'earlier spot')} count as "
            "missed. If they aired, give their log too."
        )
