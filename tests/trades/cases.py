"""Bookings whose trades can be seen at a glance."""

import warnings
from pathlib import Path

import polars as pl
import reachfront as rf

from tests.handmade import campaign, slot, spots

# A shows twice to a and b, and B to c and d: one trade gives each all four. So again with e to j.
SEEN_BY = ["ab", "ab", "cd", "cd", "efg", "efg", "hij", "hij"]
BOOKED = "b0:A b1:A b2:B b3:B b4:A b5:A b6:B b7:B"


def two_trades(brands=None, columns=None, **others):
    """Trade 1 gains each brand 30 points, and trade 2 gains 20. `columns` are by break."""
    slots = [
        slot(people, **{name: values[number] for name, values in (columns or {}).items()})
        for number, people in enumerate(SEEN_BY)
    ]
    brands = {name: {"budget": 40.0, **(brands or {}).get(name, {})} for name in "AB"}
    return campaign(slots, brands, **{"baseline": spots(BOOKED), **others})


def booked_list():
    """The manual's list, with what a station's export adds."""
    rows = pl.read_csv(Path(__file__).parents[2] / "docs" / "bookings.csv")
    number = pl.int_range(pl.len())
    return rows.with_columns(
        pl.format("{}-{}", "Station", number + 700).alias("Order no"),
        pl.format("{} film {}", "Product", "Seconds").alias("Film"),
        (pl.col("Cost") * 0.85).alias("Net net"),
    )


def propose_quietly(campaign, **options):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", rf.CampaignWarning)
        return rf.propose(campaign, **{"threads": 1, **options})


def gain(proposal):
    return round(proposal.plan().mean_reach - proposal.plan([]).mean_reach, 6)


def answered(proposal, *replies):
    """Its rows with these replies, and none for the rest."""
    rest = [None] * (proposal.trades.height - len(replies))
    return proposal.trades.with_columns(reply=pl.Series([*replies, *rest], dtype=pl.String))
