"""Panels whose viewing can be described in a line. Times are hours from a Monday's midnight."""

import warnings
from datetime import datetime, timedelta

import numpy as np
import polars as pl
import reachfront as rf
from reachfront.audience.coverage import find_coverage
from reachfront.audience.forecast.history import read_history
from reachfront.audience.stays import Stays
from reachfront.engine.model import Model

MONDAY = datetime(2027, 3, 8)
PEOPLE = 200
HALF, OTHER_HALF = range(100), range(100, 200)


def at(day, hour):
    return MONDAY + timedelta(days=day, hours=hour)


def watch(people, channel, days, start=19, end=22):
    return [(each, channel, at(day, start), at(day, end)) for day in days for each in people]


def campaign(viewing, breaks=(("One", 14, 20),), people=PEOPLE, **others):
    """One brand, which can afford all the `breaks`: each a channel, a day and an hour."""
    rows = [(n, channel, at(day, hour), 30, 1.0) for n, (channel, day, hour) in enumerate(breaks)]
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", rf.CampaignWarning)
        return rf.Campaign(
            breaks=pl.DataFrame(
                rows, ["break", "channel", "start", "length", "cost"], orient="row"
            ),
            brands=pl.DataFrame({"brand": ["A"], "budget": [float(len(rows))]}),
            commercials=pl.DataFrame({"brand": ["A"], "length": [30]}),
            panel=pl.DataFrame({"person": range(people)}),
            viewing=pl.DataFrame(viewing, ["person", "channel", "start", "end"], orient="row"),
            **others,
        )


def booked(given, breaks=(0,)):
    return rf.evaluate(given, pl.DataFrame({"break": breaks, "brand": "A", "length": 30}))


def audience_of(given):
    return Model(given._tables).audience


def history_of(given):
    tables = given._tables
    stays = Stays.as_recorded(tables).joined()
    coverage = find_coverage(stays, len(tables.channels))
    return read_history(stays, coverage, coverage.dates, tables.panel.height, tables.day_start)


def by_chance(chances, channel, days, start=19, end=22, seed=0):
    """Each person watches on each day with their own chance."""
    rng = np.random.default_rng(seed)
    there = (np.flatnonzero(rng.random(len(chances)) < chances).tolist() for _ in days)
    return [
        record
        for day, people in zip(days, there, strict=True)
        for record in watch(people, channel, [day], start, end)
    ]
