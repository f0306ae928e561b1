"""What a list leaves out: a whole column, such as its own station, or the cells of some spots."""

import re
from dataclasses import replace
from functools import reduce
from operator import and_

import polars as pl

from reachfront.formats.faults import quoted
from reachfront.formats.names import listing
from reachfront.formats.sheet import Sheet
from reachfront.tables.importing.further_columns import CALLED_OFF, NOT_YET, with_status
from reachfront.tables.importing.groups import labels_in
from reachfront.tables.importing.samples import FREE, Sample
from reachfront.tables.importing.vocabulary import is_of_what_aired, is_planned, leaning, rank_of
from reachfront.tables.layout.choice import Choice
from reachfront.tables.parse.table import Table, as_text
from reachfront.tables.schema.columns import Column

_CALL_SIGN = re.compile(r"(?<![A-Za-z])(?!WEEK|KW)[KW][A-Z]{2,3}(?:-(?:TV|DT)\d?)?(?![A-Za-z])")
# What tells one export of a station or a brand from its next.
_NO_PART_OF_A_NAME = re.compile(
    r"(?i)\b(?:(?:week|wk|w|kw|woche|semana|part|sheet|tabelle|hoja|feuil|arkusz|q|v) ?\d+"
    r"|\d{1,4}[-.]\d{1,2}(?:[-.]\d{1,4})?|\d{4,}|(?:post|pre|spot)?[ -]?(?:logs?|times|list)|spots?"
    r"|report|export|data|plan|final|jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?"
    r"|july?|aug(?:ust)?|sept?(?:ember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)\b|\(\d+\)"
)


def from_title(sheet: Sheet, column: Column) -> Choice | None:
    """A line such as `Station: WQQA` above the header, or a call sign in the file's name."""
    labels = {
        label: (rank, value)
        for label, value in labels_in(sheet.title).items()
        if (rank := rank_of(label, column)) is not None
        and Sample(pl.Series([value])).fits(column.name)
    }
    if labels:
        label = min(labels, key=labels.__getitem__)
        reason = f"the title has it as {quoted(label)}"
        return Choice(column.name, None, "likely", reason, value=labels[label][1])
    signs = _CALL_SIGN.findall(" ".join(sheet.names)) if column.name == "channel" else []
    if len(set(signs)) == 1:
        return Choice(column.name, None, "guess", "it is in the file's name", value=signs[0])
    return None


def from_name(sheet: Sheet, column: str, taken: str | None) -> Choice | None:
    """That of the sheet, or else of the file. `taken` already stands for another column."""
    bare = (_NO_PART_OF_A_NAME.sub(" ", name.replace("_", " ")) for name in sheet.names)
    names = [" ".join(name.split()).strip(" -.,") for name in bare]
    own = [name for name in names if name and name != taken] or sheet.names[-1:]
    reason = "no column has it, so the name of the file or sheet stands in"
    return Choice(column, None, "guess", reason, value=own[0]) if own else None


def fill_in(table: Table, column: str, value: str) -> None:
    """The value for each row that has none."""
    if column in table.headers:
        cells = table.given(column)
        number = pl.Series([value]).cast(pl.Float64, strict=False).item()
        if cells.dtype.is_float() and number is not None:
            cells = cells.fill_null(number)
        cells = as_text(cells).fill_null(value) if cells.has_nulls() else cells
    else:
        header = column if column not in table.sheet.cells.columns else f"{column} (filled)"
        table.headers[column] = header
        cells = pl.repeat(value, len(table), eager=True).alias(header)
    table.sheet = table.sheet.with_columns(cells)


def price_free_spots(table: Table) -> None:
    if "cost" in table.headers and (costs := table.given("cost")).dtype == pl.String:
        table.sheet = table.sheet.with_columns(costs.str.replace(FREE, "0"))


def skip_other_rows(table: Table) -> None:
    """A row is no spot if it has neither date, time nor length, or only makes a spot taller."""
    own = [table.headers[name] for name in ("start", "date", "length") if name in table.headers]
    if not table.sheet.is_text or "start" not in table.headers:
        return
    names = [table.headers[name] for name in ("brand", "channel") if name in table.headers]
    merged = [set(table.sheet.merged_rows.get(header, ())) for header in (*own, *names)]
    if lower := set.intersection(*merged):
        table.sheet = table.sheet.without(pl.Series(table.sheet.row_numbers()).is_in(lower))
    if len(own) > 1 and (is_other := _is_blank(table.sheet.cells[own[-1]])).any():
        is_other = reduce(and_, (_is_blank(table.sheet.cells[header]) for header in own))
        if is_other.any() and not is_other.all():
            numbers = listing(map(table.sheet.row_number, is_other.arg_true()), 10)
            table.faults.warn(f"{table.place}, row {numbers}: skipped, with no time and no length.")
            table.sheet = table.sheet.without(is_other)


def settle_unaired(table: Table, start: Choice, others: list[Choice]) -> None:
    """A log has no aired time for a spot that is yet to come. Its schedule stands in, if whole."""
    header = start.header
    schedule = _schedule(start)
    if header is None or not (schedule or is_of_what_aired(header)):
        return
    is_unaired = _is_blank(table.sheet.cells[header])
    if not is_unaired.any() or is_unaired.all():
        return
    planned, is_whole = table.sheet, is_unaired
    for choice in (start, *others):
        cells = as_text(table.sheet.cells[str(choice.header)])
        if rival := _schedule(choice):
            cells = as_text(table.sheet.cells[rival]).zip_with(is_unaired & _is_blank(cells), cells)
            planned = planned.with_columns(cells.alias(str(choice.header)))
        is_whole &= ~_is_blank(cells)
    if schedule:
        advice = "If it will not air, remove the row."
        taken = f"is no time, so the spot is read at its {quoted(schedule)}. {advice}"
        table.warn(is_whole, "start", taken)
    is_left_out = is_unaired & ~is_whole
    table.warn(is_left_out, "start", "is no time: the spot has not aired, and is left out.")
    table.sheet = replace(table.sheet, cells=planned.cells).without(is_left_out)


def skip_the_unaired(table: Table, start: Choice) -> None:
    """A log may also list spots that are yet to air: without that time, or with such a status."""
    is_unaired = with_status(table, NOT_YET)
    if start.header is not None:
        is_timed = ~_is_blank(table.sheet.cells[start.header])
        may_lack_it = bool(_schedule(start) or is_of_what_aired(start.header))
        is_unaired |= ~is_timed & (with_status(table, CALLED_OFF) | may_lack_it)
    if is_unaired.any():
        numbers = listing(map(table.sheet.row_number, is_unaired.arg_true()), 10)
        table.faults.notes.append(f"{table.place}, row {numbers}: read as not aired.")
        table.sheet = table.sheet.without(is_unaired)


def _schedule(choice: Choice) -> str | None:
    """A rival that is neither the programme's nor the break's."""
    return next((each for each in choice.rivals if is_planned(each) or leaning(each) <= 0), None)


def _is_blank(cells: pl.Series) -> pl.Series:
    """Also `-` and `Not aired`, but no spreadsheet's error."""
    if cells.dtype != pl.String:
        return cells.is_null()
    return ~cells.str.contains(r"[\d#]").fill_null(False)
