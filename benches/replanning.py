"""The parts of `changes.py`. Each measures one seed, and returns its figures by name."""

import itertools
import time
from collections.abc import Callable
from pathlib import Path

import polars as pl
import reachfront as rf
from campaigns import baseline_of, spots_by_period
from processes import footprint
from reachfront.tables.files.export import as_frames

Figures = dict[str, float]

KEPT_SHARES = {"week": 0.1, "daypart": 0.3}
# Each change is undone by a call of `evaluate`, so a long list is only sampled.
CHANGES_TO_UNDO = 300
NEW_LOCKS, SECONDS_TO_RELOCK = 30, 1.5
# Of money or reach: less than this is rounding.
TOLERANCE = 1e-6
SPOT = ["break", "brand", "length"]


def steps(folder: Path, seconds: float, seed: int) -> Figures:
    """The cost of the steps is measured against a run without the baseline, which makes none."""
    result = rf.optimize(folder, time_limit=seconds, seed=seed)
    started = time.perf_counter()
    unbooked = rf.Campaign.read(folder, baseline=None)
    left = max(seconds - (time.perf_counter() - started), 0)
    without_steps = rf.optimize(unbooked, time_limit=left, seed=seed).best
    best = result.best
    rises = [
        one.changes.height < later.changes.height and one.mean_reach < later.mean_reach
        for one, later in itertools.pairwise(result.steps)
    ]
    fifth = result.pick(max_changes=best.changes.height // 5)
    gain = _gain(result, best)
    return {
        "steps": len(result.steps),
        "they rise in changes and in reach": bool(rises) and all(rises),
        "best: mean reach": best.mean_reach,
        "best: changes": best.changes.height,
        "% of its gain with a fifth of them": 100 * _gain(result, fifth) / gain if gain else 0.0,
        "best: below a run with no baseline": without_steps.mean_reach - best.mean_reach,
    }


def no_loss(folder: Path, seconds: float, seed: int) -> Figures:
    free = rf.optimize(folder, time_limit=seconds, seed=seed)
    guarded = rf.optimize(folder, time_limit=seconds, seed=seed, max_loss=0)
    assert free.baseline is not None
    figures, booked = {"best: mean reach": free.best.mean_reach}, free.baseline.summary["reach"]
    for name, plan in {
        '`pick("no_loss")`': free.pick("no_loss"),
        "`max_loss=0`": guarded.best,
        '`pick("fair")`': free.pick("fair"),
    }.items():
        gains = plan.summary["reach"] - booked
        figures[f"{name}: below best"] = free.best.mean_reach - plan.mean_reach
        figures[f"{name}: least gain of a brand"] = min(gains)
        figures[f"{name}: least gain, % of a brand's baseline"] = min(100 * gains / booked)
    return figures


def keep(folder: Path, seconds: float, seed: int) -> Figures:
    return _kept(folder, seconds, seed, KEPT_SHARES)


def flights(folder: Path, seconds: float, seed: int) -> Figures:
    return _kept(folder, seconds, seed, {"week": KEPT_SHARES["week"]})


def mend(folder: Path, seconds: float, seed: int, max_changes: int) -> Figures:
    """The break with the most booked money is cancelled. Reading is not timed."""
    whole = rf.Campaign.read(folder)
    booked = baseline_of(whole)
    money = booked.spots.group_by("break").agg(pl.col("cost").sum()).sort("cost", "break")
    (file,) = folder.glob("breaks.*")
    breaks = pl.read_parquet(file) if file.suffix == ".parquet" else pl.read_csv(file)
    campaign = rf.Campaign.read(folder, breaks=breaks.filter(pl.col("break") != money["break"][-1]))
    started = time.perf_counter()
    result = rf.optimize(campaign, max_changes=max_changes, time_limit=seconds, seed=seed)
    took, best = time.perf_counter() - started, result.best
    assert result.baseline is not None
    return {
        "seconds": took,
        "goals missed after the cancellation": result.baseline.violations.height,
        "goals met after mending": best.violations.is_empty(),
        "changes": best.changes.height,
        "mean reach above that before the cancellation": best.mean_reach - booked.mean_reach,
    } | _undone(campaign, best, seed)


def relock(folder: Path, seconds: float, seed: int) -> Figures:
    """After a full run, booked spots that it gave up are locked, and a short search goes on."""
    campaign = rf.Campaign.read(folder)
    plan = rf.optimize(campaign, time_limit=seconds, seed=seed).best
    locked = _with_more_locks(campaign, plan, seed)
    started = time.perf_counter()
    firmer = campaign.replace(locked=locked)
    replaced = time.perf_counter()
    best = rf.optimize(firmer, start=plan, time_limit=SECONDS_TO_RELOCK, seed=seed).best
    return {
        "seconds of `replace`": replaced - started,
        "seconds with the search": time.perf_counter() - started,
        "points of mean reach lost": plan.mean_reach - best.mean_reach,
        "goals met": best.violations.is_empty(),
    }


def needless(folder: Path, seconds: float, seed: int) -> Figures:
    best = rf.optimize(folder, time_limit=seconds, seed=seed).best
    return {"changes": best.changes.height} | _undone(rf.Campaign.read(folder), best, seed)


def large(folder: Path, seconds: float, seed: int, max_changes: int) -> Figures:
    run = footprint(folder, max_changes=max_changes, time_limit=seconds, seed=seed)
    return {
        "seconds": run.seconds,
        "peak GB": run.peak_gb,
        "mean reach": run.mean_reach,
        "changes": run.changes,
        "goals met": run.goals_met,
    }


PARTS: dict[str, Callable[..., Figures]] = {
    part.__name__: part for part in (steps, no_loss, keep, flights, mend, relock, needless, large)
}


def _gain(result: rf.Result, plan: rf.Plan) -> float:
    assert result.baseline is not None
    return plan.mean_reach - result.baseline.mean_reach


def _with_more_locks(campaign: rf.Campaign, plan: rf.Plan, seed: int) -> pl.DataFrame:
    """A lock on a spot of the plan itself would ask nothing of the search."""
    given_up = plan.changes.filter(change="removed").select(SPOT)
    new = given_up.sample(min(given_up.height, NEW_LOCKS), seed=seed)
    old = as_frames(campaign._tables).get("locked", new.clear())
    return pl.concat([old.select(SPOT), new], how="vertical_relaxed")


def _kept(folder: Path, seconds: float, seed: int, shares: dict[str, float]) -> Figures:
    """Strays are counted here from the spots, and not taken from the plan's `violations`."""
    result = rf.optimize(folder, keep=shares, time_limit=seconds, seed=seed)
    assert result.baseline is not None
    campaign = rf.Campaign.read(folder)
    spots = pl.concat(
        spots_by_period(campaign, plan).with_columns(is_booked=is_booked)
        for plan, is_booked in ((result.baseline, True), (result.best, False))
    )
    figures = {"gain": _gain(result, result.best), "goals met": result.best.violations.is_empty()}
    for column, share in shares.items():
        spend = spots.group_by("brand", column).agg(
            before=pl.col("cost").filter("is_booked").sum(),
            after=pl.col("cost").filter(~pl.col("is_booked")).sum(),
        )
        strays = (spend["after"] - spend["before"]).abs() > share * spend["before"] + TOLERANCE
        figures[f"a brand's spend in a {column} strays over {share:.0%}, times"] = int(strays.sum())
    return figures


def _undone(campaign: rf.Campaign, plan: rf.Plan, seed: int) -> Figures:
    """How many changes can be undone alone, with no brand's reach lower and nothing more failed."""
    spots, changes = plan.spots.select(SPOT), plan.changes
    tried = changes.sample(min(changes.height, CHANGES_TO_UNDO), seed=seed)
    failed = rf.evaluate(campaign, plan).violations.height
    least_reach, free = plan.summary["reach"] - TOLERANCE, 0
    for change in tried.iter_slices(1):
        if change["change"][0] == "added":
            undone = rf.evaluate(campaign, spots.join(change, on=SPOT, how="anti"))
        else:
            undone = rf.evaluate(campaign, pl.concat([spots, change.select(SPOT)]))
        free += (
            undone.summary["reach"] >= least_reach
        ).all() and undone.violations.height <= failed
    return {"changes undone one at a time": tried.height, "of those, at no loss": free}
