"""The data of finished curves, which `Curves` and the reports read."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

import numpy as np
import polars as pl

from reachfront.basics.native import _core
from reachfront.engine.leeway import Leeway
from reachfront.engine.model import Model, share_audience
from reachfront.engine.problem import Spots, spot_arrays
from reachfront.plans.plan import Plan, indexed_spots, score_of
from reachfront.tables.validated import COMMERCIAL, SPOT, Tables

# The relative excess over a budget that is only rounding.
_ROUNDING = 1e-10
_FIGURES = ("share", "spend", "reach", "grp", "others_lose")


@dataclass(frozen=True, eq=False)
class Point:
    brand: int
    """Its index."""
    share: float
    budget: float
    found: _core._Point

    @property
    def is_within_budget(self) -> bool:
        """If not, it is the deepest cut that the spots which must stay allow."""
        return self.found["spend"] <= self.budget * (1 + _ROUNDING)

    @property
    def figures(self) -> tuple[float, ...]:
        found = self.found
        lost = float(found["others_lose"].sum())
        return self.share, found["spend"], found["reach"], found["grp"], lost

    @property
    def changes(self) -> pl.DataFrame:
        """break_index, length, brand_out and brand_in, as indices. One of the last may be null."""
        at, length, owner = self.found["changes"]
        return pl.DataFrame(
            [
                pl.Series("break_index", at),
                pl.Series("length", length, pl.UInt32),
                pl.Series("brand_out", owner).cast(pl.UInt32, strict=False),
                pl.Series("brand_in", np.where(owner == self.brand, -1, self.brand)).cast(
                    pl.UInt32, strict=False
                ),
            ]
        )


@dataclass(frozen=True, eq=False)
class CurveSet:
    model: Model
    booked: Plan
    curves: dict[int, dict[float, Point]]
    """By brand index in the user's order, then by rising share. A share of 1 is always there."""
    shares: tuple[float, ...]
    """Those that were asked for."""
    seconds: float
    sources: tuple[Path, ...]
    """The files that the campaign was read from, which nothing may overwrite."""
    notes: tuple[str, ...] = ()

    @cached_property
    def drawn(self) -> list[Point]:
        """Each curve as far as it goes, with its booked point."""
        every = (point for curve in self.curves.values() for point in curve.values())
        return [point for point in every if point.is_within_budget]

    @property
    def booked_score(self) -> _core._Score:
        return score_of(self.booked)

    def frame(self, points: list[Point]) -> pl.DataFrame:
        brands = pl.Series([point.brand for point in points], dtype=pl.UInt32)
        schema = dict.fromkeys(_FIGURES, pl.Float64)
        figures = pl.DataFrame([point.figures for point in points], schema=schema, orient="row")
        return figures.insert_column(0, self.model.tables.brands["brand"].gather(brands))

    @property
    def points(self) -> pl.DataFrame:
        return self.frame([point for point in self.drawn if point.share in self.shares])

    def plan(self, point: Point) -> Plan:
        spots = self.spots(point)
        tables = _with_share_as_budget(self.model, point, spots)
        leeway = replace(Leeway.of(tables), is_like_for_like=False)
        waived = Model(self.model.tables, leeway=leeway).waived
        return Plan(Model(tables, waived=waived, leeway=leeway), spots)

    def spots(self, point: Point) -> Spots:
        going, coming = (
            point.changes.select("break_index", brand_index=side, length="length").drop_nulls()
            for side in ("brand_out", "brand_in")
        )
        # A baseline may hold a spot twice, and only one of the two may go.
        copy = pl.int_range(pl.len()).over(SPOT).alias("copy")
        booked = indexed_spots(self.booked).select(*SPOT, copy)
        staying = booked.join(going.with_columns(copy), on=[*SPOT, "copy"], how="anti")
        return spot_arrays(pl.concat([staying.select(SPOT), coming]))


def _with_share_as_budget(model: Model, point: Point, spots: Spots) -> Tables:
    """The brand has one budget, so its commercials share that as they do in the plan."""
    tables, (_, brands, lengths) = model.tables, spots
    is_own = pl.col("brand_index") == point.brand
    costs = model.scoring.costs(spots) * (brands == point.brand)
    commercials = tables.commercials
    if costs.any():
        rows = commercials.select(COMMERCIAL).rows()
        spend = [costs[lengths == length].sum() * (own == point.brand) for own, length in rows]
        split = pl.when(is_own).then(pl.Series(spend) / costs.sum()).otherwise("share")
        commercials = commercials.with_columns(share=split)
    follows = is_own & pl.lit(tables.limits["measure"] == "budget_share")
    limits = tables.limits_in_money().with_columns(
        pl.col("min", "max") * pl.when(follows).then(point.share).otherwise(1)
    )
    is_the_brand = pl.int_range(pl.len()) == point.brand
    changed = replace(
        tables,
        brands=tables.brands.with_columns(
            min_spend=pl.when(is_the_brand).then(0.0).otherwise("min_spend"),
            budget=pl.when(is_the_brand).then(point.budget).otherwise("budget"),
        ),
        commercials=commercials,
        limits=limits,
    )
    share_audience(tables, changed)
    return changed
