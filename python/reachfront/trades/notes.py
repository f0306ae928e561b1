"""What a planner must know about a list of trades before she sends it, and why it may be empty."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np
import polars as pl
from numpy.typing import NDArray

from reachfront.basics.wording import joined, number
from reachfront.engine.model import Model
from reachfront.engine.problem import open_breaks
from reachfront.formats.names import listing, name_key
from reachfront.plans.past import past_note
from reachfront.plans.plan import spots_of
from reachfront.tables.spots.flights import flights
from reachfront.tables.spots.references import booked_kinds
from reachfront.tables.validated import SPOT
from reachfront.trades.trade_list import TradeList

# Tried in turn, to tell her one that would do.
_WIDER_TOLERANCES = (0.05, 0.1, 0.25, 1.0)


class Run(NamedTuple):
    """How the search went."""

    model: Model
    """With `changes_from`."""
    groups: pl.Series
    """By row of the baseline."""
    max_spots: int
    was_cut_short: bool
    finds_any: Callable[[float], bool]
    """Whether a brief search finds a trade under this tolerance."""


def trade_notes(found: TradeList, run: Run) -> Iterator[str]:
    further = "further " * bool(found.replies.accepted)
    notes = [
        None if found.numbers else f"No {further}trade was found. {_reason(found, run)}",
        _incomplete_note(found),
        needed_note(found),
        withdrawn_note(found),
        unmended_note(found),
        _mixed_kinds_note(found),
        past_note(run.model, spots_of(found.before), spots_of(found.after)),
    ]
    return filter(None, notes)


def _trades(numbers: list[int]) -> str:
    return f"trade{'s' * (len(numbers) > 1)} {joined(list(map(str, numbers)))}"


def needed_note(found: TradeList) -> str | None:
    needed = found.rows.drop_nulls("mends").unique("trade", maintain_order=True)
    if needed.is_empty():
        return None
    return (
        f"Send {_trades(needed['trade'].to_list())} first: only a part of "
        f"{_trades(needed['mends'].to_list())} is accepted, and until that is mended a brand may "
        "lose reach or be outside the tolerance."
    )


def withdrawn_note(found: TradeList) -> str | None:
    going_on = {*found.numbers, *found.rows["mends"].drop_nulls()}
    withdrawn = [trade for trade in found.replies.awaited if trade not in going_on]
    if not withdrawn:
        return None
    return (
        f"No longer listed: {_trades(withdrawn)}. If you have sent them, withdraw the rows that "
        "have no reply."
    )


def _incomplete_note(found: TradeList) -> str | None:
    if not (trades := found.replies.incomplete):
        return None
    return (
        f"The replies lack rows of {_trades(trades)}, so this list replaces those rows. If other "
        "stations have yet to answer them, do not send it: give the whole workbook that you sent "
        "as the first of the replies."
    )


def unmended_note(found: TradeList) -> str | None:
    if not (faults := found.new_faults).height:
        return None
    brand, detail = faults["brand", "detail"].row(0)
    more = f", and {faults.height - 1:,} more" * (faults.height > 1)
    return f"The accepted trades leave a fault that nothing here mends. {brand}: {detail}{more}."


def _mixed_kinds_note(found: TradeList) -> str | None:
    held = set(map(name_key, found.within))
    for name, kinds in booked_kinds(found.model.tables):
        rows = found.rows.select("trade", kind=kinds[found.rows["spot"].to_numpy()])
        if name_key(name) not in held and rows.n_unique() > len(found.numbers):
            return f"Some trades mix values of {name!r}. To keep them apart, add it to `within`."
    return None


def _reason(found: TradeList, run: Run) -> str:
    """The first that rules out every trade, and what to try."""
    model, tables = run.model, run.model.tables
    assert tables.baseline is not None
    if tables.baseline["brand_index"].n_unique() < 2:
        return "Only one brand has booked spots, and a trade takes two. Give the other brands' too."
    if run.max_spots < 2:
        return f"`max_spots` is {run.max_spots}, and a trade nearly always takes two. Allow more."
    spots = _movable(found, run)
    if spots["brand_index"].n_unique() < 2:
        moment = model.leeway.changes_from
        past = f", or before `changes_from`, {moment:%Y-%m-%d %H:%M}" if moment else ""
        return (
            "Fewer than two brands have a spot that can still change: the others are locked or "
            f"answered, or have aired{past}."
        )
    in_flight = flights(tables)
    may_air = tables.allowed & in_flight
    conditions = {
        "No two brands share a length, and a spot keeps its length. To let a brand take another "
        "length, add it to `commercials` with a share.": np.ones_like(may_air),
        "The brands' flights do not overlap where they share a length. To widen a flight, give "
        "`first_day` and `last_day` in `brands`.": in_flight,
        "`allowed` keeps the brands out of each other's spots.": may_air,
    }
    for reason, may_take in conditions.items():
        if not _can_exchange(model, spots.with_columns(group=0), may_take):
            return reason
    if not _can_exchange(model, spots, may_air):
        return (
            f"No two brands have spots to exchange that agree in {listing(found.within)}. "
            "`within` says in which columns the spots of a trade must agree."
        )
    if run.was_cut_short:
        return "The search was cut short. Let it run to its end, with no `time_limit`."
    tolerance = model.leeway.tolerance
    for wider in _WIDER_TOLERANCES:
        if wider > tolerance and run.finds_any(wider):
            return (
                f"The tolerance of {number(100 * tolerance)}% is too tight for the spots' costs "
                f"and ratings. With a `tolerance` of {wider:.0%} there is one."
            )
    return (
        "Whatever the tolerance, each one tried gains nothing, costs a brand reach, breaks a rule "
        "or loses a goal. `optimize` can also move spots, and may let a brand lose."
    )


def _movable(found: TradeList, run: Run) -> pl.DataFrame:
    tables, replies = run.model.tables, found.replies
    assert tables.baseline is not None
    is_open = open_breaks(tables, run.model.audience)
    is_open[: run.model.leeway.settled_breaks(tables)] = False
    answered = [*replies.frozen, *(spot for spot, _ in replies.accepted)]
    spots = tables.baseline.with_columns(group=run.groups).filter(
        pl.Series(is_open).gather(tables.baseline["break_index"]),
        ~pl.int_range(pl.len()).is_in(answered),
    )
    return spots.join(tables.locked, on=SPOT, how="anti")


def _can_exchange(model: Model, spots: pl.DataFrame, may_take: NDArray[np.bool_]) -> bool:
    """Whether, in some group, some brand that could give a spot to another could also take one."""
    givers, takers = [], []
    for brand, films in model.tables.commercials.partition_by("brand_index", as_dict=True).items():
        own = spots.filter(
            pl.col("brand_index") != brand[0],
            pl.col("length").is_in(films["length"].implode()),
            pl.Series(may_take[brand[0]]).gather(spots["break_index"]),
        )
        givers.append(own.select("group", "brand_index").unique())
        takers.append(
            own.select("group").unique().with_columns(brand_index=pl.lit(brand[0], pl.UInt32))
        )
    return pl.concat(givers).join(pl.concat(takers), on=["group", "brand_index"]).height > 0
