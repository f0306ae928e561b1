"""Writes a campaign's tables as a folder or a workbook."""

from collections.abc import Mapping, Sequence
from pathlib import Path

import polars as pl

from reachfront.basics.errors import CampaignError
from reachfront.formats.disk.atomic import is_same_file, replacing_file, replacing_folder
from reachfront.formats.disk.contents import as_csv, as_parquet
from reachfront.formats.faults import Faults
from reachfront.formats.sources import paths_of
from reachfront.formats.text.safe_text import protect
from reachfront.tables import schema
from reachfront.tables.files.discovery import ESSENTIAL, discover
from reachfront.tables.files.places import is_project

_MOST_CSV_ROWS = 200_000
_WRITTEN = [name for name in schema.TABLES if name != "spots"]


def save(frames: Mapping[str, pl.DataFrame], path: Path, inputs: Sequence[Path]) -> None:
    if path.suffix.lower() == ".xlsx":
        _refuse_inputs([path], inputs)
        _save_workbook(frames, path)
    else:
        _save_folder(frames, path, inputs)


def _save_folder(frames: Mapping[str, pl.DataFrame], folder: Path, inputs: Sequence[Path]) -> None:
    """An earlier campaign's tables go, or they would be read as part of this one."""
    if is_project(folder):
        raise CampaignError(f"{folder} is a project of the app. Choose another folder.")
    ours = [f"{name}{suffix}" for name in _WRITTEN for suffix in (".csv", ".parquet")]
    found = discover([folder], set(ESSENTIAL), Faults()) if folder.is_dir() else {}
    present = paths_of(found.values())
    _refuse_inputs(present, inputs)
    if foreign := [file.name for file in present if file.name not in ours]:
        raise CampaignError(
            f"{folder} holds {foreign[0]}, which would be read with this campaign. Choose another "
            "folder."
        )
    with replacing_folder(folder, obsolete=ours) as drafts:
        for name, frame in frames.items():
            if frame.height > _MOST_CSV_ROWS or _needs_types(frame):
                (drafts / f"{name}.parquet").write_bytes(as_parquet(frame))
            else:
                text = as_csv(protect(frame), include_bom=True, datetime_format="%Y-%m-%d %H:%M:%S")
                (drafts / f"{name}.csv").write_bytes(text)


def _needs_types(frame: pl.DataFrame) -> bool:
    """Whether CSV would lose something: lists, or the padding that tells two ids apart."""
    return any(
        cells.dtype.is_nested()
        or cells.dtype in (pl.Duration, pl.Binary)
        or (cells.dtype == pl.String and cells.str.contains(r"^\s|\s$|\r|^$").any())
        for cells in frame
    )


def _save_workbook(frames: Mapping[str, pl.DataFrame], path: Path) -> None:
    from reachfront.formats.workbook.spreadsheet import write_tables

    with replacing_file(path) as draft:
        write_tables(draft, frames)


def _refuse_inputs(targets: Sequence[Path], inputs: Sequence[Path]) -> None:
    for target in targets:
        if any(is_same_file(target, source) for source in inputs):
            raise CampaignError(f"{target} is this campaign's input. Write somewhere else.")
