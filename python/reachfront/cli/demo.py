"""`reachfront demo`."""

import hashlib
from collections.abc import Callable
from pathlib import Path
from typing import Annotated, Any

from typer import Option

from reachfront.api.campaign import Campaign
from reachfront.api.solve import evaluate
from reachfront.basics.wording import printable
from reachfront.cli import options
from reachfront.cli.optimize import search_and_write, search_document
from reachfront.cli.outlet import Status, print_json, tell
from reachfront.cli.propose import propose_and_write, trades_document
from reachfront.example.simulation import simulate
from reachfront.example.sizes import SIZES, size_of
from reachfront.formats.disk.atomic import replacing_file
from reachfront.plans.plan import Plan, change_count
from reachfront.report.figures import units
from reachfront.report.files import write_comparison
from reachfront.report.lineup import lineup_of_given
from reachfront.report.store.promises import with_promises
from reachfront.report.terminal import console, say, show_command, show_table
from reachfront.report.trades.figures import headline
from reachfront.report.trades.terminal import show_first_trades

_FIRST_TRADES = 3
_LIKE_FOR_LIKE = {"swaps": "like_for_like", "tolerance": "2%"}


def demo(
    out: Annotated[
        Path, Option("--out", "-o", metavar="DIR", help="The folder for campaign and results.")
    ] = Path("reachfront-demo"),
    name: Annotated[
        str, Option("--example", metavar="NAME", help=f"One of: {', '.join(SIZES)}.")
    ] = "forecast",
    workbook: Annotated[
        bool, Option("--workbook", help="Write the campaign as one Excel workbook, not a folder.")
    ] = False,
    time_limit: options.TimeLimit = None,
    seed: options.Seed = 0,
    threads: options.Threads = None,
    as_json: options.AsJson = False,
) -> Status:
    """Find trades and whole plans for a simulated campaign, and show what they gain on air.

    The campaign is written too, to use as a template. --time-limit is for each of three searches.
    """
    template = out / ("campaign.xlsx" if workbook else "campaign")
    planned, aired = simulate(size_of(name))
    _write_template(Campaign(**planned), template)
    tell(f"Wrote a simulated campaign to {template}, as a template for your own.")
    campaign = Campaign.read(template)
    search: dict[str, Any] = {"time_limit": time_limit, "seed": seed, "threads": threads}
    trades, status = propose_and_write(campaign, out / "trades", **search)
    if status == Status.INTERRUPTED:
        return status
    alike = Campaign.read(template, settings=_LIKE_FOR_LIKE)
    whole = search_and_write(alike, out / "like-for-like", max_loss=0, **search)
    if whole.status == Status.INTERRUPTED:
        return whole.status
    free = search_and_write(campaign, out / "results", **search)
    later = None if aired is planned or free.status == Status.INTERRUPTED else Campaign(**aired)
    if later is not None:
        spots = free.folder / "spots.csv"
        lineup = with_promises(lineup_of_given({"The best plan": evaluate(later, spots)}), [spots])
        write_comparison(lineup, out / "aired", [template, spots])
    if as_json:
        further = {
            "trades": trades_document(trades, out / "trades"),
            "like_for_like": search_document(whole),
        }
        print_json(search_document(free) | further)
        return free.status
    screen = console()
    say(screen, printable(f"{headline(trades)}."), "bold")
    if trades.numbers:
        show_first_trades(screen, trades, _FIRST_TRADES)
    plans = {
        "These trades": (trades.after, "trades"),
        "Whole plan, like for like": (whole.outcome.best, "like-for-like"),
        "Whole plan, spots may move": (free.outcome.best, "results"),
    }
    say(screen)
    show_table(screen, _compared(plans, trades.booked, later), text=2)
    on_air = " The gain on air is on viewing that no search saw." * (later is not None)
    say(screen, f"{trades.model.audience.caveat}{on_air}", "dim")
    say(screen, f"\nOpen {out / 'trades' / 'report.html'}. Each folder has a report.", "bold")
    say(screen, "Then try your own list of booked spots:")
    show_command(screen, "propose", "booked.xlsx")
    return free.status


def _compared(
    plans: dict[str, tuple[Plan, str]], booked: Plan, later: Campaign | None
) -> dict[str, list[str]]:
    def gains(reach_of: Callable[[Plan], float]) -> list[str]:
        before = reach_of(booked)
        return [units.POINTS_GAINED.text(reach_of(plan) - before) for plan, _ in plans.values()]

    columns = {
        "Points of mean reach": list(plans),
        "Folder": [folder for _, folder in plans.values()],
        "Changes": [units.COUNT.text(change_count(plan)) for plan, _ in plans.values()],
        "Gain" if later is None else "Promised": gains(lambda plan: plan.mean_reach),
    }
    if later is not None:
        columns["On air"] = gains(lambda plan: evaluate(later, plan).mean_reach)
    return columns


def _write_template(campaign: Campaign, template: Path) -> None:
    """Replace an earlier demo's template only if nobody has made it their own."""
    seal = template.with_name(f".{template.name}.sha256")
    if template.exists() and not (
        seal.exists() and seal.read_text("utf-8") == _fingerprint(template)
    ):
        raise ValueError(
            f"{template} has been edited, or is not from a demo, so it stays as it is. "
            "Choose another --out."
        )
    campaign.write(template)
    with replacing_file(seal) as draft:
        draft.write_text(_fingerprint(template), "utf-8")


def _fingerprint(template: Path) -> str:
    fingerprint = hashlib.sha256()
    for file in sorted(template.iterdir()) if template.is_dir() else [template]:
        if file.is_file() and not file.name.startswith("."):
            fingerprint.update(file.read_bytes())
    return fingerprint.hexdigest()
