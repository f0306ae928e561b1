"""What every peer is given, and what it hands back."""

from dataclasses import dataclass

import numpy as np
import polars as pl
import reachfront as rf
from numpy.typing import NDArray
from reachfront.engine.model import Model
from scipy import sparse

DEFAULT_MIN_SPEND = 0.95


@dataclass(frozen=True)
class Found:
    plans: list[pl.DataFrame]
    """The break, brand and length of each plan's spots."""
    bound: float | None = None
    """The mean reach that the peer proved no plan can pass."""


class Pool:
    """A campaign's tables and audience, by position."""

    def __init__(self, campaign: rf.Campaign) -> None:
        self.campaign = campaign
        self.tables = tables = campaign._tables
        owner = tables.brands[tables.commercials["brand_index"]]
        budget = tables.commercials["share"] * owner["budget"]
        self.commercials = tables.commercials.with_row_index("commercial").with_columns(
            brand=owner["brand"],
            budget=budget,
            least_spend=budget * owner["min_spend"].fill_null(DEFAULT_MIN_SPEND),
        )
        sample = Model(tables).audience.scoring
        everyone = sparse.csc_array(
            (np.ones(len(sample.viewers)), sample.viewers, sample.offsets),
            (len(sample.weights), tables.breaks.height),
        )
        # For each target: its members by the breaks that they see, and their shares in percent.
        self.viewing = [everyone[members] for members in sample.members]
        weights = (sample.weights[members] for members in sample.members)
        self.points = [100 * own / own.sum() for own in weights]

    def spots(self, at: NDArray[np.integer], commercial: NDArray[np.integer]) -> pl.DataFrame:
        films = self.commercials.select("brand", "length")[commercial]
        return films.insert_column(0, self.tables.breaks["break"].gather(at))

    def indexed(self, plan: rf.Plan) -> pl.DataFrame:
        """The positions of each spot's break and commercial, as `at` and `commercial`."""
        breaks = self.tables.breaks.select("break").with_row_index("at")
        spots = plan.spots.join(breaks, on="break").join(self.commercials, on=["brand", "length"])
        return spots.select("at", "commercial").sort("at", "commercial")
