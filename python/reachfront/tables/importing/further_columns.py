"""Further columns of a list that cast doubt on its rows, such as a status or a second market."""

import re
from functools import reduce
from operator import or_

import polars as pl

from reachfront.basics.wording import flag
from reachfront.formats.names import listing, name_key
from reachfront.tables.importing.joined_columns import JOINT
from reachfront.tables.importing.vocabulary import words_of
from reachfront.tables.parse.table import Table

CALLED_OFF = r"(?i)cancel|pre-?empt|void|delet|reject|storn|annul|missed|bump|^dnr$|did not"
_NOT_BOOKED = rf"{CALLED_OFF}|^(?:no?$|not\b)"
NOT_YET = r"(?i)^(?:no?$|not\b|scheduled$|pending$)"
_STATUS = re.compile("status|^(?:aired|ran|cleared)$")
_AREA = re.compile(r"(?:tv )?(?:market|dma|region|feed|plaza|praca|zone)(?: name)?")
_COUNTS = {"spots", "spotcount", "noofspots", "numberofspots", "totalspots", "qty", "quantity"}
_CURRENCIES = {"currency", "ccy", "währung", "devise", "moneda"}
_ADVERTISER = re.compile(
    r"\b(?:advertiser|client|anunciante|annonceur|kunde|reklamodawca)(?: name)?$"
)
_ID_OF_A_SPOT = re.compile(r"(?i)(?:(?:spot|unit)[\W_]*(?:id|no|nr|number|ref|#)|id)\W*")


def warn_of_a_further_column(table: Table, header: str, cells: pl.Series) -> None:
    key, is_text = name_key(header), cells.dtype == pl.String and cells.count() > 0
    channel = table.headers.get("channel", "")
    if (is_odd := has_status(cells.alias(header), _NOT_BOOKED)) is not None:
        table.warn(is_odd, header, lambda _: _on_a_status(cells.filter(~is_odd)))
    elif key in _COUNTS and cells.dtype.is_numeric():
        advice = "is not used: a row is one spot. Give each spot a row with its own time."
        table.warn(cells != 1, header, advice)
    elif key in _CURRENCIES and is_text:
        advice = "is not the currency of the first row. Costs are added up as they stand."
        table.warn(_is_unlike_the_first(cells), header, advice)
    elif names_advertisers(header) and is_text:
        table.warn(_is_unlike_the_first(cells), header, lambda _: _on_advertisers(cells))
    elif _AREA.fullmatch(words_of(header)) and is_text and header not in channel.split(JOINT):
        table.warn(_is_unlike_the_first(cells), header, lambda _: _on_areas(cells, channel))
    elif _ID_OF_A_SPOT.fullmatch(header) and not cells.dtype.is_nested():
        repeats = ~cells.is_first_distinct() & cells.is_not_null()
        table.warn(repeats, header, lambda _: _on_feeds(table, cells))


def names_advertisers(header: str) -> bool:
    return bool(_ADVERTISER.search(words_of(header)))


def has_status(cells: pl.Series, words: str) -> pl.Series | None:
    """`None` unless this is a column with the rows' status."""
    is_status = _STATUS.search(name_key(cells.name)) and cells.dtype == pl.String
    return cells.str.contains(words).fill_null(False) if is_status else None


def with_status(table: Table, words: str) -> pl.Series:
    """The rows for which any column of statuses has one of these."""
    found = (has_status(cells, words) for cells in table.sheet.cells)
    nothing = pl.repeat(False, len(table), eager=True)
    return reduce(or_, (each for each in found if each is not None), nothing)


def _is_unlike_the_first(cells: pl.Series) -> pl.Series:
    return cells != cells.first(ignore_nulls=True)


def _on_a_status(of_the_booked: pl.Series) -> str:
    usual = next(iter(_most_usual_first(of_the_booked)), None)
    return (
        "is read as a booked spot like the others. If it will not air, add "
        f"{flag('--only', of_the_booked.name, usual or 'VALUE')}."
    )


def _on_advertisers(cells: pl.Series) -> str:
    names = _most_usual_first(cells)
    return (
        f"is one of the advertisers {listing(names)}, whose brands will share airtime. To "
        f"read one, add for example {flag('--only', cells.name, names[0])}."
    )


def _on_areas(cells: pl.Series, channel: str) -> str:
    both = f"{channel}{JOINT}{cells.name}"
    return (
        "is not the area of the first row, yet all spots are taken to share one audience. Plan "
        f"each area alone, as with {flag('--only', cells.name, _most_usual_first(cells)[0])}, or "
        f"at least keep their channels apart with {flag('--column', 'channel', both)}."
    )


def _most_usual_first(cells: pl.Series) -> list[str]:
    counts = cells.alias("name").drop_nulls().value_counts()
    return counts.sort("count", "name", descending=[True, False])["name"].to_list()


def _on_feeds(table: Table, ids: pl.Series) -> str:
    """By the column with the fewest values that tells the rows of an id apart."""
    texts = (cells for cells in table.extras.values() if cells.dtype == pl.String)
    telling = (
        each for each in texts if each is not ids and pl.DataFrame([ids, each]).is_unique().all()
    )
    feeds = min(telling, key=pl.Series.n_unique, default=pl.Series("HEADER", ["VALUE"]))
    return (
        "repeats an id. Each row is read as a spot of its own, and may go to another brand. "
        "If the rows are one spot on several feeds, keep one feed with "
        f"{flag('--only', feeds.name, feeds[0])}."
    )
