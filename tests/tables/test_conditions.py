"""Conditions on the clock and the calendar, which both go round."""

from datetime import datetime

import polars as pl
import pytest
import reachfront as rf
from reachfront.tables.conditions.parser import Parser
from reachfront.tables.conditions.terms import Term

# Friday morning, noon and night, the small hours after it, Sunday and Tuesday.
WEEK = [(19, 6, 30), (19, 12, 0), (19, 23, 15), (20, 1, 45), (21, 9, 45), (23, 9, 46)]


def read(starts, allowed=None, **more):
    return rf.Campaign(
        breaks=pl.DataFrame(
            {"start": starts, "channel": "One", "length": 30, "cost": 1, "rating": 1}
        ),
        brands=pl.DataFrame({"brand": "A", "budget": 9, "allowed": allowed}),
        commercials=pl.DataFrame({"brand": "A", "length": 30}),
        **more,
    )._tables


def allowed(condition):
    mask = read([datetime(2027, 3, *moment) for moment in WEEK], condition).allowed[0]
    return "".join("x" if each else "." for each in mask)


@pytest.mark.parametrize(
    ("condition", "expected"),
    [
        ("hour BETWEEN 22 AND 2", "..xx.."),
        ("NOT hour BETWEEN 22 AND 2", "xx..xx"),
        ("hour NOT BETWEEN 22 AND 2", "xx..xx"),
        ("hour BETWEEN 22 AND 26", "..xx.."),
        ("time BETWEEN '06:15' AND '09:45'", "x...x."),
        ("time BETWEEN 22:00 AND 01:30", "..x..."),
        ("time BETWEEN '11 pm' AND '25:45'", "..xx.."),
        ("time >= '12:00'", ".xx..."),
        ("start IN ('6:30', '12:00')", "xx...."),
        ("hour = 9 AND minute > 45", ".....x"),
        ("weekday BETWEEN 'Mon' AND 'Fri'", "xxxx.x"),
        ("weekday BETWEEN 'Sat' AND 'Monday'", "....x."),
        ("(hour > 9) BETWEEN 1 AND 1", ".xx..."),
        ("(hour > 9) BETWEEN FALSE AND (hour = 12)", "xx.xxx"),
    ],
)
def test_the_breaks_that_a_condition_allows(condition, expected):
    assert allowed(condition) == expected


@pytest.mark.parametrize(
    "condition", ["cost BETWEEN 9 AND 1", "date BETWEEN '2027-03-21' AND '2027-03-19'"]
)
def test_a_reversed_range_that_does_not_go_round_is_refused(condition):
    with pytest.raises(rf.CampaignError, match="Put the lower one first"):
        allowed(condition)


@pytest.mark.parametrize(
    "level", ["({}) BETWEEN 0 AND 1", "({}) BETWEEN (hour = 1) AND TRUE", "TRUE BETWEEN ({}) AND 1"]
)
def test_nesting_makes_a_condition_grow_only_as_its_text_does(level):
    condition = "hour BETWEEN 0 AND 1"
    for _ in range(10):
        condition = level.format(condition)
    expression = Parser(condition, lambda name: Term(pl.col(name), "number", name)).parse()
    assert len(expression.meta.root_names()) <= 2 * condition.count("hour")


def test_weeks_of_two_years_have_a_cap_each():
    limits = pl.DataFrame({"brand": "A", "measure": "spots", "per": "week", "max": 1})
    starts = [datetime(2027, 1, 5, 20), datetime(2027, 1, 6, 20), datetime(2028, 1, 4, 20)]
    [weeks] = read(starts, limits=limits).groupings
    assert weeks.cell.tolist() == [0, 0, 1]
    assert weeks.labels == ("week = 2027-W01", "week = 2028-W01")
