"""Finds a campaign's tables among the files of a folder or the sheets of a workbook."""

import re
from dataclasses import dataclass
from pathlib import Path

from reachfront.formats import workbook
from reachfront.formats.faults import Faults, UnreadableError, quoted
from reachfront.formats.names import listing, name_key, nearest
from reachfront.formats.sources import SUFFIXES, Source
from reachfront.tables import schema
from reachfront.tables.layout.header_gaps import missing_columns
from reachfront.tables.parse.cells import open_table
from reachfront.tables.parse.table import Table
from reachfront.tables.settings import Settings

ESSENTIAL = frozenset({"breaks", "brands", "commercials"})
_RESULTS = {"plans.parquet", "steps.parquet", "spots.csv", "front.csv", "plan.xlsx"}
_OTHER_DATA = (".json", ".jsonl", ".xml", ".numbers", ".feather", ".arrow", ".sav", ".gz", ".zip")
_TWO_ROWS_OF_CELLS = re.compile(rb"(?:[^\n]*[\t;,|][^\n]*\n){2}")
_BYTES_TO_JUDGE_BY = 4096
_TABLE_OF, _LOOSELY_TABLE_OF = (
    {name_key(word): name for name, words in spelt.items() for word in words.split(",") if word}
    for spelt in (
        {table.name: f"{table.name},{table.aliases}" for table in schema.TABLES.values()},
        {table.name: table.loose_aliases for table in schema.TABLES.values()},
    )
)


@dataclass(frozen=True)
class _Candidate:
    stem: str
    label: str
    source: Source
    """`None` for a kind of file that holds no table."""

    def opened(self, table: schema.TableSchema) -> Table:
        """Only to look at it, so nothing is reported."""
        return open_table(self.source, table, Settings(), Faults())


def discover(path: Path, overridden: set[str], faults: Faults) -> dict[str, Source]:
    """The source of each table. A lone file is the table `spots`."""
    if path.is_file() and _is_one_table(path):
        return {"spots": path}
    candidates = _candidates(path, faults)
    found = _by_name(candidates, overridden, faults)
    if not {"breaks", "spots"} & (found.keys() | overridden):
        _find_spots(candidates, found, faults)
    _by_loose_name(candidates, found, overridden, faults)
    if found.keys() | overridden >= ESSENTIAL:
        found.pop("spots", None)
    unread = [each for each in candidates if each not in found.values()]
    _name_unread(unread, found.keys() | overridden, path.is_dir(), faults)
    return {table: candidate.source for table, candidate in found.items()}


def _is_one_table(file: Path) -> bool:
    """Traffic systems export text under the name of a workbook."""
    suffix = file.suffix.lower()
    return suffix in SUFFIXES and not (suffix in workbook.SUFFIXES and workbook.is_workbook(file))


def _by_name(
    candidates: list[_Candidate], overridden: set[str], faults: Faults
) -> dict[str, _Candidate]:
    found: dict[str, _Candidate] = {}
    for candidate in candidates:
        table = _TABLE_OF.get(name_key(candidate.stem))
        if table is None or candidate.source is None:
            continue
        if table in found and table not in {*overridden, "spots"}:
            both = listing([found[table].label, candidate.label])
            faults.error(f"{table}: {both} are both this table. Keep one.")
        found.setdefault(table, candidate)
    return found


def _find_spots(candidates: list[_Candidate], found: dict[str, _Candidate], faults: Faults) -> None:
    """A list of booked spots is known by its headers, whatever its name."""
    others = [each for each in candidates if each.source is not None and each not in found.values()]
    headers = {each: each.opened(schema.BOOKINGS) for each in others}
    filled = [each for each, table in headers.items() if table.is_given or table.is_unreadable]
    lists = [
        each
        for each in filled
        if headers[each].headers.keys() >= {"brand", "channel", "start"}
        and _LOOSELY_TABLE_OF.get(name_key(each.stem)) in (None, "baseline")
    ]
    if any(_LOOSELY_TABLE_OF.get(name_key(each.stem)) == "breaks" for each in filled):
        return
    if len(lists) > 1:
        faults.error(
            f"{listing(each.label for each in lists)} could each be the list of booked spots. "
            "Name one of them `spots`, or put their rows together."
        )
        faults.report()
    nameless = [each for each in filled if name_key(each.stem) not in _LOOSELY_TABLE_OF]
    if lists:
        found["spots"] = lists[0]
    elif "baseline" in found and "start" in found["baseline"].opened(schema.BOOKINGS).headers:
        found["spots"] = found.pop("baseline")
    elif len(last := nameless or filled) == 1 and "commercials" not in found:
        found["spots"] = last[0]  # Its headers are in `settings`, or an error will list them.


def _by_loose_name(
    candidates: list[_Candidate], found: dict[str, _Candidate], overridden: set[str], faults: Faults
) -> None:
    """`Clashes` is `competitors` if nothing else is, and if it has that table's columns."""
    for candidate in candidates:
        name = _LOOSELY_TABLE_OF.get(name_key(candidate.stem))
        if name is None or name in found or name in overridden or candidate in found.values():
            continue
        table = schema.TABLES[name]
        if not missing_columns(candidate.opened(table).headers, table):
            found[name] = candidate
            faults.notes.append(f"{quoted(candidate.label)} is read as the table `{name}`.")


def _name_unread(unread: list[_Candidate], present: set[str], is_dir: bool, faults: Faults) -> None:
    lacking = schema.TABLES.keys() - present
    others = []
    for candidate in unread:
        key = name_key(candidate.stem)
        meant = _LOOSELY_TABLE_OF.get(key) or nearest(candidate.stem, schema.TABLES, likeness=0.8)
        meant = "baseline" if meant == "spots" and "breaks" in present else meant
        if meant in lacking:
            faults.warn(
                f"{quoted(candidate.label)} is ignored. If it is the table `{meant}`, give it that "
                f"name{', as a CSV, Excel or Parquet file' if is_dir else ''}."
            )
        elif _TABLE_OF.get(key, "spots") == "spots" and _holds_data(candidate):
            others.append(candidate.label)
    if others:
        faults.warn(
            f"Not read: {listing(others, 40)}. To have a {'file' if is_dir else 'sheet'} read, "
            f"name it after its table: {', '.join(n for n in schema.TABLES if n in lacking)}."
        )


def _holds_data(candidate: _Candidate) -> bool:
    if candidate.source is None:
        return candidate.label.lower().endswith(_OTHER_DATA)
    if not isinstance(candidate.source, Path):
        return candidate.opened(schema.SETTINGS).is_given
    if candidate.source.suffix.lower() != ".txt":
        return True
    try:
        with candidate.source.open("rb") as file:
            return bool(_TWO_ROWS_OF_CELLS.search(file.read(_BYTES_TO_JUDGE_BY) + b"\n"))
    except OSError:
        return True


def _candidates(path: Path, faults: Faults) -> list[_Candidate]:
    try:
        if path.is_dir():
            results = _RESULTS if (path / "plans.parquet").exists() else set()
            return [
                _Candidate(file.stem, file.name, file if file.suffix.lower() in SUFFIXES else None)
                for file in sorted(path.iterdir())
                if file.is_file() and file.name[0] not in ".~" and file.name not in results
            ]
        if not path.exists():
            raise UnreadableError("does not exist.")
        if path.suffix.lower() not in workbook.SUFFIXES:
            raise UnreadableError("is not a folder, a workbook, or a CSV or Parquet file.")
        names = workbook.sheet_names(path)
        return [_Candidate(name, name, workbook.SheetOf(path, name)) for name in names]
    except UnreadableError as problem:
        faults.error(f"The campaign {path} {problem}")
    except OSError as error:
        faults.error(f"The campaign {path} cannot be opened: {error.strerror}.")
    faults.report()
    return []
