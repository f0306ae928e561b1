"""Why a plan misses a goal or leaves money unspent."""

import polars as pl

from reachfront.planning.model import Model
from reachfront.planning.problem import Spots
from reachfront.planning.violations import violations_frame


def explain(model: Model, spots: Spots) -> pl.DataFrame:
    violations = violations_frame(model.tables, model.scoring.violations(spots))
    goals = violations.filter(pl.col("kind") == "goal")
    return goals.select("brand", topic="rule", detail="detail")
