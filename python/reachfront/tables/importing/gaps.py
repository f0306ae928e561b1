"""What a list leaves out: a whole column, such as its own station, or the cells of some spots."""

import re
from dataclasses import replace

import polars as pl

from reachfront.formats.faults import quoted
from reachfront.formats.sheet import Sheet
from reachfront.tables.importing.groups import labels_in
from reachfront.tables.importing.samples import FREE, Sample
from reachfront.tables.importing.vocabulary import is_of_what_aired, rank_of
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
        cells = as_text(cells).fill_null(value) if cells.has_nulls() else cells
    else:
        header = column if column not in table.sheet.cells.columns else f"{column} (filled)"
        table.headers[column] = header
        cells = pl.repeat(value, len(table), eager=True).alias(header)
    table.sheet = table.sheet.with_columns(cells)


def price_free_spots(table: Table) -> None:
    if "cost" in table.headers and (costs := table.given("cost")).dtype == pl.String:
        table.sheet = table.sheet.with_columns(costs.str.replace(FREE, "0"))


def settle_unaired(table: Table, start: Choice, others: list[Choice]) -> None:
    """A log has no aired time for a spot that is yet to come. Its schedule stands in, if whole."""
    header = start.header
    if header is None or not (start.rivals or is_of_what_aired(header)):
        return
    is_unaired = _is_blank(table.sheet.cells[header])
    if not is_unaired.any() or is_unaired.all():
        return
    planned, is_whole = table.sheet, is_unaired
    for choice in (start, *others):
        cells = as_text(table.sheet.cells[str(choice.header)])
        for rival in choice.rivals[:1]:
            cells = as_text(table.sheet.cells[rival]).zip_with(is_unaired & _is_blank(cells), cells)
            planned = planned.with_columns(cells.alias(str(choice.header)))
        is_whole &= ~_is_blank(cells)
    if start.rivals:
        advice = "If it will not air, remove the row."
        taken = f"is no time, so the spot is read at its {quoted(start.rivals[0])}. {advice}"
        table.warn(is_whole, "start", taken)
    is_left_out = is_unaired & ~is_whole
    table.warn(is_left_out, "start", "is no time: the spot has not aired, and is left out.")
    table.sheet = replace(table.sheet, cells=planned.cells).without(is_left_out)


def _is_blank(cells: pl.Series) -> pl.Series:
    """Also `-` and `Not aired`, but no spreadsheet's error."""
    if cells.dtype != pl.String:
        return cells.is_null()
    return ~cells.str.contains("[0-9０-９#]").fill_null(False)
