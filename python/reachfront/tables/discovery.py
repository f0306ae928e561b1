"""Finds a campaign's tables among the files of a folder or the sheets of a workbook."""

from pathlib import Path

from reachfront.formats import workbook
from reachfront.formats.faults import Faults, UnreadableError, quoted
from reachfront.formats.names import listing, name_key, nearest
from reachfront.formats.sources import SUFFIXES, Source
from reachfront.tables import schema

_TABLE_OF = {
    name_key(word): table.name
    for table in schema.TABLES.values()
    for word in (table.name, *filter(None, table.aliases.split(",")))
}


def discover(path: Path, overridden: set[str], faults: Faults) -> dict[str, Source]:
    found: dict[str, Source] = {}
    labels: dict[str, str] = {}
    others: list[tuple[str, str]] = []
    for stem, label, source in _candidates(path, faults):
        table = _TABLE_OF.get(name_key(stem))
        if table is None or source is None:
            others.append((stem, label))
        elif table in found and table not in overridden:
            faults.error(
                f"{table}: {listing([labels[table], label])} are both this table. Keep one."
            )
        else:
            found[table], labels[table] = source, label
    for stem, label in others:
        meant = nearest(stem, schema.TABLES, likeness=0.8)
        if meant is not None and meant not in found.keys() | overridden:
            faults.warn(
                f"{quoted(label)} is ignored. If it is the table `{meant}`, give it that name"
                + (", as a CSV, Excel or Parquet file." if path.is_dir() else ".")
            )
    return found


def _candidates(path: Path, faults: Faults) -> list[tuple[str, str, Source]]:
    """The bare name, the full name and the source of each file or sheet."""
    try:
        if path.is_dir():
            files = (f for f in sorted(path.iterdir()) if f.is_file() and f.name[0] not in ".~")
            return [(f.stem, f.name, f if f.suffix.lower() in SUFFIXES else None) for f in files]
        if not path.exists():
            raise UnreadableError("does not exist.")
        if path.suffix.lower() not in workbook.SUFFIXES:
            raise UnreadableError("is neither a folder nor a workbook.")
        return [(name, name, workbook.SheetOf(path, name)) for name in workbook.sheet_names(path)]
    except UnreadableError as problem:
        faults.error(f"The campaign {path} {problem}")
    except OSError as error:
        faults.error(f"The campaign {path} cannot be opened: {error.strerror}.")
    faults.report()
    return []
