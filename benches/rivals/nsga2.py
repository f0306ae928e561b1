"""pymoo's NSGA-II, from greedy plans, with a repair that mends rules and spends the rest."""

from typing import Any

import numpy as np
import reachfront as rf
from numpy.typing import NDArray
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.core.problem import ElementwiseProblem
from pymoo.core.repair import Repair
from pymoo.operators.crossover.pntx import TwoPointCrossover
from pymoo.operators.mutation.bitflip import BitflipMutation
from pymoo.optimize import minimize
from pymoo.termination.max_time import TimeBasedTermination

from rivals.linear import Choices, Linear
from rivals.pool import Found, Pool

POPULATION = 20


class Allocation(ElementwiseProblem):
    def __init__(self, model: Linear) -> None:
        super().__init__(n_var=len(model.at), n_obj=len(model.brands), n_ieq_constr=1, vtype=bool)
        self.model = model

    def _evaluate(self, chosen: Choices, out: dict[str, Any], *_: Any, **__: Any) -> None:
        model, reach = self.model, self.model.reach(chosen)
        goals = [[brand[goal] for brand in model.brands] for goal in ("min_reach", "min_grp")]
        wanted = np.concatenate([*goals, model.least_spend])
        got = np.concatenate([reach, model.grp @ chosen, model.spend @ chosen])
        out["F"], out["G"] = -reach, (np.maximum(wanted - got, 0) / np.maximum(wanted, 1e-9)).sum()


class DropThenFill(Repair):
    """Drops the spots of least reach per cost from each broken rule, then books those of most."""

    def __init__(self, model: Linear) -> None:
        super().__init__()
        self.model, self.columns = model, model.rules.tocsc()

    def _do(self, _: Any, population: NDArray[np.bool_], **__: Any) -> NDArray[np.bool_]:
        return np.array([self._mended(chosen.astype(bool)) for chosen in population])

    def _mended(self, chosen: Choices) -> Choices:
        model = self.model
        room = model.room - model.rules @ chosen
        for choice in self._by_value(chosen, chosen & (model.rules.T @ (room < 0) > 0), 0):
            rows, amounts = self._column(choice)
            if (room[rows] < 0).any():
                chosen[choice] = False
                room[rows] += amounts
        too_much = self.columns.data > room[self.columns.indices]
        is_open = ~chosen & ~np.logical_or.reduceat(too_much, self.columns.indptr[:-1])
        for choice in self._by_value(chosen, is_open, 1)[::-1]:
            rows, amounts = self._column(choice)
            if (room[rows] >= amounts).all():
                chosen[choice] = True
                room[rows] -= amounts
        return chosen

    def _by_value(self, chosen: Choices, among: Choices, lacking: int) -> NDArray[np.intp]:
        model = self.model
        each = zip(model.brands, model.seen, model.points, strict=True)
        value = sum(
            (points * (seen @ chosen == b["frequency"] - lacking)) @ seen
            for b, seen, points in each
        )
        candidates = np.flatnonzero(among)
        return candidates[np.argsort((value / np.maximum(model.cost, 1e-9))[candidates])]

    def _column(self, choice: int) -> tuple[NDArray[np.integer], NDArray[np.float64]]:
        own = slice(*self.columns.indptr[choice : choice + 2])
        return self.columns.indices[own], self.columns.data[own]


def solve(pool: Pool, seconds: float, seed: int, baseline: rf.Plan) -> Found:
    """The baseline joins the greedy plans, as it does for our methods. They are not timed."""
    model = Linear(pool)
    seeds = range(seed * POPULATION, (seed + 1) * POPULATION - 1)
    starts = [
        baseline,
        *(rf.optimize(pool.campaign, method="greedy", seed=each).best for each in seeds),
    ]
    algorithm = NSGA2(
        pop_size=POPULATION,
        sampling=np.array([model.choices(plan) for plan in starts]),
        crossover=TwoPointCrossover(),
        mutation=BitflipMutation(prob_var=4 / len(model.at)),
        repair=DropThenFill(model),
        eliminate_duplicates=False,
    )
    found = minimize(
        Allocation(model), algorithm, TimeBasedTermination(seconds), seed=seed, copy_algorithm=False
    )
    last = [model.choices(baseline), *(each.X.astype(bool) for each in found.pop)]
    return Found([model.spots(chosen) for chosen in last])
