"""The table `ratings` by time band, whether it has a row for each rating or is a grid of them."""

import re
from dataclasses import replace

import numpy as np
import polars as pl

from reachfront.basics.seconds import DAY, HOUR, MINUTE
from reachfront.formats.faults import Faults
from reachfront.formats.names import listing
from reachfront.formats.sources import Source
from reachfront.formats.values.weekdays import weekdays_in
from reachfront.tables import schema
from reachfront.tables.importing.samples import SPAN_OF_TIME, Sample
from reachfront.tables.layout.headers import header_rank, match_headers
from reachfront.tables.layout.rating_headers import names_ratings, people_per_unit, target_key
from reachfront.tables.parse.broadcast_dates import days_off
from reachfront.tables.parse.cells import load_table, open_table, typed, without_layout_rows
from reachfront.tables.parse.ids import reject_repeats
from reachfront.tables.parse.moment_parts import split_column
from reachfront.tables.parse.moments import read_days
from reachfront.tables.parse.table import Table, as_text
from reachfront.tables.settings import Settings

_KEYS = ("channel", "date", "weekday", "target")
_OF_EVERY_BAND = ("channel", "from", "to", "rating")
_FILLED = replace(
    schema.BANDS,
    columns=tuple(replace(c, required=c.name in _OF_EVERY_BAND) for c in schema.BANDS.columns),
)
"""Rows of totals and units are known by their gaps in required columns."""
_NO_TIME = "is not a time of day. Write it like 20:15."
_UNIT_OF_A_CHANNEL = re.compile(r"(?i)\([^)]*(?:000|%)[^)]*\)|%|\b(?:tvr|ratings?|rtg|grp|amr)\b")


def open_ratings(source: Source, settings: Settings, faults: Faults) -> Table:
    """By time band if it has times and no `break`. It then has the header `from`."""
    columns = (*schema.BANDS.columns, *schema.RATINGS.columns)
    chosen = settings.headers.get("ratings", {})

    def is_header(cell: str) -> bool:
        return cell in chosen.values() or any(header_rank(cell, c) is not None for c in columns)

    table = load_table(source, schema.BANDS, is_header, settings, faults)
    if not table.is_given:
        return table
    headers = table.sheet.cells.columns
    if "break" not in match_headers(headers, schema.RATINGS, chosen, Faults()):
        table.headers = match_headers(headers, schema.BANDS, chosen, faults)
        _place_by_cells(table)
    if "from" not in table.headers:
        return open_table(table.loaded, schema.RATINGS, settings, faults)
    without_layout_rows(table, _FILLED)
    return table


def typed_bands(table: Table, settings: Settings) -> Table:
    """A row for each rating. Times are seconds since midnight, and Mon-Wed is `012`."""
    typed(table, schema.BANDS.only("channel", "target"), settings)
    days, starts, _ = split_column(table, "from", settings)
    table.reject(starts.is_null(), "from", _NO_TIME)
    if "date" in table.headers:
        days = read_days(table, "date", table.given("date").is_not_null(), settings)
    days = days.to_physical().cast(pl.Int64)
    if days.count() and settings.dates is None:
        days += days_off(table, "from", days, starts, settings)
    table.columns |= {"from": starts, "date": days, "weekday": _weekdays(table)}
    table.columns["to"] = _ends(table, settings)
    _stack(table, _figures(table, settings), settings)
    keys = (table[name].cast(pl.String).fill_null("") for name in (*_KEYS, "from", "to"))
    if not table.faulty:
        reject_repeats(table, "from", *keys, advice="Give a band one rating.")
    return table


def _place_by_cells(table: Table) -> None:
    """`Day` may be a date or a weekday, a band may be one cell, and a grid's corner is empty."""
    headers = table.headers
    samples = {each.name: Sample(each) for each in table.sheet.cells if each.count()}
    spare = [header for header in samples if header not in headers.values()]

    def first(*headers: str | None, kind: str) -> str | None:
        own = (samples[header] for header in headers if header in samples)
        return next((sample.header for sample in own if sample.shows(kind)), None)

    def take(name: str, header: str | None) -> None:
        for taken in [column for column, own in headers.items() if own == header]:
            del headers[taken]
        headers.update({} if header is None else {name: header})

    take("weekday", headers.get("weekday") or first(headers.get("date"), *spare, kind="weekday"))
    if "to" not in headers and (span := first(headers.get("from"), *spare, kind="span")):
        text = as_text(table.sheet.cells[span])
        ends = text.str.extract(SPAN_OF_TIME, 2).alias(f"{span} (its end)")
        table.sheet = table.sheet.with_columns(text.str.replace(SPAN_OF_TIME, "${1}"), ends)
        headers |= {"from": span, "to": ends.name}
    for name, kind in (("from", "start"), ("to", "start"), ("date", "date")):
        spare = [header for header in spare if header not in headers.values()]
        dated = headers.get("date") if name == "from" else None
        take(name, headers.get(name) or first(*spare, dated, kind=kind))


def _weekdays(table: Table) -> pl.Series:
    if "weekday" not in table.headers:
        return pl.repeat(None, len(table), dtype=pl.String, eager=True)
    text = as_text(table.given("weekday"))
    meant = {each: weekdays_in(each) or None for each in text.drop_nulls().unique()}
    days = text.replace_strict(meant, default=None, return_dtype=pl.String)
    problem = "is no weekday. Write it like Mon, Mon-Fri or Sat, Sun."
    table.reject(days.is_null() & text.is_not_null(), "weekday", problem)
    return days


def _ends(table: Table, settings: Settings) -> pl.Series:
    """Without `to`, a band lasts until the next, or in an even grid for one step."""
    if "to" in table.headers:
        ends = split_column(table, "to", settings)["clock"]
        table.reject(ends.is_null(), "to", _NO_TIME)
        # Bands that end at 08:59 and begin at 09:00 leave no minute out.
        rest = -ends % (15 * MINUTE)
        return ends + rest if rest.is_in([1, MINUTE]).all() else ends
    since_morning = (pl.col("from") - int(settings.day_start.total_seconds())) % DAY
    gap = (since_morning.shift(-1) - since_morning).over(_KEYS, order_by=since_morning)
    rows = table.frame("from", *_KEYS).with_columns(gap=gap)
    step = rows["gap"].filter(rows["gap"] > 0).quantile(0.5, "lower") or MINUTE
    longest = pl.lit(int(step)) if step <= HOUR else DAY - since_morning
    return rows.select(pl.col("from") + pl.min_horizontal("gap", longest)).to_series()


def _figures(table: Table, settings: Settings) -> dict[str, dict[str, str]]:
    """The columns of ratings, each with the channel, weekday or target that its header gives."""
    spare = (each for each in table.sheet.cells if each.name not in table.headers.values())
    figures = [each.name for each in spare if Sample(each).fits("cost")]
    plain: dict[str, dict[str, str]] = {h: {} for n, h in table.headers.items() if n == "rating"}
    if not plain and len(days := {h: weekdays_in(h) for h in figures if weekdays_in(h)}) > 1:
        return {header: {"weekday": own} for header, own in days.items()}
    has_universe = settings.universe is not None
    rated = [h for h in figures if (has_universe if people_per_unit(h) else names_ratings(h))]
    of_all = [header for header in rated if not target_key(header)]
    if not (plain or of_all or "channel" in table.headers):
        return {h: {"channel": _UNIT_OF_A_CHANNEL.sub("", h).strip(" -_:")} for h in figures}
    if "target" in table.headers:
        return plain or {header: {} for header in (of_all or rated)[:1]}
    of_targets = {header: {"target": header} for header in rated if header not in of_all}
    return (plain or {header: {} for header in of_all[:1]}) | of_targets


def _stack(table: Table, figures: dict[str, dict[str, str]], settings: Settings) -> None:
    if not figures:
        table.faulty.add("rating")
        table.faults.error(
            f"{table.place}: the column `rating` is missing. Add it, or a column for each channel. "
            "An audience in thousands needs the setting `universe`."
        )
        return
    # A grid has its unit in its title.
    in_thousands = any(people_per_unit(cell) == 1_000 for row in table.sheet.title for cell in row)
    blocks = []
    for header, keys in figures.items():
        cells = table.sheet.cells[header]
        cells = cells.alias(f"{header} (000)") if in_thousands and "channel" in keys else cells
        own = Table(
            table.name, table.sheet.with_columns(cells), {"rating": cells.name}, table.faults
        )
        ratings = typed(own, schema.BANDS.only("rating"), settings)["rating"]
        table.faulty |= own.faulty
        fixed = {name: pl.lit(value) for name, value in keys.items()}
        blocks.append(pl.DataFrame(table.columns).with_columns(ratings, **fixed))
    if unused := {*table.sheet.cells.columns} - {*figures, *table.headers.values()}:
        table.faults.notes.append(f"{table.place}: no use is made of {listing(sorted(unused))}.")
    times = table.sheet.cells.select(table.headers["from"])
    rows = np.tile(table.sheet.row_numbers(), len(blocks))
    table.sheet = replace(table.sheet, cells=pl.concat([times] * len(blocks)), rows=rows)
    table.columns, table.headers = pl.concat(blocks).to_dict(), {"from": table.headers["from"]}
