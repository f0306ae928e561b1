"""`reachfront batch`."""

from collections.abc import Iterator
from concurrent.futures import Executor
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from reachfront.batch.attempt import STOPPED
from reachfront.batch.executors import as_executor
from reachfront.batch.folders import Item, named, run_batch
from reachfront.batch.many import check_options
from reachfront.cli import options
from reachfront.cli.outlet import Status, print_json, tell
from reachfront.report.figures.digest import mean_reach
from reachfront.report.files import check_destination
from reachfront.report.terminal import console, show_table

_SECONDS_TO_CONNECT = 10


@options.with_flags(
    search=options.parse_search, reading=options.parse_reading, settings=options.parse_settings
)
def batch(
    campaigns: Annotated[list[Path], Argument(metavar="CAMPAIGN...", help="Folders or workbooks.")],
    out: options.Out,
    scheduler: Annotated[
        str | None,
        Option("--scheduler", metavar="ADDRESS", help="Of a Dask cluster. Default: this machine."),
    ] = None,
    *,
    search: dict[str, Any],
    reading: dict[str, Any],
    settings: dict[str, str],
    as_json: options.AsJson = False,
) -> Status:
    """Optimise many campaigns, each into a folder of its name.

    Run again, it skips those that are finished and unchanged. Ctrl-C keeps what is finished.
    --start may be the folder of an earlier batch, which gives each campaign its own best plan.
    """
    check_options(search)
    threads, start = search.pop("threads"), search["start"]
    if reading := options.with_settings(reading, settings):
        search["reading"] = reading
    if start is not None and not start.exists():
        raise ValueError(f"--start {start} does not exist.")
    check_destination(out, [])
    by_name = named(campaigns)
    rows = {name: _row(Item(name, out, error=STOPPED)) | {"status": "stopped"} for name in by_name}
    is_interrupted = False
    try:
        with (
            _cluster(scheduler) as executor,
            closing(run_batch(by_name, out, search, executor, threads)) as items,
        ):
            for item in items:
                rows[item.name] = _row(item)
                _announce(item, rows[item.name]["status"])
    except KeyboardInterrupt:
        is_interrupted = True
        tell("Interrupted. Run the same command again to finish the rest.")
    ordered = [rows[name] for name in sorted(rows)]
    if as_json:
        print_json({"campaigns": ordered, "interrupted": is_interrupted})
    else:
        _show(ordered)
    if is_interrupted:
        return Status.INTERRUPTED
    return Status.DONE if all(row["goals_met"] for row in ordered) else Status.FELL_SHORT


def _announce(item: Item, status: str) -> None:
    for warning in item.warnings:
        tell(f"Warning: {item.name}: {warning}", "yellow")
    tell(f"{item.name}: {status}" + (f": {item.error}" if item.error else ""))


@contextmanager
def _cluster(scheduler: str | None) -> Iterator[Executor | None]:
    if scheduler is None:
        yield None
        return
    try:
        from distributed import Client
    except ImportError:
        raise ValueError(
            "--scheduler needs Dask. Install Reachfront with its `dask` extra."
        ) from None
    with Client(scheduler, timeout=_SECONDS_TO_CONNECT, set_as_default=False) as client:
        yield as_executor(client)


def _row(item: Item) -> dict[str, Any]:
    best = None if item.digest is None else item.digest.summary(0)
    return {
        "campaign": item.name,
        "status": "failed" if best is None else "skipped" if item.was_skipped else "done",
        "mean_reach": None if best is None else mean_reach(best),
        "goals_met": None if best is None else best["goals_met"].all(),
        "results": None if best is None else str(item.folder),
        "error": item.error,
    }


def _show(rows: list[dict[str, Any]]) -> None:
    columns = {name: [row[name] for row in rows] for name in ("campaign", "status", "results")}
    columns["mean reach"] = [None if row["error"] else f"{row['mean_reach']:.2f}" for row in rows]
    columns["goals"] = [{True: "met", False: "MISSED"}.get(row["goals_met"]) for row in rows]
    show_table(console(), columns, text=3)
