"""A result boiled down to its figures, which mean the same without the campaign."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

import numpy as np
import polars as pl

from reachfront.basics.wording import counted
from reachfront.plans.outcome import Outcome
from reachfront.plans.plan import Plan

_MOST_SPOTS_TO_STUDY = 1_000_000


@dataclass(frozen=True)
class Gain:
    """What a plan has over another one."""

    points: float
    """Of mean reach."""
    percent: float | None
    money: float | None
    """What these points cost in the greedy plan; `None` if that reaches nobody."""
    brands_ahead: int
    brands_behind: int


@dataclass(frozen=True)
class Digest:
    """Frames and lists have the brands in the user's order."""

    front: pl.DataFrame
    """`Result.front`, and the `objective` that weights weigh."""
    greedy: pl.DataFrame
    baseline: pl.DataFrame | None
    explanations: pl.DataFrame
    """plan, brand, topic, detail."""
    fair: int
    best_for: list[int]
    audience: str
    caveat: str
    remarks: list[str]
    """Where the baseline or the greedy plan is not a like-for-like comparison."""
    method: str
    seed: int

    @property
    def brands(self) -> list[object]:
        return self.greedy["brand"].to_list()

    @property
    def plan_count(self) -> int:
        return self.front.height // self.greedy.height

    @property
    def references(self) -> dict[str, pl.DataFrame]:
        """The summaries of the plans to compare with."""
        baseline = {} if self.baseline is None else {"baseline": self.baseline}
        return baseline | {"greedy": self.greedy}

    @property
    def cost_per_point(self) -> float | None:
        """What greedy pays for a point of mean reach."""
        reach = mean_reach(self.greedy)
        return float(self.greedy["spend"].sum()) / reach if reach else None

    def summary(self, plan: int) -> pl.DataFrame:
        size = self.greedy.height
        return self.front.slice(plan * size, size).drop("plan", "objective")

    def reasons(self, plan: int) -> pl.DataFrame:
        return self.explanations.filter(pl.col("plan") == plan).drop("plan")

    def gains(self, plan: int) -> dict[str, Gain]:
        reach = self.summary(plan)["reach"].to_numpy()
        return {name: self._gain(reach, other) for name, other in self.references.items()}

    def best_under(self, weights: Sequence[float]) -> int:
        objectives = self.front["objective"].to_numpy().reshape(self.plan_count, -1)
        return int((objectives * weights).sum(axis=1).argmax())

    def roles(self, plan: int) -> list[str]:
        """Why a plan is on the short list, if it is."""
        pairs = zip(self.brands, self.best_for, strict=True)
        favoured = [str(brand) for brand, best in pairs if best == plan]
        whom = ", ".join(favoured) if len(favoured) <= 2 else counted(len(favoured), "brand")
        roles = {"recommended": plan == 0, "fair": plan == self.fair, f"best for {whom}": favoured}
        return [role for role, holds in roles.items() if holds]

    def _gain(self, reach: np.ndarray, other: pl.DataFrame) -> Gain:
        lead = reach - other["reach"].to_numpy()
        points, before, price = float(lead.mean()), mean_reach(other), self.cost_per_point
        return Gain(
            points=points,
            percent=100 * points / before if before else None,
            money=None if price is None else points * price,
            brands_ahead=int((lead > 1e-9).sum()),
            brands_behind=int((lead < -1e-9).sum()),
        )


def mean_reach(summary: pl.DataFrame) -> float:
    return float(summary["reach"].to_numpy().mean())


def digest_of(outcome: Outcome) -> Digest:
    order, baseline = outcome.model.brand_order, outcome.baseline
    studied = studied_plans(outcome)
    explanations = [
        _reasons(plan, number in studied).select(pl.lit(number, pl.Int64).alias("plan"), pl.all())
        for number, plan in enumerate(outcome.plans)
    ]
    return Digest(
        front=outcome.front.with_columns(objective=outcome._objectives[:, order].ravel()),
        greedy=outcome.greedy.summary,
        baseline=None if baseline is None else baseline.summary,
        explanations=pl.concat(explanations),
        fair=outcome.fairest(),
        best_for=[outcome.best_for(brand) for brand in order],
        audience=outcome.audience_kind,
        caveat=outcome.caveat,
        remarks=[*_remarks("The baseline", baseline), *_remarks("Greedy", outcome.greedy)],
        method=outcome.method_name,
        seed=outcome.seed,
    )


def studied_plans(outcome: Outcome) -> list[int]:
    """The plans that get the slower analyses: all of them, or in a huge front the first picks."""
    favourites = map(outcome.best_for, outcome.model.brand_order)
    ranked = list(dict.fromkeys([0, outcome.fairest(), *favourites, *range(len(outcome.plans))]))
    work = accumulate(int(outcome.plans[number]._score["spots"].sum()) for number in ranked)
    return ranked[: max(2, sum(spots <= _MOST_SPOTS_TO_STUDY for spots in work))]


def _reasons(plan: Plan, studied: bool) -> pl.DataFrame:
    if studied:
        return plan.explanations
    if plan._score["goals_met"].all():
        brand = plan._model.tables.brands.schema["brand"]
        return pl.DataFrame(schema={"brand": brand, "topic": pl.String, "detail": pl.String})
    missed = plan.violations.filter(pl.col("kind") == "goal")
    return missed.select("brand", topic="rule", detail="detail")


def _remarks(name: str, plan: Plan | None) -> list[str]:
    if plan is None:
        return []
    broken = plan.violations.filter(pl.col("kind") == "rule").height
    missing = int((~plan._score["goals_met"]).sum())
    faults = {
        f"breaks a rule {counted(broken, 'time')}": broken,
        f"misses a goal for {counted(missing, 'brand')}": missing,
    }
    found = [fault for fault, count in faults.items() if count]
    return [f"{name} {' and '.join(found)}."] if found else []
