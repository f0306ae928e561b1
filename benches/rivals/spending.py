"""One point of a curve as an integer program."""

import numpy as np
import reachfront as rf
from reachfront.tables.spots.flights import flights
from scipy import sparse

from rivals.linear import Linear
from rivals.program import Program, with_reach


def spending_program(model: Linear, baseline: rf.Plan, brand: int, share: float) -> Program:
    """For the most mean reach, on a pool with no free airtime."""
    booked, pool, is_own = model.choices(baseline), model.pool, model.brand == brand
    length = pool.commercials["length"].to_numpy()
    slots = np.unique(np.c_[model.at, length[model.commercial]], axis=0, return_inverse=True)[1]
    filled = model.sums(slots, np.ones(len(slots)), slots.max() + 1)
    may_come = is_own & flights(pool.tables)[brand, model.at] & (share > 1)
    must_stay = booked & (is_own if share > 1 else ~is_own)
    totals = np.array([model.cost * is_own, ~booked & ~may_come, -1.0 * must_stay])
    most = np.array([share * (totals[0] @ booked), 0, -must_stay.sum()])
    rows = [
        ([model.exclusive, None], np.maximum(model.most_at_once, model.exclusive @ booked)),
        ([filled, None], filled @ booked),
        ([sparse.csr_array(totals), None], most),
    ]
    start = booked if share > 1 else must_stay
    return with_reach(model, start, rows, least_reach=np.zeros(len(model.brands)))
