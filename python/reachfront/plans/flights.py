"""Whether a plan takes brands out of the flights in which they are booked."""

import numpy as np

from reachfront.basics.wording import counted, printable
from reachfront.engine.problem import spot_arrays
from reachfront.plans.plan import Plan
from reachfront.tables.flights import flights
from reachfront.tables.limits import grouping_by


def flights_note(plan: Plan) -> str | None:
    model, (breaks, brands, _) = plan._model, plan._spots
    tables = model.tables
    if tables.baseline is None or not plan._change_count:
        return None
    booked_breaks, booked_brands, _ = spot_arrays(tables.baseline)
    may_air = flights(tables)
    may_air[booked_brands, booked_breaks] = True
    is_outside = ~may_air[brands, breaks] & np.isin(brands, booked_brands)
    if not is_outside.any():
        return None
    at, brand = breaks[is_outside], brands[is_outside]
    weeks = grouping_by(tables, "week").cell
    is_on_air = np.zeros((tables.brands.height, weeks.max() + 1), np.bool_)
    is_on_air[booked_brands, weeks[booked_breaks]] = True
    column = "date" if is_on_air[brand, weeks[at]].any() else "week"
    example = printable(f"{model.brands[brand[0]]} on {tables.breaks['day'][int(at[0])]}")
    return (
        f"The best plan puts {counted(len(at), 'spot')} outside the booked flights, such as "
        f"{example}. To keep the flights, use `--like-for-like`, or `--keep {column}`."
    )
