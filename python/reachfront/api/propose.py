"""`propose`."""

from __future__ import annotations

import os
import time
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

import polars as pl

from reachfront.api.campaign import Campaign, as_campaign, booked_tables_of, files_of
from reachfront.api.ending import conclude
from reachfront.api.proposal import Proposal
from reachfront.api.solve import checked_numbers
from reachfront.basics.arguments import MOST_CHANGES, real_number, whole_number
from reachfront.basics.native import _core
from reachfront.basics.notices import warn
from reachfront.engine.deadline import Deadline
from reachfront.engine.leeway import Leeway
from reachfront.engine.model import Model
from reachfront.engine.progress import OnProgress, ProgressOption, watching
from reachfront.engine.weights import brand_weights
from reachfront.plans.alerts import audience_alerts
from reachfront.trades.notes import Run, trade_notes
from reachfront.trades.replies import read_replies
from reachfront.trades.trade_list import TradeList, as_frames
from reachfront.trades.within import checked_within

DEFAULT_SPOTS = 40
# To see if a wider tolerance would give a trade. The first is found within milliseconds, if ever.
_TRIAL_SECONDS = 0.1


def propose(
    campaign: Campaign | str | os.PathLike[str],
    max_spots: int = DEFAULT_SPOTS,
    tolerance: float | None = None,
    within: str | Iterable[str] | None = None,
    replies: Any = None,
    time_limit: float | None = None,
    seed: int = 0,
    threads: int | None = None,
    weights: Mapping[Any, float] | None = None,
    progress: ProgressOption = None,
) -> Proposal:
    """Rank trades of booked spots among the brands, in a form that a station accepts.

    A trade changes the brand of up to six spots, each of which keeps its break and its length.
    Whichever trades are taken, the rules hold, every brand stays in its flights, and its money and
    GRP stay within the tolerance. No brand loses reach by a trade, alone or after those above it.

    Args:
        campaign: A `Campaign` with a `baseline`, or the folder, workbook or list that holds one.
        max_spots: The most spots to list.
        tolerance: The share by which a brand's spend may move, and its GRP fall. The default is
            the campaign's setting, or else 0.02.
        within: Columns in which all the spots of a trade agree. `["channel"]` makes each trade one
            email. The default is a spot's type and its deal, where the booked list has them.
        replies: Rows of earlier `trades` with a column `reply` that says `accepted`, `refused`,
            `vetoed` or nothing: a frame, the file that was sent, or a list of those, oldest first.
            Give those of every round, with the campaign as it was first booked.
        time_limit: Seconds from the call, reading included. Without it, one seed gives one list.
        seed: Of the search's random choices.
        threads: How many to search on. The default is every core.
        weights: How much each brand's gain counts. The default is 1.
        progress: As in `optimize`.

    Raises:
        CampaignError: If the campaign or the replies cannot be used.

    Warns:
        CampaignWarning: If there is no trade, with the reason; and if replies call for action.
    """
    started = time.perf_counter()
    time_limit, seed, threads, *_ = checked_numbers(time_limit, seed, threads)
    max_spots = whole_number("max_spots", max_spots, 0, MOST_CHANGES)
    if tolerance is not None:
        tolerance = real_number("tolerance (0.02 is 2%)", tolerance, least=0, most=1)
    deadline = Deadline(time_limit, started)
    with watching(progress, started) as on_progress:
        campaign = as_campaign(campaign)
        tables = booked_tables_of(campaign, "Trades are among booked spots")
        leeway = Leeway.for_trades(tables, tolerance)
        model = Model(tables, leeway=leeway)
        weight_of_brand = brand_weights(model.brands, weights)
        kept, answers = checked_within(tables, within), read_replies(tables, replies)
        for alert in audience_alerts(model):
            warn(alert)

        def search(model: Model, deadline: Deadline, watch: OnProgress) -> _core._Proposed:
            return _core.propose(
                model.search,
                scoring=model.scoring,
                weights=weight_of_brand,
                tolerance=model.leeway.tolerance,
                max_spots=max_spots,
                groups=kept.groups,
                replies=answers.in_core(),
                seed=seed,
                threads=threads,
                time_limit=deadline.seconds_to_search(),
                on_progress=watch,
            )

        def finds_any(wider: float) -> bool:
            looser = Model(tables, leeway=replace(leeway, tolerance=wider))
            return bool(search(looser, Deadline(_TRIAL_SECONDS), lambda *_: True)["trades"])

        proposed = search(model, deadline, on_progress)
    judge = Model(tables, leeway=replace(leeway, changes_from=None))
    found = TradeList(
        judge,
        *as_frames(judge, proposed["trades"], answers),
        replies=answers,
        within=kept.columns,
        seconds=deadline.elapsed(),
        sources=(*files_of(campaign), *answers.sources),
        weights=weight_of_brand,
    )
    run = Run(model, pl.Series(kept.groups), max_spots, proposed["error"] is not None, finds_any)
    found = replace(found, notes=tuple(trade_notes(found, run)))
    conclude(proposed["error"], found.notes)
    return Proposal(found)
