"""What the page's script draws from, as plain lists and dicts."""

import json
from dataclasses import asdict
from typing import Any

import polars as pl

from reachfront.plans.outcome import Outcome
from reachfront.report.digest import Digest, mean_reach, studied_plans
from reachfront.report.page.delivery import Delivery

_MOST_BYTES_OF_DELIVERY = 3_000_000
_FIGURES = ("reach", "holdout_reach", "grp", "spend", "cost_per_reach", "cost_per_grp", "spots")


def page_data(outcome: Outcome, digest: Digest) -> dict[str, Any]:
    delivery = Delivery(outcome.model)
    plans = [_plan(digest, number) for number in range(digest.plan_count)]
    room = _MOST_BYTES_OF_DELIVERY
    for number in studied_plans(outcome):
        plans[number]["delivery"] = delivery.of(outcome.plans[number])
        room -= len(json.dumps(plans[number]["delivery"], separators=(",", ":")))
        if room < 0:
            break
    compared = {"baseline": outcome.baseline, "greedy": outcome.greedy}
    brands = outcome.tables.brands[outcome.model.brand_order].select(
        "target", "frequency", "budget", "maximize", name=pl.col("brand").cast(pl.String)
    )
    return {
        "brands": brands.to_dicts(),
        "plans": plans,
        "references": [
            {"name": name, "delivery": delivery.of(plan), **_figures(plan.summary)}
            for name, plan in compared.items()
            if plan is not None
        ],
        "fair": digest.fair,
        "best_for": digest.best_for,
        "axes": delivery.axes(),
    }


def _plan(digest: Digest, number: int) -> dict[str, Any]:
    reasons = digest.reasons(number).with_columns(pl.col("brand").cast(pl.String))
    return {
        "roles": digest.roles(number),
        "gains": {name: asdict(gain) for name, gain in digest.gains(number).items()},
        "reasons": reasons.to_dicts(),
        **_figures(digest.summary(number)),
    }


def _figures(summary: pl.DataFrame) -> dict[str, Any]:
    columns = [pl.col(name).round(4) for name in _FIGURES if name in summary.columns]
    lists = summary.select(*columns, "goals_met").to_dict(as_series=False)
    return {"mean_reach": mean_reach(summary), **lists}
