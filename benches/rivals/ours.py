"""Our own default search, given the same time as a peer."""

import reachfront as rf

from rivals import THREADS
from rivals.pool import Found, Pool


def solve(pool: Pool, seconds: float, seed: int, _: rf.Plan) -> Found:
    result = rf.optimize(pool.campaign, time_limit=seconds, seed=seed, threads=THREADS)
    return Found([plan.spots.select("break", "brand", "length") for plan in result.plans])
