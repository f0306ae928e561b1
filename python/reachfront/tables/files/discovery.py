"""Finds a campaign's tables among the files of a folder or the sheets of a workbook."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from reachfront.formats import workbook
from reachfront.formats.faults import Faults, UnreadableError, quoted
from reachfront.formats.names import listing, name_key, nearest
from reachfront.formats.sources import SUFFIXES, Source, path_of
from reachfront.tables import schema
from reachfront.tables.importing.opening import open_list
from reachfront.tables.importing.rate_cards import open_ratings
from reachfront.tables.importing.samples import Sample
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
    """It is opened only to look at it, so nothing is reported."""

    stem: str
    label: str
    source: Source
    """`None` for a kind of file that holds no table."""
    is_named: bool = False
    """Whether it is one of several paths that the user gave."""
    is_hidden: bool = False

    def opened(self, table: schema.TableSchema) -> Table:
        return open_table(self.source, table, Settings(), Faults())

    def fits(self, table: schema.TableSchema) -> bool:
        return not missing_columns(self.opened(table).headers, table)

    @cached_property
    def as_list(self) -> Table:
        """Of a workbook, the first sheet that is one."""
        return open_list(lists_in(self.source, Faults())[0], schema.BOOKINGS, Settings(), Faults())

    def has(self, column: str) -> bool:
        """In a column or in its title, and not just by its file's name."""
        return any(c.header or c.confidence == "likely" for c in self.as_list.choices(column))

    @property
    def is_list(self) -> bool:
        if {"brandout", "brandin"} <= set(map(name_key, self.as_list.sheet.cells.columns)):
            return False
        is_timed = self.has("start") and Sample(self.as_list.given("start")).fits("start")
        is_timed |= any(choice.confidence == "open" for choice in self.as_list.choices("start"))
        is_whole = all(map(self.has, ("brand", "channel", "start")))
        return is_whole or (is_timed and bool(self.as_list.choices("length")))

    @property
    def likely_table(self) -> str | None:
        key = name_key(self.stem)
        loosely = _LOOSELY_TABLE_OF.get(key)
        if key in _TABLE_OF or self.source is None:
            return _TABLE_OF.get(key)
        if loosely in (None, "baseline"):
            # A summary by day is no rival to the list.
            return "spots" if self.is_list and self.has("length") else None
        return loosely if self.fits(schema.TABLES[loosely]) else None

    @property
    def has_bands(self) -> bool:
        return "from" in open_ratings(self.source, Settings(), Faults()).headers


_Found = dict[str, list[_Candidate]]


@workbook.parsing_once()
def discover(paths: Sequence[Path], overridden: set[str], faults: Faults) -> dict[str, Source]:
    """The source of each table: a list, if it has several. A lone file is the table `spots`."""
    if len(paths) == 1 and paths[0].is_file() and _is_one_table(paths[0]):
        return {"spots": paths[0]}
    every = [each for path in paths for each in _candidates(path, len(paths) > 1, faults)]
    candidates = _visible_first(every)
    if hidden := [each.label for each in every if each not in candidates]:
        faults.warn(f"Hidden, and not read, as a visible sheet is that table: {listing(hidden)}.")
    found = _by_name(candidates, overridden, faults)
    if viewing := _further_viewing(candidates, found):
        found["viewing"] = [*found.get("viewing", []), *viewing]
    if not {"breaks", "spots"} & (found.keys() | overridden):
        _find_spots(candidates, found)
    _by_loose_name(candidates, found, overridden, faults)
    if found.keys() | overridden >= ESSENTIAL:
        found.pop("spots", None)
    else:
        _place_named_files(_unread(candidates, found), found)
    is_dir = any(path.is_dir() for path in paths) or len(paths) > 1
    _name_unread(_unread(candidates, found), found.keys() | overridden, is_dir, faults)
    sources = {table: [each.source for each in own] for table, own in found.items()}
    return {table: own if own[1:] else own[0] for table, own in sources.items()}


def lists_in(source: Source, faults: Faults) -> list[Source]:
    """Of a workbook that stands for the list of spots, each sheet that is a part of it."""
    path = None if isinstance(source, workbook.SheetOf) else path_of(source)
    with suppress(UnreadableError, OSError):  # Opening it then says what is wrong.
        if path is not None and workbook.is_workbook(path) and len(sheets := _sheets(path)) > 1:
            shown = _visible_first(sheets)
            is_named = any(name_key(each.stem) == "spots" for each in shown)
            lists = [] if is_named else _lists_among(shown)
            if len(lists) > 1 or (lists and len(shown) < len(sheets)):
                if others := [e.label for e in sheets if e not in lists and _holds_data(e)]:
                    faults.warn(f"Not read from {path.name}: {listing(others, 40)}.")
                return [each.source for each in lists]
    return [source]


def _visible_first(candidates: list[_Candidate]) -> list[_Candidate]:
    """Without the hidden sheets of a table that something visible is too."""
    if not any(each.is_hidden for each in candidates):
        return candidates
    shown = {each.likely_table for each in candidates if not each.is_hidden} - {None}
    return [each for each in candidates if not (each.is_hidden and each.likely_table in shown)]


def _unread(candidates: list[_Candidate], found: _Found) -> list[_Candidate]:
    return [each for each in candidates if not any(each in own for own in found.values())]


def _is_one_table(file: Path) -> bool:
    """Traffic systems export text under the name of a workbook."""
    suffix = file.suffix.lower()
    return suffix in SUFFIXES and not (suffix in workbook.SUFFIXES and workbook.is_workbook(file))


def _by_name(candidates: list[_Candidate], overridden: set[str], faults: Faults) -> _Found:
    found: _Found = {}
    for candidate in candidates:
        table = _TABLE_OF.get(name_key(candidate.stem))
        if table is None or candidate.source is None:
            continue
        if table in found and table not in {*overridden, "spots"}:
            both = listing([found[table][0].label, candidate.label])
            faults.error(f"{table}: {both} are both this table. Keep one.")
        found.setdefault(table, [candidate])
    return found


def _further_viewing(candidates: list[_Candidate], found: _Found) -> list[_Candidate]:
    """Such as `viewing week 2`. Beside `viewing` itself it takes a number, or it may be a draft."""
    name = re.compile(r"viewing.*\d|\d.*viewing" if "viewing" in found else "viewing")
    return [
        each
        for each in _unread(candidates, found)
        if each.source is not None
        and name.search(name_key(each.stem))
        and each.fits(schema.VIEWING)
    ]


def _find_spots(candidates: list[_Candidate], found: _Found) -> None:
    """A list of booked spots is known by its columns, whatever its name."""
    others = [each for each in _unread(candidates, found) if each.source is not None]
    if len(others) == 1 and not found and name_key(others[0].stem) not in _LOOSELY_TABLE_OF:
        found["spots"] = others
        return
    filled = [each for each in others if each.as_list.is_given or each.as_list.is_unreadable]
    meant = {each: _LOOSELY_TABLE_OF.get(name_key(each.stem)) for each in filled}
    if "breaks" in meant.values():
        return
    lists = _lists_among([each for each in filled if meant[each] in (None, "baseline")])
    nameless = [each for each in filled if meant[each] is None]
    if lists and lists[0].has("brand"):
        found["spots"] = lists
    elif "baseline" in found and found["baseline"][0].has("start"):
        found["spots"] = found.pop("baseline")
    elif "commercials" not in found and (lists or len(nameless or filled) == 1):
        found["spots"] = lists or nameless or filled  # An error will say what it lacks.


def _lists_among(candidates: list[_Candidate]) -> list[_Candidate]:
    """Beside lists that name their brands, one that does not may be free airtime."""
    lists = [each for each in candidates if each.is_list]
    return [each for each in lists if each.has("brand")] or lists


def _by_loose_name(
    candidates: list[_Candidate], found: _Found, overridden: set[str], faults: Faults
) -> None:
    """`Clashes` is `competitors` if nothing else is, and if it has that table's columns."""
    for candidate in _unread(candidates, found):
        name = _LOOSELY_TABLE_OF.get(name_key(candidate.stem))
        if name and name not in {*found, *overridden} and candidate.fits(schema.TABLES[name]):
            found[name] = [candidate]
            faults.notes.append(f"{quoted(candidate.label)} is read as the table `{name}`.")


def _place_named_files(candidates: list[_Candidate], found: _Found) -> None:
    """What the user named one by one is meant to be read: as viewing, ratings or more spots."""
    for each in (each for each in candidates if each.is_named and each.source is not None):
        if each.fits(schema.VIEWING):
            found.setdefault("viewing", []).append(each)
        elif not each.is_list and "ratings" not in found and each.has_bands:
            found["ratings"] = [each]
        elif each.is_list or not isinstance(each.source, workbook.SheetOf):
            found.setdefault("spots", []).append(each)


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


def _sheets(path: Path, is_named: bool = False) -> list[_Candidate]:
    book = workbook.book_at(path)
    return [
        _Candidate(name, name, workbook.SheetOf(path, name), is_named, name in book.hidden)
        for name in book.names
    ]


def _candidates(path: Path, is_one_of_several: bool, faults: Faults) -> list[_Candidate]:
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
        if is_one_of_several and (_is_one_table(path) or name_key(path.stem) in _TABLE_OF):
            return [_Candidate(path.stem, path.name, path, is_named=True)]
        if path.suffix.lower() not in workbook.SUFFIXES:
            raise UnreadableError("is not a folder, a workbook, or a CSV or Parquet file.")
        return _sheets(path, is_one_of_several)
    except UnreadableError as problem:
        faults.error(f"The campaign {path} {problem}")
    except OSError as error:
        faults.error(f"The campaign {path} cannot be opened: {error.strerror}.")
    faults.report()
    return []
