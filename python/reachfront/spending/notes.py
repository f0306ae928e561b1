"""What a planner must know about curves before she reads them."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from reachfront.basics.wording import SCREENFUL, counted, joined, percent, printable
from reachfront.engine.model import Model
from reachfront.plans.plan import spots_of
from reachfront.spending.curve_set import CurveSet

# A curve that spends all but this share of its further money has as good as reached its end.
_LITTLE_LEFT = 0.1
_NO_MONEY = "nothing is booked that costs money"
_NO_SPOT = "no spot is left to take that adds more reach than the other brands lose"


class End(NamedTuple):
    """Of a curve, before the last share that was asked for."""

    brand: int
    share: float
    reason: str

    def __str__(self) -> str:
        return f"The curve ends at {percent(self.share)}, since {self.reason}."


def curve_notes(found: CurveSet, brands_asked: int) -> Iterator[str]:
    if left_out := brands_asked - len(found.curves):
        yield f"The search was stopped, so {counted(left_out, 'brand')} got no curve."
    ends = [end for brand in found.curves for end in early_ends(found, brand)]
    for reason in dict.fromkeys(end.reason for end in ends):
        places = [
            printable(f"{found.model.brands[end.brand]} at {percent(end.share)}")
            for end in ends
            if end.reason == reason
        ]
        count = f"{len(places)} curves end" if len(places) > 1 else "A curve ends"
        if more := len(places[SCREENFUL:]):
            places[SCREENFUL:] = [f"{more} more"]
        yield f"{count} early, since {reason}: {joined(places)}."
    if note := _faults_note(found):
        yield note


def early_ends(found: CurveSet, brand: int) -> Iterator[End]:
    """The lower one comes first."""
    curve = found.curves[brand]
    lowest, booked, highest = curve[min(curve)], curve[1].budget, curve[max(curve)]
    if not booked:
        yield End(brand, 1.0, _NO_MONEY)
        return
    if not lowest.is_within_budget:
        why = ["locked"] + ["before `changes_from`"] * (found.model.leeway.changes_from is not None)
        why += ["aired"] * (found.model.audience.kind == "mixed")
        reason = f"all the spots that are left to cancel are {joined(why, 'or')}"
        yield End(brand, lowest.found["spend"] / booked, reason)
    unspent = highest.budget - highest.found["spend"]
    if highest.found["is_last"] and 0 < _LITTLE_LEFT * (highest.budget - booked) < unspent:
        yield End(brand, highest.found["spend"] / booked, _NO_SPOT)


def _faults_note(found: CurveSet) -> str | None:
    tables = found.model.tables
    leeway = replace(found.model.leeway, tolerance=tables.settings.tolerance or 0.0)
    violations = Model(tables, waived=(), leeway=leeway).scoring.violations(spots_of(found.booked))
    rules = sorted({each["rule"] for each in violations if each["kind"] == "rule"})
    if not rules:
        return None
    return (
        f"The booked plan breaks rules ({', '.join(f'`{rule}`' for rule in rules)}), which "
        "`evaluate` lists. No point adds to these faults, and none sets out to mend them."
    )
