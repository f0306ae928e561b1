"""The plans that a report shows, and the one place where their figures are taken."""

from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import Future
from dataclasses import dataclass, replace
from functools import cache
from itertools import accumulate
from typing import Any

import numpy as np
import polars as pl

from reachfront.audience.threads import workers
from reachfront.basics.wording import counted
from reachfront.engine.model import Model
from reachfront.engine.problem import spot_arrays
from reachfront.plans import picks
from reachfront.plans.airtime import left_empty
from reachfront.plans.explanations import explain
from reachfront.plans.outcome import Outcome
from reachfront.plans.outlook import Ranges
from reachfront.plans.plan import (
    Plan,
    change_count,
    gain_outlook,
    model_of,
    outlook_of,
    score_of,
    spots_of,
)
from reachfront.report.figures.digest import EVALUATED, Digest, Entry, GainRange
from reachfront.report.wording.choices import choices
from reachfront.tables.parts.pods import describe_pods
from reachfront.tables.spots.references import booked_references, has_own_ids

# Explaining and charting plans takes a second or two for this many spots.
_MOST_SPOTS_TO_STUDY = 1_000_000
_BOOKED = "baseline", "The booked plan"
_CUT_SHORT = (
    "The time limit cut the greedy plan short, and the rest of it was filled at random. The gain "
    "over a complete greedy plan would be smaller."
)

_Ask = Callable[..., Future[Any]]
"""Starts a function on another core, once for any arguments."""


@dataclass(frozen=True)
class Lineup:
    digest: Digest
    plans: list[Plan]
    """One for each of the digest's entries."""
    steps: Sequence[Plan]
    ranked: list[int]
    """Every plan, those first that a planner is most likely to look at."""
    studied: list[int]
    """The first of `ranked`, which get the slower analyses."""

    @property
    def model(self) -> Model:
        return model_of(self.plans[0])

    @property
    def baseline(self) -> Plan | None:
        return None if self.digest.baseline is None else self.plans[self.digest.baseline]


def lineup_of_search(outcome: Outcome) -> Lineup:
    with workers() as pool:
        return _lineup_of_search(outcome, cache(pool.submit))


def lineup_of_given(given: Mapping[str, Plan]) -> Lineup:
    """Of the user's own plans for one campaign, by their titles."""
    with workers() as pool:
        return _lineup_of_given(given, cache(pool.submit))


def _lineup_of_search(outcome: Outcome, ask: _Ask) -> Lineup:
    # Greedy takes seconds on a large pool. It stays on this thread, where Ctrl-C reaches it.
    for plan in (*outcome.plans, *outcome.steps, *filter(None, [outcome.baseline])):
        ask(_ranges, plan, outcome.baseline)
    for plan in filter(None, (outcome.best, outcome.baseline, *outcome.steps)):
        ask(_study, plan)
    greedy, is_cut_short = outcome.timely_greedy

    def entry(plan: Plan, name: str, title: str) -> Entry:
        return _entry(plan, name, title, *ask(_ranges, plan, outcome.baseline).result())

    ask(_ranges, greedy, outcome.baseline)
    ask(_study, greedy)
    entries = {plan: entry(plan, str(n), f"Plan {n}") for n, plan in enumerate(outcome.plans)}
    for number, step in enumerate(outcome.steps, start=1):
        if step not in entries:
            entries[step] = entry(step, f"step{number}", f"Step {number}")
    named, baseline = {"best": outcome.best, "fair": outcome.fair}, outcome.baseline
    if baseline is not None:
        entries[baseline] = _checked(entry(baseline, *_BOOKED), baseline)
        named["no_loss"] = outcome.no_loss
    title = "Greedy, cut short" if is_cut_short else "Greedy"
    entries[greedy] = _checked(entry(greedy, "greedy", title), greedy)
    plans = list(entries)
    compared = list(entries.values())[-1 if baseline is None else -2 :]
    digest = Digest(
        entries=list(entries.values()),
        plan_count=len(outcome.plans),
        steps=[plans.index(step) for step in outcome.steps],
        baseline=None if baseline is None else plans.index(baseline),
        greedy=len(plans) - 1,
        named={name: plans.index(plan) for name, plan in named.items()},
        fair=outcome.fairest(),
        brand_facts=_brand_facts(outcome.model, outcome.weights),
        audience=outcome.audience_kind,
        caveat=outcome.caveat,
        notes=list(outcome.notes),
        remarks=[*_remarks(outcome.model, compared), *([_CUT_SHORT] if is_cut_short else [])],
        method=outcome.method_name,
        seed=outcome.seed,
        max_changes=outcome.model.closeness.max_changes,
        max_loss=outcome.model.closeness.max_loss,
        tolerance=outcome.model.leeway.tolerance,
        cuts_budgets=bool(outcome.model.closeness.cut),
    )
    return _studied(digest, plans, outcome.steps, ask)


def _lineup_of_given(given: Mapping[str, Plan], ask: _Ask) -> Lineup:
    plans, names = list(given.values()), [(str(n), title) for n, title in enumerate(given)]
    model, baseline = model_of(plans[0]), None
    if model.tables.baseline is not None:
        plans.append(baseline := Plan(model, spot_arrays(model.tables.baseline)))
        names.append(_BOOKED)
    ranges = [ask(_ranges, plan, baseline) for plan in plans]
    entries = [
        _checked(_entry(plan, *name, *own.result()), plan)
        for plan, name, own in zip(plans, names, ranges, strict=True)
    ]
    digest = Digest(
        entries=entries,
        plan_count=len(given),
        steps=[],
        baseline=None if model.tables.baseline is None else len(given),
        greedy=None,
        named={},
        fair=0,
        brand_facts=_brand_facts(model, [1.0] * len(model.brands)),
        audience=model.audience.kind,
        caveat=model.audience.caveat,
        notes=[],
        remarks=_remarks(model, []),
        method=EVALUATED,
        seed=0,
        tolerance=model.leeway.tolerance,
    )
    named = {"best": picks.best_under(digest.objectives, digest.brand_facts["weight"].to_list())}
    if digest.baseline is not None:
        named["no_loss"] = digest.candidates.no_loss()
    return _studied(replace(digest, named=named), plans, (), ask)


def _studied(digest: Digest, plans: list[Plan], steps: Sequence[Plan], ask: _Ask) -> Lineup:
    """The choices are always studied, and further plans as far as `_MOST_SPOTS_TO_STUDY` goes."""
    chosen = list(dict.fromkeys([0, *(choice.plan for choice in choices(digest))]))
    likely = [*digest.named.values(), *digest.steps, digest.greedy or 0, *digest.best_for]
    ranked = list(dict.fromkeys([*chosen, *likely, *range(len(plans))]))
    work = accumulate(int(score_of(plans[place])["spots"].sum()) for place in ranked)
    studied = ranked[: max(len(chosen), sum(spots <= _MOST_SPOTS_TO_STUDY for spots in work))]
    entries, studies = list(digest.entries), {place: ask(_study, plans[place]) for place in studied}
    for place, plan in enumerate(plans):
        if place in studied:
            is_suspect = digest.is_search and _may_break_rules(model_of(plan))
            broken = _broken(plan) if is_suspect else entries[place].broken
            reasons, empty = studies[place].result()
            entries[place] = replace(
                entries[place], broken=broken, reasons=reasons, left_empty=empty
            )
        elif not score_of(plan)["goals_met"].all():
            missed = plan.violations.filter(kind="goal").select(
                "brand", topic="rule", detail="detail"
            )
            entries[place] = replace(entries[place], reasons=missed)
    tables = model_of(plans[0]).tables
    digest = replace(
        digest,
        entries=entries,
        booked_references=booked_references(tables),
        has_own_ids=has_own_ids(tables),
    )
    return Lineup(digest, plans, steps, ranked, studied)


def _may_break_rules(model: Model) -> bool:
    """A search breaks none, except with spots that must stay, or that no brand can take."""
    return model.leeway.is_like_for_like or not model.leeway.fixed_spots(model.tables).is_empty()


def _study(plan: Plan) -> tuple[pl.DataFrame, str | None]:
    empty = left_empty(plan.changes) if change_count(plan) else None
    return explain(model_of(plan), spots_of(plan)), empty


def _ranges(plan: Plan, baseline: Plan | None) -> tuple[Ranges, Ranges | None]:
    """Of the reach, and of the gain if that has one."""
    has_gain = baseline and change_count(plan) and model_of(plan).audience.uncertainty
    return outlook_of(plan), gain_outlook(plan, baseline) if baseline and has_gain else None


def _entry(plan: Plan, name: str, title: str, reach: Ranges, gain: Ranges | None) -> Entry:
    model, order = model_of(plan), model_of(plan).brand_order
    figures = plan.summary.with_columns(
        low=reach.low[order], high=reach.high[order], objective=score_of(plan)["objective"][order]
    )
    changes = None if model.tables.baseline is None else change_count(plan)
    ends = gain and GainRange(gain.low[order].tolist(), gain.high[order].tolist(), gain.of_mean)
    return Entry(name, title, figures, changes, reach.of_mean, gain_range=ends)


def _checked(entry: Entry, plan: Plan) -> Entry:
    broken = _broken(plan)
    return replace(entry, broken=broken, keeps_rules=broken.is_empty())


def _broken(plan: Plan) -> pl.DataFrame:
    return plan.violations.filter(kind="rule").drop("kind")


def _brand_facts(model: Model, weights: Sequence[float]) -> pl.DataFrame:
    tables = model.tables
    share = np.ones(len(tables.targets))
    if tables.panel is not None and tables.members is not None:
        weight = tables.panel["weight"].to_numpy()
        share = tables.members @ weight / weight.sum()
    people = pl.Series(share).gather(tables.brands["target_index"]) * pl.Series(
        [tables.universe], dtype=pl.Float64
    )
    facts = tables.brands.select(
        "brand", "target", "frequency", "maximize", weight=pl.Series(weights), people=people
    )
    return facts[model.brand_order]


def _remarks(model: Model, compared: list[Entry]) -> list[str]:
    remarks = [describe_pods(model.tables)]
    for entry in compared:
        missing = int((~entry.figures["goals_met"]).sum())
        faults = {
            f"breaks a rule {counted(entry.broken.height, 'time')}": entry.broken.height,
            f"misses a goal for {counted(missing, 'brand')}": missing,
        }
        if found := [fault for fault, count in faults.items() if count]:
            remarks.append(f"{entry.title} {' and '.join(found)}.")
    return [remark for remark in remarks if remark]
