"""`optimize` and `evaluate`."""

import os
import time
from collections.abc import Mapping
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

from reachfront.api.campaign import Campaign, as_campaign, files_of, tables_of
from reachfront.api.ending import conclude
from reachfront.api.result import Result
from reachfront.basics.arguments import real_number, whole_number
from reachfront.basics.native import _core
from reachfront.basics.notices import warn
from reachfront.engine.budgets import budgets_note, new_budgets, with_budgets
from reachfront.engine.closeness import Closeness, KeepOption
from reachfront.engine.deadline import Deadline
from reachfront.engine.leeway import Leeway
from reachfront.engine.methods import Method, as_method
from reachfront.engine.model import Model
from reachfront.engine.problem import Spots, spot_arrays
from reachfront.engine.progress import ProgressOption, watching
from reachfront.engine.weights import brand_weights
from reachfront.plans.alerts import campaign_alerts, missed_goals_alert
from reachfront.plans.notes import Run, min_spend_note, result_notes
from reachfront.plans.outcome import Outcome
from reachfront.plans.plan import Plan, model_of, vacancies
from reachfront.tables.spots.lists import index_spots
from reachfront.tables.validated import Tables

_HOLDOUT = "`holdout_reach` is the reach among the {:.0%} of the panel that the search did not see."
_YEAR = 365 * 24 * 3600


def optimize(
    campaign: Campaign | str | os.PathLike[str],
    *,
    method: Method | str = "hybrid",
    time_limit: float | None = None,
    seed: int = 0,
    threads: int | None = None,
    max_plans: int = 100,
    weights: Mapping[Any, float] | None = None,
    holdout: float = 0.0,
    progress: ProgressOption = None,
    max_changes: int | None = None,
    max_loss: float | None = None,
    keep: KeepOption = None,
    start: Any = None,
    budgets: Mapping[Any, float | str] | None = None,
) -> Result:
    """Share the campaign's airtime among its brands, and return a front of valid plans.

    Args:
        campaign: A `Campaign`, or the folder or workbook that holds one.
        method: `"hybrid"`, `"moga"` or `"greedy"`, or settings such as `Hybrid(effort=4)`.
        time_limit: Seconds from the call, reading included. If set-up takes them all, a brief
            search still follows. Without a limit the amount of work follows from the
            campaign and the method, and one seed gives one result.
        seed: Of the search's random choices and of `holdout`.
        threads: How many to search on. The default is every core.
        max_plans: The most plans to return.
        weights: Brands' weights in `best`, which also steer the search. The default is 1.
        holdout: The share of the panel to hide from the search. Summaries then have the reach
            among those people as `holdout_reach`.
        progress: `None` shows a bar on a terminal or in a notebook, and `True` and `False` force
            it. A callable gets updates, and stops the search by returning `False`.
        max_changes: No plan adds and removes more spots than this, against the `baseline`.
        max_loss: No brand's reach is more than so many points below its baseline's. For a brand
            that maximises GRP it is a percentage of its GRP.
        keep: Columns of `breaks`, such as `["week"]`, or a mapping from column to share (0.1 by
            default). In each value, each brand's spend stays within that share of the baseline's.
        start: Spots to search on from, in any form that `evaluate` takes.
        budgets: Other budgets for this call: an amount, or a change such as `"-20%"`. A brand that
            is cut is exempt from `max_loss`.

    Raises:
        CampaignError: If the campaign cannot be used.

    Warns:
        CampaignWarning: If no plan found meets every goal, none beats the baseline, a default
            `min_spend` gave way, or locked spots break a rule.
    """
    started = time.perf_counter()
    method = as_method(method)
    time_limit, seed, threads, max_plans, holdout = checked_numbers(
        time_limit, seed, threads, max_plans, holdout
    )
    closeness = Closeness.checked(max_changes, max_loss, keep)
    deadline = Deadline(time_limit, started)
    with watching(progress, started) as on_progress:
        campaign = as_campaign(campaign)
        tables = tables_of(campaign)
        amounts, own = new_budgets(tables, budgets), tables.brands["budget"]
        if tables.baseline is not None:
            shares = tuple((brand, amounts[brand] / own[brand]) for brand in amounts if own[brand])
            closeness = replace(closeness, rebudgeted=shares)
        model = Model(with_budgets(tables, amounts), holdout, seed, closeness)
        weight_of_brand = brand_weights(model.brands, weights)
        start_spots = None if start is None else as_spots(model.tables, start, "start")[0]
        problem = model.search_for(method, deadline)
        for alert in campaign_alerts(model):
            warn(alert)
        prepared = deadline.elapsed()
        found = _core.search(
            problem,
            scoring=model.scoring,
            start=start_spots,
            method=method.name,
            settings=asdict(method),
            weights=weight_of_brand,
            seed=seed,
            threads=threads,
            max_plans=max_plans,
            time_limit=deadline.seconds_to_search(),
            on_progress=on_progress,
        )
    interruption = found["error"]
    plans = tuple(Plan(model, *each) for each in found["plans"])
    steps = [Plan(model, *each) for each in found["steps"] or ()]
    # On the way from a baseline that breaks rules, a step may not yet have filled every spot.
    steps = [step for step in steps if not vacancies(step)]
    outcome = Outcome(
        model=model,
        plans=plans,
        audience_kind=model.audience.kind,
        caveat=_caveat(model),
        weights=weight_of_brand,
        method=method,
        seed=seed,
        threads=threads,
        time_limit=time_limit,
        seconds=deadline.elapsed(),
        progress=tuple((prepared + seconds, reach) for seconds, reach in found["history"]),
        sources=(
            *files_of(campaign),
            *([Path(start)] if isinstance(start, str | os.PathLike) else []),
        ),
        steps=() if found["steps"] is None else (*steps, plans[0]),
    )
    run = Run(time_limit, prepared, interruption is not None, found["is_exhaustive"])
    notes = tuple(result_notes(outcome, run))
    # What the caller asked for is no cause for a warning, but a reader of the report must know.
    outcome = replace(outcome, notes=(*filter(None, [budgets_note(tables, amounts)]), *notes))
    if interruption is None and (alert_text := missed_goals_alert(outcome.best)):
        warn(alert_text)
    conclude(interruption, notes)
    return Result(outcome)


def evaluate(campaign: Campaign | str | os.PathLike[str], spots: Any) -> Plan:
    """Score anybody's plan, valid or not. Its `violations` list what it fails.

    Args:
        campaign: A `Campaign`, or the folder or workbook that holds one.
        spots: break, brand and length, as a Polars or pandas frame or a file; or a `Plan`. A list
            of trades or swaps stands for the booked plan with those made, less any that its
            `reply` says were refused or vetoed. Trades are judged with their tolerance.

    Raises:
        CampaignError: If a spot names a break or a brand that the campaign does not have.
    """
    tables = tables_of(as_campaign(campaign))
    own, are_trades = as_spots(tables, spots, "spots")
    if isinstance(spots, Plan) and (judge := model_of(spots)).tables is tables:
        return Plan(Model(tables, leeway=judge.leeway), own)
    model = Model(tables, leeway=Leeway.for_trades(tables) if are_trades else None)
    plan = Plan(model, own)
    if note := min_spend_note(plan):
        warn(note)
    return plan


def checked_numbers(
    time_limit: object = None,
    seed: object = 0,
    threads: object = None,
    max_plans: object = 100,
    holdout: object = 0.0,
) -> tuple[float | None, int, int | None, int, float]:
    return (
        None if time_limit is None else real_number("time_limit", time_limit, least=0, most=_YEAR),
        whole_number("seed", seed, 0, 2**64 - 1),
        None if threads is None else whole_number("threads", threads, 1, 1024),
        whole_number("max_plans", max_plans, 1, 10_000),
        real_number("holdout", holdout, least=0, below=1),
    )


def as_spots(tables: Tables, spots: Any, name: str) -> tuple[Spots, bool]:
    """Also whether they were given as a list of trades."""
    spots = spots.spots.select("break", "brand", "length") if isinstance(spots, Plan) else spots
    indexed, are_trades = index_spots(tables, spots, name)
    return spot_arrays(indexed), are_trades


def _caveat(model: Model) -> str:
    caveat = model.audience.caveat
    return f"{caveat} {_HOLDOUT.format(model.holdout)}" if model.holdout else caveat
