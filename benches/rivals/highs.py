"""The integer program on HiGHS, started from the baseline."""

import highspy
import numpy as np
import reachfront as rf

from rivals import THREADS
from rivals.linear import Linear
from rivals.pool import Found, Pool
from rivals.program import Program, integer_program


def solve(
    pool: Pool, seconds: float, seed: int, baseline: rf.Plan, max_changes: int | None = None
) -> Found:
    model = Linear(pool)
    return run(model, integer_program(model, baseline, max_changes), seconds, seed)


def run(model: Linear, program: Program, seconds: float, seed: int) -> Found:
    solver, first = highspy.Highs(), highspy.HighsSolution()
    for option, value in {
        "output_flag": False,
        "time_limit": float(seconds),
        "random_seed": seed,
        "mip_rel_gap": 0.0,
        "threads": THREADS,
        "parallel": "on",
    }.items():
        solver.setOptionValue(option, value)
    solver.passModel(_translated(program))
    first.col_value = program.start.astype(float)
    solver.setSolution(first)
    solver.run()
    solution, bound = solver.getSolution(), solver.getInfo().mip_dual_bound
    chosen = np.array(solution.col_value) > 0.5 if solution.value_valid else program.start
    return Found([model.spots(chosen[: len(model.at)])], bound if 0 < bound < 100 else None)


def _translated(program: Program) -> highspy.HighsLp:
    lp, matrix, kinds = highspy.HighsLp(), program.matrix.tocsc(), highspy.HighsVarType
    lp.num_row_, lp.num_col_ = rows, columns = matrix.shape
    lp.sense_, lp.col_cost_ = highspy.ObjSense.kMaximize, program.value
    lp.col_lower_, lp.col_upper_ = np.zeros(columns), np.ones(columns)
    lp.row_lower_, lp.row_upper_ = np.full(rows, -np.inf), program.most
    lp.integrality_ = [kinds.kInteger if whole else kinds.kContinuous for whole in program.is_whole]
    lp.a_matrix_.start_, lp.a_matrix_.index_ = matrix.indptr, matrix.indices
    lp.a_matrix_.value_ = matrix.data
    return lp
