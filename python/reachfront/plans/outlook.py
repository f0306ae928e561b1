"""The range in which the reach that the panel will measure should fall nine times in ten.

Two independent errors add up. A panel is a sample, and its members will or will not happen to
watch: that is binomial, and gives a Wilson score interval. And the audience model may be off for
everybody at once: that is normal in the log-odds of reach, so the range stays within 0 and 100.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from reachfront.engine.model import Model
from reachfront.engine.problem import Spots

_Values = NDArray[np.float64]

_Z = 1.6448536269514715  # the 95th percentile of the normal distribution
# The share of the binomial variance that is luck. The rest lies between the panellists, who stay.
_LUCK = 0.85
# The correlation of two brands' luck: an evening out costs both their contacts.
_SHARED_LUCK = 0.2


class Outlook(NamedTuple):
    """In percent, by brand index."""

    reach: _Values
    low: _Values
    high: _Values


def outlook(model: Model, spots: Spots, reach: _Values) -> Outlook:
    """The range of each brand's `reach` with these spots."""
    return _outlook(model, spots, reach, luck=_LUCK)


def mean_outlook(model: Model, spots: Spots, reach: _Values) -> tuple[float, float]:
    """The low and high end for the mean over the brands, in which some of their luck cancels."""
    uncancelled = _SHARED_LUCK + (1 - _SHARED_LUCK) / len(reach)
    _, low, high = _outlook(model, spots, reach, luck=_LUCK * uncancelled)
    return float(low.mean()), float(high.mean())


def _outlook(model: Model, spots: Spots, reach: _Values, luck: float) -> Outlook:
    audience, uncertainty = model.audience, model.audience.uncertainty
    if uncertainty is None:
        return Outlook(reach, reach, reach)
    breaks, brands, lengths = spots
    aired = audience.aired[breaks]
    certain = np.zeros_like(reach)
    if aired.any():
        certain = model.scoring.score((breaks[aired], brands[aired], lengths[aired]))["reach"]
    breaks, brands = breaks[~aired], brands[~aired]

    # All that follows is about the people whom the spots that have aired did not reach.
    remaining = np.maximum(100 - certain, 1e-9)
    share = np.clip((reach - certain) / remaining, 0, 1)
    panel = uncertainty.panel_sizes[model.tables.brands["target_index"].to_numpy()]
    by_luck = _wilson(share, panel * remaining / 100 / luck)

    size = np.diff(audience.scoring.offsets)[breaks] + 1.0
    total = np.bincount(brands, size, len(reach))
    error = np.bincount(brands, size * uncertainty.errors[breaks], len(reach)) / total.clip(min=1)
    by_model = _shifted(share, -_Z * error), _shifted(share, _Z * error)

    below, above = (
        np.where(total > 0, remaining * np.hypot(one - share, other - share), 0)
        for one, other in zip(by_luck, by_model, strict=True)
    )
    return Outlook(
        reach, np.clip(reach - below, certain, reach), np.clip(reach + above, reach, 100)
    )


def _wilson(share: _Values, people: _Values) -> tuple[_Values, _Values]:
    prior = _Z**2 / people
    centre, half = share + prior / 2, np.sqrt(prior * share * (1 - share) + prior**2 / 4)
    return (centre - half) / (1 + prior), (centre + half) / (1 + prior)


def _shifted(share: _Values, log_odds: _Values) -> _Values:
    raised = share * np.exp(log_odds)
    return raised / (raised + 1 - share)
