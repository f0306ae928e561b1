"""The few plans that a planner chooses among, and the table that sets plans side by side."""

import os
import shlex
from dataclasses import dataclass
from pathlib import Path
from subprocess import list2cmdline

import polars as pl

from reachfront.report.figures import units
from reachfront.report.figures.digest import Digest
from reachfront.report.figures.measures import all_measures, losses
from reachfront.report.figures.units import Figures, words
from reachfront.report.wording import phrases

# "Few changes" are a fifth of the best plan's, which tends to keep about half of its gain, but
# no more than can be sent to the stations in a day.
_FEW_AS_A_SHARE = 0.2
_MOST_THAT_ARE_FEW = 500


@dataclass(frozen=True)
class Choice:
    title: str
    plan: int


def choices(digest: Digest) -> list[Choice]:
    """From least to most change. Two choices may be the same plan."""
    booked = [] if digest.baseline is None else [Choice("Booked", digest.baseline)]
    if not digest.is_search:
        return booked + [Choice(digest.entries[n].title, n) for n in range(digest.plan_count)]
    best = Choice("Best, weighted" if digest.is_weighted else "Best", 0)
    if not booked:
        greedy = [] if digest.greedy is None else [Choice("Greedy", digest.greedy)]
        return [*greedy, Choice("Fair", digest.named["fair"]), best]
    few, no_loss = _with_few_changes(digest), digest.named["no_loss"]
    return [
        *booked,
        *([] if few is None else [Choice("Few changes", few)]),
        *([Choice("No brand loses", no_loss)] if digest.entries[no_loss].keeps_rules else []),
        best,
    ]


def roles(digest: Digest) -> list[list[str]]:
    """For each plan, why it is on the short list, if it is."""
    found: list[list[str]] = [[] for _ in digest.entries]
    if not digest.is_search:
        return found
    found[0].append("recommended")
    for choice in choices(digest):
        if choice.title in ("Few changes", "No brand loses"):
            found[choice.plan].append(choice.title.lower())
    found[digest.named["fair"]].append("fair")
    for plan in dict.fromkeys(digest.best_for):
        pairs = zip(digest.brands, digest.best_for, strict=True)
        favoured = [str(brand) for brand, best in pairs if best == plan]
        whom = ", ".join(favoured) if len(favoured) <= 2 else f"{len(favoured)} brands"
        found[plan].append(f"best for {whom}")
    return found


def side_by_side(digest: Digest, plans: list[int]) -> list[Figures]:
    """A row for each of these plans."""
    entries, other = [digest.entries[plan] for plan in plans], digest.reference
    columns = []
    for measure in all_measures(digest):
        levels = pl.Series([measure.level(plan) for plan in plans])
        columns.append(
            Figures(measure.name + ("" if measure.is_grp else " %"), levels, measure.unit)
        )
        if other is not None:
            name = {"grp": "GRP gain", "reach": "Gain", "holdout_reach": "Held-out gain"}
            columns.append(
                Figures(name[measure.column], levels - measure.level(other), measure.gain_unit)
            )
        if any(ranges := [phrases.gain_range_text(measure, plan) for plan in plans]):
            columns.append(words("Gain range", ranges))
        if any(ranges := [phrases.range_text(measure, plan) for plan in plans]):
            columns.append(words("Range", ranges))
    if digest.has_promises:
        promised = [entry.promise and entry.promise.mean_reach for entry in entries]
        columns.append(Figures("Promised %", pl.Series(promised, dtype=pl.Float64), units.POINTS))
    if digest.baseline is not None:
        changes = pl.Series([entry.changes for entry in entries], dtype=pl.Int64)
        columns.append(Figures("Changes", changes, units.COUNT))
    if other is not None:
        lost = [losses(digest, plan) for plan in plans]
        columns += [
            Figures("Brands that lose", pl.Series([each.count for each in lost]), units.COUNT),
            words("Loses most", [each.worst_brand for each in lost]),
            words("Its loss", [each.worst_loss for each in lost]),
        ]
    met = [entry.figures["goals_met"] for entry in entries]
    columns.append(words("Goals met", [f"{each.sum()} of {len(each)}" for each in met]))
    broken = pl.Series([entry.broken.height for entry in entries])
    if broken.sum() or not digest.is_search:
        columns.append(Figures("Broken rules", broken, units.COUNT))
    return columns


def shortest_choice(digest: Digest) -> int | None:
    """The plan on offer with the fewest changes, of those that make any."""
    counts = {each.plan: digest.entries[each.plan].changes or 0 for each in choices(digest)}
    return min(filter(counts.get, counts), key=counts.__getitem__, default=None)


def advice(digest: Digest) -> str | None:
    """How to search again, if no plan is both short enough to send and free of losers."""
    if not digest.is_search or (shortest := shortest_choice(digest)) is None:
        return None
    if remedy := why_a_brand_must_lose(digest):
        return remedy
    changes, cap = digest.entries[shortest].changes or 0, digest.max_changes
    if cap is not None and changes > cap:  # A note says that no shorter list is valid.
        return None
    if changes > _MOST_THAT_ARE_FEW:
        return f"For a shorter list, optimize with `--max-changes {_MOST_THAT_ARE_FEW}`."
    no_loss = digest.entries[digest.named["no_loss"]].changes or 0
    if (
        digest.cuts_budgets
        or not losses(digest, shortest).count
        or 0 < no_loss <= _MOST_THAT_ARE_FEW
    ):
        return None
    if digest.max_loss == 0:
        return "For a plan with no loser, loosen the goals or allow more changes."
    return f"For few changes and no loser, optimize with `--max-changes {changes} --max-loss 0`."


def why_a_brand_must_lose(digest: Digest) -> str | None:
    """Where there is no choice "No brand loses", and what could give one."""
    if digest.baseline is None or digest.entries[digest.named["no_loss"]].keeps_rules:
        return None
    if digest.cuts_budgets:
        spare = "To spare the brands that are not cut, optimize with `--max-loss 0`."
        return spare if digest.max_loss is None else None
    first = digest.entries[digest.baseline].broken.head(1)["brand", "detail"].rows()
    fault = "".join(f" ({text if brand is None else f'{brand}: {text}'})" for brand, text in first)
    other_way = ", or optimize with `--max-loss 0`" * (digest.max_loss != 0)
    return (
        f"The booked plan breaks a rule{fault}, and a brand loses in every valid plan that was "
        f"found. For a plan with no loser, loosen that rule{other_way}."
    )


def export_command(digest: Digest, plan: int, *, swaps: bool = False) -> str | None:
    """`None` for the greedy plan, whose spots are not stored."""
    return None if plan == digest.greedy else command_line(*export_words(digest, plan, swaps=swaps))


def export_words(digest: Digest, plan: int, *, swaps: bool, folder: Path = Path()) -> list[object]:
    name = digest.entries[plan].name
    output = ["--swaps", "--out", f"swaps-{name}.xlsx"] if swaps else ["--out", f"plan-{name}.xlsx"]
    return ["export", folder, "--plan", name, *output]


def command_line(*words: object) -> str:
    """Quoted for this system's shell."""
    texts = [
        f"./{word}" if isinstance(word, Path) and str(word).startswith("-") else str(word)
        for word in ("reachfront", *words)
    ]
    return list2cmdline(texts) if os.name == "nt" else shlex.join(texts)


def _with_few_changes(digest: Digest) -> int | None:
    """Or else the first step. `None` if nothing lies between the booked plan and the best."""
    most = digest.entries[0].changes or 0
    few = digest.candidates.within(min(int(_FEW_AS_A_SHARE * most), _MOST_THAT_ARE_FEW))
    between = (
        plan for plan in (few, *digest.steps) if 0 < (digest.entries[plan].changes or 0) < most
    )
    return next(between, None)
