"""Simulated people: heavy or light viewers, each loyal to some channels and to some times of day.

This is the NBD-Dirichlet model of Goodhardt, Ehrenberg and Chatfield (1984). How much a person
watches is gamma distributed, and how they share it out is Dirichlet distributed around everybody's
shares. So a small channel, or an odd hour, has the same few viewers again and again.

One number, the *spread*, scales all the differences between people. Near 0, spots are independent.
"""

import numpy as np
from numpy.typing import NDArray

from reachfront.audience.ratings.pool import Pool
from reachfront.audience.stays import usual_day
from reachfront.audience.threads import thread_count
from reachfront.basics.native import _core

DEFAULT_SPREAD = 1.0

# All at a spread of 1.
_HEAVINESS = 0.8  # the coefficient of variation of how much people watch
_CHANNEL_VARIETY = 5.0  # the Dirichlet's S: low when people keep to a few channels
_HOUR_VARIETY = 15.0  # the same for the parts of the day
_STAY = 40 * 60  # seconds for which a viewer goes on watching a channel, on average
_NEVER_WATCHING = 0.03  # Morrison's hard core of non-viewers
_LEANING = 1.5  # how much a target's members differ in taste, against how much targets do
_DAYPARTS = 8
# Small channels have less devoted viewers than the Dirichlet gives them. So loyalty follows the
# geometric mean of a channel's share and this one.
_USUAL_SHARE = 0.1


def head_counts(
    rating: NDArray[np.float64], people: int, rng: np.random.Generator
) -> NDArray[np.int64]:
    """The viewers of each break. Rounding errors are carried on, so that they cancel."""
    total = np.floor(np.cumsum(rating * people / 100) + rng.uniform(0.001, 0.999))
    return np.minimum(np.diff(total, prepend=0), people).astype(np.int64)


def draw_viewers(
    pool: Pool, counts: NDArray[np.int64], people: int, spread: float, rng: np.random.Generator
) -> NDArray[np.uint32]:
    """Exactly `counts[b]` of the people for each break `b` in turn, ascending within the break."""
    channels, channel = np.unique(pool.channel, return_inverse=True)
    heaviness = rng.standard_gamma((spread * _HEAVINESS) ** -2, people, np.float32)
    heaviness[: round(_NEVER_WATCHING * min(spread, 1) * people)] = 0
    shares = pool.channel_shares[channels]
    shares = np.append(np.sqrt(_USUAL_SHARE * shares), 1 - shares.sum())
    tastes = _dirichlet(shares, _CHANNEL_VARIETY / spread, people, rng)
    _, viewers = _core.draw_sessions(
        breaks=(channel, pool.hour, counts),
        staying=np.exp(-pool.since_previous() / (_STAY * min(spread, 1))).astype(np.float32),
        tastes=tastes[:-1]
        * heaviness
        * _leanings(pool.channel_profiles[channels], people, spread, rng),
        hours=_hours(people, spread, rng),
        seed=int(rng.integers(2**63)),
        threads=thread_count(),
    )
    return viewers


def _leanings(
    profiles: NDArray[np.float64], people: int, spread: float, rng: np.random.Generator
) -> NDArray[np.float32]:
    """Channels by people. The members of a target differ in the ways that targets do, so channels
    with the same profile share their viewers. It is a log-normal factor model."""
    targets = profiles.shape[1]
    loadings = (spread * _LEANING / np.sqrt(targets) * profiles).astype(np.float32)
    return np.asarray(np.exp(loadings @ rng.standard_normal((targets, people), np.float32)))


def _hours(people: int, spread: float, rng: np.random.Generator) -> NDArray[np.float32]:
    """The 24 hours by people: their liking for a part of the day fades into that for the next."""
    shares = usual_day(3600).reshape(_DAYPARTS, -1).sum(axis=1) / 24
    liking = _dirichlet(shares, _HOUR_VARIETY / spread, people, rng)
    middles, hours = (np.arange(_DAYPARTS) + 0.5) * 24 / _DAYPARTS, np.arange(24) + 0.5
    likings = np.zeros((24, people), np.float32)
    for daypart, own in zip(np.eye(_DAYPARTS), liking, strict=True):
        closeness = np.interp(hours, middles, daypart, period=24)
        likings[closeness > 0] += closeness[closeness > 0, None] * own
    return likings


def _dirichlet(
    shares: NDArray[np.floating], variety: float, people: int, rng: np.random.Generator
) -> NDArray[np.float32]:
    """Choices by people: each person's own shares."""
    shapes = np.maximum(variety * shares, 1e-6)
    drawn = np.array([rng.standard_gamma(shape, people, np.float32) for shape in shapes]) + 1e-9
    return np.asarray(drawn / drawn.sum(axis=0), np.float32)
