"""Writing a result's folder, and exporting one plan from it later."""

import errno
import os
from collections.abc import Collection, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import AbstractContextManager
from pathlib import Path

import polars as pl

from reachfront.formats.disk.atomic import is_same_file, replacing_file
from reachfront.formats.disk.contents import as_csv, as_parquet
from reachfront.formats.disk.locks import replacing_around_locks, require_replaceable
from reachfront.formats.text.safe_text import protect
from reachfront.plans.outcome import Outcome
from reachfront.report.figures.digest import Digest
from reachfront.report.figures.swaps import as_sent, swaps_of
from reachfront.report.lineup import Lineup, lineup_of_search
from reachfront.report.page import render_page
from reachfront.report.store.stored import (
    FILE_NAME,
    STEPS_FILE_NAME,
    DamagedError,
    Origin,
    Stored,
    origin_of,
    read_stored,
    write_plans,
)
from reachfront.report.workbook.plan import write_workbook
from reachfront.report.workbook.sheets import write_swaps

RESULT_FILES = ("report.html", "plan.xlsx", "spots.csv", "front.csv", FILE_NAME, STEPS_FILE_NAME)
# Each of these has a `report.html` of its own beside it.
_HOLDINGS = {
    FILE_NAME: "plans",
    "trades.xlsx": "trades",
    "review.xlsx": "a review",
    "curves.xlsx": "curves",
}


def write_results(outcome: Outcome, path: Path, origin: Origin | None = None) -> Digest:
    """Put all of `RESULT_FILES` into a folder, or none of them.

    A batch gives the `origin`, since it writes on one machine what will live on another.
    """
    check_folder(path, RESULT_FILES, outcome.sources)
    return _write(lineup_of_search(outcome), path, origin or origin_of(outcome.sources, path))


def write_comparison(lineup: Lineup, path: Path, sources: Sequence[Path]) -> None:
    """The same files for the user's own plans, which never replace those of a search."""
    check_destination(path, sources)
    try:
        holds_a_search = (path / FILE_NAME).exists() and read_stored(path).digest.is_search
    except DamagedError:
        raise ValueError(
            f"{path} holds damaged results, which may be all that is left of a search. "
            "Choose another --out, or delete them."
        ) from None
    if holds_a_search:
        raise ValueError(
            f"{path} holds the results of a search, which a comparison would replace. "
            "Choose another --out."
        )
    _write(lineup, path, origin_of(sources, path))


def _write(lineup: Lineup, path: Path, origin: Origin) -> Digest:
    digest, first = lineup.digest, lineup.plans[0]
    with replacing_results(path) as drafts, ThreadPoolExecutor(2) as beside:
        # A large workbook takes one core for as long as all the other files take.
        spots, changes = first.spots, None if digest.baseline is None else first.changes
        workbook = beside.submit(write_workbook, digest, 0, spots, changes, drafts / "plan.xlsx")
        plans = beside.submit(write_plans, lineup, drafts, origin)
        write_csv(spots, drafts / "spots.csv")
        write_csv(digest.front, drafts / "front.csv")
        (drafts / "report.html").write_text(render_page(lineup), encoding="utf-8")
        plans.result()
        workbook.result()
    return digest


def replacing_results(folder: Path) -> AbstractContextManager[Path]:
    """A file that was opened in Excel during the search must not cost the search's result."""
    return replacing_around_locks(folder)


def check_destination(
    folder: Path, sources: Iterable[Path], names: Collection[str] = RESULT_FILES
) -> None:
    """Refuse a folder that results cannot go to, which is best known before a search."""
    check_folder(folder, names, sources)
    for name in names:
        require_replaceable(folder / name)


def check_place(folder: Path, names: Collection[str], sources: Iterable[Path]) -> None:
    """Refuse also a folder with the report of another kind of work."""
    for name, what in _HOLDINGS.items():
        if name not in names and (folder / name).exists():
            raise ValueError(
                f"{folder} holds {what}, whose report would be lost. Choose another folder."
            )
    check_folder(folder, names, sources)


def check_folder(folder: Path, names: Iterable[str], sources: Iterable[Path]) -> None:
    _spare_inputs([folder / name for name in names], sources)
    nearest = next(each for each in (folder, *folder.absolute().parents) if each.exists())
    if not nearest.is_dir():
        raise NotADirectoryError(errno.ENOTDIR, "It is a file, not a folder", str(nearest))
    if not os.access(nearest, os.W_OK):
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES), str(nearest))


def export_plan(stored: Stored, plan: int, path: Path) -> None:
    """Write one plan's spots, or its workbook, as the suffix of `path` says."""
    _check_export(stored, path)
    spots = stored.spots(plan)
    with replacing_file(path) as draft:
        if path.suffix.lower() == ".xlsx":
            digest = stored.with_every_pick().digest
            write_workbook(digest, plan, spots, stored.changes(spots), draft)
        else:
            _write_frame(spots, draft)


def export_swaps(stored: Stored, plan: int, path: Path) -> pl.DataFrame:
    """Write one plan's list to send, and return its swaps."""
    _check_export(stored, path)
    if (changes := stored.changes(stored.spots(plan))) is None:
        raise ValueError(
            "Swaps are changes to the `baseline`, and this campaign had none. "
            "Leave out --swaps to export every spot."
        )
    swaps = swaps_of(changes)
    with replacing_file(path) as draft:
        if path.suffix.lower() == ".xlsx":
            write_swaps(stored.digest, swaps, draft)
        else:
            _write_frame(as_sent(swaps, stored.digest.booked_references), draft)
    return swaps


def _check_export(stored: Stored, path: Path) -> None:
    if path.suffix.lower() not in (".csv", ".xlsx", ".parquet"):
        raise ValueError(f"Cannot export to {path}. End the name with .xlsx, .csv or .parquet.")
    _spare_inputs([path], stored.sources)
    results = [stored.path, *(stored.path.with_name(name) for name in RESULT_FILES)]
    if any(is_same_file(path, result) for result in results):
        raise ValueError(f"{path} is one of the result's own files. Choose another name.")


def _write_frame(frame: pl.DataFrame, path: Path) -> None:
    path.write_bytes(csv_of(frame) if path.suffix.lower() == ".csv" else as_parquet(frame))


def _spare_inputs(targets: list[Path], sources: Iterable[Path]) -> None:
    for source in sources:
        if any(is_same_file(target, source) for target in targets):
            raise ValueError(
                f"Writing there would overwrite {source.resolve()}, which the campaign is read "
                "from. Choose another place."
            )


def write_csv(frame: pl.DataFrame, path: Path) -> None:
    path.write_bytes(csv_of(frame))


def csv_of(frame: pl.DataFrame) -> bytes:
    text = [frame[name] for name, kind in frame.schema.items() if kind == pl.String]
    # Excel misreads accents without a byte order mark, and some scripts misread the mark.
    accented = any(column.str.contains(r"[^\x00-\x7f]").any() for column in text)
    return as_csv(
        protect(frame),
        include_bom=accented,
        datetime_format="%Y-%m-%d %H:%M:%S%.f",
        time_format="%H:%M:%S",
    )
