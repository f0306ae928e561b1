"""What cannot work in a campaign, found without searching. `impossible` is said only on proof."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Literal, NamedTuple

import numpy as np
import polars as pl

from reachfront.basics.native import _core
from reachfront.basics.wording import apart, number
from reachfront.engine.model import Model
from reachfront.plans.alerts import frequency_faults, locked_faults, unsettled_past
from reachfront.plans.contradictions import ROUNDING, contradictions
from reachfront.plans.limit_wording import limit_amounts, limit_name
from reachfront.tables.parts.ratings import no_audience
from reachfront.tables.validated import Tables

_MUCH_SMALLER = 0.75


class _Finding(NamedTuple):
    severity: Literal["impossible", "warning"]
    brand: int | None
    topic: str
    detail: str


def check(tables: Tables) -> pl.DataFrame:
    model = Model(tables if tables.has_audience else _seen_by_everybody(tables))
    findings = [*_goals(model), *_commercials(model), *_limits(model), *_pool(tables)]
    findings += [
        _Finding("impossible", brand, "limits", text) for brand, text in contradictions(tables)
    ]
    findings += [
        _Finding("warning", brand, "frequency", text) for brand, text in frequency_faults(model)
    ]
    findings += [_Finding("warning", brand, "locked", text) for brand, text in locked_faults(model)]
    lack = no_audience(tables.break_extras.columns)
    doubts = model.audience.warnings if tables.has_audience else [lack]
    findings += [_Finding("warning", None, "audience", text) for text in doubts]
    if past := unsettled_past(model):
        findings.append(_Finding("warning", None, "locked", past))
    place = {brand: place for place, brand in enumerate([None, *model.brand_order])}
    findings.sort(key=lambda finding: (finding.severity, place[finding.brand]))
    schema = {"severity": pl.String, "brand": pl.UInt32, "topic": pl.String, "detail": pl.String}
    frame = pl.DataFrame(findings, schema, orient="row")
    return frame.with_columns(tables.brands["brand"].gather(frame["brand"]))


def _seen_by_everybody(tables: Tables) -> Tables:
    """What cannot work even then cannot work with any ratings."""
    everybody = pl.DataFrame({"person": [1], "weight": [1.0]})
    seen = pl.select(
        person_index=pl.lit(0, pl.UInt32),
        break_index=pl.int_range(len(tables.breaks), dtype=pl.UInt32),
    )
    members = np.ones((len(tables.targets), 1), np.bool_)
    return replace(tables, panel=everybody, members=members, exposures=seen)


def _goals(model: Model) -> Iterator[_Finding]:
    for goal, ceilings in (
        ("min_reach", model.ceilings["reach"]),
        ("min_grp", model.ceilings["grp"]),
    ):
        for brand, (wanted, most) in enumerate(
            zip(model.tables.brands[goal], ceilings, strict=True)
        ):
            if wanted > most + ROUNDING:
                asked, at_most = apart(wanted, most)
                detail = (
                    f"`{goal}` is {asked}, but with the pool to itself the brand gets at most "
                    f"{at_most}"
                )
                yield _Finding("impossible", brand, goal, detail)


def _commercials(model: Model) -> Iterator[_Finding]:
    brands, ceilings = model.tables.brands, model.ceilings
    commercials = model.tables.commercials.select(
        "brand_index", "length", model.tables.commercial_budgets()
    )
    for index, (brand, length, budget) in enumerate(commercials.rows()):
        most, typed = ceilings["spend"][index], brands["min_spend"][brand]
        wanted = (_core.DEFAULT_MIN_SPEND if typed is None else typed) * budget
        if ceilings["fitting"][index] == 0:
            topic, detail = "commercial", "fits no break that the brand is allowed in"
        elif ceilings["affordable"][index] == 0 and budget > 0:
            topic, detail = "commercial", f"can afford no break with its budget of {number(budget)}"
        elif wanted > most * (1 + ROUNDING):
            topic = "min_spend"
            detail = (
                f"is to spend {number(wanted)}, but a spot in every break open to it comes to "
                f"{number(most)}{', so the default `min_spend` gives way' if typed is None else ''}"
            )
        else:
            continue
        severity: Literal["impossible", "warning"] = (
            "impossible" if typed and wanted > most * (1 + ROUNDING) else "warning"
        )
        yield _Finding(severity, brand, topic, f"the {length} s commercial {detail}")


def _limits(model: Model) -> Iterator[_Finding]:
    tables = model.tables
    for index, limit in enumerate(tables.limits_in_money().iter_rows(named=True)):
        wanted, ceilings = limit["min"] or 0, model.ceilings["limits"][index]
        if len(ceilings) and wanted > ceilings.min() * (1 + ROUNDING):
            cell = int(ceilings.argmin())
            most, asked = limit_amounts(tables, index, ceilings[cell], wanted)
            detail = (
                f"{limit_name(tables, index, cell)} asks for {asked}, but its breaks offer at "
                f"most {most}"
            )
            yield _Finding("impossible", limit["brand_index"], "limit_min", detail)


def _pool(tables: Tables) -> Iterator[_Finding]:
    brands, pool = tables.brands, float(tables.breaks["cost"].sum())
    budgets, wanted = (
        float(brands["budget"].sum()),
        float((brands["budget"] * brands["min_spend"]).sum()),
    )
    dearest = pl.concat(
        [
            tables.breaks.select(break_index=pl.int_range(pl.len(), dtype=pl.UInt32), cost="cost"),
            tables.prices.drop("brand_index"),
        ]
    )
    most = (
        dearest.group_by("break_index").max()["cost"].sum()
        * tables.commercials["price_factor"].to_numpy().max()
    )
    sizes = f"the budgets add up to {number(budgets)}, and the pool costs {number(pool)}"
    # Locked spots may overfill their breaks, and so spend more than the pool costs.
    if wanted > most * (1 + ROUNDING) and tables.locked.is_empty():
        yield _Finding(
            "impossible", None, "pool", f"{sizes}: not every brand can reach its `min_spend`"
        )
    elif budgets > 1.01 * most:
        yield _Finding("warning", None, "pool", f"{sizes}: some money will stay unspent")
    elif budgets < _MUCH_SMALLER * pool:
        yield _Finding(
            "warning",
            None,
            "pool",
            f"{sizes}: about {1 - budgets / pool:.0%} of the airtime will stay empty",
        )
