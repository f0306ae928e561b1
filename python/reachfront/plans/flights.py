"""Whether the baseline runs in flights that a plan dissolves."""

import numpy as np
from numpy.typing import NDArray

from reachfront.basics.wording import counted
from reachfront.engine.problem import spot_arrays
from reachfront.plans.plan import Plan
from reachfront.tables.limits import grouping_by

# A brand with fewer spots for each week or day on air may have left one empty by chance.
_SPOTS_PER_PERIOD = 5
# Fewer spots outside, as a share of all, are no change of pattern.
_DISSOLVED = 0.05


def flights_note(plan: Plan) -> str | None:
    model = plan._model
    tables, kept = model.tables, {column.casefold() for column, _ in model.closeness.keep}
    if tables.baseline is None or not plan._change_count:
        return None
    # Days count only in a campaign of a week or two: in a longer one, flights run by the week.
    days = tables.breaks["day"].to_physical().to_numpy()
    column, noun = ("week", "weeks") if days[-1] - days[0] >= 14 else ("date", "days")
    if kept & {column, "date"}:
        return None
    booked, (breaks, brands, _) = spot_arrays(tables.baseline), plan._spots
    periods = grouping_by(tables, column).cell
    is_off_air = _off_air(periods[booked[0]], booked[1], (tables.brands.height, periods.max() + 1))
    outside = brands[is_off_air[brands, periods[breaks]]]
    if len(outside) < max(_DISSOLVED * len(brands), _SPOTS_PER_PERIOD):
        return None
    return (
        f"The baseline runs in flights, and the best plan puts {len(outside):,} of its "
        f"{counted(len(brands), 'spot')} in {noun} in which their brand is off air. To keep the "
        f'flights, use `keep=["{column}"]`, or `--keep {column}`.'
    )


def _off_air(
    periods: NDArray[np.int32], brands: NDArray[np.uint16], shape: tuple[int, int]
) -> NDArray[np.bool_]:
    """Brands by periods, from the period and brand of each booked spot."""
    spots = np.zeros(shape, np.int64)
    np.add.at(spots, (brands, periods), 1)
    is_regular = spots.sum(axis=1) >= _SPOTS_PER_PERIOD * (spots > 0).sum(axis=1).clip(1)
    return np.asarray((spots == 0) & is_regular[:, None])
