"""What earlier results promised for a plan that is now scored on the viewing that aired."""

from dataclasses import replace
from pathlib import Path

import polars as pl

from reachfront.basics.notices import warn
from reachfront.plans.plan import Plan
from reachfront.report.figures.digest import Entry, Promise, mean_reach
from reachfront.report.lineup import Lineup
from reachfront.report.store.stored import DamagedError, read_stored

_NO_HINDSIGHT = "Reach is the exact panel figure for what aired, which the search had not seen."


def with_promises(lineup: Lineup, files: list[Path]) -> Lineup:
    """A plan has a promise if its file lies among results that hold the very same spots."""
    if lineup.digest.audience not in ("observed", "mixed"):
        return lineup
    entries = list(lineup.digest.entries)
    for place, file in enumerate(files):
        if (then := _stored_entry(lineup.plans[place], file.parent)) is not None:
            entries[place] = replace(entries[place], promise=_promise(then, entries[place]))
    digest = replace(lineup.digest, entries=entries)
    if digest.audience == "observed" and all(each.promise for each in entries[: len(files)]):
        digest = replace(digest, caveat=_NO_HINDSIGHT)
    return replace(lineup, digest=digest)


def _stored_entry(plan: Plan, folder: Path) -> Entry | None:
    try:
        stored = read_stored(folder)
        digest = stored.digest
        if digest.audience == "observed":  # hindsight promises nothing
            return None
        counts, spots = _sorted(plan.summary["brand", "spots"]), _booked(plan.spots)
        for place, entry in enumerate(digest.entries):
            is_alike = place != digest.greedy and _sorted(entry.figures["brand", "spots"]).equals(
                counts
            )
            if is_alike and _booked(stored.spots(place)).equals(spots):
                return entry
    except DamagedError as error:
        warn(f"No promise is shown. {error}")
    except ValueError:  # no results there
        pass
    return None


def _promise(then: Entry, now: Entry) -> Promise:
    """The brands may have been listed in another order then."""
    names = now.figures.select(pl.col("brand").cast(pl.String))
    figures = names.join(then.figures.cast({"brand": pl.String}), on="brand", maintain_order="left")
    return Promise(figures["reach", "low", "high"], mean_reach(figures), then.mean_range)


def _booked(spots: pl.DataFrame) -> pl.DataFrame:
    return _sorted(spots["break", "brand", "length"])


def _sorted(frame: pl.DataFrame) -> pl.DataFrame:
    return frame.cast(pl.String).sort(frame.columns)
