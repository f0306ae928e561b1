"""The plans that a report shows, and the one place where their figures are taken."""

from collections.abc import Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from itertools import accumulate
from operator import attrgetter

import numpy as np
import polars as pl

from reachfront.basics.wording import counted
from reachfront.engine.model import Model
from reachfront.engine.problem import spot_arrays
from reachfront.plans import picks
from reachfront.plans.airtime import left_empty
from reachfront.plans.outcome import Outcome
from reachfront.plans.plan import Plan, change_count, gain_outlook, model_of, outlook_of, score_of
from reachfront.report.figures.digest import EVALUATED, Digest, Entry, GainRange
from reachfront.report.wording.choices import choices
from reachfront.tables.parts.pods import describe_pods
from reachfront.tables.spots.references import booked_references, has_own_ids

# Explaining and charting plans takes a second or two for this many spots.
_MOST_SPOTS_TO_STUDY = 1_000_000
_CUT_SHORT = (
    "The time limit cut the greedy plan short, and the rest of it was filled at random. The gain "
    "over a complete greedy plan would be smaller."
)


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
    greedy, is_cut_short = _find_greedy(outcome)
    entries = {plan: _entry(plan, str(n), f"Plan {n}") for n, plan in enumerate(outcome.plans)}
    for number, step in enumerate(outcome.steps, start=1):
        if step not in entries:
            entries[step] = _entry(step, f"step{number}", f"Step {number}")
    named, baseline = {"best": outcome.best, "fair": outcome.fair}, outcome.baseline
    if baseline is not None:
        entries[baseline] = _booked_entry(baseline)
        named["no_loss"] = outcome.no_loss
    title = "Greedy, cut short" if is_cut_short else "Greedy"
    entries[greedy] = _checked(_entry(greedy, "greedy", title), greedy)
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
    return _studied(digest, plans, outcome.steps)


def lineup_of_given(given: Mapping[str, Plan]) -> Lineup:
    """Of the user's own plans for one campaign, by their titles."""
    plans = list(given.values())
    model = model_of(plans[0])
    entries = [
        _checked(_entry(plan, str(number), title), plan)
        for number, (title, plan) in enumerate(given.items())
    ]
    if model.tables.baseline is not None:
        plans.append(Plan(model, spot_arrays(model.tables.baseline)))
        entries.append(_booked_entry(plans[-1]))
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
    return _studied(replace(digest, named=named), plans, ())


def _find_greedy(outcome: Outcome) -> tuple[Plan, bool]:
    """Greedy keeps one core busy for seconds on a large pool, so another explains plans meanwhile.

    It stays on this thread, where Ctrl-C reaches it.
    """
    beside = ThreadPoolExecutor(1)
    try:
        for plan in filter(None, (outcome.best, outcome.baseline, *outcome.steps)):
            beside.submit(attrgetter("explanations"), plan)  # which the plan keeps
        return outcome.timely_greedy
    finally:
        beside.shutdown(cancel_futures=True)


def _studied(digest: Digest, plans: list[Plan], steps: Sequence[Plan]) -> Lineup:
    """The choices are always studied, and further plans as far as `_MOST_SPOTS_TO_STUDY` goes."""
    chosen = list(dict.fromkeys([0, *(choice.plan for choice in choices(digest))]))
    likely = [*digest.named.values(), *digest.steps, digest.greedy or 0, *digest.best_for]
    ranked = list(dict.fromkeys([*chosen, *likely, *range(len(plans))]))
    work = accumulate(int(score_of(plans[place])["spots"].sum()) for place in ranked)
    studied = ranked[: max(len(chosen), sum(spots <= _MOST_SPOTS_TO_STUDY for spots in work))]
    entries = list(digest.entries)
    for place, plan in enumerate(plans):
        if digest.baseline is not None and entries[place].changes and entries[0].has_range:
            gain = _gain_range(plan, plans[digest.baseline])
            entries[place] = replace(entries[place], gain_range=gain)
        if place in studied:
            is_suspect = digest.is_search and _may_break_rules(model_of(plan))
            broken = _broken(plan) if is_suspect else entries[place].broken
            entries[place] = replace(
                entries[place],
                broken=broken,
                reasons=plan.explanations,
                left_empty=left_empty(plan.changes) if entries[place].changes else None,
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


def _entry(plan: Plan, name: str, title: str) -> Entry:
    model = model_of(plan)
    ranges, order = outlook_of(plan), model.brand_order
    figures = plan.summary.with_columns(
        low=ranges.low[order], high=ranges.high[order], objective=score_of(plan)["objective"][order]
    )
    changes = None if model.tables.baseline is None else change_count(plan)
    return Entry(name, title, figures, changes, ranges.of_mean)


def _gain_range(plan: Plan, baseline: Plan) -> GainRange:
    (low, high, of_mean), order = gain_outlook(plan, baseline), model_of(plan).brand_order
    return GainRange(low[order].tolist(), high[order].tolist(), of_mean)


def _booked_entry(baseline: Plan) -> Entry:
    return _checked(_entry(baseline, "baseline", "The booked plan"), baseline)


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
