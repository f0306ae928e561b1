"""The data of a finished search, which `Result` and the reports read."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from functools import cached_property
from pathlib import Path

import numpy as np
import polars as pl

from reachfront.audience.sample import AudienceKind
from reachfront.basics.native import _core
from reachfront.engine.methods import Greedy, Method
from reachfront.engine.model import Model
from reachfront.engine.problem import spot_arrays
from reachfront.plans import picks
from reachfront.plans.plan import Plan, change_count, score_of, spots_of
from reachfront.tables.validated import Tables

_FOR_GREEDY = 0.25  # of the time limit, when results are compared with the greedy plan


@dataclass(frozen=True, eq=False)
class Outcome:
    """A brand is known here by its index in `tables.brands`, and a pick by its place in `plans`."""

    model: Model
    plans: tuple[Plan, ...]
    """Best first; never empty."""
    audience_kind: AudienceKind
    caveat: str
    """What kind of figure the reach is, for a planner. Show it wherever reach is shown."""
    weights: tuple[float, ...]
    """By brand index."""
    method: Method
    seed: int
    threads: int | None
    seconds: float
    """From the call to the result, reading included."""
    progress: tuple[tuple[float, float], ...]
    """Seconds since the call, and the best mean reach by then."""
    sources: tuple[Path, ...]
    """The files that the campaign was read from, which nothing may overwrite."""
    steps: tuple[Plan, ...] = ()
    """By rising number of changes, up to `best`."""
    notes: tuple[str, ...] = ()
    """What the planner must know about this result. Show them wherever it is shown."""
    time_limit: float | None = None

    @property
    def tables(self) -> Tables:
        return self.model.tables

    @property
    def method_name(self) -> str:
        return self.method.name

    @property
    def best(self) -> Plan:
        return self.plans[0]

    @cached_property
    def greedy(self) -> Plan:
        """Complete, however long that takes."""
        plan, is_cut_short = self.timely_greedy
        return self._greedy(None)[0] if is_cut_short else plan

    @cached_property
    def timely_greedy(self) -> tuple[Plan, bool]:
        """The greedy plan within a share of the time limit, and whether that cut it short."""
        return self._greedy(None if self.time_limit is None else _FOR_GREEDY * self.time_limit)

    def _greedy(self, time_limit: float | None) -> tuple[Plan, bool]:
        model = self.model.unrestricted()
        found = _core.search(
            model.search,
            scoring=model.scoring,
            start=None,
            method=Greedy.name,
            settings=asdict(Greedy()),
            weights=self.weights,
            seed=self.seed,
            threads=self.threads,
            max_plans=1,
            time_limit=time_limit,
            on_progress=lambda _done, _reach: True,
        )
        if found["error"] is not None:
            raise found["error"]
        return Plan(model, *found["plans"][0]), found["is_cut_short"]

    @cached_property
    def baseline(self) -> Plan | None:
        baseline = self.tables.baseline
        return None if baseline is None else Plan(self.model, spot_arrays(baseline))

    @property
    def front(self) -> pl.DataFrame:
        """Every plan's summary, stacked, after a `plan` column that counts from 0."""
        return pl.concat(
            plan.summary.select(pl.lit(number, pl.Int64).alias("plan"), pl.all())
            for number, plan in enumerate(self.plans)
        )

    @property
    def history(self) -> pl.DataFrame:
        schema = {"seconds": pl.Float64, "mean_reach": pl.Float64}
        return pl.DataFrame(list(self.progress), schema=schema, orient="row")

    @property
    def fair(self) -> Plan:
        return self.plans[self.fairest()]

    @property
    def no_loss(self) -> Plan:
        """The best plan in which no brand is below its baseline."""
        return self.choices[self.candidates.no_loss()]

    def within(self, max_changes: int) -> Plan:
        """The best of the front, the steps and the baseline with at most so many changes."""
        return self.choices[self.candidates.within(max_changes)]

    def fairest(self) -> int:
        """The plan with the largest smallest relative gain over the baseline, else over greedy."""
        reference = self.baseline or self.timely_greedy[0]
        return picks.fairest(self._objectives, score_of(reference)["objective"])

    def best_for(self, brand_index: int) -> int:
        return picks.best_for(self._objectives, brand_index)

    def best_under(self, weights: Sequence[float]) -> int:
        return picks.best_under(self._objectives, weights)

    @property
    def choices(self) -> tuple[Plan, ...]:
        """The front, the steps and last the baseline."""
        if self.baseline is None:
            raise ValueError(
                "This pick compares plans with the `baseline`, and the campaign has none."
            )
        return (*self.plans, *self.steps, self.baseline)

    @cached_property
    def candidates(self) -> picks.Candidates:
        """The figures of `choices`."""
        *found, baseline = choices = self.choices
        broken = self.model.scoring.violations(spots_of(baseline))
        return picks.Candidates(
            objectives=np.stack([score_of(plan)["objective"] for plan in choices]),
            changes=np.array([change_count(plan) for plan in choices]),
            keeps_rules=np.array(
                [True] * len(found) + [all(each["kind"] != "rule" for each in broken)]
            ),
            meets_goals=np.array([score_of(plan)["goals_met"].all() for plan in choices]),
            weights=self.weights,
        )

    @cached_property
    def _objectives(self) -> _core._Floats:
        return np.stack([score_of(plan)["objective"] for plan in self.plans])
