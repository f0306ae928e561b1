"""Columns of `breaks` that hold the ratings of one target, such as `TVR W25-54`."""

import re
from collections.abc import Iterable, Mapping

import polars as pl

from reachfront.formats.faults import Faults, quoted
from reachfront.formats.names import listing
from reachfront.tables import schema
from reachfront.tables.parse.cells import typed
from reachfront.tables.parse.table import Table
from reachfront.tables.settings import Settings

_RATING_WORD = re.compile(r"(?<![a-z])(?:tvrs?|ratings?|rtgs?|rat|grps?|trps?|amr)(?![a-z])")
_PRICE_WORD = re.compile(r"(?<![a-z])(?:cost|price|per|cpp|index)(?![a-z])")
_WORD = re.compile(r"[^\W\d_]+")
_AGE_OR_SIGN = re.compile(r"\d+|[+<>=]")
_TWO_AGES = re.compile(r"(?<!\d)([1-9]\d)([1-9]\d)(?!\d)")
_THOUSANDS = re.compile(r"(?<!\d)000s?(?!\d)")
_SAYS_NOTHING = {"to", "pct", "est", "estimated", "planned", "booked", "actual", "forecast"}
_PEOPLE = {
    **dict.fromkeys(("f", "women", "woman", "female", "females", "frauen", "wm"), "w"),
    **dict.fromkeys(("men", "man", "male", "males", "männer"), "m"),
    **dict.fromkeys(("ad", "ads", "adult", "adults", "e", "erw"), "a"),
    **dict.fromkeys(("persons", "people", "ind", "individuals"), "p"),
}
_SHORTHAND = re.compile(r"[wmap] \d\d? (?:\d\d|\+)")
_NUMBER = r"^\s*[0-9]*[.,]?[0-9]+\s*%?\s*$"
_RATING = schema.BREAKS.only("rating")


def target_key(label: str) -> str:
    """The same for `W25-54`, `W2554`, `25 to 54 Women` and `Est. TVR (F 25-54) %`."""
    text = _TWO_AGES.sub(r"\1 \2", _RATING_WORD.sub(" ", label.casefold()))
    words = (_PEOPLE.get(word, word) for word in _WORD.findall(text) if word not in _SAYS_NOTHING)
    return " ".join([*sorted(words), *_AGE_OR_SIGN.findall(text)])


def column_of(target: str | None, headers: Iterable[str]) -> str | None:
    """Of several, the one that says that it holds ratings, and then the plainest."""
    key = target and target_key(target)
    own = (header for header in headers if key and target_key(header) == key)
    return min(own, key=lambda h: (not _RATING_WORD.search(h.casefold()), len(h)), default=None)


class RatingColumns:
    """The further columns of `breaks` that hold ratings, going by their headers and first cells."""

    def __init__(self, read: Mapping[str, Table], settings: Settings) -> None:
        self.breaks, self._settings = read["breaks"], settings
        conditions = [
            *read["brands"]["allowed"].drop_nulls(),
            *read["limits"]["where"].drop_nulls(),
        ]
        self._conditions = " ".join(conditions).casefold()
        self._used: set[str] = set()
        targets = (read[name]["target"] for name in ("brands", "spots") if name in read)
        keys = {target_key(label) for labels in targets for label in labels.drop_nulls().unique()}
        self.headers = [
            header
            for header, cells in self.breaks.extras.items()
            if self._names_ratings(header, keys) and _holds_numbers(cells)
        ]

    def of(self, target: str | None) -> pl.Series | None:
        """The target's own ratings, if it has a column, in the order of the user's rows."""
        header = column_of(target, self.headers)
        return None if header is None else self._read(header)

    def adopt_first(self) -> None:
        """In a list of booked spots with no plain `rating`, the first target's stands in."""
        breaks = self.breaks
        if "rating" in breaks.headers or not self.headers:
            return
        if (ratings := self._read(self.headers[0])) is not None:
            breaks.headers["rating"], breaks.columns["rating"] = self.headers[0], ratings

    def name_unused(self, has_panel: bool) -> None:
        unused = [
            header
            for header in self.headers
            if header not in self._used
            and header.casefold() not in self._conditions
            and not self.breaks.extras[header].equals(self.breaks["rating"])
        ]
        plain = self.breaks.headers.get("rating")
        why = "as they are no brand's `target` in percent"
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
        text = header.casefold()
        key = target_key(_THOUSANDS.sub("", text))
        if _PRICE_WORD.search(text):
            return False
        is_target = bool(key) and (key in keys or bool(_SHORTHAND.fullmatch(key)))
        return bool(_RATING_WORD.search(text)) or (is_target and text not in self._conditions)

    def _read(self, header: str) -> pl.Series | None:
        """Beside a plain rating, a bare `W25-54` may turn out to hold other things."""
        breaks = self.breaks
        is_sure = bool(_RATING_WORD.search(header.casefold())) or "rating" not in breaks.headers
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
