"""`backtest`."""

import os

import polars as pl

from reachfront.api.campaign import Campaign, as_campaign, tables_of


def backtest(campaign: Campaign | str | os.PathLike[str]) -> pl.DataFrame:
    """weeks_back, brand, promised, low, high, reached: how the forecast would have done.

    The baseline is moved back by whole weeks into `viewing`, up to twelve times. Each time it is
    forecast from what came before, and scored on what followed.

    Raises:
        CampaignError: If there is no `baseline`, or the history is too short for one test.

    Warns:
        CampaignWarning: If it has room for under three, or has gaps.
    """
    from reachfront.reviews.backtest import backtest_of  # a search alone need not load it

    return backtest_of(tables_of(as_campaign(campaign)))
