"""Limits and their amounts as a planner would write them."""

from reachfront.basics.wording import apart, counted
from reachfront.tables.validated import Tables


def limit_name(tables: Tables, limit: int, cell: int | None = None) -> str:
    """Such as `limits row 3 (channel = 'ITV', week = 36)`."""
    row = tables.limits.row(limit, named=True)
    label = None if cell is None else tables.groupings[row["grouping_index"]].labels[cell]
    scope = ", ".join(filter(None, [row["where"], label]))
    return f"limits row {row['row']}" + (f" ({scope})" if scope else "")


def limit_amounts(tables: Tables, limit: int, value: float, bound: float) -> tuple[str, str]:
    """A limit's value, with its unit, and its bound, from the core's figures."""
    row = tables.limits.row(limit, named=True)
    budget = tables.brands["budget"][row["brand_index"]]
    if row["measure"] == "budget_share" and budget:
        has, asked = apart(100 * value / budget, 100 * bound / budget)
        return f"{has}% of the budget", f"{asked}%"
    has, asked = apart(value, bound)
    if row["measure"] == "spots":
        return counted(value, "spot"), asked
    return (f"{has} GRP" if row["measure"] == "grp" else f"a spend of {has}"), asked
