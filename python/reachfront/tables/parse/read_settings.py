"""Reads the `settings` table, or a dict that stands for it."""

import re
from collections.abc import Callable, Mapping
from dataclasses import replace
from datetime import datetime, timedelta, timezone
from typing import Any

import polars as pl

from reachfront.formats.faults import Faults, UnreadableError
from reachfront.formats.names import name_key, suggestion
from reachfront.formats.sources import Source
from reachfront.formats.values.clocks import respell_clocks
from reachfront.formats.values.times import split_moments
from reachfront.formats.values.zones import fixed_offset
from reachfront.tables import schema
from reachfront.tables.parse.cells import read_table
from reachfront.tables.parse.ids import reject_repeats
from reachfront.tables.schema import sizes
from reachfront.tables.settings import Settings

_UNSUITABLE = (LookupError, ValueError, OverflowError, pl.exceptions.PolarsError)
_THOUSANDS_MARK = r"[\s,.'’_]"


def _choice(*names: str, **other_names: str) -> Callable[[str], str]:
    return lambda value: ({name: name for name in names} | other_names)[value.casefold()]


def _time_of_day(value: str) -> timedelta:
    if plain := re.fullmatch("([01][0-9]|2[0-3]):([0-5][0-9])(?::00)?", value):
        return timedelta(hours=int(plain[1]), minutes=int(plain[2]))  # spares every read 4 ms
    text = f"{value}:00" if value.isdigit() and len(value) <= 2 else value
    seconds = split_moments(respell_clocks(pl.Series([text]), True).text, "dmy")["clock"][0]
    if seconds is None or seconds >= 24 * 3600:
        raise ValueError(value)
    return timedelta(seconds=seconds)


def _time_zone(value: str) -> str:
    if fixed_offset(value) is None:
        pl.Series([0], dtype=pl.Datetime).dt.replace_time_zone(value)
    return value


def _encoding(value: str) -> str:
    "a".encode(value)
    return value


def _people(value: str) -> float:
    """A whole number, so that a mark before three digits can only part thousands."""
    digits = value
    if grouped := re.fullmatch(rf"(\d{{1,3}}(?:{_THOUSANDS_MARK}\d{{3}})+)(?:[.,]00?)?", value):
        digits = re.sub(_THOUSANDS_MARK, "", grouped[1])
    if not 1 <= (people := float(digits)) <= sizes.UNIVERSE:
        raise ValueError(value)
    return people


def _share(value: str) -> float:
    digits = value.removesuffix("%").replace(",", ".")
    if not 0 <= (share := float(digits) / (100 if value.endswith("%") else 1)) <= 1:
        raise ValueError(value)
    return share


def _moment(value: str) -> datetime:
    """A date alone is its midnight. One that could be read both ways round is refused."""
    try:
        day, clock, offset = split_moments(pl.Series([value]), None).row(0)
    except UnreadableError:
        day = None
    if day is None:
        raise ValueError(value)
    zone = None if offset is None else timezone(timedelta(seconds=offset))
    return datetime.combine(day, datetime.min.time(), zone) + timedelta(seconds=clock or 0)


_READERS: dict[str, tuple[Callable[[str], Any], str]] = {
    "day_start": (_time_of_day, "a time of day, such as 06:00"),
    "audience": (
        _choice("auto", "observed", "forecast", "ratings"),
        "auto, observed, forecast or ratings",
    ),
    "pods": (
        _choice("auto", "booked", "off", on="auto", no="off", false="off"),
        "auto, booked or off",
    ),
    "universe": (_people, "a number of people, such as 8400000"),
    "dates": (_choice("calendar", "broadcast"), "calendar or broadcast"),
    "date_order": (_choice("dmy", "mdy"), "dmy or mdy"),
    "decimal": (_choice(".", ",", point=".", dot=".", comma=","), "'.' or ','"),
    "time_zone": (_time_zone, "a time zone, such as Europe/Berlin"),
    "encoding": (_encoding, "an encoding, such as cp1250"),
    "tolerance": (_share, "a share from 0 to 100%, such as 2% or 0.02"),
    "swaps": (
        lambda value: _choice("free", likeforlike="like_for_like")(name_key(value)),
        "free or like_for_like",
    ),
    "changes_from": (_moment, "a date and time, such as 2026-09-14 06:00"),
}
_HEADERS = [
    f"{table.name}.{column.name}" for table in schema.TABLES.values() for column in table.columns
]
_BY_KEY = {name_key(name): name for name in (*_READERS, *_HEADERS)}


def read_settings(sources: list[Source], faults: Faults, base: Settings | None = None) -> Settings:
    """Later sources override earlier ones and the `base`, setting by setting."""
    base = base or Settings()
    values: dict[str, Any] = {}
    for source in sources:
        values |= _values(_as_frame(source) if isinstance(source, Mapping) else source, faults)
    headers = {table: dict(own) for table, own in base.headers.items()}
    for name in values.keys() - _READERS.keys():
        table, column = name.split(".")
        headers.setdefault(table, {})[column] = values.pop(name)
    return replace(base, **values, headers=headers)


def check_setting(setting: str, value: str, subject: str) -> str:
    """The value, if it suits. `subject` begins the refusal."""
    if setting not in _READERS:
        raise ValueError(f"{subject} does not exist.")
    read, expected = _READERS[setting]
    try:
        read(value.strip())
    except _UNSUITABLE:
        raise ValueError(f"{subject} must be {expected}, not {value!r}.") from None
    return value


def _as_frame(settings: Mapping[Any, Any]) -> pl.DataFrame:
    rows = [(str(name), None if value is None else str(value)) for name, value in settings.items()]
    return pl.DataFrame(rows, schema={"setting": pl.String, "value": pl.String}, orient="row")


def _values(source: Source, faults: Faults) -> dict[str, Any]:
    table = read_table(source, schema.SETTINGS, Settings(), faults)
    table.show()
    names = [_BY_KEY.get(name_key(given or "")) for given in table["setting"]]
    reject_repeats(table, "setting", pl.Series(names, dtype=pl.String), advice="Keep one of them.")
    values = {}
    for row, (name, given, value) in enumerate(
        zip(names, table["setting"], table["value"], strict=True)
    ):
        if name is None and given is not None:
            hint = (
                suggestion(given, _BY_KEY.values())
                or f" They are {', '.join(_READERS)} and table.column."
            )
            table.reject_row(row, "setting", f"is not a setting.{hint}")
        elif name is not None and value is not None:
            read, expected = _READERS.get(name, (str, ""))
            try:
                values[name] = read(value)
            except _UNSUITABLE:
                table.reject_row(row, "value", f"does not suit `{name}`, which is {expected}.")
    return values
