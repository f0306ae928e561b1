"""Whether a plan takes brands out of the flights in which they are booked."""

import numpy as np
from numpy.typing import NDArray

from reachfront.basics.wording import counted, printable
from reachfront.engine.problem import spot_columns
from reachfront.plans.plan import Plan, change_count, model_of, spots_of
from reachfront.tables.parts.limits import grouping_by
from reachfront.tables.spots.flights import flights
from reachfront.tables.validated import Tables

# A brand with fewer spots for each week or day on air may have left one empty by chance.
_SPOTS_PER_PERIOD = 5
# Fewer spots outside, as a share of all, are no change of pattern.
_DISSOLVED = 0.05


def flights_note(plan: Plan) -> str | None:
    model, (breaks, brands, _) = model_of(plan), spots_of(plan)
    tables = model.tables
    if tables.baseline is None or not change_count(plan):
        return None
    booked_breaks, booked_brands, _ = spot_columns(tables.baseline)
    may_air = flights(tables)
    may_air[booked_brands, booked_breaks] = True
    is_outside = ~may_air[brands, breaks] & np.isin(brands, booked_brands)
    if not is_outside.any():
        return None
    at, brand = breaks[is_outside], brands[is_outside]
    weeks, booked = _booked_by(tables, "week")
    column = "date" if booked[brand, weeks[at]].any() else "week"
    example = printable(f"{model.brands[brand[0]]} on {tables.breaks['day'][int(at[0])]}")
    return (
        f"The best plan puts {counted(len(at), 'spot')} outside the booked flights, such as "
        f"{example}. To keep the flights, use `--like-for-like`, or `--keep {column}`."
    )


def dissolves_flights(plan: Plan) -> bool:
    """Whether many spots go to weeks, or days in a short campaign, that a busy brand left empty."""
    tables, (breaks, brands, _) = model_of(plan).tables, spots_of(plan)
    days = tables.breaks["day"].to_physical().to_numpy()
    periods, booked = _booked_by(tables, "week" if days[-1] - days[0] >= 14 else "date")
    is_busy = booked.sum(axis=1) >= _SPOTS_PER_PERIOD * (booked > 0).sum(axis=1).clip(1)
    outside = is_busy[brands] & (booked[brands, periods[breaks]] == 0)
    return bool(outside.sum() >= max(_DISSOLVED * len(brands), _SPOTS_PER_PERIOD))


def _booked_by(tables: Tables, period: str) -> tuple[NDArray[np.int32], NDArray[np.int64]]:
    """The period of each break, and the number of booked spots by brand and period."""
    assert tables.baseline is not None
    periods, (breaks, brands, _) = grouping_by(tables, period).cell, spot_columns(tables.baseline)
    booked = np.zeros((tables.brands.height, periods.max() + 1), np.int64)
    np.add.at(booked, (brands, periods[breaks]), 1)
    return periods, booked
