"""The rows and columns on which conditions are tested."""

from collections.abc import Mapping

import numpy as np
import polars as pl
from numpy.typing import NDArray

from reachfront.formats.faults import quoted
from reachfront.formats.names import listing, name_key, suggestion
from reachfront.formats.spelling import is_ascii, normalized
from reachfront.tables.conditions.parser import Parser
from reachfront.tables.conditions.terms import Kind, Term
from reachfront.tables.conditions.tokens import ConditionError
from reachfront.tables.layout.headers import spellings
from reachfront.tables.schema import TableSchema

_MOST_DOUBTS_CHECKED = 50


class Scope:
    def __init__(
        self,
        schema: TableSchema,
        columns: Mapping[str, pl.Series],
        groups: Mapping[str, pl.Series] | None = None,
    ) -> None:
        """`groups` stand in for columns whose values do not tell all groups of rows apart."""
        self._groups = groups or {}
        self._normalized: dict[str, pl.Series] = {}
        self._table = schema.name
        self.columns = dict(columns)
        self.height = len(next(iter(columns.values())))
        own = [column for column in schema.columns if column.name in columns]
        self._by_key = {key: column.name for column in own for key in spellings(column)}
        self._by_key |= {name_key(name): name for name in columns}
        self._values: dict[str, set[str]] = {}

    def resolve(self, name: str) -> str:
        """The column that a user means by `name`."""
        found = name if name in self.columns else self._by_key.get(name_key(name))
        if found is None:
            hint = suggestion(name, self.columns) or (
                f" It has {listing(self.columns, 20)}. Text goes in single quotes."
            )
            raise ConditionError(
                f"names {quoted(name)}, which is no column of {self._table}.{hint}"
            )
        if _kind(self.columns[found]) is None:
            raise ConditionError(f"names {quoted(name)}, which holds {self.columns[found].dtype}.")
        return found

    def groups(self, name: str) -> pl.Series:
        """A value for each row, equal within each group of a `per` of that name."""
        found = self.resolve(name)
        return self._groups.get(found, self.columns[found]).alias(found)

    def matches(self, condition: str) -> tuple[NDArray[np.bool_], str | None]:
        """The rows for which the condition is true, and a doubt about a value that it names."""
        used: dict[str, pl.Series] = {}

        def column(written: str) -> Term:
            name = self.resolve(written)
            cells, label = self.columns[name], f"the column {quoted(name)}"
            used[label] = self._comparable(name)
            return Term(pl.nth(list(used).index(label)), _kind(cells) or "null", label, column=name)

        parser = Parser(condition, column)
        test = parser.parse().fill_null(False)
        result = pl.DataFrame(used).select(test).to_series().to_numpy()
        return np.broadcast_to(result, self.height), self._doubt(parser.equalities, used)

    def _comparable(self, name: str) -> pl.Series:
        """Its text is normalized, as that of conditions is."""
        if name not in self._normalized:
            cells = self.columns[name]
            if cells.dtype == pl.String and not is_ascii(cells):
                cells = cells.to_frame().select(normalized(pl.first())).to_series()
            self._normalized[name] = cells
        return self._normalized[name]

    def _doubt(self, equalities: list[tuple[Term, Term]], used: dict[str, pl.Series]) -> str | None:
        """`genre <> 'Kids'` excludes nothing if the column says `kids`."""
        for column, value in equalities[:_MOST_DOUBTS_CHECKED]:
            if column.kind != "text" or column.label not in used or value.written is None:
                continue
            if column.label not in self._values:
                self._values[column.label] = set(used[column.label].unique().drop_nulls())
            known = self._values[column.label]
            if value.written in known:
                continue
            key = name_key(value.written)
            alike = (
                k
                for k in known
                if len(key) > 2 and key.startswith(name_key(k)) and len(k) > 2 and key.isalpha()
            )
            meant = min((k for k in known if name_key(k) == key), default=None) or min(
                alike, default=None
            )
            if meant is not None:
                return f"names {value.label}, but {column.label} spells it {quoted(meant)}."
        return None


def _kind(cells: pl.Series) -> Kind | None:
    if cells.dtype.is_numeric():
        return "number"
    kinds: dict[type, Kind] = {
        pl.String: "text",
        pl.Boolean: "truth value",
        pl.Date: "date",
        pl.Datetime: "date and time",
        pl.Time: "time",
    }
    return kinds.get(cells.dtype.base_type())
