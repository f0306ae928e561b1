"""One table of typed columns that can still point at the user's own cells."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from typing import Self

import polars as pl

from reachfront.basics.wording import printable
from reachfront.formats.faults import Faults, quoted
from reachfront.formats.sheet import Sheet
from reachfront.tables.layout.choice import Choice, Reading
from reachfront.tables.parse import inspection

_EXAMPLES = 3
_TEXTS = (pl.Categorical, pl.Enum, pl.Null)
Problem = str | Callable[[int], str]


@dataclass
class Table:
    """Cells with faults are null, so that the checks between tables can go on and find more."""

    name: str
    sheet: Sheet
    headers: dict[str, str]
    """The user's header of each column that was given."""
    faults: Faults
    columns: dict[str, pl.Series] = field(default_factory=dict)
    extras: dict[str, pl.Series] = field(default_factory=dict)
    faulty: set[str] = field(default_factory=set)
    """Columns with a reported fault. What follows from them is not worth reporting too."""
    is_unreadable: bool = False
    is_zoned: bool = False
    """Whether its times are tied to real time, by offsets or by a time zone."""
    time_zone: str | None = None
    """That of a frame's `start` column."""
    loaded: Sheet = field(default_factory=lambda: Sheet(pl.DataFrame()))
    """`sheet` as it came from its source, with any totals and headings."""
    readings: tuple[Reading, ...] = ()
    """Of a list of spots: what was taken for what, in each of its files."""
    filtered: dict[str, pl.Series] = field(default_factory=dict)
    """By name in `only`, the values that the column had."""

    def copy(self, faults: Faults) -> Self:
        """One that can be changed without changing this. The cells are shared."""
        return replace(
            self,
            faults=faults,
            headers=dict(self.headers),
            columns=dict(self.columns),
            extras=dict(self.extras),
            faulty=set(self.faulty),
        )

    def __getitem__(self, column: str) -> pl.Series:
        return self.columns[column]

    def __len__(self) -> int:
        return self.sheet.cells.height

    @property
    def is_given(self) -> bool:
        return self.sheet.cells.width > 0

    @property
    def place(self) -> str:
        return f"{self.name} ({self.sheet.origin})" if self.sheet.origin else self.name

    def drop(self, unwanted: pl.Series) -> None:
        self.sheet = self.sheet.without(unwanted)
        self.columns = {name: cells.filter(~unwanted) for name, cells in self.columns.items()}
        self.extras = {name: cells.filter(~unwanted) for name, cells in self.extras.items()}

    def given(self, column: str) -> pl.Series:
        """The user's own cells."""
        cells = self.sheet.cells[self.headers[column]]
        return cells.cast(pl.String) if cells.dtype.base_type() in _TEXTS else cells

    def choices(self, column: str) -> list[Choice]:
        """Of a list of spots: what was taken for it, in each file that has a choice."""
        return [c for reading in self.readings for c in reading.choices if c.column == column]

    def show(self) -> None:
        """To whoever is `inspecting`."""
        if self.is_given and (seen := inspection.current.get()) is not None:
            choices = tuple(choice for reading in self.readings for choice in reading.choices)
            own = self.name, self.sheet, self.loaded, dict(self.headers), choices, self.filtered
            seen.opened.append(inspection.Opened(*own, is_list=bool(self.readings)))

    def frame(self, *columns: str, **more: pl.Series) -> pl.DataFrame:
        return pl.DataFrame({name: self[name] for name in columns} | more)

    def reject(self, wrong: pl.Series, column: str, problem: Problem) -> None:
        """Report the cells where `wrong` is true. `problem` goes on from the cell's value."""
        for message in self._messages(wrong, column, problem):
            self.faulty.add(column)
            self.faults.error(message)

    def reject_row(self, index: int, column: str, problem: str) -> None:
        self.faulty.add(column)
        self.faults.error(self._message(pl.Series([index]), column, problem))

    def warn(self, odd: pl.Series, column: str, problem: Problem) -> None:
        for message in self._messages(odd, column, problem, examples=1):
            self.faults.warn(message)

    def _messages(
        self, mask: pl.Series, column: str, problem: Problem, examples: int = _EXAMPLES
    ) -> Iterator[str]:
        if not mask.any():
            return
        indices = mask.arg_true()
        for place in range(min(examples, len(indices))):
            own = indices[place:] if place == examples - 1 else indices[place : place + 1]
            yield self._message(own, column, problem)

    def _message(self, indices: pl.Series, column: str, problem: Problem) -> str:
        first, more = indices[0], len(indices) - 1
        said = problem if isinstance(problem, str) else problem(first)
        rest = f" The same goes for {more:,} more row{'s' * (more > 1)}." if more else ""
        message = f"{self._cell(first, column)} {said}{rest}"
        if (seen := inspection.current.get()) is not None:
            cells = inspection.Cells(self.name, self.sheet, indices, column)
            seen.cells[printable(message)] = cells
        return message

    def _cell(self, index: int, column: str) -> str:
        header = self.headers.get(column, column)
        value = None
        if header in self.sheet.cells.columns:
            value = _value_at(self.sheet.cells.get_column(header), index)
        table = f"{self.name} ({origin})" if (origin := self.sheet.origin_of(index)) else self.name
        name = column if header.casefold() == column.casefold() else f"{column} ({quoted(header)})"
        shown = "the empty cell" if value is None else quoted(value)
        return f"{table}, row {self.sheet.row_number(index)}, column {name}: {shown}"


def is_plain(cells: pl.Series) -> bool:
    return not cells.dtype.is_nested() and cells.dtype not in (pl.Object, pl.Binary)


def as_text(cells: pl.Series) -> pl.Series:
    return cells.dt.to_string("polars") if cells.dtype == pl.Duration else cells.cast(pl.String)


def _value_at(cells: pl.Series, index: int) -> object:
    """Python has no value for a date in the year 200,000."""
    cell = cells.slice(index, 1)
    if cell.dtype in (pl.Date, pl.Datetime) and not cell.dt.year().is_between(1, 9999).all():
        return cell.to_physical().item()
    return cell.item()
