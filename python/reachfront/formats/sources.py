"""Turns a frame or a path into a `Sheet`."""

import os
from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
import polars as pl

from reachfront.formats import workbook
from reachfront.formats.faults import Faults, UnreadableError
from reachfront.formats.frames import from_pandas, is_pandas, without_extensions
from reachfront.formats.names import listing
from reachfront.formats.sheet import IsHeader, Sheet
from reachfront.formats.text.decoding import advice_beyond, decode
from reachfront.formats.text.delimited import read_delimited

Source: TypeAlias = pl.DataFrame | pl.LazyFrame | str | os.PathLike[str] | Any
"""`Any` is a pandas frame, since pandas need not be installed."""

TEXT_SUFFIXES = (".csv", ".tsv", ".tab", ".txt")
PARQUET_SUFFIXES = (".parquet", ".pq")
SUFFIXES = (*TEXT_SUFFIXES, *PARQUET_SUFFIXES, *workbook.SUFFIXES)
TEXT_BYTES = 4_000_000_000


@dataclass(frozen=True)
class Wanted:
    """The table that a source should hold."""

    name: str
    is_header: IsHeader
    most_rows: int
    code_page: str | None = None


def load(source: Source, wanted: Wanted, faults: Faults) -> Sheet | None:
    """`None` if it cannot be read, which is reported."""
    try:
        sheet = _load(source, wanted, faults)
        _require_rows(sheet.cells.height, wanted)
    except UnreadableError as error:
        problem = str(error)
    except OSError as error:
        problem = f"cannot be opened: {error.strerror or error}."
    except (pl.exceptions.PolarsError, pl.exceptions.PanicException) as error:
        problem = f"cannot be read: {str(error).splitlines()[0]}"
    else:
        _name_what_is_not_shown(sheet, wanted.name, faults)
        return sheet
    path = path_of(source)
    faults.error(f"{wanted.name}: {'the frame' if path is None else path} {problem}")
    return None


def path_of(source: Source) -> Path | None:
    if isinstance(source, workbook.SheetOf):
        return source.path
    return Path(source) if isinstance(source, str | os.PathLike) else None


def parts_of(source: Source) -> list[Source]:
    """Several files, sheets or frames may be one table."""
    return list(source) if isinstance(source, list | tuple) else [source]


def paths_of(sources: Iterable[Source]) -> list[Path]:
    paths = (path_of(part) for source in sources for part in parts_of(source))
    return [path for path in paths if path is not None]


def anchored(source: Source) -> Source:
    """The same file from any working folder; `None` for a frame."""
    if isinstance(source, workbook.SheetOf):
        return replace(source, path=source.path.absolute())
    return None if (path := path_of(source)) is None else path.absolute()


def _name_what_is_not_shown(sheet: Sheet, table: str, faults: Faults) -> None:
    place = f"{table} ({sheet.origin})"
    if sheet.is_hidden:
        faults.warn(f"{place}: the sheet is hidden, and read all the same. Delete it if it is old.")
    if (
        sheet.hidden_rows
        and (hidden := np.intersect1d(sheet.row_numbers(), sheet.hidden_rows)).size
    ):
        faults.warn(
            f"{place}, row {listing(hidden, 10)}: hidden or filtered out, and read all the same. "
            "Delete the rows that do not count."
        )
    if sheet.unread_tables:
        faults.warn(
            f"{place}: the sheet {listing(sheet.unread_tables)} has some of its columns too, and "
            "is not read. Put all rows on one sheet."
        )
    elif sheet.unread_sheets:
        faults.notes.append(f"{place}: not read from this file: {listing(sheet.unread_sheets)}.")


def _load(source: Source, wanted: Wanted, faults: Faults) -> Sheet:
    if isinstance(source, Sheet):
        return source
    if isinstance(source, pl.DataFrame):
        return Sheet(without_extensions(source))
    if isinstance(source, pl.LazyFrame):
        return Sheet(without_extensions(source.head(wanted.most_rows + 1).collect()))
    if isinstance(source, workbook.SheetOf):
        return workbook.read_sheet(source, wanted.is_header)
    if isinstance(source, str | os.PathLike):
        return _load_file(Path(source), wanted, faults)
    if is_pandas(source):
        return Sheet(without_extensions(from_pandas(source)))
    raise TypeError(
        f"{wanted.name} must be a Polars or pandas frame or a path, not a {type(source).__name__}"
    )


def _load_file(path: Path, wanted: Wanted, faults: Faults) -> Sheet:
    suffix = path.suffix.lower()
    if not path.is_file():
        raise UnreadableError("is not a file." if path.exists() else "does not exist.")
    if suffix in PARQUET_SUFFIXES:
        scan = pl.scan_parquet(path.resolve(), glob=False)
        _require_rows(scan.select(pl.len()).collect().item(), wanted)
        return Sheet(without_extensions(scan.collect()), origin=path.name, names=(path.stem,))
    if workbook.is_workbook(path):
        return workbook.read_workbook(path, wanted.is_header, wanted.name)
    if path.stat().st_size > TEXT_BYTES:
        raise UnreadableError(f"is beyond the limit of {TEXT_BYTES:,} bytes. Save it as Parquet.")
    text, guess = decode(path.read_bytes(), wanted.code_page)
    if guess is not None:
        faults.warn(
            f"{wanted.name}: {path.name} does not say how it is encoded, and is read as {guess}. "
            f"Do its names look wrong? {advice_beyond(guess)}"
        )
    return replace(read_delimited(text, wanted.is_header, path.name), names=(path.stem,))


def _require_rows(rows: int, wanted: Wanted) -> None:
    if rows > wanted.most_rows:
        raise UnreadableError(f"has more rows than the limit of {wanted.most_rows:,}.")
