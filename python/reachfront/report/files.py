"""Writing a result's folder, and exporting one plan from it later."""

import errno
import os
from collections.abc import Iterable
from contextlib import AbstractContextManager
from pathlib import Path

import polars as pl

from reachfront.formats.atomic import (
    is_same_file,
    replacing_file,
    replacing_folder,
    require_replaceable,
)
from reachfront.formats.safe_text import protect
from reachfront.plans.changes import spot_changes
from reachfront.plans.outcome import Outcome
from reachfront.report.digest import Digest, digest_of
from reachfront.report.page import render_page
from reachfront.report.stored import FILE_NAME, Origin, Stored, origin_of, write_plans
from reachfront.report.workbook import write_workbook

RESULT_FILES = ("report.html", "plan.xlsx", "spots.csv", "front.csv", FILE_NAME)


def write_results(outcome: Outcome, path: Path, origin: Origin | None = None) -> Digest:
    """Put all of `RESULT_FILES` into a folder, or none of them.

    A batch gives the `origin`, since it writes on one machine what will live on another.
    """
    _check_folder(path, outcome.sources)
    digest, best = digest_of(outcome), outcome.best
    spots, changes = best.spots, None if outcome.baseline is None else best.changes
    with replacing_results(path) as drafts:
        _write_csv(spots, drafts / "spots.csv")
        _write_csv(outcome.front, drafts / "front.csv")
        write_plans(outcome, digest, drafts / FILE_NAME, origin or origin_of(outcome.sources, path))
        write_workbook(digest, 0, spots, changes, drafts / "plan.xlsx")
        (drafts / "report.html").write_text(render_page(outcome, digest), encoding="utf-8")
    return digest


def replacing_results(folder: Path) -> AbstractContextManager[Path]:
    """A file that was opened in Excel during the search must not cost the search's result."""
    return replacing_folder(folder, beside_locked=True)


def check_destination(folder: Path, sources: Iterable[Path]) -> None:
    """Refuse a folder that results cannot go to, which is best known before a search."""
    _check_folder(folder, sources)
    for name in RESULT_FILES:
        require_replaceable(folder / name)


def _check_folder(folder: Path, sources: Iterable[Path]) -> None:
    _spare_inputs([folder / name for name in RESULT_FILES], sources)
    nearest = next(each for each in (folder, *folder.absolute().parents) if each.exists())
    if not nearest.is_dir():
        raise NotADirectoryError(errno.ENOTDIR, "It is a file, not a folder", str(nearest))
    if not os.access(nearest, os.W_OK):
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES), str(nearest))


def export_plan(stored: Stored, plan: int, path: Path) -> None:
    """Write one plan's spots, or its workbook, as the suffix of `path` says."""
    suffix = path.suffix.lower()
    if suffix not in (".csv", ".xlsx", ".parquet"):
        raise ValueError(f"Cannot export to {path}. End the name with .xlsx, .csv or .parquet.")
    _spare_inputs([path], stored.sources)
    results = [stored.path, *(stored.path.with_name(name) for name in RESULT_FILES)]
    if any(is_same_file(path, result) for result in results):
        raise ValueError(f"{path} is one of the result's own files. Choose another name.")
    spots, baseline = stored.spots(plan), stored.baseline_spots
    with replacing_file(path) as draft:
        if suffix == ".xlsx":
            changes = None if baseline is None else spot_changes(baseline, spots)
            write_workbook(stored.digest, plan, spots, changes, draft)
        elif suffix == ".csv":
            _write_csv(spots, draft)
        else:
            with draft.open("wb") as file:
                spots.write_parquet(file)


def _spare_inputs(targets: list[Path], sources: Iterable[Path]) -> None:
    for source in sources:
        if any(is_same_file(target, source) for target in targets):
            raise ValueError(
                f"Writing there would overwrite {source.resolve()}, which the campaign is read "
                "from. Choose another place."
            )


def _write_csv(frame: pl.DataFrame, path: Path) -> None:
    text = [frame[name] for name, kind in frame.schema.items() if kind == pl.String]
    # Excel misreads accents without a byte order mark, and some scripts misread the mark.
    accented = any(column.str.contains(r"[^\x00-\x7f]").any() for column in text)
    with path.open("wb") as file:
        protect(frame).write_csv(file, include_bom=accented, datetime_format="%Y-%m-%d %H:%M:%S%.f")
