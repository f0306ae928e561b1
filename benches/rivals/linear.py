"""A campaign as sparse matrices over one yes-or-no choice for each break and commercial."""

from collections.abc import Iterable, Sequence

import numpy as np
import polars as pl
import reachfront as rf
from numpy.typing import NDArray
from reachfront.engine.model import Model
from scipy import sparse

Choices = NDArray[np.bool_]


class Linear:
    """The rules are `rules @ x <= room`, and each brand's contacts are `seen[brand] @ x`."""

    def __init__(self, campaign: rf.Campaign) -> None:
        self.campaign, self.tables = campaign, campaign._tables
        tables, sample = self.tables, Model(self.tables).audience.scoring
        self.brands = tables.brands.to_dicts()
        breaks = tables.breaks.with_row_index("at").rename({"length": "seconds"})
        spots = breaks.join(tables.commercials.with_row_index("commercial"), how="cross")
        is_allowed = tables.allowed[spots["brand_index"].to_numpy(), spots["at"].to_numpy()]
        self.spots = spots = spots.filter(
            pl.Series(is_allowed), pl.col("length") <= pl.col("seconds")
        )
        self.at, self.brand, commercial, length = (
            spots[n].to_numpy() for n in ("at", "brand_index", "commercial", "length")
        )
        self.cost = (spots["cost"] * spots["length"] / spots["seconds"]).to_numpy()
        self.spend = self._sums(commercial, self.cost, tables.commercials.height)
        owner = tables.commercials["brand_index"]
        self.budgets = (
            tables.commercials["share"] * tables.brands["budget"].gather(owner)
        ).to_numpy()
        self.least_spend = self.budgets * tables.brands["min_spend"].gather(owner).to_numpy()

        cliques = list(self._cliques())
        rows = np.repeat(np.arange(len(cliques)), [len(members) for members, _ in cliques])
        members = np.concatenate([members for members, _ in cliques])
        exclusive = sparse.csr_array(
            (np.ones(len(rows)), (rows, members)), (len(cliques), len(spots))
        )
        self.rules = sparse.vstack(
            [self._sums(self.at, length, len(breaks)), self.spend, exclusive]
        ).tocsr()
        self.room = (
            np.concatenate([breaks["seconds"], self.budgets, [most for _, most in cliques]]) + 1e-9
        )

        viewing = sparse.csc_array(
            (np.ones(len(sample.viewers)), sample.viewers, sample.offsets),
            (len(sample.weights), len(breaks)),
        )
        self.seen, self.points = [], []
        for index, brand in enumerate(self.brands):
            people = sample.members[brand["target_index"]]
            self.seen.append((viewing[people][:, self.at] * (self.brand == index)).tocsr())
            self.seen[-1].eliminate_zeros()
            self.points.append(100 * sample.weights[people] / sample.weights[people].sum())
        self.grp = np.array(
            [points @ seen for points, seen in zip(self.points, self.seen, strict=True)]
        )

    def reach(self, chosen: Choices) -> NDArray[np.float64]:
        each = zip(self.brands, self.seen, self.points, strict=True)
        return np.array(
            [points @ (seen @ chosen >= brand["frequency"]) for brand, seen, points in each]
        )

    def plan(self, chosen: Choices) -> rf.Plan:
        spots = self.spots.filter(pl.Series(chosen))
        brand = self.tables.brands["brand"].gather(spots["brand_index"])
        return rf.evaluate(self.campaign, spots.select("break", "length", brand))

    def choices(self, plan: rf.Plan) -> Choices:
        def keys(
            at: NDArray[np.integer], brand: NDArray[np.integer], length: NDArray[np.integer]
        ) -> NDArray[np.int64]:
            return at.astype(np.int64) << 32 | brand.astype(np.int64) << 16 | length

        return np.isin(
            keys(self.at, self.brand, self.spots["length"].to_numpy()), keys(*plan._spots)
        )

    def _sums(
        self, row: NDArray[np.integer], values: NDArray[np.number], rows: int
    ) -> sparse.csr_array:
        return sparse.csr_array(
            (values.astype(float), (row, np.arange(len(row)))), (rows, len(row))
        )

    def _cliques(self) -> Iterable[tuple[Sequence[int], int]]:
        """Sets of choices, each with the most of them that may be taken."""
        time, airing = self.spots["time"].to_numpy(), self.spots["airing_index"].to_numpy()
        for index, brand in enumerate(self.brands):
            own = np.flatnonzero(self.brand == index)
            yield from _groups(own, self.at, 1)
            yield from _groups(own, airing, brand["max_per_show"] or len(own))
            ends = np.searchsorted(time[own], time[own] + 60 * brand["min_gap"])
            firsts = np.flatnonzero(np.diff(ends, prepend=0))
            yield from (
                (own[first : ends[first]], 1) for first in firsts if ends[first] > first + 1
            )
        for pair in self.tables.competitors.rows():
            yield from _groups(np.flatnonzero(np.isin(self.brand, pair)), self.at, 1)


def _groups(
    choices: NDArray[np.integer], key: NDArray[np.integer], most: int
) -> Iterable[tuple[Sequence[int], int]]:
    ordered = choices[np.argsort(key[choices], kind="stable")]
    parts = np.split(ordered, np.flatnonzero(np.diff(key[ordered])) + 1)
    return ((part, most) for part in parts if len(part) > most)
