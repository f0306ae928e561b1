"""From ratings and known reach to independent samples for search and scoring."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import polars as pl
from numpy.typing import NDArray

from reachfront.audience.exposures import ranges
from reachfront.audience.ratings.calibration import fit_spread
from reachfront.audience.ratings.habits import DEFAULT_SPREAD, draw_viewers, head_counts
from reachfront.audience.ratings.pool import Pool
from reachfront.audience.sample import (
    WORTH_DRAWING_AGAIN,
    Audience,
    Sample,
    Uncertainty,
    most_people,
)
from reachfront.basics.errors import CampaignError
from reachfront.tables.validated import Tables

_SEARCH, _SCORING, _CALIBRATION, _LARGER = range(4)

# A sample's size follows the number of breaks, as the search's effort does.
_EXPOSURES_PER_BREAK = 3_000
_USUAL_EXPOSURES = 7_000_000
_LEAST_EXPOSURES_PER_BREAK = 80
_FEWEST_PEOPLE, _MOST_PEOPLE = 1_000, 50_000
_MOST_EXPOSURES = 100_000_000
_MOST_BREAKS_SEEN = 30_000

_TARGET_PANEL = 1_000.0  # people of a target on the panel that will measure its reach, as a guess
# Standard errors in the log-odds of reach. `benches/audiences.py ranges` checks them.
_DEFAULT_ERROR, _CALIBRATED_ERROR = 0.24, 0.09
_ERROR_OF_ONE_KNOWN_REACH = 0.15  # its own panel's luck, and that it stands for other schedules


@dataclass(frozen=True)
class _Population:
    """Simulated people who stand for all the targets with the same ratings and habits."""

    pool: Pool
    spread: float
    targets: list[int]


def ratings_audience(tables: Tables) -> Audience:
    """Model the audience of a campaign that has ratings and no panel."""
    ratings = tables.ratings
    assert ratings is not None
    populations = _populations(tables, ratings)
    people, brands = _people_in_each(populations), tables.brands.height
    calibrated = not tables.known_reach.is_empty()

    @lru_cache(maxsize=1)  # for the latest larger one
    def sample(purpose: int, people: int = people) -> Sample:
        return _draw(populations, people, ratings, np.random.default_rng(purpose))

    def larger(exposures: float) -> Sample | None:
        seen_by_one = sum(each.pool.rating.sum() for each in populations) / 100
        room = most_people(exposures, brands) / len(populations)
        more = int(min(exposures / max(seen_by_one, 1e-9), room, _MOST_PEOPLE))
        return sample(_LARGER, more) if more >= WORTH_DRAWING_AGAIN * people else None

    return Audience(
        kind="ratings",
        aired=np.zeros(len(tables.breaks), np.bool_),
        search=sample(_SEARCH),
        scoring=sample(_SCORING),
        caveat=_caveat(calibrated=calibrated),
        uncertainty=Uncertainty(
            panel_sizes=np.full(len(ratings), _TARGET_PANEL),
            errors=np.full(len(tables.breaks), _error(tables.known_reach.n_unique())),
        ),
        larger=larger,
    )


def _error(known_reaches: int) -> float:
    if not known_reaches:
        return _DEFAULT_ERROR
    return float(np.hypot(_CALIBRATED_ERROR, _ERROR_OF_ONE_KNOWN_REACH / known_reaches**0.5))


def _caveat(*, calibrated: bool) -> str:
    habits = (
        "calibrated to known_reach"
        if calibrated
        else "with default habits, and may be several points off: add `known_reach` to calibrate it"
    )
    return f"Reach is an estimate, modelled from ratings {habits}. GRP is the sum of the ratings."


def _populations(tables: Tables, ratings: NDArray[np.float64]) -> list[_Population]:
    alike: dict[tuple[bytes, float], _Population] = {}
    for target, spread in enumerate(_spreads(tables, ratings)):
        population = _Population(Pool.of(tables, ratings[target]), spread, [])
        alike.setdefault((ratings[target].tobytes(), spread), population).targets.append(target)
    return list(alike.values())


def _spreads(tables: Tables, ratings: NDArray[np.float64]) -> list[float]:
    """Each target's own fit, else that of the rows for every target, else the others' mean."""
    known = tables.known_reach.filter(pl.col("grp") > 0).sort(pl.all())
    fitted = {
        target: fit_spread(
            Pool.of(tables, ratings.mean(axis=0) if target is None else ratings[target]),
            rows,
            _baseline_schedules(tables, target),
            np.random.default_rng(_CALIBRATION),
        )
        for (target,), rows in known.group_by("target_index", maintain_order=True)
    }
    borrowed = fitted.get(None, float(np.mean([*fitted.values()] or [DEFAULT_SPREAD])))
    return [fitted.get(target, borrowed) for target in range(len(ratings))]


def _baseline_schedules(tables: Tables, target: int | None) -> list[NDArray[np.int64]]:
    """The baseline's breaks, for each brand with this target, or with any."""
    if tables.baseline is None:
        return []
    targets = tables.brands["target_index"]
    return [
        np.unique(spots["break_index"].to_numpy()).astype(np.int64)
        for spots in tables.baseline.sort("brand_index").partition_by("brand_index")
        if target in (None, targets[spots["brand_index"][0]])
    ]


def _people_in_each(populations: list[_Population]) -> int:
    breaks = len(populations[0].pool)
    exposures = max(
        min(_EXPOSURES_PER_BREAK * breaks, _USUAL_EXPOSURES), _LEAST_EXPOSURES_PER_BREAK * breaks
    )
    grp = sum(population.pool.rating.sum() for population in populations)
    if grp / 100 * _FEWEST_PEOPLE > _MOST_EXPOSURES:
        raise _too_much_viewing(f"they add up to {grp:,.0f} GRP")
    people = int(np.clip(100 * exposures / max(grp, 1), _FEWEST_PEOPLE, _MOST_PEOPLE))
    # A round number of people shows a round rating exactly.
    return people - people % (10_000 if people >= 10_000 else 1_000)


def _draw(
    populations: list[_Population],
    people: int,
    ratings: NDArray[np.float64],
    rng: np.random.Generator,
) -> Sample:
    counts = np.array([head_counts(each.pool.rating, people, rng) for each in populations])
    offsets = np.concatenate(([0], np.cumsum(counts.sum(axis=0))))
    starts = offsets[:-1] + np.cumsum(counts, axis=0) - counts
    viewers = np.empty(offsets[-1], np.uint32)
    members = np.zeros((len(ratings), len(populations) * people), np.bool_)
    for index, population in enumerate(populations):
        own = draw_viewers(population.pool, counts[index], people, population.spread, rng)
        if len(population.pool) > _MOST_BREAKS_SEEN < np.bincount(own, minlength=1).max():
            raise _too_much_viewing(f"a heavy viewer would see over {_MOST_BREAKS_SEEN:,} breaks")
        viewers[ranges(starts[index], counts[index])] = own + index * people
        members[population.targets, index * people : (index + 1) * people] = True
    return Sample(offsets, viewers, np.ones(members.shape[1]), members, ratings)


def _too_much_viewing(reason: str) -> CampaignError:
    return CampaignError(
        f"The ratings are too large to model: {reason}. Check that the column `rating` is in "
        "percent of the target group, not in thousands of viewers, or plan a shorter period."
    )
