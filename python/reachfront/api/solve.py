"""`optimize` and `evaluate`."""

import os
import time
from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

from reachfront import _core
from reachfront.api.campaign import Campaign
from reachfront.api.result import Result
from reachfront.basics.arguments import real_number, whole_number
from reachfront.basics.notices import warn
from reachfront.engine.methods import Method, as_method
from reachfront.engine.model import Model
from reachfront.engine.problem import spot_arrays
from reachfront.engine.progress import ProgressOption, watching
from reachfront.engine.weights import brand_weights
from reachfront.plans.alerts import campaign_alerts, missed_goals_alert
from reachfront.plans.outcome import Outcome
from reachfront.plans.plan import Plan
from reachfront.tables.spots import index_spots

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
) -> Result:
    """Share the campaign's airtime among its brands, and return a front of valid plans.

    Args:
        campaign: A `Campaign`, or the folder or workbook that holds one.
        method: `"hybrid"`, `"moga"` or `"greedy"`, or settings such as `Hybrid(effort=4)`.
        time_limit: Seconds from the call, reading included. Without it the amount of work follows
            from the campaign and the method, and one seed gives one result.
        seed: Of the search's random choices and of `holdout`.
        threads: How many to search on. The default is every core.
        max_plans: The most plans to return.
        weights: Brands' weights in `best`, which also steer the search. The default is 1.
        holdout: The share of the panel to hide from the search. Summaries then have the reach
            among those people as `holdout_reach`.
        progress: `None` shows a bar on a terminal or in a notebook, and `True` and `False` force
            it. A callable gets updates, and stops the search by returning `False`.

    Raises:
        CampaignError: If the campaign cannot be used.

    Warns:
        CampaignWarning: If no plan found meets every goal, or locked spots break a rule.
    """
    result, interruption = optimize_until_interrupted(
        campaign,
        method=method,
        time_limit=time_limit,
        seed=seed,
        threads=threads,
        max_plans=max_plans,
        weights=weights,
        holdout=holdout,
        progress=progress,
    )
    if interruption is not None:
        raise interruption
    return result


def optimize_until_interrupted(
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
) -> tuple[Result, BaseException | None]:
    """`optimize` for the command line: the plans so far, and what interrupted the search.

    An interruption that comes before the first plan is raised.
    """
    started = time.perf_counter()
    method = as_method(method)
    time_limit, seed, threads, max_plans, holdout = checked_numbers(
        time_limit, seed, threads, max_plans, holdout
    )
    with watching(progress, started) as on_progress:
        campaign = _as_campaign(campaign)
        model = Model(campaign._tables, holdout, seed)
        weight_of_brand = brand_weights(model.brands, weights)
        problem, control = model.search_for(method, time_limit), model.control
        for alert in campaign_alerts(model):
            warn(alert)
        prepared = time.perf_counter() - started
        found = _core.search(
            problem,
            scoring=model.scoring,
            control=control,
            method=method.name,
            settings=asdict(method),
            weights=weight_of_brand,
            seed=seed,
            threads=threads,
            max_plans=max_plans,
            time_limit=None if time_limit is None else max(0.0, time_limit - prepared),
            on_progress=on_progress,
        )
    interruption = found["error"]
    if interruption is not None and not found["plans"]:
        raise interruption

    outcome = Outcome(
        model=model,
        plans=tuple(
            Plan(model, *each) for each in zip(found["plans"], found["scores"], strict=True)
        ),
        audience_kind=model.audience.kind,
        caveat=_caveat(model),
        weights=weight_of_brand,
        method=method,
        seed=seed,
        threads=threads,
        seconds=time.perf_counter() - started,
        progress=tuple((prepared + seconds, reach) for seconds, reach in found["history"]),
        sources=tuple(campaign._sources),
    )
    if interruption is None and (alert_text := missed_goals_alert(outcome.best)):
        warn(alert_text)
    return Result(outcome), interruption


def evaluate(campaign: Campaign | str | os.PathLike[str], spots: Any) -> Plan:
    """Score anybody's plan, valid or not. Its `violations` list what it fails.

    Args:
        campaign: A `Campaign`, or the folder or workbook that holds one.
        spots: break, brand and length, as a Polars or pandas frame or a file; or a `Plan`.

    Raises:
        CampaignError: If a spot names a break or a brand that the campaign does not have.
    """
    tables = _as_campaign(campaign)._tables
    spots = spots.spots.select("break", "brand", "length") if isinstance(spots, Plan) else spots
    return Plan(Model(tables), spot_arrays(index_spots(tables, spots)))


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


def _as_campaign(campaign: object) -> Campaign:
    if isinstance(campaign, Campaign):
        return campaign
    if isinstance(campaign, str | os.PathLike):
        return Campaign.read(campaign)
    raise TypeError(
        "campaign must be a Campaign, or the path of a folder or a workbook, "
        f"not a {type(campaign).__name__}. For frames, use Campaign(breaks=..., brands=..., ...)"
    )


def _caveat(model: Model) -> str:
    caveat = model.audience.caveat
    return f"{caveat} {_HOLDOUT.format(model.holdout)}" if model.holdout else caveat
