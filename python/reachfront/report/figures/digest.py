"""A result boiled down to its figures, which mean the same without the campaign."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import polars as pl
from numpy.typing import NDArray

from reachfront.plans import picks

EVALUATED = "evaluate"
"""The `method` of plans that the user brought, and that no search found."""
_NOT_IN_A_SUMMARY = ("objective", "low", "high")


def _no_rows(*columns: str) -> pl.DataFrame:
    return pl.DataFrame(schema=dict.fromkeys(columns, pl.String))


@dataclass(frozen=True)
class Promise:
    """What a plan was expected to reach before it aired. Release 0.1 gave no ranges."""

    brands: pl.DataFrame
    """reach, low, high."""
    mean_reach: float
    mean_range: tuple[float, float] | None


@dataclass(frozen=True)
class GainRange:
    """Of the reach gained on the baseline."""

    low: list[float]
    high: list[float]
    """By brand."""
    of_mean: Sequence[float]


@dataclass(frozen=True)
class Entry:
    """One plan's figures."""

    name: str
    """What `export --plan` takes: a number of the front, `step1`, ... or `baseline`."""
    title: str
    figures: pl.DataFrame
    """`Plan.summary`, the `objective` that weights weigh, and `low` and `high` of the outlook."""
    changes: int | None
    """`None` without a baseline, or if they were never counted."""
    mean_range: tuple[float, float] | None = None
    """The outlook of the mean reach of all brands."""
    keeps_rules: bool = True
    broken: pl.DataFrame = field(
        default_factory=lambda: _no_rows("rule", "brand", "break", "detail")
    )
    reasons: pl.DataFrame = field(default_factory=lambda: _no_rows("brand", "topic", "detail"))
    promise: Promise | None = None
    left_empty: str | None = None
    """The sentence on booked airtime. It is not stored, but found again from the spots."""
    gain_range: GainRange | None = None
    """`None` for the baseline, without one, for observed reach, and before release 0.3."""

    @property
    def has_range(self) -> bool:
        return bool((self.figures["high"] > self.figures["low"]).any())


@dataclass(frozen=True)
class Gain:
    """What a plan has over another one in mean reach, under the names that `--json` gives."""

    points: float
    percent: float | None
    money: float | None
    """What these points cost in the greedy plan; `None` if that reaches nobody."""
    brands_ahead: int
    brands_behind: int


@dataclass(frozen=True)
class Digest:
    """A plan is known by its place in `entries`. Brands are in the user's order."""

    entries: list[Entry]
    """The front, then the steps that are not in it, the baseline, and greedy."""
    plan_count: int
    """Of the front."""
    steps: list[int]
    baseline: int | None
    greedy: int | None
    named: dict[str, int]
    """The plans that `Result.pick` gives for a name."""
    fair: int
    """The fairest plan of the front alone."""
    brand_facts: pl.DataFrame
    """brand, target, frequency, maximize, weight, and the people in the target (null: unknown)."""
    audience: str
    caveat: str
    notes: list[str]
    """To be shown before any figure."""
    remarks: list[str]
    """Small print on the pool, and on comparisons that are not like for like."""
    method: str
    seed: int
    booked_references: pl.DataFrame | None = None
    """See `tables.references.booked_references`."""
    has_own_ids: bool = True
    max_changes: int | None = None
    max_loss: float | None = None
    tolerance: float = 0.0
    cuts_budgets: bool = False
    """What the search was held to."""

    @cached_property
    def brands(self) -> list[object]:
        return self.brand_facts["brand"].to_list()

    @cached_property
    def maximises_grp(self) -> NDArray[np.bool_]:
        return (self.brand_facts["maximize"] == "grp").to_numpy()

    @property
    def is_weighted(self) -> bool:
        return self.brand_facts["weight"].n_unique() > 1

    @property
    def has_holdout(self) -> bool:
        return "holdout_reach" in self.entries[0].figures.columns

    @property
    def has_promises(self) -> bool:
        return any(entry.promise for entry in self.entries)

    @property
    def is_search(self) -> bool:
        return self.method != EVALUATED

    @property
    def reference(self) -> int | None:
        """The plan that gains and losses are counted from."""
        if self.baseline is not None or self.is_search:
            return self.greedy if self.baseline is None else self.baseline
        return 0 if self.plan_count > 1 else None

    @property
    def references(self) -> dict[str, pl.DataFrame]:
        """The summaries of the baseline and of greedy, if there are any."""
        both = {"baseline": self.baseline, "greedy": self.greedy}
        return {name: self.summary(plan) for name, plan in both.items() if plan is not None}

    @property
    def front(self) -> pl.DataFrame:
        """As `Result.front`."""
        return stacked([self.summary(plan) for plan in range(self.plan_count)])

    def summary(self, plan: int) -> pl.DataFrame:
        return self.entries[plan].figures.drop(_NOT_IN_A_SUMMARY)

    def reasons(self, plan: int) -> pl.DataFrame:
        return self.entries[plan].reasons

    def gains(self, plan: int) -> dict[str, Gain]:
        own, references = self.summary(plan), self.references
        greedy = references.get("greedy")
        price = None
        if greedy is not None and (reach := mean_reach(greedy)):
            price = float(greedy["spend"].sum()) / reach
        return {name: _gain(own, other, price) for name, other in references.items()}

    @cached_property
    def objectives(self) -> NDArray[np.float64]:
        """The front's plans by brands."""
        return _objectives(self.entries[: self.plan_count])

    @cached_property
    def best_for(self) -> list[int]:
        return [picks.best_for(self.objectives, brand) for brand in range(len(self.brands))]

    @cached_property
    def candidates(self) -> picks.Candidates:
        """Of a digest with a baseline, whose changes are counted. Rows are places in `entries`."""
        entries = self.entries[: (self.baseline or 0) + 1]
        return picks.Candidates(
            objectives=_objectives(entries),
            changes=np.array([entry.changes for entry in entries], dtype=np.int64),
            keeps_rules=np.array([entry.keeps_rules for entry in entries]),
            meets_goals=np.array([entry.figures["goals_met"].all() for entry in entries]),
            weights=self.brand_facts["weight"].to_list(),
        )


def mean_reach(summary: pl.DataFrame) -> float:
    return float(summary["reach"].to_numpy().mean())


def stacked(frames: list[pl.DataFrame]) -> pl.DataFrame:
    """After a column `plan` with each frame's place in the list."""
    numbered = [
        frame.select(pl.repeat(plan, pl.len(), dtype=pl.Int64).alias("plan"), pl.all())
        for plan, frame in enumerate(frames)
    ]
    return pl.concat([frame for frame in numbered if frame.height] or numbered[:1])


def _objectives(entries: list[Entry]) -> NDArray[np.float64]:
    return np.stack([entry.figures["objective"].to_numpy() for entry in entries])


def _gain(own: pl.DataFrame, other: pl.DataFrame, price: float | None) -> Gain:
    reach, reference = own["reach"].to_numpy(), other["reach"].to_numpy()
    points, before = float((reach - reference).mean()), mean_reach(other)
    return Gain(
        points=points,
        percent=100 * points / before if before else None,
        money=None if price is None else points * price,
        brands_ahead=int(picks.losing(reference, reach).sum()),
        brands_behind=int(picks.losing(reach, reference).sum()),
    )
