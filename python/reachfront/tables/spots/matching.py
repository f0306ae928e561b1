"""Pairs spots with the breaks on their channel at their time."""

from typing import NamedTuple

import polars as pl

from reachfront.basics.seconds import MINUTE

# Two logs of one break round its start differently.
_SLACK_SECONDS = 2
_SLOT = ["channel_index", "slot"]
# What a spot and its unit share, from the surest sign to the weakest.
_ALIKE = ("brand length cost", "length cost", "brand length", "length", "")


class Owners(NamedTuple):
    of_spots: pl.Series
    """Each spot's brand_index."""
    baseline: pl.DataFrame | None


def match_by_time(
    spots: pl.DataFrame, breaks: pl.DataFrame, by_id: pl.Series, owners: Owners | None
) -> tuple[pl.Series, pl.Series]:
    """The break of each spot that `by_id` leaves open, or null; and whether another would do too.

    A slot is a start, or a minute if the list has no seconds. Several units of one pod may share
    it, so each spot takes a free unit of its own length and cost, or else one that is long enough.
    Of such units it takes the one that its own brand booked.
    """
    at = pl.col("start").dt.epoch("s").alias("at")
    wanted = (
        spots.with_row_index("row")
        .with_columns(brand=pl.lit(owners and owners.of_spots, pl.UInt32))
        .filter(by_id.is_null())
        .select("row", "channel_index", at, "length", "cost", "brand")
        .drop_nulls(["channel_index", "at"])
    )
    grain = MINUTE if (wanted["at"] % MINUTE == 0).all() else 1
    units = (
        breaks.with_row_index("unit")
        .select("unit", "channel_index", at, "length", "cost", "pod_index", slot=at // grain)
        .drop_nulls(["channel_index", "at"])
    )
    wanted = _in_slots(wanted, units, grain)
    units = units.join(wanted, on=_SLOT, how="semi", maintain_order="left")
    found, free = by_id.clear(len(by_id)), units.filter(~pl.col("unit").is_in(by_id.implode()))
    booked, own = _booked(units, owners), []
    for alike in map(str.split, _ALIKE):
        is_open = pl.col("unit").is_in(free["unit"].implode()) | pl.col("unit").is_duplicated()
        offered = booked.filter(is_open) if "brand" in alike else free
        pairs = _paired(
            wanted.filter(found.gather(wanted["row"]).is_null()), offered, _SLOT + alike
        )
        found.scatter(pairs["row"], pairs["unit"])
        free = free.filter(~pl.col("unit").is_in(pairs["unit"].implode()))
        own += [pairs["row"]] * ("brand" in alike)
    rest = wanted.filter(found.gather(wanted["row"]).is_null())
    rest = rest.join(_longest_first(units).unique(_SLOT, keep="first"), on=_SLOT)
    found.scatter(rest["row"], rest["unit"])
    return found, _has_rival(found, units, free).scatter(pl.concat(own), False)


def _booked(units: pl.DataFrame, owners: Owners | None) -> pl.DataFrame:
    """A row for each booked spot in these units, with its brand and its length."""
    if owners is None or owners.baseline is None:
        return units.clear().with_columns(brand=pl.lit(None, pl.UInt32))
    spots = owners.baseline.select("length", unit="break_index", brand="brand_index")
    return units.drop("length").join(spots, on="unit", maintain_order="left_right")


def _in_slots(spots: pl.DataFrame, units: pl.DataFrame, grain: int) -> pl.DataFrame:
    """A spot's own slot, or that of the break that it is in, or of one that starts just after."""
    starts = units.select("channel_index", "slot", since="at", span="length").sort("since", "span")
    spots = spots.sort("at")
    before, after = (
        spots.join_asof(
            starts,
            left_on="at",
            right_on="since",
            by="channel_index",
            strategy=strategy,
            check_sortedness=False,
        )
        for strategy in ("backward", "forward")
    )
    elapsed, wait = spots["at"] - before["since"], after["since"] - spots["at"]
    slot = (
        pl.when((elapsed > 0).fill_null(True) & (wait < max(grain, _SLACK_SECONDS + 1)))
        .then(after["slot"])
        .when(elapsed < before["span"].clip(MINUTE))
        .then(before["slot"])
        .when(wait < MINUTE)
        .then(after["slot"])
    )
    return spots.with_columns(slot=slot).drop_nulls("slot").sort("row")


def _paired(spots: pl.DataFrame, units: pl.DataFrame, alike: list[str]) -> pl.DataFrame:
    turn = pl.int_range(pl.len()).over(alike).alias("turn")
    spots, units = (_longest_first(frame).with_columns(turn) for frame in (spots, units))
    pairs = spots.join(units.with_columns(room="length"), on=[*alike, "turn"])
    return pairs.filter(pl.col("length") <= pl.col("room"))


def _longest_first(frame: pl.DataFrame) -> pl.DataFrame:
    return frame.sort("length", descending=True, maintain_order=True)


def _has_rival(found: pl.Series, units: pl.DataFrame, free: pl.DataFrame) -> pl.Series:
    """Whether a unit of the same length is left in the slot, at another time and in another pod."""
    rivals = units.join(free, on=[*_SLOT, "length"]).filter(
        pl.col("pod_index") != pl.col("pod_index_right"), pl.col("at") != pl.col("at_right")
    )
    return found.is_in(rivals["unit"].implode()).fill_null(False)
