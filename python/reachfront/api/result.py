"""What `optimize` returns."""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, Literal

import polars as pl

from reachfront.audience.sample import AudienceKind
from reachfront.basics.arguments import MOST_CHANGES, whole_number
from reachfront.basics.notices import warn
from reachfront.basics.wording import counted
from reachfront.engine.weights import brand_index, brand_weights
from reachfront.plans.airtime import left_empty
from reachfront.plans.display import Display, Displayed
from reachfront.plans.outcome import Outcome
from reachfront.plans.plan import Plan

_WAYS = "pick('fair'), pick(brand=...), pick(weights=...), pick(max_changes=...) or pick('no_loss')"


class Result(Displayed):
    """A front of valid plans, with a recommended one and the plans to compare it with."""

    def __init__(self, outcome: Outcome) -> None:
        self._outcome = outcome

    @property
    def plans(self) -> Sequence[Plan]:
        """The front, ordered by weighted mean reach. No plan dominates or repeats another."""
        return self._outcome.plans

    @property
    def best(self) -> Plan:
        """The recommended plan, `plans[0]`."""
        return self._outcome.best

    @property
    def steps(self) -> Sequence[Plan]:
        """The best plans found for few changes and for more, by rising changes up to `best`.

        Empty unless the campaign has a baseline and the method is `hybrid`.
        """
        return self._outcome.steps

    @property
    def greedy(self) -> Plan:
        """What the greedy method makes of the campaign with the same seed, found on first use."""
        return self._outcome.greedy

    @property
    def baseline(self) -> Plan | None:
        """The agency's own plan, if the campaign has one."""
        return self._outcome.baseline

    @property
    def front(self) -> pl.DataFrame:
        """Every plan's `summary`, stacked, with the plan's place in `plans` as `plan`."""
        return self._outcome.front

    @property
    def history(self) -> pl.DataFrame:
        """seconds, mean_reach: how the best plan improved during the search."""
        return self._outcome.history

    @property
    def audience(self) -> AudienceKind:
        """The source of the figures: `observed`, `forecast`, `mixed` (half aired) or `ratings`."""
        return self._outcome.audience_kind

    def pick(
        self,
        kind: Literal["fair", "no_loss"] | None = None,
        /,
        *,
        brand: object = None,
        weights: Mapping[Any, float] | None = None,
        max_changes: int | None = None,
    ) -> Plan:
        """Choose a plan, in one of five ways.

        Args:
            kind: `"fair"` is the plan with the largest smallest relative gain over the baseline,
                or over greedy if there is no baseline. `"no_loss"` is the best plan in which no
                brand is below its baseline.
            brand: The plan that is best for this brand.
            weights: The best plan under these weights. A brand that is left out weighs 1.
            max_changes: The best of `plans`, `steps` and the baseline with at most so many changes.
        """
        outcome = self._outcome
        if sum(argument is not None for argument in (kind, brand, weights, max_changes)) != 1:
            raise TypeError(f"Pick in exactly one way: {_WAYS}")
        if max_changes is not None:
            cap = whole_number("max_changes", max_changes, 0, MOST_CHANGES)
            return self._checked(outcome.within(cap))
        if brand is not None:
            return self.plans[outcome.best_for(brand_index(outcome.model.brands, brand))]
        if weights is not None:
            return self.plans[outcome.best_under(brand_weights(outcome.model.brands, weights))]
        if kind not in ("fair", "no_loss"):
            raise ValueError(f"There is no pick {kind!r}. Use {_WAYS}")
        return outcome.fair if kind == "fair" else self._checked(outcome.no_loss)

    def write(self, path: str | os.PathLike[str]) -> None:
        """Write `spots.csv`, `front.csv`, `plans.parquet`, `plan.xlsx` and `report.html`.

        Args:
            path: The folder for them, which is made if need be.
        """
        from reachfront.report import write_results  # a search alone need not load it

        write_results(self._outcome, Path(path))

    def _checked(self, picked: Plan) -> Plan:
        if picked is self.baseline and not self._outcome.candidates.keeps_rules[-1]:
            warn(
                "No valid plan that was found fits this pick, so it is the baseline, which breaks "
                "rules: see its `violations`."
            )
        return picked

    def _display(self) -> Display:
        outcome, best = self._outcome, self.best
        headline = (
            f"Result: {counted(len(self.plans), 'plan')} from {outcome.method_name} "
            f"in {outcome.seconds:.1f} s; the best has a mean reach of {best.mean_reach:.2f}"
        )
        table = best.summary.drop("cost_per_reach", "cost_per_grp")
        if self.baseline is not None:
            headline += f", {best.mean_reach - self.baseline.mean_reach:+.2f} on the baseline"
            table.insert_column(2, self.baseline.summary["reach"].alias("baseline_reach"))
        missed = best.explanations.filter(pl.col("topic") != "unspent")
        notes = [f"{brand}: {detail}" for brand, detail in missed["brand", "detail"].iter_rows()]
        notes += filter(None, [left_empty(best.changes)])
        audience = f"Audience: {self.audience}. {outcome.caveat}"
        return Display(headline, table, [*outcome.notes, *notes, audience])


def outcome_of(result: Result) -> Outcome:
    return result._outcome  # noqa: SLF001
