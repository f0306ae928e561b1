"""What a plan does with the airtime that is booked, and so already paid for."""

import numpy as np
import polars as pl

from reachfront.basics.sums import steady_sum
from reachfront.basics.wording import counted, money, number
from reachfront.engine.problem import spot_columns
from reachfront.formats.faults import quoted
from reachfront.plans.plan import Plan, model_of, spots_of


def left_empty(changes: pl.DataFrame) -> str | None:
    """A sentence on the breaks that hold fewer seconds after these `Plan.changes`."""
    is_removed = pl.col("change") == "removed"
    going = steady_sum(pl.col("length", "cost").filter(is_removed))
    breaks = changes.group_by("break", maintain_order=True).agg(
        going, coming=pl.col("length").filter(~is_removed).sum()
    )
    breaks = breaks.with_columns(empty=pl.col("length") - pl.col("coming")).filter(
        pl.col("empty") > 0
    )
    if breaks.is_empty():
        return None
    cost = float((breaks["cost"] * breaks["empty"] / breaks["length"]).sum())
    return (
        f"It leaves {number(float(breaks['empty'].sum()))} s of booked airtime empty, in "
        f"{counted(breaks.height, 'break')}, at a cost of {money(cost)}."
    )


def kinds_note(plan: Plan) -> str | None:
    """If a brand gives up airtime of one type or deal for that of another."""
    tables, (at, brand, length) = model_of(plan).tables, spots_of(plan)
    if tables.baseline is None:
        return None
    booked_at, booked_brand, booked_length = spot_columns(tables.baseline)
    for name, kinds in tables.booked_kinds:
        # The last column is for breaks with nothing booked, or with spots of several kinds.
        of_break = np.full(tables.breaks.height, -1)
        of_break[booked_at] = kinds
        of_break[booked_at[of_break[booked_at] != kinds]] = -1
        moved = np.zeros((tables.brands.height, kinds.max() + 2))
        np.add.at(moved, (brand, of_break[at]), length)
        np.subtract.at(moved, (booked_brand, of_break[booked_at]), booked_length)
        if count := int(((moved[:, :-1] < 0).any(axis=1) & (moved[:, :-1] > 0).any(axis=1)).sum()):
            can_keep = name in tables.break_extras
            keep = f" So does `--keep {quoted(name)}`, roughly." * can_keep
            return (
                f"In the best plan, airtime of one {quoted(name)} is exchanged for another for "
                f"{counted(count, 'brand')}. The trades of `propose` keep them apart.{keep}"
            )
    return None
