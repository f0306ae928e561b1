"""The integer program that HiGHS and CP-SAT both solve."""

from dataclasses import dataclass

import numpy as np
import reachfront as rf
from numpy.typing import NDArray
from scipy import sparse

from rivals.linear import Choices, Linear


@dataclass(frozen=True)
class Program:
    """Maximise `value @ x` with `matrix @ x <= most`, for `x` from 0 to 1.

    `x` is the model's choices and then, for each brand, whether each person is reached.
    """

    value: NDArray[np.float64]
    matrix: sparse.csr_array
    most: NDArray[np.float64]
    is_whole: NDArray[np.bool_]
    """False where an optimum has a whole number anyway."""
    start: NDArray[np.bool_]


# Blocks for the choices and for the people, and the most of each row.
Rows = list[tuple[list[sparse.csr_array | None], NDArray[np.float64]]]


def integer_program(model: Linear, baseline: rf.Plan, max_changes: int | None = None) -> Program:
    booked = model.choices(baseline)
    min_grp, min_reach = (
        np.array([brand[goal] for brand in model.brands]) for goal in ("min_grp", "min_reach")
    )
    rows = [
        ([model.rules, None], model.room),
        ([-model.spend, None], -model.least_spend),
        ([sparse.csr_array(-model.grp), None], -min_grp),
    ]
    if max_changes is not None:
        # The changes are the new spots taken, and the booked ones less those kept.
        change = sparse.csr_array(np.where(booked, -1.0, 1.0)[None, :])
        rows.append(([change, None], np.array([max_changes - baseline.spots.height])))
    return with_reach(model, booked, rows, min_reach)


def with_reach(
    model: Linear, booked: Choices, rules: Rows, least_reach: NDArray[np.float64]
) -> Program:
    """The program for the most mean reach under these rules."""
    brands, seen = model.brands, sparse.vstack(model.seen)
    frequency = np.repeat([brand["frequency"] for brand in brands], list(map(len, model.points)))
    reach = sparse.block_diag([points[None, :] for points in model.points])
    rows = [
        *rules,
        ([None, -reach], -least_reach),
        # A person counts as reached only with the frequency's worth of contacts.
        ([-seen, sparse.diags_array(frequency.astype(float))], 0 * frequency),
    ]
    return Program(
        value=np.concatenate([np.zeros(len(booked)), *model.points]) / len(brands),
        matrix=sparse.block_array([blocks for blocks, _ in rows], format="csr"),
        most=np.concatenate([most for _, most in rows]),
        is_whole=np.concatenate([np.ones(len(booked), bool), frequency > 1]),
        start=np.concatenate([booked, seen @ booked >= frequency]),
    )
