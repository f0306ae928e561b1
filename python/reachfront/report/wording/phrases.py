"""The sentences that the page, the workbook and the terminal share."""

from collections.abc import Sequence
from dataclasses import replace
from statistics import multimode

import polars as pl

from reachfront.basics.wording import counted, joined, money
from reachfront.engine.methods import Hybrid
from reachfront.report.figures import units
from reachfront.report.figures.digest import Digest, Entry, Promise
from reachfront.report.figures.measures import Measure, all_measures, leading_measures, losses
from reachfront.report.figures.payments import payments, payments_sentence

__all__ = ["money"]

AUDIENCES = {
    "observed": "Observed audience",
    "forecast": "Forecast audience",
    "mixed": "Partly observed, partly forecast audience",
    "ratings": "Audience modelled from ratings",
}
GREEDY = (
    "Greedy is the simple way to plan: brands take turns to book the break that adds the most "
    "for the money."
)
CHANGES = "A change is one spot taken out or put in, so a swap is two changes."
RANGE = (
    "A range is meant to hold what the panel will measure nine times in ten. That of a gain is the "
    "better guide, since a bad week hits both plans. If it includes zero, there may be no gain."
)
UNSPENT = (
    "Beyond `min_spend`, a spot is booked only if it adds to what its brand maximises and is "
    "worth a change, so money can be left although a break would take it."
)
PAYMENTS = (
    "The brands that spend less than before hand that money to those that spend more, largest to "
    "largest. Any other pairing with the same totals gives the same plan."
)
_WEIGHTS_LISTED = 3
MISSED_GOALS = "Missed goals"
BASES = {
    "observed": "Hindsight",
    "forecast": "Forecast",
    "mixed": "Part aired, part forecast",
    "ratings": "Model of ratings",
}


def headline(digest: Digest, plan: int = 0) -> str:
    """What kind of figure it is, what the plan gains with how many changes, and its range."""
    ends = range_text(leading_measures(digest)[0], plan)
    outlook = f", and should reach {ends}%" if ends else ""
    return f"{_basis(digest)}: {subject(digest, plan)} {_achievement(digest, plan)}{outlook}"


def subject(digest: Digest, plan: int) -> str:
    """A plan's name within a sentence."""
    if plan in (digest.baseline, digest.greedy) or (digest.is_search and plan):
        return _lowered(digest.entries[plan].title)
    if not digest.is_search:
        return digest.entries[plan].title
    return "the best plan under your weights" if digest.is_weighted else "the best plan"


def weights_sentence(digest: Digest) -> str | None:
    """What "best" means where brands do not count alike."""
    return under_weights("Plans", digest.brands, digest.brand_facts["weight"].to_list())


def under_weights(things: str, brands: Sequence[object], weights: Sequence[float]) -> str | None:
    if len(set(weights)) < 2:
        return None
    usual = min(multimode(weight for weight in weights if weight))
    listed = [
        f"{brand} counts {weight / usual:.3g} times"
        for brand, weight in zip(brands, weights, strict=True)
        if weight != usual
    ]
    more = f", and {len(listed) - _WEIGHTS_LISTED} more differ" * (len(listed) > _WEIGHTS_LISTED)
    return (
        f"{things} are ranked under your weights: {joined(listed[:_WEIGHTS_LISTED])} as much as "
        f"the rest{more}. The means and gains shown count every brand once, so other "
        f"{things.lower()} may show more."
    )


def figure_sentences(digest: Digest, plan: int = 0) -> list[str]:
    """Each measure with its range and what it is compared with, then losers and goals."""
    sentences = [_measure_sentence(digest, each, plan) for each in all_measures(digest)]
    if (promise := digest.entries[plan].promise) is not None:
        level, remark = promise_parts(digest.entries[plan], promise)
        sentences.append(f"Promised: {level} ({remark}).")
    if mixed := mixed_frequencies(digest, plan):
        sentences.append(mixed)
    if digest.reference not in (None, plan):
        sentences.append(f"{losers_sentence(digest, plan)}.")
    sentences += filter(None, [share_sentence(digest, plan), digest.entries[plan].left_empty])
    sentences += filter(None, [payments_sentence(payments(digest, plan)), weights_sentence(digest)])
    return [*sentences, f"{goals_sentence(digest, plan)}."]


def share_sentence(digest: Digest, plan: int) -> str | None:
    """What a plan with fewer changes keeps of the best one's gain."""
    own, most = digest.entries[plan].changes, digest.entries[0].changes
    if not (digest.is_search and digest.baseline is not None and own and most and own < most):
        return None
    lead = leading_measures(digest)[0]
    gain, best = lead.gain(plan, digest.baseline), lead.gain(0, digest.baseline)
    if not 0 < gain < best:
        return None
    return (
        f"It has {units.share_text(gain / best)} of the best plan's gain, "
        f"with {units.share_text(own / most)} of its changes."
    )


def losers_sentence(digest: Digest, plan: int) -> str:
    lost = losses(digest, plan)
    if lost.count > 1:
        return f"{lost.count} brands lose, {lost.worst_brand} most: {lost.worst_loss}"
    return f"Only {lost.worst_brand} loses: {lost.worst_loss}" if lost.count else "No brand loses"


def goals_sentence(digest: Digest, plan: int = 0) -> str:
    entry = digest.entries[plan]
    missing = int((~entry.figures["goals_met"]).sum())
    goals = f"A goal is missed for {counted(missing, 'brand')}" if missing else "Every goal is met"
    if entry.broken.is_empty():
        return goals
    return f"{goals}. A rule is broken {counted(entry.broken.height, 'time')}"


def range_text(measure: Measure, plan: int) -> str | None:
    ends = measure.outlook(plan)
    return None if ends is None else units.range_text(ends)


def gain_range_text(measure: Measure, plan: int) -> str | None:
    ends = measure.gain_outlook(plan, measure.digest.baseline)
    return None if ends is None else units.range_text(ends, units.POINTS_GAINED)


def promise_parts(entry: Entry, promise: Promise) -> tuple[str, str]:
    """The mean reach that was promised, and how its range has held."""
    level = f"{units.POINTS.text(promise.mean_reach)}%"
    if promise.mean_range is None:
        return level, "no range was given"
    inside = entry.figures["reach"].is_between(*promise.brands["low", "high"])
    brands = f"{inside.sum()} of {counted(len(inside), 'brand')} within their own"
    return level, f"range {units.range_text(promise.mean_range)}, and {brands}"


def mixed_frequencies(digest: Digest, plan: int = 0) -> str | None:
    """The parts of a mean over different effective frequencies."""
    measure = next(each for each in all_measures(digest) if not each.is_grp)
    if len(measure.frequencies) < 2:
        return None
    frequency = digest.brand_facts["frequency"].to_numpy()
    parts = {
        level: replace(measure, brands=measure.brands & (frequency == level))
        for level in measure.frequencies
    }
    listed = [
        f"{part.level_text(plan)} at {level}+ ({counted(int(part.brands.sum()), 'brand')})"
        for level, part in parts.items()
    ]
    return f"The mean mixes effective frequencies: {joined(listed)}."


def small_print(digest: Digest) -> list[str]:
    """What the figures are, and the words that need a definition."""
    lines = [f"{AUDIENCES[digest.audience]}. {digest.caveat}"]
    if digest.has_holdout:
        lines.append("Other figures, and who loses, are on the whole panel, which flatters a plan.")
    if digest.entries[0].has_range:
        lines.append(RANGE)
    if digest.baseline is not None:
        lines.append(f"The booked plan is the campaign's baseline. {CHANGES}")
    if digest.greedy is not None:
        lines.append(GREEDY)
    if digest.method == Hybrid.name and any(each.reasons.height for each in digest.entries):
        lines.append(UNSPENT)
    return [*lines, *digest.remarks]


def brand_reasons(digest: Digest, plan: int) -> dict[str, pl.DataFrame]:
    """brand and detail, under their headings."""
    reasons, unspent = digest.reasons(plan), pl.col("topic") == "unspent"
    groups = {MISSED_GOALS: reasons.filter(~unspent), "Unspent money": reasons.filter(unspent)}
    return {heading: rows["brand", "detail"] for heading, rows in groups.items() if rows.height}


def _basis(digest: Digest) -> str:
    if digest.audience == "observed" and not digest.is_search:
        return "As measured"
    if leading_measures(digest)[0].column != "holdout_reach":
        return BASES[digest.audience]
    return f"{BASES[digest.audience]}, among people held out of the search"


def _achievement(digest: Digest, plan: int) -> str:
    measures, entry, other = leading_measures(digest), digest.entries[plan], digest.reference
    if other is None or other == plan:
        levels = [f"{_lowered(each.name)} at {each.level_text(plan)}" for each in measures]
        return f"has {joined(levels)}"
    if entry.changes == 0:
        return "is the booked plan, unchanged"
    gains = joined([_gain_clause(each, plan, other) for each in measures])
    cost = "" if entry.changes is None else f", with {counted(entry.changes, 'change')}"
    return f"{gains} on {subject(digest, other)}{cost}"


def _gain_clause(measure: Measure, plan: int, other: int) -> str:
    size = measure.gain_unit.text(measure.gain(plan, other))
    verb = {"+": "gains", "-": "loses"}.get(size[0])
    if measure.is_grp:
        amount = (
            f"{size[1:]} GRP{' a brand' if measure.brands.sum() > 1 else ''}" if verb else "no GRP"
        )
    else:
        amount = f"{size[1:]} points of reach" if verb else "no reach"
    whose = "" if measure.brands.all() else f" for {counted(int(measure.brands.sum()), 'brand')}"
    ends = units.gain_remark(measure.gain_outlook(plan, other))
    return f"{verb or 'gains'} {amount}{whose}{ends}"


def _measure_sentence(digest: Digest, measure: Measure, plan: int) -> str:
    ends = range_text(measure, plan)
    against = [
        f"{measure.gain_text(plan, other)} on {subject(digest, other)}"
        + units.gain_remark(measure.gain_outlook(plan, other))
        for other in (digest.baseline, digest.greedy)
        if other is not None and other != plan
    ]
    level = measure.level_text(plan) + (f" (range {ends})" if ends else "")
    return f"{measure.name}: {', '.join([level, *against])}."


def _lowered(name: str) -> str:
    return name if name.startswith("GRP") else name[0].lower() + name[1:]
