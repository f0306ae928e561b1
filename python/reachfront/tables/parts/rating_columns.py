"""Columns of `breaks` that hold the ratings of one target, such as `TVR W25-54`."""

from collections.abc import Mapping

import polars as pl

from reachfront.formats.faults import Faults, quoted
from reachfront.formats.names import listing
from reachfront.tables import schema
from reachfront.tables.layout.rating_headers import (
    column_of,
    names_ratings,
    people_per_unit,
    says_rating,
    target_key,
)
from reachfront.tables.parse.cells import typed
from reachfront.tables.parse.table import Table
from reachfront.tables.settings import Settings

_NUMBER = r"^\s*[0-9.,]*[0-9]\s*%?\s*$"
_RATING = schema.BREAKS.only("rating")


class RatingColumns:
    """The further columns of `breaks` that hold ratings, going by their headers and first cells."""

    def __init__(self, read: Mapping[str, Table], settings: Settings) -> None:
        self.breaks, self._settings = read["breaks"], settings
        conditions = [
            *read["brands"]["allowed"].drop_nulls(),
            *read["limits"]["where"].drop_nulls(),
        ]
        self._conditions = " ".join(conditions).casefold()
        self._used = {choice.header for choice in self.breaks.choices("rating")}
        targets = (read[name]["target"] for name in ("brands", "spots") if name in read)
        keys = {target_key(label) for labels in targets for label in labels.drop_nulls().unique()}
        self.headers = [
            header
            for header, cells in self.breaks.extras.items()
            if self._names_ratings(header, keys) and _holds_numbers(cells)
        ]

    def of(self, target: str | None) -> pl.Series | None:
        """The target's own ratings, if it has a column, in the order of the user's rows."""
        header = column_of(target, filter(self._is_usable, self.headers))
        return None if header is None else self._read(header)

    def adopt_first(self, is_list: bool) -> None:
        """With no plain `rating`, an audience stands in, or in a list the first target's."""
        breaks = self.breaks
        own = (h for h in self.headers if self._is_usable(h) and (is_list or not target_key(h)))
        is_settled = (
            "rating" in breaks.headers or self._settings.list_options.columns.get("rating") == ""
        )
        if is_settled or (header := next(own, None)) is None:
            return
        if (ratings := self._read(header)) is not None:
            breaks.headers["rating"], breaks.columns["rating"] = header, ratings

    @property
    def has_any(self) -> bool:
        return any(map(self._is_usable, self.headers))

    def name_unused(self, has_panel: bool) -> None:
        unused = [
            header
            for header in self.headers
            if header not in self._used
            and header.casefold() not in self._conditions
            and not self.breaks.extras[header].equals(self.breaks["rating"])
        ]
        plain = self.breaks.headers.get("rating")
        why = "as a further column of ratings counts only in percent, for a brand's `target`"
        if has_panel:
            why = "as there is a panel"
        if has_panel and plain is not None and self.breaks["rating"].count():
            self.breaks.faults.notes.append(
                f"{self.breaks.name}: the audience comes from the panel. {quoted(plain)} is used "
                "only to scale a forecast."
            )
        if unused:
            self.breaks.faults.warn(
                f"{self.breaks.name}: the ratings in {listing(unused, 40)} are not used, {why}."
            )

    def _names_ratings(self, header: str, keys: set[str]) -> bool:
        """A bare `kids` that a condition names is there for the condition."""
        if header.endswith(" as booked"):
            return False
        if people_per_unit(header) and not target_key(header):
            return self._settings.universe is not None and "rating" not in self.breaks.headers
        is_free = says_rating(header) or header.casefold() not in self._conditions
        return is_free and names_ratings(header, keys)

    def _is_usable(self, header: str) -> bool:
        return people_per_unit(header) <= 1 or self._settings.universe is not None

    def _read(self, header: str) -> pl.Series | None:
        """Beside a plain rating, a bare `W25-54` may turn out to hold other things."""
        breaks = self.breaks
        is_sure = says_rating(header) or not ("rating" in breaks.headers or breaks.readings)
        table = Table(
            breaks.name, breaks.sheet, {"rating": header}, breaks.faults if is_sure else Faults()
        )
        typed(table, _RATING, self._settings)
        if is_sure and table.faulty:
            breaks.faulty.add("rating")
        if is_sure or not table.faulty:
            self._used.add(header)
        return None if table.faulty else table["rating"]


def _holds_numbers(cells: pl.Series) -> bool:
    if cells.dtype == pl.String:
        return bool(cells.drop_nulls().head(20).str.contains(_NUMBER).any())
    return cells.dtype.is_numeric() and cells.count() > 0
