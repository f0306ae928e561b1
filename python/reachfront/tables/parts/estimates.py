"""Ratings for the few breaks that have none, as with sponsorship or the latest days."""

import numpy as np
import polars as pl
from numpy.typing import NDArray

# Beyond this, the plan would rest more on estimates than on ratings.
MOST_ESTIMATED = 0.5
# The first of these in which some break has a rating. On `israel` with a tenth of its ratings
# hidden, the mean error is 0.9 points: 1.0 without the show, and 2.6 by the channel alone.
_ALIKE = (("channel", "show", "hour"), ("channel", "hour"), ("channel", "daypart"), ("channel",))
_HOURS_OF_A_DAYPART = 4


def with_estimates(ratings: NDArray[np.float64], breaks: pl.DataFrame) -> NDArray[np.float64]:
    """For each NaN, the mean rating of like breaks. If there are too many, they all stay."""
    if not 0 < np.isnan(ratings).mean() <= MOST_ESTIMATED:
        return ratings
    hour, rating = pl.col("start").dt.hour(), pl.col("rating")
    rows = breaks.select(
        "channel",
        "show",
        hour=hour,
        daypart=hour // _HOURS_OF_A_DAYPART,
        rating=pl.Series(ratings, nan_to_null=True),
    )
    # Rounded, since a sum in parallel varies in its last bit.
    estimate = pl.coalesce(*(rating.mean().over(keys) for keys in _ALIKE), rating.mean()).round(4)
    return rows.select(rating.fill_null(estimate)).to_series().to_numpy()
