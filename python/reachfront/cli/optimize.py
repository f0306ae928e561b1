"""`reachfront optimize`."""

import time
from dataclasses import asdict
from pathlib import Path
from typing import Any, NamedTuple

from reachfront.api import solve
from reachfront.api.campaign import Campaign, files_of
from reachfront.api.ending import until_interrupted
from reachfront.api.result import outcome_of
from reachfront.basics.wording import counted
from reachfront.cli import options
from reachfront.cli.outlet import Status, carry_on_after, print_json
from reachfront.cli.reading import read_campaign
from reachfront.plans.flights import dissolves_flights, flights_note
from reachfront.plans.outcome import Outcome
from reachfront.plans.plan import change_count
from reachfront.report.figures.digest import Digest, mean_reach
from reachfront.report.figures.payments import payments
from reachfront.report.files import RESULT_FILES, check_destination, write_results
from reachfront.report.terminal import console, say, show_how_to_send, show_search


class Written(NamedTuple):
    outcome: Outcome
    digest: Digest
    folder: Path
    status: Status


@options.with_flags(
    search=options.parse_search, reading=options.parse_reading, settings=options.parse_settings
)
def optimize(
    campaign: options.CampaignPaths,
    out: options.OutOrDefault = None,
    *,
    search: dict[str, Any],
    weights: options.Weights = None,
    reading: dict[str, Any],
    settings: dict[str, str],
    progress: options.ShowProgress = None,
    as_json: options.AsJson = False,
) -> Status:
    """Search for plans, and write them with a report.

    Ctrl-C stops the search and writes the best plans so far.
    """
    started, weight_of = time.perf_counter(), options.parse_weights(weights)
    read = read_campaign(campaign, reading, settings)
    out = out or options.default_out(campaign[0], "results")
    search["time_limit"] = options.time_left(search["time_limit"], started)
    found = search_and_write(read, out, **search, weights=weight_of, progress=progress)
    if as_json:
        print_json(search_document(found))
    else:
        screen = console()
        show_search(screen, found.digest)
        say(screen, f"\nWrote {counted(found.digest.plan_count, 'plan')} to {out}.")
        say(screen, f"Open {out / 'report.html'} to compare and choose.", "bold")
        show_how_to_send(screen, found.digest, out)
    return found.status


def search_and_write(campaign: Campaign, out: Path, **search: Any) -> Written:
    start = search.get("start")
    check_destination(out, [*files_of(campaign), *([start] if start else [])])
    result, interruption = until_interrupted(lambda: solve.optimize(campaign, **search))
    if carry_on_after(interruption, "best plans"):
        status = Status.INTERRUPTED
    else:
        status = Status.DONE if result.best.violations.is_empty() else Status.FELL_SHORT
    outcome = outcome_of(result)
    return Written(outcome, write_results(outcome, out), out, status)


def search_document(found: Written) -> dict[str, Any]:
    outcome, digest, out, status = found
    best, gains = digest.summary(0), digest.gains(0)
    compared = {
        name: {
            "mean_reach": mean_reach(summary),
            "gain": asdict(gains[name]),
            "summary": summary.to_dicts(),
        }
        for name, summary in digest.references.items()
    }
    outside = flights_note(outcome.best)
    return {
        "mean_reach": mean_reach(best),
        "goals_met": best["goals_met"].all(),
        "summary": best.to_dicts(),
        "violations": outcome.best.violations.to_dicts(),
        "explanations": digest.reasons(0).to_dicts(),
        "baseline": compared.get("baseline"),
        "gain_range": (ends := digest.entries[0].gain_range) and ends.of_mean,
        "greedy": compared["greedy"],
        "plans": digest.plan_count,
        "fair_plan": digest.fair,
        "audience": digest.audience,
        "caveat": digest.caveat,
        # Nearly every free plan has a spot outside, and programs take any note as an alarm.
        "notes": [n for n in outcome.notes if n != outside or dissolves_flights(outcome.best)],
        "outside_flights": outside,
        "left_empty": digest.entries[0].left_empty,
        "payments": payments(digest, 0).to_dicts(),
        "changes": change_count(outcome.best),
        "method": digest.method,
        "seed": digest.seed,
        "seconds": outcome.seconds,
        "files": [str(out / name) for name in RESULT_FILES],
        "interrupted": status == Status.INTERRUPTED,
    }
