"""`reachfront propose`."""

import time
from itertools import count
from pathlib import Path
from typing import Annotated, Any

from typer import Option

from reachfront.api.campaign import Campaign, files_of
from reachfront.api.ending import until_interrupted
from reachfront.api.proposal import trade_list_of
from reachfront.api.propose import DEFAULT_SPOTS
from reachfront.api.propose import propose as find_trades
from reachfront.basics.wording import percent
from reachfront.cli import options
from reachfront.cli.outlet import Status, carry_on_after, print_json
from reachfront.cli.reading import read_campaign
from reachfront.plans.plan import gain_outlook
from reachfront.report.terminal import console, say, show_command
from reachfront.report.trades.files import TRADE_FILES, check_trades_destination, write_trades
from reachfront.report.trades.terminal import show_trades
from reachfront.trades.trade_list import TradeList


@options.with_flags(reading=options.parse_reading)
def propose(
    campaign: options.CampaignPaths,
    out: Annotated[
        Path | None,
        Option("--out", "-o", metavar="DIR", help="The folder for the list. Default: NAME-trades."),
    ] = None,
    max_spots: Annotated[
        int, Option("--max-spots", metavar="N", help="The most spots to list.")
    ] = DEFAULT_SPOTS,
    within: Annotated[
        list[str] | None,
        Option(
            "--within",
            metavar="COLUMN",
            help="A column in which the spots of a trade agree, such as channel. May be repeated. "
            "Default: a spot's type and its deal.",
        ),
    ] = None,
    replies: Annotated[
        list[Path] | None,
        Option(
            "--replies",
            metavar="FILE",
            help="An earlier list, with accepted, refused or vetoed in its column reply. "
            "Repeat it for every round and station, oldest first.",
        ),
    ] = None,
    *,
    reading: dict[str, Any],
    tolerance: options.Tolerance = None,
    changes_from: options.ChangesFrom = None,
    notice: options.Notice = None,
    time_limit: options.TimeLimit = None,
    seed: options.Seed = 0,
    threads: options.Threads = None,
    weights: options.Weights = None,
    progress: options.ShowProgress = None,
    as_json: options.AsJson = False,
) -> Status:
    """Rank trades of booked spots among the brands, with a sheet for each station.

    Whichever are taken, the rules hold and each brand's spend stays within the tolerance.
    Ctrl-C stops the search and writes the trades so far.
    """
    started, weight_of = time.perf_counter(), options.parse_weights(weights)
    settings = options.parse_settings(tolerance, changes_from=changes_from, notice=notice)
    read = read_campaign(campaign, reading, settings)
    out = out or _default_out(campaign[0], is_a_later_round=bool(replies))
    found, status = propose_and_write(
        read,
        out,
        max_spots=max_spots,
        within=within,
        replies=replies,
        time_limit=options.time_left(time_limit, started),
        seed=seed,
        threads=threads,
        weights=weight_of,
        progress=progress,
    )
    if as_json:
        print_json(trades_document(found, out) | {"interrupted": status == Status.INTERRUPTED})
        return status
    screen = console()
    show_trades(screen, found)
    say(screen, f"\nWrote {', '.join(TRADE_FILES)} to {out}.")
    same = [*campaign, *options.reading_flags(reading)]
    kept = {"--changes-from": [changes_from], "--notice": [notice], "--weight": weights}
    if found.numbers:
        say(screen, "Choose in report.html, and send each station its sheet.", "bold")
        further = {
            "--max-spots": [None if max_spots == DEFAULT_SPOTS else max_spots],
            "--within": within,
            "--tolerance": [tolerance],
            "--replies": [*(replies or []), out / "trades.xlsx"],
        }
        say(screen, "When you have typed the stations' replies into trades.xlsx, run:")
        show_command(screen, "propose", *same, *_flags(kept | further))
    # The whole plan would start from the first booking, and undo what was accepted.
    if not found.replies.accepted:
        share = percent(found.model.leeway.tolerance, 2)
        whole = ["--like-for-like", "--tolerance", share, "--max-loss", 0]
        say(screen, "For the whole plan, like for like, run:")
        show_command(screen, "optimize", *same, *whole, *_flags(kept))
    return status


def propose_and_write(campaign: Campaign, out: Path, **search: Any) -> tuple[TradeList, Status]:
    sources = [*files_of(campaign), *(search.get("replies") or [])]
    check_trades_destination(out, sources)
    proposal, interruption = until_interrupted(lambda: find_trades(campaign, **search))
    found, was_interrupted = trade_list_of(proposal), carry_on_after(interruption, "trades")
    write_trades(found, out)
    return found, Status.INTERRUPTED if was_interrupted else Status.DONE


def trades_document(found: TradeList, out: Path) -> dict[str, Any]:
    return {
        "mean_reach": found.after.mean_reach,
        "gain": found.after.mean_reach - found.before.mean_reach,
        "gain_range": gain_outlook(found.after, found.before).of_mean,
        "accepted_gain": found.before.mean_reach - found.booked.mean_reach,
        "trades": found.trades.fill_nan(None).to_dicts(),
        "effects": found.effects.to_dicts(),
        "summary": found.after.summary.to_dicts(),
        "tolerance": found.model.leeway.tolerance,
        "within": list(found.within),
        "audience": found.model.audience.kind,
        "caveat": found.model.audience.caveat,
        "notes": list(found.notes),
        "seconds": found.seconds,
        "files": [str(out / name) for name in TRADE_FILES],
    }


def _default_out(campaign: Path, *, is_a_later_round: bool) -> Path:
    """A later round leaves alone what was sent, since a station may yet answer it."""
    first = options.default_out(campaign, "trades")
    later = (Path(f"{first}-{round}") for round in count(2))
    return next(each for each in later if not each.exists()) if is_a_later_round else first


def _flags(values: dict[str, Any]) -> list[object]:
    pairs = ((flag, value) for flag, given in values.items() for value in given or [])
    return [word for pair in pairs if pair[1] is not None for word in pair]
