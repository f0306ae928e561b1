"""What a planner must know about a result before she sends it."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from reachfront.basics.native import _core
from reachfront.basics.wording import bulleted, counted, joined, money, printable
from reachfront.engine.methods import Greedy
from reachfront.engine.model import Model
from reachfront.engine.problem import spot_columns
from reachfront.plans.airtime import kinds_note
from reachfront.plans.flights import flights_note
from reachfront.plans.outcome import Outcome
from reachfront.plans.past import past_note
from reachfront.plans.plan import Plan, change_count, model_of, score_of, spots_of, vacancies
from reachfront.tables.validated import Tables

# Points of mean reach below which a gain shows as 0.00.
_NO_GAIN = 0.005
# With fewer seconds left after reading, a search of a real pool has hardly begun.
_SHORT_SEARCH = 1.0
# Budgets that are spent to the full need two breaks to trade, each with a spot out and a spot in.
_SMALLEST_TRADE = 4


class Run(NamedTuple):
    """How the search went."""

    time_limit: float | None
    set_up: float
    """Seconds."""
    was_interrupted: bool
    was_exhaustive: bool


def result_notes(outcome: Outcome, run: Run) -> Iterator[str]:
    best, tables = outcome.best, outcome.tables
    before = spot_columns(tables.locked if tables.baseline is None else tables.baseline)
    notes = (
        _exemption_note(model_of(best)),
        _cap_note(best),
        _vacancy_note(best),
        _no_gain_note(outcome, run),
        past_note(model_of(best), before, spots_of(best)),
        min_spend_note(best),
        flights_note(best),
        kinds_note(best),
    )
    return filter(None, notes)


def min_spend_note(plan: Plan) -> str | None:
    """Name the brands that spend less than the default would have them."""
    model = model_of(plan)
    if not model.waived:
        return None
    missed = Model(model.tables, waived=(), leeway=model.leeway).scoring.violations(spots_of(plan))
    short = {each["brand"] for each in missed if each["rule"] == "min_spend"} & {*model.waived}
    spend, budgets = score_of(plan)["spend"], model.tables.brands["budget"]
    lines = [
        printable(f"{model.brands[brand]} spends {money(spend[brand])} of {money(budgets[brand])}")
        for brand in model.brand_order
        if brand in short
    ]
    heading = (
        f"The default `min_spend` of {_core.DEFAULT_MIN_SPEND:.0%} for each commercial gave way, "
        "since it could not be met or would cost over a twentieth of the brand's reach. To insist "
        "on it, give `min_spend` in `brands`."
    )
    return bulleted(heading, lines, "see `explanations`") if lines else None


def _exemption_note(model: Model) -> str | None:
    cut = [printable(model.brands[brand]) for brand in model.closeness.cut]
    if not cut or model.closeness.max_loss is None:
        return None
    return (
        f"A brand whose budget is cut is exempt from `max_loss`: {joined(cut)} may lose any reach."
    )


def _cap_note(best: Plan) -> str | None:
    most = model_of(best).closeness.max_changes
    if most is None or change_count(best) <= most:
        return None
    return (
        f"The baseline breaks rules, and no valid plan was found within {counted(most, 'change')} "
        f"of it. The fewest found is {change_count(best):,}."
    )


def _vacancy_note(best: Plan) -> str | None:
    if not vacancies(best):
        return None
    if model_of(best).closeness.cut:
        empty = counted(vacancies(best), "booked spot")
        return f"After the cut, the best plan has no brand for {empty}."
    return (
        f"No plan was found that fills every booked spot: the best lacks {vacancies(best):,}. The "
        "baseline breaks rules or budgets, which `evaluate` names. Loosen them, or the `tolerance`."
    )


def _no_gain_note(outcome: Outcome, run: Run) -> str | None:
    best, baseline = outcome.best, outcome.baseline
    if baseline is None or outcome.model.closeness.cut:
        return None
    objectives = np.stack([score_of(best)["objective"], score_of(baseline)["objective"]])
    found, booked = _core.weighted(objectives, outcome.weights) / len(outcome.weights)
    if found >= booked + _NO_GAIN:
        return None
    # A plan that mends the baseline's faults is better even if it reaches fewer.
    if change_count(best) and _faults(best) < _faults(baseline):
        return None
    return f"No plan better than the baseline was found. {_reason(outcome, run)}"


def _faults(plan: Plan) -> tuple[int, int]:
    """How many rules it breaks and goals it misses. Too many changes have their own note."""
    violations = model_of(plan).scoring.violations(spots_of(plan))
    kinds = [each["kind"] for each in violations if each["rule"] != "max_changes"]
    return kinds.count("rule"), kinds.count("goal")


def _holds_all_airtime(tables: Tables) -> bool:
    return tables.baseline is not None and tables.baseline["break_index"].n_unique() == len(
        tables.breaks
    )


def _reason(outcome: Outcome, run: Run) -> str:
    """The likeliest one, and what to try."""
    closeness, tables = outcome.model.closeness, outcome.tables
    cap = closeness.max_changes
    if tables.brands.height == 1 and _holds_all_airtime(tables):
        return (
            "One brand holds every spot, so it has nobody to trade with. Add the other brands' "
            "spots to the list, or free airtime as the table `breaks`."
        )
    if cap is not None and cap < _SMALLEST_TRADE:
        return (
            f"`max_changes` is {cap}, and a swap takes two changes, or four if two brands trade "
            "breaks. Allow more."
        )
    if run.was_interrupted:
        return "The search was interrupted. Let it run to its end."
    if outcome.model.leeway.is_like_for_like and not outcome.model.leeway.tolerance:
        return "Like for like, costs must match exactly unless there is a `tolerance`. Try 2%."
    if run.was_exhaustive:
        loosen = joined([*closeness.names, "the rules", "the goals"])
        return f"Every valid plan was tried, so there is none. Add airtime, or loosen {loosen}."
    if isinstance(outcome.method, Greedy):
        return "The greedy method takes one pass and never looks back. Use the default, `hybrid`."
    if run.time_limit is not None and run.time_limit - run.set_up < max(_SHORT_SEARCH, run.set_up):
        return (
            f"Reading and set-up took {run.set_up:.1f} s of the {round(run.time_limit, 2):g} s "
            "allowed, which left too little to search. Raise `time_limit`, or leave it out."
        )
    longer = "a higher `effort`" if run.time_limit is None else "a longer `time_limit`"
    goals = tables.brands.select("min_reach", "min_grp", "min_spend").fill_null(0).max().row(0)
    demands = [*closeness.names]
    demands += ["the brands' goals"] * any(goals) + ["`limits`"] * bool(tables.limits.height)
    demands += ["`locked`"] * bool(tables.locked.height)
    leeway = outcome.model.leeway
    demands += ["like for like"] * leeway.is_like_for_like
    demands += ["`changes_from`"] * bool(leeway.changes_from)
    if demands:
        return f"There may be little room within {joined(demands)}. Loosen them, or try {longer}."
    return f"The baseline may be close to the best that this pool allows. Try {longer} to be sure."
