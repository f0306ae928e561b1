"""One plan and its figures."""

from __future__ import annotations

from functools import cached_property
from typing import Any

import numpy as np
import polars as pl

from reachfront.basics.native import _core
from reachfront.basics.wording import counted
from reachfront.engine.model import Model
from reachfront.engine.problem import Spots, spot_arrays
from reachfront.plans.changes import as_changes, spot_changes
from reachfront.plans.display import Display, Displayed
from reachfront.plans.explanations import explain
from reachfront.plans.films import rotate_films
from reachfront.plans.outlook import Ranges, gain_ranges, reach_ranges
from reachfront.plans.violations import violations_frame


class Plan(Displayed):
    """A set of spots for all brands. It comes from `optimize` or `evaluate`.

    Its frames are built when asked for, and list the brands in the order of the `brands` table.
    """

    def __init__(self, model: Model, spots: Spots, score: _core._Score | None = None) -> None:
        self._model = model
        self._spots = spots
        self._score = model.scoring.score(spots) if score is None else score

    @property
    def mean_reach(self) -> float:
        """The plain mean of the brands' reach, in percent."""
        return float(self._score["reach"].mean())

    @property
    def spots(self) -> pl.DataFrame:
        """break, brand, length, cost, channel, start, show and any film, in order of time."""
        return self._named(indexed_spots(self))

    @property
    def summary(self) -> pl.DataFrame:
        """One row for each brand. A cost per point is null where there are no points."""
        brands, score = self._model.tables.brands, self._score
        holdout = {} if self._holdout_reach is None else {"holdout_reach": self._holdout_reach}
        columns = {
            "brand": brands["brand"],
            "reach": score["reach"],
            "grp": score["grp"],
            "spend": score["spend"],
            "budget": brands["budget"].cast(pl.Float64),
            "spots": score["spots"].astype(np.int64),
            "cost_per_reach": _ratio(score["spend"], score["reach"]),
            "cost_per_grp": _ratio(score["spend"], score["grp"]),
            "goals_met": score["goals_met"],
        }
        return pl.DataFrame(columns | holdout)[self._model.brand_order]

    @property
    def outlook(self) -> pl.DataFrame:
        """brand, reach, low, high: the model's range for the reach that the panel will measure.

        For an observed audience all three are equal.
        """
        return self._with_ranges("reach", self._score["reach"], outlook_of(self))

    @property
    def gain(self) -> pl.DataFrame:
        """brand, gain, low, high: the points of reach gained on the baseline, and their range.

        A bad week hits both plans, so this holds better than the reach. Without a baseline it is
        empty.
        """
        baseline = self._model.tables.baseline
        other = self if baseline is None else Plan(self._model, spot_arrays(baseline))
        points = self._score["reach"] - score_of(other)["reach"]
        gain = self._with_ranges("gain", points, gain_outlook(self, other))
        return gain.clear() if baseline is None else gain

    @property
    def changes(self) -> pl.DataFrame:
        """The spots `added` and `removed` against the baseline; empty without a baseline."""
        model, tables = self._model, self._model.tables
        if tables.films is not None and tables.baseline is not None:
            # A spot's film depends on the spots around it.
            return spot_changes(
                self._named(_indexed(model, spot_arrays(tables.baseline))), self.spots
            )
        sides = model.scoring.differences(self._spots)
        return as_changes(*(self._named(_indexed(model, side)) for side in sides))

    @property
    def violations(self) -> pl.DataFrame:
        """kind (`rule` or `goal`), rule, brand, break and detail of all that the plan fails."""
        return violations_frame(self._model, self._model.scoring.violations(self._spots))

    @property
    def explanations(self) -> pl.DataFrame:
        """brand, topic and detail: the reason for each missed goal and each unspent budget."""
        return self._explanations.clone()

    @property
    def frequency(self) -> pl.DataFrame:
        """brand, contacts, reach: the percent of the target with at least that many contacts."""
        tables, order = self._model.tables, self._model.brand_order
        found = self._model.scoring.delivery(self._spots, np.zeros(tables.breaks.height, np.uint32))
        curves = [found[brand][0] for brand in order]
        columns = {
            "brand": tables.brands["brand"].gather(np.repeat(order, list(map(len, curves)))),
            "contacts": np.concatenate([np.arange(len(curve)) + 1 for curve in curves]),
            "reach": np.concatenate(curves),
        }
        return pl.DataFrame(columns)

    @cached_property
    def _change_count(self) -> int:
        return self._model.scoring.changes(self._spots)

    @cached_property
    def _explanations(self) -> pl.DataFrame:
        return explain(self._model, self._spots)

    @cached_property
    def _holdout_reach(self) -> _core._Floats | None:
        hidden = self._model.hidden
        return None if hidden is None else hidden.score(self._spots)["reach"]

    def _with_ranges(self, name: str, points: _core._Floats, ranges: Ranges) -> pl.DataFrame:
        brands = self._model.tables.brands["brand"]
        columns = {"brand": brands, name: points, "low": ranges.low, "high": ranges.high}
        return pl.DataFrame(columns)[self._model.brand_order]

    def _named(self, indexed: pl.DataFrame) -> pl.DataFrame:
        tables = self._model.tables
        breaks = tables.breaks.select("break", "channel", "start", "show")[indexed["break_index"]]
        brand = tables.brands["brand"].gather(indexed["brand_index"])
        length, films = indexed["length"].cast(pl.Int64), rotate_films(tables, indexed)
        return pl.DataFrame(
            [breaks["break"], brand, length, indexed["cost"], *breaks.drop("break"), *films]
        )

    def _display(self) -> Display:
        summary, violations = self.summary, self.violations
        broken = violations.filter(pl.col("kind") == "rule").height
        headline = (
            f"Plan: mean reach {self.mean_reach:.2f} ({self._model.audience.kind} audience), "
            f"{counted(int(summary['spots'].sum()), 'spot')}, "
            f"goals met for {summary['goals_met'].sum()} of {counted(summary.height, 'brand')}"
        )
        notes = [f"Breaks a rule {counted(broken, 'time')}: see `violations`."] if broken else []
        return Display(headline, summary.drop("cost_per_reach", "cost_per_grp"), notes)


# A user sees every public attribute of a plan, so the rest of the package asks these instead.


def model_of(plan: Plan) -> Model:
    return plan._model  # noqa: SLF001


def spots_of(plan: Plan) -> Spots:
    return plan._spots  # noqa: SLF001


def score_of(plan: Plan) -> _core._Score:
    return plan._score  # noqa: SLF001


def change_count(plan: Plan) -> int:
    return plan._change_count  # noqa: SLF001


def vacancies(plan: Plan) -> int:
    """The booked spots that stand empty, if swaps are like for like."""
    model = model_of(plan)
    if model.tables.baseline is None or not model.leeway.is_like_for_like:
        return 0
    return max(model.tables.baseline.height - len(spots_of(plan)[0]), 0)


def outlook_of(plan: Plan) -> Ranges:
    return reach_ranges(model_of(plan), spots_of(plan), score_of(plan)["reach"])


def gain_outlook(plan: Plan, other: Plan) -> Ranges:
    gain = score_of(plan)["reach"] - score_of(other)["reach"]
    return gain_ranges(model_of(plan), spots_of(plan), spots_of(other), gain)


def indexed_spots(plan: Plan) -> pl.DataFrame:
    """break_index, brand_index, length and cost, in order of time."""
    return _indexed(model_of(plan), spots_of(plan))


def _indexed(model: Model, spots: Spots) -> pl.DataFrame:
    breaks, brands, lengths = spots
    columns: dict[str, Any] = {
        "break_index": breaks,
        "brand_index": brands.astype(np.uint32),
        "length": lengths.astype(np.uint32),
        "cost": model.scoring.costs(spots),
    }
    return pl.DataFrame(columns).sort("break_index", "brand_index", "length")


def _ratio(money: _core._Floats, points: _core._Floats) -> pl.Series:
    ratio = pl.Series(money) / pl.Series(points)
    return ratio.set(~ratio.is_finite(), None)
