"""The integer program on OR-Tools CP-SAT: neighbourhood search, hinted with the baseline."""

import numpy as np
import reachfront as rf
from ortools.sat.python import cp_model

from rivals import THREADS
from rivals.linear import Linear
from rivals.pool import Found, Pool
from rivals.program import Program, integer_program

# CP-SAT takes whole numbers only, so money and points are counted in millionths.
SCALE = 10**6


def solve(pool: Pool, seconds: float, seed: int, baseline: rf.Plan) -> Found:
    model = Linear(pool)
    program = integer_program(model, baseline)
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds
    solver.parameters.random_seed = seed
    solver.parameters.num_workers = THREADS
    solver.parameters.use_lns_only = True
    is_solved = solver.solve(_translated(program)) in (cp_model.FEASIBLE, cp_model.OPTIMAL)
    chosen = np.array(list(solver.response_proto.solution)) > 0 if is_solved else program.start
    return Found([model.spots(chosen[: len(model.at)])])


def _translated(program: Program) -> cp_model.CpModel:
    model, matrix = cp_model.CpModel(), program.matrix
    flags = np.array([model.new_bool_var("") for _ in program.value], dtype=object)
    for row, most in enumerate(program.most):
        own = slice(*matrix.indptr[row : row + 2])
        amounts, columns = matrix.data[own], matrix.indices[own]
        scale = 1 if (amounts == amounts.round()).all() else SCALE
        amounts = (scale * amounts).round().astype(int)
        most = int(np.floor(scale * most))
        # The baseline spends its budgets exactly, and rounding must not put it over them.
        booked = int(amounts @ program.start[columns])
        if scale > 1 and booked <= most + len(columns):
            most = max(most, booked)
        total = cp_model.LinearExpr.weighted_sum(flags[columns].tolist(), amounts.tolist())
        model.add(total <= most)
    value = (SCALE * program.value).round().astype(int)
    model.maximize(cp_model.LinearExpr.weighted_sum(flags.tolist(), value.tolist()))
    for flag, is_set in zip(flags, program.start.tolist(), strict=True):
        model.add_hint(flag, is_set)
    return model
