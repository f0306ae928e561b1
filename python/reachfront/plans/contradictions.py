"""Limits that cannot hold together with each other, or with a brand's budget and goals."""

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from reachfront.basics.wording import joined, number
from reachfront.plans.limit_wording import limit_name
from reachfront.tables.validated import Tables

# The share by which two sums of the same amounts may differ.
ROUNDING = 1e-6
_MOST_BOUNDS_COMPARED = 40


class _Bound(NamedTuple):
    """A least or a most amount in each cell of the breaks that a brand is allowed in."""

    name: str
    measure: str
    amount: float
    cell: NDArray[np.int32]


def contradictions(tables: Tables) -> Iterator[tuple[int, str]]:
    """The brand index and the detail of each one."""
    for brand in tables.limits["brand_index"].unique().sort():
        floors, caps = _bounds(tables, brand)
        for cap in caps[:_MOST_BOUNDS_COMPARED]:
            alike = [
                floor for floor in floors[:_MOST_BOUNDS_COMPARED] if floor.measure == cap.measure
            ]
            if detail := _overfilled(alike, cap):
                yield brand, detail
        for floor, cap in product(floors[:_MOST_BOUNDS_COMPARED], caps[:_MOST_BOUNDS_COMPARED]):
            if floor.measure == cap.measure and (detail := _starved(floor, cap)):
                yield brand, detail


def _bounds(tables: Tables, brand: int) -> tuple[list[_Bound], list[_Bound]]:
    terms, allowed = tables.brands.row(brand, named=True), tables.allowed[brand].copy()
    locked = tables.locked.filter(brand_index=brand)["break_index"].to_numpy()
    allowed[locked] = True
    everywhere = np.zeros(allowed.sum(), np.int32)
    floors = [
        _Bound("`min_spend`", "spend", (terms["min_spend"] or 0) * terms["budget"], everywhere),
        _Bound("`min_grp`", "grp", terms["min_grp"], everywhere),
    ]
    caps = [_Bound("the budget", "spend", terms["budget"], everywhere)]
    limits = tables.limits_in_money().with_row_index().filter(brand_index=brand)
    for limit in limits.iter_rows(named=True):
        cell = tables.groupings[limit["grouping_index"]].cell[allowed]
        for side, bounds in (("min", floors), ("max", caps)):
            if limit[side] is not None:
                bounds.append(
                    _Bound(limit_name(tables, limit["index"]), limit["measure"], limit[side], cell)
                )
    return [floor for floor in floors if floor.amount > 0], caps


def _overfilled(floors: list[_Bound], cap: _Bound) -> str | None:
    """Whether floors on separate breaks, all within one cell of the cap, add up to more than it."""
    size = int(cap.cell.max(initial=-1)) + 1
    needed, taken, names = np.zeros(size), np.zeros(len(cap.cell), np.bool_), []
    for floor in sorted(floors, key=lambda floor: (floor.cell >= 0).sum()):
        if (taken & (floor.cell >= 0)).any():
            alone = _overfilled([floor], cap)
            if alone:
                return alone
            continue
        own, theirs = _overlaps(floor, cap)
        within = (np.bincount(own)[own] == 1) & (theirs >= 0)
        if within.any():
            needed += floor.amount * np.bincount(theirs[within], minlength=size)
            taken |= floor.cell >= 0
            names.append(floor.name)
    if needed.max(initial=0) <= cap.amount * (1 + ROUNDING):
        return None
    asks = "asks" if len(names) == 1 else "together ask"
    return (
        f"{joined(names)} {asks} for {_amount(needed.max(), cap)}, where {cap.name} allows "
        f"{number(cap.amount)}"
    )


def _starved(floor: _Bound, cap: _Bound) -> str | None:
    """Whether the cap's cells that cover a cell of the floor together fall short of it."""
    own, theirs = _overlaps(floor, cap)
    covering = np.bincount(own, np.where(theirs >= 0, 1, np.inf))
    covering = covering[np.isfinite(covering) & (covering > 1)]
    if len(covering) == 0 or covering.min() * cap.amount * (1 + ROUNDING) >= floor.amount:
        return None
    return (
        f"{floor.name} asks for {_amount(floor.amount, cap)}, but {cap.name} allows "
        f"{number(covering.min() * cap.amount)} in all"
    )


def _overlaps(floor: _Bound, cap: _Bound) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """Each pair of a floor's cell and a cap's cell, or -1 for none, that share a break."""
    inside = floor.cell >= 0
    pairs = np.unique(floor.cell[inside].astype(np.int64) << 32 | (cap.cell[inside] + 1))
    return pairs >> 32, (pairs & 0xFFFFFFFF) - 1


def _amount(value: float, like: _Bound) -> str:
    return {"spend": "a spend of {}", "grp": "{} GRP", "spots": "{} spots"}[like.measure].format(
        number(value)
    )
