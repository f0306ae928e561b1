"""`reachfront optimize`."""

import time
from dataclasses import asdict
from pathlib import Path
from typing import Any

from reachfront.api.campaign import Campaign
from reachfront.api.solve import optimize_until_interrupted
from reachfront.basics.wording import counted
from reachfront.cli import options
from reachfront.cli.outlet import Status, print_json, tell
from reachfront.cli.reading import read_campaign
from reachfront.plans.outcome import Outcome
from reachfront.report.digest import Digest, mean_reach
from reachfront.report.files import RESULT_FILES, check_destination, write_results
from reachfront.report.terminal import console, say, show_how_to_send, show_result


def optimize(
    campaign: options.CampaignPath,
    out: options.OutOrDefault = None,
    method: options.MethodName = "hybrid",
    settings: options.MethodSettings = None,
    time_limit: options.TimeLimit = None,
    seed: options.Seed = 0,
    threads: options.Threads = None,
    max_plans: options.MaxPlans = 100,
    weights: options.Weights = None,
    holdout: options.Holdout = 0.0,
    max_changes: options.MaxChanges = None,
    max_loss: options.MaxLoss = None,
    keep: options.Keep = None,
    start: options.Start = None,
    progress: options.ShowProgress = None,
    as_json: options.AsJson = False,
) -> Status:
    """Search for plans, and write them with a report.

    Ctrl-C stops the search and writes the best plans so far.
    """
    started = time.perf_counter()
    chosen, weight_of = options.parse_method(method, settings), options.parse_weights(weights)
    shares_to_keep = options.parse_keep(keep)
    read = read_campaign(campaign)
    if time_limit is not None:
        time_limit -= min(time_limit, time.perf_counter() - started)
    return search_and_report(
        read,
        out or options.default_out(campaign),
        as_json,
        method=chosen,
        time_limit=time_limit,
        seed=seed,
        threads=threads,
        max_plans=max_plans,
        weights=weight_of,
        holdout=holdout,
        progress=progress,
        max_changes=max_changes,
        max_loss=max_loss,
        keep=shares_to_keep,
        start=start,
    )


def search_and_report(campaign: Campaign, out: Path, as_json: bool, **search: Any) -> Status:
    start = search.get("start")
    check_destination(out, [*campaign._sources, *([start] if start else [])])
    result, interruption = optimize_until_interrupted(campaign, **search)
    if interruption is not None:
        if not isinstance(interruption, KeyboardInterrupt):
            raise interruption
        tell("Interrupted. Writing the best plans so far; Ctrl-C again gives them up.")
    outcome = result._outcome
    digest = write_results(outcome, out)
    if as_json:
        print_json(_document(outcome, digest, out) | {"interrupted": interruption is not None})
    else:
        screen = console()
        show_result(screen, digest)
        say(screen, f"\nWrote {counted(digest.plan_count, 'plan')} to {out}.")
        show_how_to_send(screen, digest, out)
        say(screen, f"Open {out / 'report.html'} to compare and choose.", "bold")
    if interruption is not None:
        return Status.INTERRUPTED
    return Status.DONE if outcome.best.violations.is_empty() else Status.FELL_SHORT


def _document(outcome: Outcome, digest: Digest, out: Path) -> dict[str, Any]:
    best, gains = digest.summary(0), digest.gains(0)
    compared = {
        name: {
            "mean_reach": mean_reach(summary),
            "gain": asdict(gains[name]),
            "summary": summary.to_dicts(),
        }
        for name, summary in digest.references.items()
    }
    return {
        "mean_reach": mean_reach(best),
        "goals_met": best["goals_met"].all(),
        "summary": best.to_dicts(),
        "violations": outcome.best.violations.to_dicts(),
        "explanations": digest.reasons(0).to_dicts(),
        "baseline": compared.get("baseline"),
        "greedy": compared["greedy"],
        "plans": digest.plan_count,
        "fair_plan": digest.fair,
        "audience": digest.audience,
        "caveat": digest.caveat,
        "notes": list(outcome.notes),
        "changes": outcome.best._change_count,
        "method": digest.method,
        "seed": digest.seed,
        "seconds": outcome.seconds,
        "files": [str(out / name) for name in RESULT_FILES],
    }
