"""The integer program, on HiGHS, started from the baseline."""

import highspy
import numpy as np
import reachfront as rf
from scipy import sparse

from rivals.linear import Linear


def solve(model: Linear, seconds: float, seed: int, start: rf.Plan) -> tuple[list[rf.Plan], float]:
    """The best plan, and the mean reach that no plan can pass. Building the model is not timed."""
    choices, brands = len(model.at), model.brands
    frequency = np.concatenate(
        [np.full(len(p), b["frequency"]) for b, p in zip(brands, model.points, strict=True)]
    )
    reach = sparse.block_diag([points[None, :] for points in model.points])
    # A person counts as reached only with the frequency's worth of contacts.
    matrix = sparse.block_array(
        [
            [model.rules, None],
            [-model.spend, None],
            [sparse.csr_array(-model.grp), None],
            [None, -reach],
            [-sparse.vstack(model.seen), sparse.diags_array(frequency.astype(float))],
        ],
        format="csc",
    )
    goals = [[-brand[goal] for brand in brands] for goal in ("min_grp", "min_reach")]
    program = highspy.HighsLp()
    program.num_row_, program.num_col_ = matrix.shape
    program.sense_ = highspy.ObjSense.kMaximize
    program.col_cost_ = np.concatenate([np.zeros(choices), *model.points]) / len(brands)
    program.col_lower_, program.col_upper_ = np.zeros(matrix.shape[1]), np.ones(matrix.shape[1])
    program.row_lower_ = np.full(matrix.shape[0], -np.inf)
    program.row_upper_ = np.concatenate([model.room, -model.least_spend, *goals, 0 * frequency])
    kinds = highspy.HighsVarType
    program.integrality_ = [kinds.kInteger] * choices + [
        kinds.kInteger if f > 1 else kinds.kContinuous for f in frequency
    ]
    program.a_matrix_.start_, program.a_matrix_.index_, program.a_matrix_.value_ = (
        matrix.indptr,
        matrix.indices,
        matrix.data,
    )

    solver, first, chosen = highspy.Highs(), highspy.HighsSolution(), model.choices(start)
    for option, value in {
        "output_flag": False,
        "time_limit": float(seconds),
        "random_seed": seed,
        "mip_rel_gap": 0.0,
    }.items():
        solver.setOptionValue(option, value)
    solver.passModel(program)
    first.col_value = np.concatenate(
        [chosen, sparse.vstack(model.seen) @ chosen >= frequency]
    ).astype(float)
    solver.setSolution(first)
    solver.run()
    found = np.array(solver.getSolution().col_value[:choices]) > 0.5
    return [model.plan(found)], solver.getInfo().mip_dual_bound
