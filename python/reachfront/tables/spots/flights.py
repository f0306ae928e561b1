"""When each brand is on air."""

import numpy as np
from numpy.typing import NDArray

from reachfront.tables.validated import Tables

# So many days in a row with no booked spot end a flight.
_DARK_DAYS = 7


def flights(tables: Tables) -> NDArray[np.bool_]:
    """Brands by breaks: `first_day` to `last_day` if either is given, or else the booked days."""
    assert tables.baseline is not None
    day = tables.breaks["day"].to_physical().to_numpy().astype(np.int64)
    days, day_of_break = np.unique(day, return_inverse=True)
    is_booked = np.zeros((tables.brands.height, len(days)), np.bool_)
    at, brand = (tables.baseline[name].to_numpy() for name in ("break_index", "brand_index"))
    is_booked[brand, day_of_break[at]] = True

    last_before = np.maximum.accumulate(np.where(is_booked, days, -np.inf), axis=1)
    first_after = np.minimum.accumulate(np.where(is_booked, days, np.inf)[:, ::-1], axis=1)[:, ::-1]
    as_booked = first_after - last_before <= _DARK_DAYS

    typed = (tables.brands[name].to_physical() for name in ("first_day", "last_day"))
    first, last = (each.to_numpy().astype(np.float64)[:, None] for each in typed)
    as_typed = ~(days < first) & ~(days > last)  # an empty cell is NaN, and bounds nothing
    inside: NDArray[np.bool_] = np.where(np.isnan(first) & np.isnan(last), as_booked, as_typed)
    return inside[:, day_of_break]
