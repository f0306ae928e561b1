"""The core's broken rules and missed goals, in the user's words."""

from __future__ import annotations

from collections.abc import Sequence
from typing import assert_never

import polars as pl

from reachfront.basics.native import _core
from reachfront.basics.wording import apart, counted, number
from reachfront.engine.model import Model
from reachfront.plans.limit_wording import limit_amounts, limit_name

# `keep` counts a free spot as a tiny spend, which is no amount to show.
_NO_MONEY = 0.005


def violations_frame(model: Model, violations: Sequence[_core._Violation]) -> pl.DataFrame:
    """Rules before goals, each in the user's order of brands."""
    tables = model.tables
    brands = pl.Series([violation["brand"] for violation in violations], dtype=pl.UInt32)
    breaks = pl.Series([violation["break_index"] for violation in violations], dtype=pl.UInt32)
    frame = pl.DataFrame(
        [
            pl.Series("kind", [violation["kind"] for violation in violations], pl.String),
            pl.Series("rule", [violation["rule"] for violation in violations], pl.String),
            tables.brands["brand"].gather(brands),
            tables.breaks["break"].gather(breaks),
            pl.Series("detail", [describe(model, each) for each in violations], pl.String),
            tables.brands["position"].gather(brands),
        ]
    )
    return frame.sort(pl.col("kind") == "goal", "position", maintain_order=True).drop("position")


def describe(model: Model, violation: _core._Violation) -> str:
    """What is wrong, leaving out the brand and the break, which stand beside it."""
    tables, value, bound = model.tables, violation["value"], violation["bound"]
    has, asked = apart(value, bound)
    short = number(bound - value)
    length, other = violation["length"], violation["other"] or 0
    spender = "the brand" if length is None else f"the {length} s commercial"
    match rule := violation["rule"]:
        case "break_length":
            return f"{has} s of spots in a break of {asked} s"
        case "one_per_break":
            return f"{has} spots in one break"
        case "allowed" | "closed":
            return "a spot in a break outside the brand's `allowed` or flight"
        case "commercial":
            return f"the brand has no {length} s commercial"
        case "competitors":
            return f"shares the break with its competitor {tables.brands['brand'][other]}"
        case "budget":
            tolerance = " with the tolerance" * bool(model.leeway.tolerance)
            return f"{spender} spends {has}, over its budget of {asked}{tolerance}"
        case "min_gap" | "min_channel_gap":
            has, asked = apart(value / 60, bound / 60)
            neighbour = tables.breaks["break"][other]
            return f"{has} minutes from its spot in break {neighbour}; `{rule}` is {asked}"
        case "max_per_show":
            return f"{has} spots in one airing; `max_per_show` is {asked}"
        case "locked":
            return f"the locked {length} s spot is missing"
        case "min_reach":
            return f"reach is {has}, {short} short of `min_reach` {asked}"
        case "min_grp":
            return f"GRP is {has}, {short} short of `min_grp` {asked}"
        case "min_spend":
            is_typed = tables.brands["min_spend"][violation["brand"] or 0] and length is not None
            demand = "`min_spend` asks for"
            if model.leeway.is_like_for_like:
                demand = "`min_spend` or `tolerance` asks for" if is_typed else "`tolerance` leaves"
            return f"{spender} spends {has}, {short} short of the {asked} that {demand}"
        case "changes_from":
            change = "is new" if value else "is missing"
            return f"the {length} s spot {change}, in a break before `changes_from`"
        case "like_for_like":
            return f"{counted(value, 'spot')} of {length} s, where like for like keeps {asked}"
        case "limit_max" | "limit_min":
            has, asked = limit_amounts(tables, other, value, bound)
            side = "over the maximum" if rule == "limit_max" else "short of the minimum"
            return f"{has}, {side} of {asked} in {limit_name(tables, other, violation['cell'])}"
        case "keep_max" | "keep_min":
            column = (other - tables.limits.height) // tables.brands.height
            label = model.kept[column].labels[violation["cell"] or 0]
            if rule == "keep_min" and bound < _NO_MONEY:
                return f"has fewer free spots where {label} than `keep` asks for"
            side = "at most" if rule == "keep_max" else "at least"
            return f"spends {has} where {label}; `keep` asks for {side} {asked}"
        case "max_changes":
            return f"{has} changes to the baseline; `max_changes` is {asked}"
        case "max_loss":
            figure = (
                "GRP" if tables.brands["maximize"][violation["brand"] or 0] == "grp" else "reach"
            )
            return f"{figure} is {has}, {short} short of the {asked} that `max_loss` leaves"
        case _:
            assert_never(rule)
