"""A campaign as sparse matrices over one yes-or-no choice for each break and commercial."""

from collections.abc import Iterable, Sequence

import numpy as np
import polars as pl
import reachfront as rf
from numpy.typing import NDArray
from scipy import sparse

from rivals.pool import Pool

Choices = NDArray[np.bool_]


class Linear:
    """The rules are `rules @ x <= room`, and each brand's contacts are `seen[brand] @ x`."""

    def __init__(self, pool: Pool) -> None:
        self.pool, tables = pool, pool.tables
        self.brands = tables.brands.to_dicts()
        breaks = tables.breaks.select("time", "cost", "airing_index", seconds="length")
        spots = breaks.with_row_index("at").join(
            pool.commercials.select("commercial", "brand_index", "length"),
            how="cross",
            maintain_order="left_right",
        )
        is_allowed = tables.allowed[spots["brand_index"].to_numpy(), spots["at"].to_numpy()]
        self._spots = spots = spots.filter(
            pl.Series(is_allowed), pl.col("length") <= pl.col("seconds")
        )
        self.at, self.brand, self.commercial, length = (
            spots[n].to_numpy() for n in ("at", "brand_index", "commercial", "length")
        )
        self.cost = (spots["cost"] * spots["length"] / spots["seconds"]).to_numpy()
        self.spend = self.sums(self.commercial, self.cost, tables.commercials.height)
        self.budgets = pool.commercials["budget"].to_numpy()
        self.least_spend = pool.commercials["least_spend"].to_numpy()

        cliques = list(self._cliques())
        rows = np.repeat(np.arange(len(cliques)), [len(members) for members, _ in cliques])
        members = np.concatenate([members for members, _ in cliques])
        self.most_at_once = np.array([most for _, most in cliques])
        self.exclusive = sparse.csr_array(
            (np.ones(len(rows)), (rows, members)), (len(cliques), len(spots))
        )
        self.rules = sparse.vstack(
            [self.sums(self.at, length, len(breaks)), self.spend, self.exclusive]
        ).tocsr()
        self.room = np.concatenate([breaks["seconds"], self.budgets, self.most_at_once]) + 1e-9

        self.seen, self.points = [], []
        for index, brand in enumerate(self.brands):
            viewing = pool.viewing[brand["target_index"]]
            self.seen.append((viewing[:, self.at] * (self.brand == index)).tocsr())
            self.seen[-1].eliminate_zeros()
            self.points.append(pool.points[brand["target_index"]])
        self.grp = np.array(
            [points @ seen for points, seen in zip(self.points, self.seen, strict=True)]
        )

    def reach(self, chosen: Choices) -> NDArray[np.float64]:
        each = zip(self.brands, self.seen, self.points, strict=True)
        return np.array(
            [points @ (seen @ chosen >= brand["frequency"]) for brand, seen, points in each]
        )

    def spots(self, chosen: Choices) -> pl.DataFrame:
        return self.pool.spots(self.at[chosen], self.commercial[chosen])

    def choices(self, plan: rf.Plan) -> Choices:
        key = pl.col("at").cast(pl.Int64) * self.pool.commercials.height + pl.col("commercial")
        return np.isin(self._spots.select(key), self.pool.indexed(plan).select(key)).ravel()

    def sums(
        self, row: NDArray[np.integer], values: NDArray[np.number], rows: int
    ) -> sparse.csr_array:
        return sparse.csr_array(
            (values.astype(float), (row, np.arange(len(row)))), (rows, len(row))
        )

    def _cliques(self) -> Iterable[tuple[Sequence[int], int]]:
        """Sets of choices, each with the most of them that may be taken."""
        time, airing = self._spots["time"].to_numpy(), self._spots["airing_index"].to_numpy()
        for index, brand in enumerate(self.brands):
            own = np.flatnonzero(self.brand == index)
            yield from _groups(own, self.at, 1)
            yield from _groups(own, airing, brand["max_per_show"] or len(own))
            ends = np.searchsorted(time[own], time[own] + 60 * brand["min_gap"])
            firsts = np.flatnonzero(np.diff(ends, prepend=0))
            yield from (
                (own[first : ends[first]], 1) for first in firsts if ends[first] > first + 1
            )
        for pair in self.pool.tables.competitors.rows():
            yield from _groups(np.flatnonzero(np.isin(self.brand, pair)), self.at, 1)


def _groups(
    choices: NDArray[np.integer], key: NDArray[np.integer], most: int
) -> Iterable[tuple[Sequence[int], int]]:
    ordered = choices[np.argsort(key[choices], kind="stable")]
    parts = np.split(ordered, np.flatnonzero(np.diff(key[ordered])) + 1)
    return ((part, most) for part in parts if len(part) > most)
