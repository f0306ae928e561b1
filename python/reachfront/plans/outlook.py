"""The ranges in which the panel should measure a plan's reach, and its gain, nine times in ten.

Three independent errors add up. A panel is a sample, and its members will or will not happen to
watch: that is binomial. The audience model may be wrong about who watches. And whole weeks, days
and programmes swing, which `scoring/spread.rs` carries over to a plan.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from reachfront.engine.model import Model
from reachfront.engine.problem import Spots

_Values = NDArray[np.float64]

_Z = 1.6448536269514715  # the 95th percentile of the normal distribution
# `benches/audiences.py ranges live` checks these.
# The share of a reach's binomial variance that is luck. The rest lies between panellists.
_LUCK = 0.8
# The correlation of two brands' luck: an evening out costs both their contacts.
_SHARED_LUCK = 0.2
# The model's error moves a gain as a second panel's luck would. Its size is this over the error.
_PEOPLE_TIMES_ERROR = 130
# On the variance. On `live_ahead`, gains swing a fifth more than the plans' margins say.
_SWING_OF_A_GAIN = 1.2**2


class Ranges(NamedTuple):
    """In points."""

    low: _Values
    high: _Values
    """By brand index."""
    of_mean: tuple[float, float]
    """For the mean over the brands, in which some of the errors cancel."""


def reach_ranges(model: Model, spots: Spots, reach: _Values) -> Ranges:
    """Luck gives a Wilson score interval, and the rest is normal in the log-odds of reach."""
    audience, uncertainty = model.audience, model.audience.uncertainty
    if uncertainty is None:
        return _around(reach, 0 * reach, 0.0)
    aired = audience.aired[spots[0]]
    certain = model.scoring.score(_only(spots, aired))["reach"] if aired.any() else 0 * reach
    no_spots = _only(spots, aired & False)
    _, swing, swing_of_sum = model.roughly.spread(spots, no_spots, uncertainty.swings)

    # All that follows is about the people whom the spots that have aired did not reach.
    remaining = np.maximum(100 - certain, 1e-9)
    share = np.clip((reach - certain) / remaining, 0, 1)
    error, panel = _errors(model, spots), _panel_sizes(model) * remaining / 100
    points_per_log_odds = np.maximum(remaining * share * (1 - share), 1e-9)

    def ends(luck: float, swing: _Values) -> tuple[_Values, _Values]:
        log_odds = np.minimum(_Z * np.hypot(error, np.sqrt(swing) / points_per_log_odds), 30)
        by_model = _shifted(share, -log_odds), _shifted(share, log_odds)
        below, above = (
            (error > 0) * remaining * np.hypot(one - share, other - share)
            for one, other in zip(_wilson(share, panel / luck), by_model, strict=True)
        )
        return np.clip(reach - below, certain, reach), np.clip(reach + above, reach, 100)

    in_step = swing_of_sum / max(np.sqrt(swing).sum() ** 2, 1e-18)
    low, high = ends(_LUCK * _uncancelled(len(reach)), swing * in_step)
    return Ranges(*ends(_LUCK, swing), (float(low.mean()), float(high.mean())))


def gain_ranges(model: Model, spots: Spots, other: Spots, gain: _Values) -> Ranges:
    """Only the people whom just one of the two plans reaches can make a difference."""
    uncertainty = model.audience.uncertainty
    if uncertainty is None:
        return _around(gain, 0 * gain, 0.0)
    apart, swing, swing_of_sum = model.roughly.spread(spots, other, uncertainty.swings)
    error = np.maximum(_errors(model, spots), _errors(model, other))
    apart = np.maximum(apart, np.abs(gain)) * (error > 0)
    luck = (100 * apart - gain**2).clip(min=0) / _panel_sizes(model)
    own = luck + 100 * apart * error / _PEOPLE_TIMES_ERROR
    each, of_sum = own + _SWING_OF_A_GAIN * swing, own.sum() + _SWING_OF_A_GAIN * swing_of_sum
    # Rounded, since the margins of the same spots need not cancel in their last bit.
    return _around(gain, each.round(12), round(float(of_sum), 12) / len(gain) ** 2)


def _around(points: _Values, variance: _Values, variance_of_mean: float) -> Ranges:
    half, mean, half_of_mean = _Z * np.sqrt(variance), points.mean(), _Z * variance_of_mean**0.5
    return Ranges(
        points - half, points + half, (float(mean - half_of_mean), float(mean + half_of_mean))
    )


def _uncancelled(brands: int) -> float:
    return _SHARED_LUCK + (1 - _SHARED_LUCK) / brands


def _errors(model: Model, spots: Spots) -> _Values:
    """By brand, the mean of the model's error over its audience to come. With none, it is 0."""
    audience, brands = model.audience, len(model.brands)
    assert audience.uncertainty is not None
    at, brand, _ = _only(spots, ~audience.aired[spots[0]])
    size = np.diff(audience.scoring.offsets)[at] + 1.0
    total = np.bincount(brand, size, brands).clip(min=1)
    return np.asarray(np.bincount(brand, size * audience.uncertainty.errors[at], brands) / total)


def _panel_sizes(model: Model) -> _Values:
    assert model.audience.uncertainty is not None
    return model.audience.uncertainty.panel_sizes.take(model.tables.brands["target_index"])


def _only(spots: Spots, kept: NDArray[np.bool_]) -> Spots:
    return spots[0][kept], spots[1][kept], spots[2][kept]


def _wilson(share: _Values, people: _Values) -> tuple[_Values, _Values]:
    prior = _Z**2 / people
    centre, half = share + prior / 2, np.sqrt(prior * share * (1 - share) + prior**2 / 4)
    return (centre - half) / (1 + prior), (centre + half) / (1 + prior)


def _shifted(share: _Values, log_odds: _Values) -> _Values:
    raised = share * np.exp(log_odds)
    return raised / (raised + 1 - share)
