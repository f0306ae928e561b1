"""From past viewing to independent samples for search, control and scoring."""

from dataclasses import replace

import numpy as np
import polars as pl
from numpy.typing import NDArray

from reachfront.audience.exposures import Exposures, Flags, Floats, Integers, ranges, unpack
from reachfront.audience.forecast.chances import Chances, Signs, batches
from reachfront.audience.forecast.draws import Copies
from reachfront.audience.forecast.history import DAY, MAX_DAYS, History, Slots, read_history
from reachfront.audience.forecast.learning import learn_blend, rehearse
from reachfront.audience.observed import observed_sample
from reachfront.audience.sample import Audience, AudienceKind, Sample, Uncertainty
from reachfront.audience.threads import side_by_side
from reachfront.basics.errors import CampaignError
from reachfront.basics.notices import warn
from reachfront.formats.names import listing
from reachfront.tables.validated import Tables

_SEARCH, _SCORING, _CONTROL = range(3)
_MOST_COPIES = 48
_MOST_PEOPLE = 400_000
_MOST_CELLS = 12_000_000  # of people by brands
_EXPOSURES = 12_000_000
_PRIOR_STAYS = 0.5

_CAVEAT = (
    "Reach is a forecast from {days} days of past viewing, measured on draws that the search did "
    "not use."
)
_MIXED = " Breaks that have aired count with the audience that was observed."


def forecast_audience(tables: Tables, dates: Integers, aired: Flags) -> Audience:
    """Forecast the breaks that have not `aired`, from the viewing on `dates`."""
    assert tables.panel is not None
    assert tables.members is not None
    history = read_history(tables, dates[-MAX_DAYS:])
    rows, slots = _slots(tables, ~aired)
    _require_history(tables, history, rows)
    rng = np.random.default_rng(0)
    signs = Signs(history, tables.members)
    chances = Chances(signs, learn_blend(signs, rehearse(history, tables.members, slots, rng), rng))

    counts = _copy_counts(tables, chances, slots)
    # The relative variance of a rate that was estimated from so many stays.
    doubt = 1 / (signs.regulars.stays + _PRIOR_STAYS)
    stays = np.quantile(
        history.end - history.start,
        np.linspace(0.01, 0.99, 99),
        weights=history.end - history.start,
        method="inverted_cdf",
    )
    purposes = [_SEARCH, _SCORING, _CONTROL][: 2 + (tables.brands["min_reach"] > 0).any()]
    copies = [Copies(counts, stays, doubt, seed) for seed in purposes]
    drawn = _draw(tables, chances, rows, slots, copies)
    seen = _observed_by_copies(tables, aired, counts)
    samples = [_sample(tables, counts, [*seen, *parts]) for parts in drawn]

    # One rating for each break, so that a limit on GRP means the same in every sample.
    ratings = samples[_SCORING].panel_ratings()
    search, scoring, *control = (replace(sample, ratings=ratings) for sample in samples)
    caveat = _CAVEAT.format(days=len(history.dates)) + _MIXED * bool(aired.any())
    kind: AudienceKind = "mixed" if aired.any() else "forecast"
    weights = tables.panel["weight"].to_numpy() * tables.members
    uncertainty = Uncertainty(
        panel_sizes=weights.sum(axis=1) ** 2 / (weights**2).sum(axis=1),
        errors=np.full(len(aired), 0.5 / len(history.dates)),
    )
    return Audience(kind, aired, search, scoring, next(iter(control), None), caveat, uncertainty)


_Part = tuple[Integers, Integers, NDArray[np.uint32]]
"""Some breaks, the number of viewers of each, and those viewers break by break."""


def _slots(tables: Tables, wanted: Flags) -> tuple[Integers, Slots]:
    channel = tables.breaks["channel_index"].to_numpy().astype(np.int64)
    rows = np.flatnonzero(wanted)
    rows = rows[np.argsort(channel[rows], kind="stable")]
    seconds = (tables.breaks["start"] - tables.day_start).dt.epoch("s").to_numpy()
    return rows, Slots(channel[rows], *np.divmod(seconds[rows], DAY))


def _require_history(tables: Tables, history: History, rows: Integers) -> None:
    """A channel without a history can be forecast only from the ratings of its breaks."""
    breaks = tables.breaks[rows].filter(~pl.col("channel_index").is_in(np.unique(history.channel)))
    unknown = breaks["channel"].unique().sort()
    unrated = breaks.filter(pl.col("rating").is_null())["channel"].unique().sort()
    if len(unrated) or len(history.channel) == 0:
        raise CampaignError(
            "viewing has no history of the channel "
            f"{listing(unrated if len(unrated) else unknown)}, so "
            "its breaks cannot be forecast. Check its spelling, add its past viewing, give its "
            "breaks a `rating`, or leave them out."
        )
    if breaks.height:
        warn(
            f"viewing has no history of the channel {listing(unknown)}. "
            "Its forecast rests on its ratings and on when people watch other channels."
        )


def _copy_counts(tables: Tables, chances: Chances, slots: Slots) -> Integers:
    """More copies of large weights, and of light viewers, on whom reach hangs."""
    assert tables.panel is not None
    assert tables.members is not None
    weights = tables.panel["weight"].to_numpy() * tables.members.any(axis=0)
    step = max(len(slots) * len(weights) // 3_000_000, 1)
    exposures = step * chances.of(slots[::step]).sum(axis=0, dtype=np.float64)
    wish = weights / np.sqrt(exposures + 0.3 * exposures.mean() + 1e-9)
    people = min(
        _MOST_COPIES * np.count_nonzero(weights), _MOST_PEOPLE, _MOST_CELLS // tables.brands.height
    )
    scale = min(people / wish.sum(), _EXPOSURES / max(wish @ exposures, 1e-300))
    return np.where(weights > 0, np.maximum(np.round(scale * wish), 1), 0).astype(np.int64)


def _draw(
    tables: Tables, chances: Chances, rows: Integers, slots: Slots, copies: list[Copies]
) -> list[tuple[_Part, ...]]:
    assert tables.panel is not None
    shares = (tables.panel["weight"] / tables.panel["weight"].sum()).cast(pl.Float32).to_numpy()
    rating = tables.breaks["rating"].to_numpy()[rows] / 100

    def draw(batch: slice) -> list[_Part]:
        likely = _scaled(chances.of(slots[batch]), shares, rating[batch])
        return [_part(rows[batch], each.see(slots[batch], likely)) for each in copies]

    return list(zip(*side_by_side(draw, batches(slots, len(shares))), strict=True))


def _scaled(chances: Floats, shares: Floats, rating: Floats) -> Floats:
    """Where a break has a rating, its chances are multiplied until the whole panel gives it."""
    rated = np.flatnonzero(~np.isnan(rating))
    own = chances[rated] + 1e-12
    for _ in range(20 if len(rated) else 0):
        factor = rating[rated] / np.maximum((own * shares).sum(axis=1), 1e-30)
        own = np.minimum(own * factor[:, None].astype(np.float32), 1)
        if ((np.abs(factor - 1) < 1e-3) | (factor == 0)).all() or own.max() < 1:
            break
    chances[rated] = own
    return chances


def _part(rows: Integers, pairs: Exposures) -> _Part:
    pairs.sort()
    slot, viewers = unpack(pairs)
    return rows, np.bincount(slot, minlength=len(rows)), viewers


def _observed_by_copies(tables: Tables, aired: Flags, counts: Integers) -> list[_Part]:
    """Every copy of a person has seen what that person really saw."""
    if not aired.any():
        return []
    real, rows = observed_sample(tables), np.flatnonzero(aired)
    assert real.panellist is not None
    audience = np.diff(real.offsets)[rows]
    person = real.panellist[real.viewers[ranges(real.offsets[rows], audience)]]
    viewers = ranges((np.cumsum(counts) - counts)[person], counts[person]).astype(np.uint32)
    sizes = np.bincount(np.repeat(np.arange(len(rows)), audience), counts[person], len(rows))
    return [(rows, sizes.astype(np.int64), viewers)]


def _sample(tables: Tables, counts: Integers, parts: list[_Part]) -> Sample:
    assert tables.panel is not None
    assert tables.members is not None
    offsets = np.zeros(tables.breaks.height + 1, np.int64)
    for rows, sizes, _ in parts:
        offsets[rows + 1] = sizes
    offsets = offsets.cumsum()
    viewers = np.empty(offsets[-1], np.uint32)
    for rows, sizes, own in parts:
        viewers[ranges(offsets[rows], sizes)] = own
    person = np.repeat(np.arange(len(counts), dtype=np.uint32), counts)
    weights = tables.panel["weight"].to_numpy()[person] / counts[person]
    return Sample(offsets, viewers, weights, tables.members[:, person], panellist=person)
