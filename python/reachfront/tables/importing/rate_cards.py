"""The table `ratings` by time band, whether it has a row for each rating or is a grid of them."""

import re
from dataclasses import replace

import numpy as np
import polars as pl

from reachfront.basics.seconds import DAY, MINUTE
from reachfront.formats.faults import Faults
from reachfront.formats.sources import Source
from reachfront.formats.values.weekdays import weekdays_in
from reachfront.tables import schema
from reachfront.tables.importing.samples import Sample
from reachfront.tables.layout.headers import header_rank, match_headers
from reachfront.tables.layout.rating_headers import names_ratings, people_per_unit, target_key
from reachfront.tables.parse.cells import load_table, open_table, typed, without_layout_rows
from reachfront.tables.parse.ids import reject_repeats
from reachfront.tables.parse.moment_parts import split_column
from reachfront.tables.parse.moments import read_days
from reachfront.tables.parse.table import Table, as_text
from reachfront.tables.settings import Settings

_SPAN = r"(?i)^([0-9][0-9:.h]* ?[ap]?\.?m?\.?) ?(?:[-–—~]|to|bis) ?([0-9][0-9:.h]* ?[ap]?\.?m?\.?)$"
_KEYS = ("channel", "date", "weekday", "target")


def open_ratings(source: Source, settings: Settings, faults: Faults) -> Table:
    """By time band if it has times and no `break`. It then has the header `from`."""
    columns = (*schema.BANDS.columns, *schema.RATINGS.columns)

    def is_header(cell: str) -> bool:
        return any(header_rank(cell, column) is not None for column in columns)

    table = load_table(source, schema.BANDS, is_header, settings, faults)
    if not table.is_given:
        return table
    cells, chosen = table.sheet.cells, settings.headers.get("ratings", {})
    if "break" in match_headers(cells.columns, schema.RATINGS, chosen, Faults()):
        return open_table(table.loaded, schema.RATINGS, settings, faults)
    table.headers = match_headers(cells.columns, schema.BANDS, chosen, faults)
    _place_days_and_times(table)
    if "from" not in table.headers:
        return open_table(table.loaded, schema.RATINGS, settings, faults)
    without_layout_rows(table, schema.BANDS)
    return table


def typed_bands(table: Table, settings: Settings) -> Table:
    """`from` and `to` in seconds since midnight, and `weekday` as a list of days from 0."""
    typed(table, schema.BANDS.only("channel", "target"), settings)
    times = split_column(table, "from", settings)
    table.reject(times["clock"].is_null(), "from", "is not a time of day. Write it like 20:15.")
    dates = times["day"]
    if "date" in table.headers:
        dates = read_days(table, "date", table.given("date").is_not_null(), settings)
    table.columns |= {"from": times["clock"], "date": dates, "weekday": _weekdays(table)}
    table.columns["to"] = _ends(table, settings)
    _stack_ratings(table, settings)
    keys = [table[name] for name in ("channel", "target", "date", "weekday", "from", "to")]
    text = [
        k.list.eval(pl.element().cast(pl.String)).list.join("") if k.dtype.is_nested() else k
        for k in keys
    ]
    reject_repeats(
        table,
        "from",
        *(k.cast(pl.String).fill_null("") for k in text),
        advice="Give a band one rating.",
    )
    return table


def _place_days_and_times(table: Table) -> None:
    """By their cells: `Day` may be a date or a weekday, and a grid's corner has no header."""
    headers, cells = table.headers, table.sheet.cells
    if "date" in headers and "weekday" not in headers:
        first = Sample(table.given("date")).text.first(ignore_nulls=True)
        if weekdays_in(str(first)):
            headers["weekday"] = headers.pop("date")
    spare = [Sample(each) for each in cells if each.name not in headers.values()]
    own = [Sample(table.given("from"))] if "from" in headers else []
    if spans := [s for s in (*own, *spare) if s.text.str.contains(_SPAN).all() and not s.is_empty]:
        if "to" not in headers and (not own or spans[0] is own[0]):
            text, header = as_text(cells[spans[0].header]), spans[0].header
            ends = text.str.extract(_SPAN, 2).alias(f"{header} (its end)")
            table.sheet = table.sheet.with_columns(text.str.replace(_SPAN, "${1}"), ends)
            headers |= {"from": header, "to": ends.name}
    if "from" not in headers:
        dated = [Sample(table.given("date"))] if "date" in headers else []
        if timed := next((s.header for s in (*spare, *dated) if s.shows("start")), None):
            table.headers = {n: h for n, h in headers.items() if h != timed} | {"from": timed}


def _weekdays(table: Table) -> pl.Series:
    kind = pl.List(pl.Int64)
    if "weekday" not in table.headers:
        return pl.repeat(None, len(table), dtype=kind, eager=True)
    text = as_text(table.given("weekday"))
    meant = {each: days for each in text.drop_nulls().unique() if (days := weekdays_in(each))}
    days = text.replace_strict(meant, default=None, return_dtype=kind)
    problem = "is no weekday. Write it like Mon, Mon-Fri or Sat, Sun."
    table.reject(days.is_null() & text.is_not_null(), "weekday", problem)
    return days


def _ends(table: Table, settings: Settings) -> pl.Series:
    """Without `to`, a band lasts until the next, and the last as long as the one before it."""
    if "to" in table.headers:
        ends = split_column(table, "to", settings)["clock"]
        table.reject(ends.is_null(), "to", "is not a time of day. Write it like 20:15.")
        # Bands that end at 08:59 and begin at 09:00 leave no minute out.
        rest = -ends % (5 * MINUTE)
        is_inclusive = ends.count() and rest.is_in([1, MINUTE]).all()
        return ends + rest if is_inclusive else ends
    start = pl.col("from")
    since_morning = (start - settings.day_start.total_seconds()) % DAY
    rows = table.frame("from", "channel", "target", "date", weekday=_weekdays(table))
    step = (since_morning.shift(-1) - since_morning).forward_fill()
    step = step.over(_KEYS, order_by=since_morning).fill_null(MINUTE)
    # In a table by the minute, a longer step is a hole.
    longest = pl.when(step.median() < 60 * MINUTE).then(step.median()).otherwise(DAY)
    return rows.select((start + pl.min_horizontal(step, longest)).cast(pl.Int64)).to_series()


def _stack_ratings(table: Table, settings: Settings) -> None:
    """A grid has a column for each channel, or beside `channel` for each weekday or target."""
    spare = [each.name for each in table.sheet.cells if each.name not in table.headers.values()]
    figures = [h for h in spare if Sample(table.sheet.cells[h]).fits("cost")]
    has_universe = settings.universe is not None
    rated = [h for h in figures if (has_universe if people_per_unit(h) else names_ratings(h))]
    grid: dict[str, dict[str, object]] = {}
    if "rating" in table.headers:
        grid[table.headers["rating"]] = {}
    if len(days := [h for h in figures if weekdays_in(h)]) > 1 and not grid:
        grid = {header: {"weekday": weekdays_in(header)} for header in days}
    elif (
        "channel" in table.headers
        or grid
        or (len(rated) == 1 and len(figures) < 3 and not _bare(rated[0]))
    ):
        grid |= {
            h: {"target": h} if target_key(h) else {} for h in rated if target_key(h) or not grid
        }
    else:
        grid = {header: {"channel": _bare(header)} for header in figures}
    if not grid:
        table.faulty.add("rating")
        table.faults.error(
            f"{table.place}: the column `rating` is missing. Add it, or a column for each channel. "
            f"An audience in thousands needs the setting `universe`."
        )
        table.columns["rating"] = pl.repeat(None, len(table), dtype=pl.Float64, eager=True)
        return
    blocks = []
    for header, keys in grid.items():
        own = replace(table, headers={"rating": header}, columns={})
        ratings = typed(own, schema.BANDS.only("rating"), settings)["rating"]
        fixed = {name: pl.lit(value, table[name].dtype) for name, value in keys.items()}
        blocks.append(pl.DataFrame(table.columns).with_columns(ratings, **fixed))
    rows = np.tile(table.sheet.row_numbers(), len(blocks))
    cells = pl.concat([table.sheet.cells.select(table.headers["from"])] * len(blocks))
    table.columns = pl.concat(blocks).to_dict()
    table.sheet = replace(table.sheet, cells=cells, rows=rows)
    table.headers = {"from": table.headers["from"]}


def _bare(header: str) -> str:
    """`One` of `One TVR %` and of `One (000)`."""
    return re.sub(r"(?i)\(.*\)|%|\b(?:tvr|ratings?|rtg|grp|amr)\b", "", header).strip(" -_:")
