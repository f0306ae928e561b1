"""The data of a finished search, which `Result` and the reports read."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from functools import cached_property
from pathlib import Path

import numpy as np
import polars as pl

from reachfront import _core
from reachfront.audience.sample import AudienceKind
from reachfront.engine.methods import Greedy, Method
from reachfront.engine.model import Model
from reachfront.engine.problem import spot_arrays
from reachfront.plans.plan import Plan
from reachfront.tables.validated import Tables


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
        found = _core.search(
            self.model.search,
            scoring=self.model.scoring,
            control=self.model.control,
            method=Greedy.name,
            settings=asdict(Greedy()),
            weights=self.weights,
            seed=self.seed,
            threads=self.threads,
            max_plans=1,
            time_limit=None,
            on_progress=lambda _done, _reach: True,
        )
        if found["error"] is not None:
            raise found["error"]
        return Plan(self.model, found["plans"][0], found["scores"][0])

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

    def fairest(self) -> int:
        """The plan with the largest smallest relative gain over the baseline, else over greedy."""
        before = (self.baseline or self.greedy)._score["objective"]
        comparable = before > 0  # nobody can fall below nothing
        if not comparable.any():
            return 0
        return int((self._objectives[:, comparable] / before[comparable]).min(axis=1).argmax())

    def best_for(self, brand_index: int) -> int:
        return int(self._objectives[:, brand_index].argmax())

    def best_under(self, weights: Sequence[float]) -> int:
        return int((self._objectives * weights).sum(axis=1).argmax())

    @cached_property
    def _objectives(self) -> _core._Floats:
        return np.stack([plan._score["objective"] for plan in self.plans])
