"""Tables and a sample of viewers, converted for the core."""

from __future__ import annotations

import numpy as np
import polars as pl
from numpy.typing import NDArray

from reachfront.audience.sample import Audience
from reachfront.basics.native import _core
from reachfront.tables.validated import Tables

Spots = tuple[NDArray[np.uint32], NDArray[np.uint16], NDArray[np.uint16]]
"""The break index, brand index and length of each spot."""


def build_problem(tables: Tables, audience: Audience) -> _core.Problem:
    """The campaign on the sample that its reported figures come from."""
    return _core.Problem(
        breaks=_breaks(tables, audience),
        brands=_brands(tables),
        commercials=_commercials(tables),
        limits=_limits(tables),
        groupings=[np.ascontiguousarray(grouping.cell, np.int32) for grouping in tables.groupings],
        locked=spot_arrays(tables.locked),
        baseline=None if tables.baseline is None else spot_arrays(tables.baseline),
        excuses_booked_doubles=tables.pods == "booked",
        audience=audience.scoring.in_core(),
    )


def spot_arrays(spots: pl.DataFrame) -> Spots:
    """Sorted, and not by Polars, which would hang in a forked process."""
    at, brand, length = spot_columns(spots)
    order = np.lexsort((length, brand, at))
    return at[order], brand[order], length[order]


def spot_columns(spots: pl.DataFrame) -> Spots:
    return (
        spots["break_index"].to_numpy().astype(np.uint32),
        spots["brand_index"].to_numpy().astype(np.uint16),
        spots["length"].to_numpy().astype(np.uint16),
    )


def open_breaks(tables: Tables, audience: Audience) -> NDArray[np.bool_]:
    """The breaks that may take new spots.

    Locking a spot that has aired, in a half-aired campaign, says that the past is settled.
    """
    locked = tables.locked["break_index"].to_numpy()
    if audience.kind == "mixed" and audience.aired[locked].any():
        # That includes breaks that are forecast only because their viewing is missing.
        return np.arange(tables.breaks.height) > int(np.flatnonzero(audience.aired)[-1])
    return np.ones(tables.breaks.height, np.bool_)


def _breaks(tables: Tables, audience: Audience) -> _core._Breaks:
    breaks = tables.breaks
    return {
        "time": breaks["time"].to_numpy().astype(np.int64),
        "length": breaks["length"].to_numpy().astype(np.uint32),
        "cost": breaks["cost"].to_numpy().astype(np.float64),
        "channel": breaks["channel_index"].to_numpy().astype(np.uint32),
        "airing": breaks["airing_index"].to_numpy().astype(np.uint32),
        "pod": breaks["pod_index"].to_numpy().astype(np.uint32),
        "open": open_breaks(tables, audience),
    }


def _brands(tables: Tables) -> list[dict[str, object]]:
    competitors: list[list[int]] = [[] for _ in range(tables.brands.height)]
    for one, other in tables.competitors.select("brand_index", "competitor_index").iter_rows():
        competitors[one].append(other)
        competitors[other].append(one)

    prices = tables.prices.sort("brand_index", "break_index")
    priced_breaks = prices["break_index"].to_numpy().astype(np.uint32)
    costs = prices["cost"].to_numpy().astype(np.float64)
    edges = np.searchsorted(prices["brand_index"].to_numpy(), np.arange(tables.brands.height + 1))
    price_rows = [slice(*edges[index : index + 2]) for index in range(tables.brands.height)]
    return [
        {
            **brand,
            "target": brand["target_index"],
            "allowed": np.ascontiguousarray(tables.allowed[index]),
            "competitors": sorted(competitors[index]),
            "prices": (priced_breaks[price_rows[index]], costs[price_rows[index]]),
        }
        for index, brand in enumerate(tables.brands.iter_rows(named=True))
    ]


def _commercials(tables: Tables) -> list[_core._Commercial]:
    return [
        {
            "brand": commercial["brand_index"],
            "length": commercial["length"],
            "budget": budget,
            "price_factor": commercial["price_factor"],
        }
        for commercial, budget in zip(
            tables.commercials.iter_rows(named=True), tables.commercial_budgets(), strict=True
        )
    ]


def _limits(tables: Tables) -> list[_core._Limit]:
    return [
        {
            "brand": limit["brand_index"],
            "measure": limit["measure"],
            "grouping": limit["grouping_index"],
            "min": limit["min"],
            "max": limit["max"],
        }
        for limit in tables.limits_in_money().iter_rows(named=True)
    ]
