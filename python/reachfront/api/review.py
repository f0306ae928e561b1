"""`review`, and what it returns."""

from __future__ import annotations

import os
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import polars as pl

from reachfront.api.campaign import Campaign, as_campaign, files_of, tables_of
from reachfront.api.solve import as_spots
from reachfront.basics.arguments import real_number
from reachfront.basics.errors import CampaignError
from reachfront.basics.forks import require_own_threads
from reachfront.basics.notices import collecting_warnings, warn
from reachfront.basics.wording import joined
from reachfront.engine.model import Model
from reachfront.engine.problem import Spots, spot_arrays
from reachfront.formats.sources import Source, paths_of
from reachfront.plans.display import Display, Displayed
from reachfront.plans.plan import Plan
from reachfront.tables.spots.pairing import USUAL_DRIFT
from reachfront.tables.validated import Tables
from reachfront.trades.replies import Replies, read_replies
from reachfront.trades.trade_list import with_swaps

# The rest is imported when it is used, as a search alone need not load it.
if TYPE_CHECKING:
    from reachfront.reviews.post_buy import PostBuy

_MINUTES_OF_A_DAY = 24 * 60


class Review(Displayed):
    """What aired, held against what was booked and promised."""

    def __init__(self, found: PostBuy) -> None:
        self._found = found

    @property
    def spots(self) -> pl.DataFrame:
        """status, brand, channel, start, aired_start, length, cost, rating and aired_rating.

        The status is `aired`, `moved`, `other_brand`, `missed`, `extra` or `to_come`. Then come
        aired_brand, aired_length, rating_from (`viewing`, `log` or `estimate`), and the references
        by which a station knows the spot.
        """
        return self._found.spots.clone()

    @property
    def summary(self) -> pl.DataFrame:
        """brand; spots, spend, grp and reach, each `_booked` and `_aired`; low, high and owed.

        Then come `outside` (`below` or `above` the range); spots, spend and grp `_to_come`;
        reach_expected, with those spots; and the plan's gain on the baseline, as gain_booked,
        gain_aired, gain_low and gain_high.
        """
        return self._found.summary.clone()

    @property
    def stations(self) -> pl.DataFrame:
        """channel, brand, grp_booked, grp_aired, owed and grp_to_come.

        What is owed is the missing GRP of the spots that were due, at their booked cost per point.
        """
        return self._found.stations.clone()

    def write(self, path: str | os.PathLike[str]) -> None:
        """Write `report.html`, and `review.xlsx` with a sheet of claims for each station.

        Args:
            path: The folder for them, which is made if need be.
        """
        from reachfront.report.reviews.files import write_review

        write_review(self._found, Path(path))

    def _display(self) -> Display:
        from reachfront.report.reviews import wording

        found = self._found
        table = found.summary.select(
            "brand", "^(spots|grp|reach)_(booked|aired)$", "low", "high", "owed"
        )
        return Display(
            f"Review: {wording.headline(found)}", table, [*found.notes, *wording.bases(found)]
        )


def review(
    campaign: Campaign | str | os.PathLike[str],
    aired: Source,
    plan: Any = None,
    drift: float = USUAL_DRIFT,
    *,
    columns: Mapping[str, str | None] | None = None,
    fill: Mapping[str, object] | None = None,
    only: Mapping[str, object] | None = None,
) -> Review:
    """Hold the stations' log against what was booked and promised.

    Args:
        campaign: A `Campaign`, or the files that hold one. Its `viewing` may go on past its first
            break: the promise uses only the earlier days, and the aired figures the rest.
        aired: The log, or a list of them, in any form that a list of booked spots may have.
        plan: What was meant to air, in any form that `evaluate` takes. By default the `baseline`.
            Of trades with replies, the accepted ones count: give a list with every round.
        drift: Minutes by which a spot may air early or late.
        columns: As for `Campaign.read`, but of the log. So are `fill` and `only`.

    Raises:
        CampaignError: If the log cannot be read, or is of other dates, stations or brands.

    Warns:
        CampaignWarning: If it matches little, is on another clock, or lacks a station.
    """
    from reachfront.reviews.post_buy import post_buy
    from reachfront.tables.build.logs import read_log

    require_own_threads()
    drift = real_number("drift", drift, least=0, most=_MINUTES_OF_A_DAY)
    campaign = as_campaign(campaign)
    tables = tables_of(campaign)
    try:
        with collecting_warnings() as notes:
            spots = _meant_to_air(tables, plan)
            log = read_log(tables, aired, {"columns": columns, "fill": fill, "only": only})
            found = post_buy(tables, log, spots, drift)
    finally:
        for note in notes:
            warn(note)
    sources = (*files_of(campaign), *paths_of([aired, plan]))
    return Review(replace(found, notes=tuple(notes), sources=sources))


def _meant_to_air(tables: Tables, plan: Any) -> Spots:
    """Once a station has accepted trades, only those count, and not the unanswered ones."""
    if isinstance(plan, list | tuple) and len(plan) < 2:
        plan = next(iter(plan), None)
    if plan is None and tables.baseline is None:
        raise CampaignError(
            "The campaign has no `baseline`, so nothing says what was meant to air. Give those "
            "spots as `plan`, or with --plan."
        )
    replies = Replies()
    if isinstance(plan, list | tuple):
        replies = read_replies(tables, plan)
    elif plan is not None:
        # It may be any list but one of replies, and is then read again.
        with suppress(CampaignError), collecting_warnings() as doubts:
            if tables.baseline is not None and not isinstance(plan, Plan):
                replies = read_replies(tables, plan)
        if not replies.accepted:
            return as_spots(tables, plan, "plan")[0]
        for doubt in doubts:
            warn(doubt)
    if replies.lacks_a_round:
        warn("plan: this list mends trades of an earlier one, which is not given. Give them all.")
    if replies.awaited:
        numbers = joined(list(map(str, replies.awaited)))
        warn(f"plan: spots without a reply count as first booked, in the trades {numbers}.")
    assert tables.baseline is not None
    return spot_arrays(with_swaps(tables.baseline, replies.accepted))


def plan_meant_to_air(campaign: Campaign, plan: Any) -> Plan:
    tables = tables_of(campaign)
    return Plan(Model(tables), _meant_to_air(tables, plan))


def post_buy_of(done: Review) -> PostBuy:
    return done._found  # noqa: SLF001
