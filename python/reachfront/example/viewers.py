"""A simulated panel: heavy and light viewers with favourite channels, hours and weekly series."""

from dataclasses import dataclass
from datetime import datetime

import numpy as np
import polars as pl
from numpy.typing import NDArray

FIRST_MORNING = datetime(2026, 8, 31, 6)
"""The Monday on which every example starts. Simulated times count from here."""
DAY = 24 * 60

# Morning, midday, afternoon, early evening, prime time and late night, in hours after 06:00.
_PEAKS = np.array([1.5, 6.5, 10.0, 12.5, 14.5, 16.5])
_WEEKDAY_SHARES = np.array([0.09, 0.09, 0.12, 0.22, 0.34, 0.14])
_WEEKEND_SHARES = np.array([0.12, 0.18, 0.19, 0.17, 0.22, 0.12])


@dataclass(frozen=True)
class Habits:
    sessions_per_day: float = 1.7
    heaviness_spread: float = 0.8
    """The standard deviation of the logarithm of how often people watch."""
    channel_variety: float = 4.0
    """Low when people keep to a few channels, high when all share one taste."""
    hour_variety: float = 3.0
    """The same for times of day."""
    punctuality: float = 50.0
    """The standard deviation, in minutes, of a session's start around its usual time."""
    weekend_change: float = 0.5
    """How far people's hours at the weekend are unrelated to those of their week, from 0 to 1."""
    minutes_per_channel: float = 30.0
    channels_per_session: float = 2.0
    series_per_person: float = 1.5
    series_loyalty: float = 0.65
    """The chance that a follower of a weekly series sees an episode."""
    drift: float = 0.0
    """The share of people who take to other channels each week."""


def simulate_panel(people: int, rng: np.random.Generator) -> pl.DataFrame:
    age = rng.triangular(4, 42, 88, people).astype(np.int64)
    has_kids = rng.random(people) < np.select([age < 18, age < 52], [1.0, 0.5], 0.08)
    return pl.DataFrame(
        {
            "person": np.arange(1, people + 1),
            "weight": rng.lognormal(7.0, 0.3, people).round(1),
            "sex": rng.choice(["F", "M"], people),
            "age": age,
            "kids": has_kids.astype(np.int64),
        }
    )


def simulate_viewing(
    panel: pl.DataFrame, channels: int, days: range, habits: Habits, rng: np.random.Generator
) -> pl.DataFrame:
    """Person and channel as positions, with start and end in minutes from `FIRST_MORNING`."""
    people = len(panel)
    heaviness = rng.lognormal(0.01 * panel["age"].to_numpy(), habits.heaviness_spread)
    heaviness = np.minimum(heaviness / heaviness.mean(), 6.0)
    appeal = _channel_appeal(panel, channels, rng)
    taste = _personal(appeal, habits.channel_variety, rng)
    weekday = _personal(np.tile(_WEEKDAY_SHARES, (people, 1)), habits.hour_variety, rng)
    weekend = _personal(np.tile(_WEEKEND_SHARES, (people, 1)), habits.hour_variety, rng)
    weekend = habits.weekend_change * weekend + (1 - habits.weekend_change) * weekday
    series = _weekly_series(taste, heaviness, habits, rng)

    records = []
    for day in days:
        if day % 7 == 0 and habits.drift:
            changed = rng.random(people) < habits.drift
            taste[changed] = _personal(appeal[changed], habits.channel_variety, rng)
        hours, busy = (weekend, 1.15) if day % 7 >= 5 else (weekday, 0.94)
        sessions = rng.poisson(habits.sessions_per_day * busy * heaviness)
        episodes = series.filter(pl.col("weekday") == day % 7).drop("weekday")
        episodes = episodes.filter(rng.random(len(episodes)) < habits.series_loyalty)
        today = pl.concat([_sessions(sessions, hours, taste, habits, rng), episodes])
        records.append(today.with_columns(pl.col("start", "end") + day * DAY))
    return _one_channel_at_a_time(pl.concat(records), until=days.stop * DAY)


def _channel_appeal(
    panel: pl.DataFrame, channels: int, rng: np.random.Generator
) -> NDArray[np.float64]:
    """People by channels: a few large channels and a long tail, each with its own profile."""
    traits = panel.select((pl.col("age") - 45) / 20, (pl.col("sex") == "F") - 0.5, "kids")
    tilt = traits.to_numpy() @ rng.normal(0, 0.5, (3, channels))
    appeal: NDArray[np.float64] = np.exp(tilt) / np.arange(1, channels + 1) ** 0.9
    appeal /= appeal.sum(axis=1, keepdims=True)
    return appeal


def _personal(
    shares: NDArray[np.float64], variety: float, rng: np.random.Generator
) -> NDArray[np.float64]:
    """A Dirichlet draw around each row of shares."""
    drawn = rng.gamma(variety * shares) + 1e-9
    drawn /= drawn.sum(axis=1, keepdims=True)
    return drawn


def _choose(
    shares: NDArray[np.float64], person: NDArray[np.int64], rng: np.random.Generator
) -> NDArray[np.int64]:
    """One column for each entry of `person`, drawn by that person's row of shares."""
    drawn = np.searchsorted(shares.cumsum(), person + rng.random(len(person)))
    return np.asarray(np.clip(drawn - person * shares.shape[1], 0, shares.shape[1] - 1))


def _sessions(
    count: NDArray[np.int64],
    hours: NDArray[np.float64],
    taste: NDArray[np.float64],
    habits: Habits,
    rng: np.random.Generator,
) -> pl.DataFrame:
    person = np.repeat(np.arange(len(count)), count)
    begin = rng.normal(60 * _PEAKS[_choose(hours, person, rng)], habits.punctuality)
    stays = rng.geometric(1 / habits.channels_per_session, len(person))
    session = np.repeat(np.arange(len(person)), stays)
    minutes = 1 + rng.gamma(1.5, habits.minutes_per_channel / 1.5, len(session)).astype(np.int64)
    elapsed = np.cumsum(minutes) - minutes
    start = np.abs(begin).astype(np.int64)[session] + elapsed
    start -= elapsed[np.cumsum(stays) - stays][session]
    channel = _choose(taste, person[session], rng)
    return pl.DataFrame(
        {"person": person[session], "channel": channel, "start": start, "end": start + minutes}
    )


def _weekly_series(
    taste: NDArray[np.float64],
    heaviness: NDArray[np.float64],
    habits: Habits,
    rng: np.random.Generator,
) -> pl.DataFrame:
    """Who follows what. Each channel has one series an evening, at 19:00, 20:00 or 21:00."""
    followed = rng.poisson(habits.series_per_person * np.sqrt(heaviness))
    person = np.repeat(np.arange(len(taste)), followed)
    channel, weekday = _choose(taste, person, rng), rng.integers(7, size=len(person))
    start = 60 * rng.integers(13, 16, (taste.shape[1], 7))[channel, weekday]
    return pl.DataFrame(
        {"person": person, "channel": channel, "start": start, "end": start + 60}
    ).with_columns(weekday=weekday)


def _one_channel_at_a_time(viewing: pl.DataFrame, until: int) -> pl.DataFrame:
    viewing = viewing.sort("person", "start", maintain_order=True)
    goes_on = pl.col("person").shift(-1) == pl.col("person")
    next_start = pl.when(goes_on).then(pl.col("start").shift(-1))
    viewing = viewing.with_columns(end=pl.min_horizontal("end", next_start, until))
    return viewing.filter(pl.col("start") < pl.col("end"))
