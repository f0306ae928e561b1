"""How the forecast would have done on a campaign's own history."""

from dataclasses import replace
from datetime import timedelta

import polars as pl

from reachfront.audience import breaks_without_viewing
from reachfront.basics.errors import CampaignError
from reachfront.basics.notices import warn
from reachfront.basics.wording import counted, joined
from reachfront.engine.problem import spot_arrays
from reachfront.plans.plan import Plan
from reachfront.reviews.promise import scoring_model
from reachfront.reviews.retiming import beforehand, moved_back
from reachfront.tables.validated import Tables

_LEAST_HISTORY = 7  # days. From fewer, the test says little about a forecast from whole weeks
_MOST_TESTS = 12  # a quarter of a year. Each takes as long as a forecast
_ENOUGH_TESTS = 3


def backtest_of(tables: Tables) -> pl.DataFrame:
    if tables.viewing is None or tables.viewing.is_empty():
        raise CampaignError(
            "A backtest scores a forecast on earlier weeks of `viewing`, and this campaign has no "
            "such history. To hold its promise against a station's log, use `review`."
        )
    if tables.baseline is None:
        raise CampaignError(
            "A backtest moves the `baseline` back into the history, and this campaign has none. "
            "Give any plan as that table."
        )
    tests, with_gaps, refusals = [], [], []
    for weeks in _weeks_back(tables):
        then = moved_back(tables, weeks)
        try:
            tests.append(_test(then).select(pl.lit(weeks, pl.Int64).alias("weeks_back"), pl.all()))
        except CampaignError as error:  # as for a channel whose history begins later
            refusals.append(f"{counted(weeks, 'week')} back, there is no test: {error}")
            continue
        if breaks_without_viewing(then)[tables.baseline["break_index"].to_numpy()].any():
            with_gaps.append(str(weeks))
    if not tests:
        raise CampaignError(f"The history is too short for a backtest. {refusals[0]}")
    if refusals:
        warn(refusals[0])
    if with_gaps:
        warn(
            f"viewing seems to have no data for some spots, {joined(with_gaps)} "
            f"week{'s' * (with_gaps != ['1'])} back. They count as seen by next to nobody."
        )
    if len(tests) < _ENOUGH_TESTS:
        warn(
            f"The history is too short for more than {counted(len(tests), 'test')}, which says "
            "little. Each further week of viewing gives one more."
        )
    return pl.concat(tests)


def _weeks_back(tables: Tables) -> range:
    """Those that put every break within the viewing, after enough of it."""
    assert tables.viewing is not None
    starts = tables.viewing["start"]
    begins, ends = (pl.Series([starts.min(), starts.max()]) - tables.day_start).dt.date()
    first, last = tables.breaks["day"].sort()[[0, -1]]
    week = timedelta(weeks=1)
    fewest = max(-((ends - last) // week), 1)
    most = (first - begins - timedelta(_LEAST_HISTORY)) // week
    if most < fewest:
        needed = first - fewest * week - timedelta(_LEAST_HISTORY)
        raise CampaignError(
            f"The history is too short for a backtest: viewing runs from {begins} to {ends}. The "
            f"campaign's {counted((last - first).days + 1, 'day')}, moved back by whole weeks, "
            f"must fit into it after a week to forecast from. Add viewing from {needed} on."
        )
    return range(fewest, most + 1)[:_MOST_TESTS]


def _test(then: Tables) -> pl.DataFrame:
    assert then.baseline is not None
    spots = spot_arrays(then.baseline)
    promised = Plan(scoring_model(beforehand(then)), spots).outlook.rename({"reach": "promised"})
    reached = Plan(scoring_model(replace(then, audience="observed")), spots).summary["reach"]
    return promised.with_columns(reached=reached)
