"""The stations' logs of what aired, read like any list of spots, in a campaign's own terms."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

import polars as pl

from reachfront.formats.faults import Faults
from reachfront.formats.sources import Source, parts_of, path_of
from reachfront.formats.workbook import parsing_once
from reachfront.tables import schema
from reachfront.tables.bookings.rows import typed_bookings
from reachfront.tables.files.discovery import discover, lists_in
from reachfront.tables.importing.delivered import delivered_ratings
from reachfront.tables.importing.further_columns import CALLED_OFF, has_status, with_status
from reachfront.tables.importing.joining import join_tables
from reachfront.tables.importing.lengths import round_measured_lengths
from reachfront.tables.importing.opening import open_list
from reachfront.tables.importing.options import read_options, report_unused_options
from reachfront.tables.importing.sense import without_overlap
from reachfront.tables.importing.vocabulary import is_planned
from reachfront.tables.layout.choice import Reading
from reachfront.tables.parse.broadcast_dates import with_scope_of_dates
from reachfront.tables.parse.ids import positions
from reachfront.tables.parse.table import Table
from reachfront.tables.parts.channels import channel_key
from reachfront.tables.settings import ListOptions, Settings
from reachfront.tables.spots.locating import on_the_clock_of
from reachfront.tables.validated import Tables

_LOG = replace(schema.BOOKINGS, name="aired")


@dataclass(frozen=True)
class Log:
    rows: pl.DataFrame
    """brand and channel, as the log has them; brand_index (null: unknown), channel_index, start,
    length, cost and rating (both null if not given), file, and is_called_off, as for a spot
    that was pre-empted."""
    channels: tuple[str, ...]
    """The campaign's, and then those that only the log has."""
    readings: tuple[Reading, ...]
    notes: tuple[str, ...]


@parsing_once()
def read_log(tables: Tables, aired: Source, options: Mapping[str, object]) -> Log:
    """The campaign's `columns`, `fill` and `only` hold where they fit. `options` come first."""
    faults = Faults()
    if aired is None or not parts_of(aired):
        faults.error("aired: give the stations' log, as a frame or a file, or a list of them.")
        faults.report()
    own = read_options(options, ListOptions(), faults)
    booked = tables.settings.list_options
    columns = {name: header for name, header in booked.columns.items() if not is_planned(header)}
    both = ListOptions(
        {name: header for name, header in columns.items() if header} | dict(own.columns),
        {name: value for name, value in booked.fill.items() if name in ("brand", "channel")}
        | dict(own.fill),
        own.only or booked.only,
        booked.corrections,
    )
    settings = replace(tables.settings, headers={}, encoding=None, list_options=both)
    parts = [open_list(each, _LOG, settings, faults, is_log=True) for each in _lists(aired, faults)]
    for part in parts:
        part.show()
    report_unused_options(parts, replace(settings, list_options=own), faults)
    settings = with_scope_of_dates(settings, parts)
    table = join_tables([_typed(part, tables, settings) for part in parts], settings)
    if not faults and table["is_called_off"].all():
        faults.error(f"{table.place}: it has no spot that aired. {' '.join(faults.notes)}".strip())
    if not faults:
        without_overlap(table)
        round_measured_lengths(table, tables.commercials["length"].to_list())
    faults.report()

    names, channel = _channels(table["channel"], tables.channels)
    is_foreign = table.is_zoned and settings.time_zone is None
    origins = table.sheet.origins
    rows = table.frame(
        *("brand", "channel", "length", "cost", "rating", "is_called_off"),
        start=on_the_clock_of(tables.breaks, table) if is_foreign else table["start"],
        brand_index=_brands(table["brand"], tables),
        channel_index=channel,
    ).with_columns(file=0 if origins is None else origins.to_physical())
    return Log(rows, names, table.readings, tuple(faults.notes))


def _lists(aired: Source, faults: Faults) -> Iterator[Source]:
    for part in parts_of(aired):
        if (path := path_of(part)) is not None and path.is_dir():
            yield from parts_of(discover([path], set(), faults).get("spots", path))
        else:
            yield from lists_in(part, faults)


def _typed(table: Table, tables: Tables, settings: Settings) -> Table:
    """The campaign's days decide what `01/11/2024` means, whichever way its own list had them."""
    faults, days = table.faults, tables.breaks["start"].dt.date().unique().implode()
    is_called_off, trials = with_status(table, CALLED_OFF), []
    spare = table.sheet.cells.drop(set(table.headers.values()))
    statuses = (cells for cells in spare if has_status(cells, CALLED_OFF) is not None)
    # Or else they would be taken for booked spots, with a warning.
    table.sheet = replace(
        table.sheet, cells=table.sheet.cells.drop([each.name for each in statuses])
    )
    for order in dict.fromkeys((settings.date_order, "dmy", "mdy")):
        trial = typed_bookings(table.copy(Faults()), replace(settings, date_order=order))
        share = trial["start"].dt.date().is_in(days).sum() / max(len(trial), 1)
        trials.append((not trial.faulty and share, trial))
        if trials[-1][0] > 0.5:
            break
    best = max(trials, key=lambda each: each[0])[1]
    best.columns["is_called_off"] = is_called_off
    if not best.faulty:
        target = tables.brands["target_index"].gather(_brands(best["brand"], tables))
        best.columns["rating"] = delivered_ratings(best, target, tables.targets, settings)
    faults.adopt(best.faults)
    best.faults = faults
    return best


def _brands(names: pl.Series, tables: Tables) -> pl.Series:
    """A station's system may know only capitals."""
    known = tables.brands["brand"]
    lowered = [each.cast(pl.String).str.to_lowercase() for each in (names, known)]
    return positions(names, known).fill_null(positions(*lowered))


def _channels(given: pl.Series, known: tuple[str, ...]) -> tuple[tuple[str, ...], pl.Series]:
    spellings = given.unique().sort().to_list()
    names: dict[str, str] = {}
    for name in (*known, *spellings):
        names.setdefault(channel_key(name), name)
    place = {key: index for index, key in enumerate(names)}
    index = {name: place[channel_key(name)] for name in spellings}
    return tuple(names.values()), given.replace_strict(index, return_dtype=pl.UInt32)
