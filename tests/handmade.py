"""Campaigns small enough to check by hand."""

import warnings
from dataclasses import dataclass, field
from datetime import datetime, timedelta

import polars as pl
import reachfront as rf

MONDAY_EVENING = datetime(2025, 3, 3, 20)
DAY = 24 * 60
# Settings that keep each search of a handful of breaks to a few milliseconds.
METHODS = [rf.Hybrid(effort=0.05), rf.Moga(population=20, generations=30), rf.Greedy()]


@dataclass(frozen=True)
class Tuned(rf.Hybrid):
    """With some of the search's tuned numbers replaced."""

    params: dict = field(default_factory=dict)


# It may list no plans, so even a tiny pool is searched as a large one is.
ANNEALER = Tuned(effort=0.05, params={"most_plans_listed": 0})


def frame(rows):
    return pl.DataFrame(rows, infer_schema_length=None)


def slot(seen_by, **columns):
    """A break seen by these people, one letter each. `minute` counts from Monday 20:00."""
    return {"seen_by": seen_by, **columns}


def tables(slots, brands=None, people="abcdefghij", **others):
    """Breaks `b0`, `b1`, ... of 30 s that cost 10, an hour apart, and ten people of equal weight.

    A brand has a budget of 1,000, no `min_spend` and one 30 s commercial unless told otherwise.
    """
    breaks, exposures = [], []
    for number, given in enumerate(slots):
        row = {"break": f"b{number}", "channel": "One", "length": 30, "cost": 10.0, **given}
        row.setdefault("show", f"show {number}")
        row["start"] = MONDAY_EVENING + timedelta(minutes=row.pop("minute", 60 * number))
        exposures += [(person, row["break"]) for person in row.pop("seen_by")]
        breaks.append(row)
    brands = [
        {"budget": 1000.0, "min_spend": 0.0, "brand": name, **columns}
        for name, columns in (brands or {"A": {}}).items()
    ]
    others.setdefault("commercials", [{"brand": row["brand"], "length": 30} for row in brands])
    others.setdefault("panel", [{"person": person, "weight": 1.0} for person in people])
    return {
        "breaks": frame(breaks),
        "brands": frame(brands),
        "exposures": pl.DataFrame(
            exposures, {"person": pl.String, "break": pl.String}, orient="row"
        ),
        **{name: frame(rows) if isinstance(rows, list) else rows for name, rows in others.items()},
    }


def campaign(slots, brands=None, **others):
    return rf.Campaign(**tables(slots, brands, **others))


def spots(text):
    """From `"b0:A b1:B:15"`: break, brand and a length that is 30 unless given."""
    rows = [(*spot.split(":"), "30")[:3] for spot in text.split()]
    schema = dict.fromkeys(("break", "brand", "length"), pl.String)
    return pl.DataFrame(rows, schema, orient="row").cast({"length": pl.Int64})


def booked(plan):
    """The inverse of `spots`."""
    rows = plan.spots.select("break", "brand", "length").rows()
    return " ".join(f"{at}:{brand}:{length}".removesuffix(":30") for at, brand, length in rows)


def broken_rules(plan):
    return plan.violations.filter(kind="rule")["rule"].to_list()


def optimize_quietly(campaign, **options):
    """For campaigns whose goals may be out of reach."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", rf.CampaignWarning)
        return rf.optimize(campaign, **{"threads": 1, **options})
