"""What a plan does with the airtime that is booked, and so already paid for."""

import polars as pl

from reachfront.basics.wording import counted, money, number
from reachfront.formats.faults import quoted
from reachfront.plans.plan import Plan
from reachfront.tables.references import booked_columns, kind_columns


def left_empty(changes: pl.DataFrame) -> str | None:
    """A sentence on the breaks that hold fewer seconds after these `Plan.changes`."""
    is_removed = pl.col("change") == "removed"
    going = pl.col("length", "cost").filter(is_removed).sum()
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
    baseline = plan._model.tables.baseline
    if baseline is None or not plan._change_count:
        return None
    own = booked_columns(plan._model.tables)
    for name in kind_columns(own):
        booked = baseline.with_columns(kind=own[name])
        kinds = booked.unique(["break_index", "kind"]).unique("break_index", keep="none")
        before, after = (
            spots.join(kinds["break_index", "kind"], on="break_index")
            .group_by("brand_index", "kind")
            .agg(pl.col("length").cast(pl.Int64).sum() * sign)
            for spots, sign in ((baseline, -1), (plan._indexed_spots(), 1))
        )
        moved = pl.concat([before, after]).group_by("brand_index", "kind").sum()
        trades_kinds = (pl.col("length").min() < 0) & (pl.col("length").max() > 0)
        if count := moved.group_by("brand_index").agg(trades_kinds)["length"].sum():
            can_keep = name in plan._model.tables.break_extras
            keep = f" So does `--keep {quoted(name)}`, roughly." * can_keep
            return (
                f"In the best plan, airtime of one {quoted(name)} is exchanged for another for "
                f"{counted(float(count), 'brand')}. The trades of `propose` keep them apart.{keep}"
            )
    return None
