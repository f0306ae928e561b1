"""The best list of trades as an integer program.

It holds the promises for the whole list only, and not for each choice of trades. So its optimum is
a bound that no list can pass.
"""

import numpy as np
import reachfront as rf
from reachfront.tables.spots.flights import flights
from scipy import sparse

from rivals.linear import Linear
from rivals.program import Program, with_reach


def trading_program(model: Linear, baseline: rf.Plan, max_spots: int, tolerance: float) -> Program:
    booked, pool = model.choices(baseline), model.pool
    owner, length = (pool.commercials[name].to_numpy() for name in ("brand_index", "length"))
    slots = np.unique(np.c_[model.at, length[model.commercial]], axis=0, return_inverse=True)[1]
    filled = model.sums(slots, np.ones(len(slots)), slots.max() + 1)
    spend, grp = model.sums(model.brand, model.cost, len(model.brands)), sparse.csr_array(model.grp)
    money = tolerance * (spend @ booked)
    is_barred = ~flights(pool.tables)[model.brand, model.at] & ~booked
    rows = [
        ([model.exclusive, None], np.maximum(model.most_at_once, model.exclusive @ booked)),
        ([sparse.csr_array(np.array([~booked, is_barred], float)), None], np.array([max_spots, 0])),
        ([-grp, None], -(1 - tolerance) * (grp @ booked)),
    ]
    for sums, room in ((filled, 0), (spend, money), (model.spend, money[owner])):
        rows += [([sign * sums, None], sign * (sums @ booked) + room) for sign in (1, -1)]
    return with_reach(model, booked, rows, least_reach=model.reach(booked) - 1e-9)
