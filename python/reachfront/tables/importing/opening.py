"""One file, sheet or frame as a list of spots: its rows and headers, with no cell parsed yet."""

from collections.abc import Mapping
from functools import cache

from reachfront.formats.faults import Faults
from reachfront.formats.names import name_key
from reachfront.formats.sources import Source
from reachfront.tables.importing import gaps
from reachfront.tables.importing.choosing import Chooser
from reachfront.tables.importing.corrections import correct
from reachfront.tables.importing.doubts import NAMES, report_doubts
from reachfront.tables.importing.groups import with_dittos_filled, with_headings_as_columns
from reachfront.tables.importing.joined_columns import JOINT, find_parts, with_parts_joined
from reachfront.tables.importing.options import keep_only
from reachfront.tables.importing.vocabulary import is_known, names_a_column
from reachfront.tables.layout.choice import Choice, Reading
from reachfront.tables.layout.header_gaps import report_unknown
from reachfront.tables.layout.headers import find_header_named
from reachfront.tables.parse.cells import load_table, open_table, without_layout_rows
from reachfront.tables.parse.table import Table
from reachfront.tables.schema import TableSchema
from reachfront.tables.settings import ListOptions, Settings


def open_list(
    source: Source,
    layout: TableSchema,
    settings: Settings,
    faults: Faults,
    needs_ratings: bool = False,
    is_log: bool = False,
) -> Table:
    """Its `readings` say what was taken for what. An option that names no header is passed by.

    Ratings are guessed by their cells only if the campaign `needs_ratings` from the list. Of a log,
    the spots that are yet to air are left out.
    """
    options = settings.list_options
    given = {**settings.headers.get(layout.name, {}), **options.columns}
    told = {name_key(header) for header in (*given.values(), *options.only) if header}

    @cache
    def is_header(cell: str) -> bool:
        return name_key(cell) in told or (": " not in cell and names_a_column(cell))

    table = load_table(source, layout, is_header, settings, faults)
    if not table.is_given:
        return table
    table.sheet = with_headings_as_columns(table.sheet, table.name, faults)
    correct(table, options.corrections)
    choices = _choose(table, layout, given, settings, needs_ratings)
    table.headers = {name: choice.header for name, choice in choices.items() if choice.header}
    if len(table):
        report_doubts(table, choices)
    _keep_the_spots(table, layout, options)
    values = {name: choice.value for name, choice in choices.items() if choice.value is not None}
    for name, value in {**options.fill, **values}.items():
        gaps.fill_in(table, name, value)
    if "start" in choices and is_log:
        gaps.skip_the_unaired(table, choices["start"])
    elif "start" in choices:
        others = [choices[n] for n in ("date", "length") if n in choices and choices[n].header]
        gaps.settle_unaired(table, choices["start"], others)
    gaps.price_free_spots(table)
    spare = tuple(h for h in table.sheet.cells.columns if h not in table.headers.values())
    report_unknown(
        [header for header in spare if not is_known(header)],
        {*table.headers, *choices},
        layout,
        faults,
    )
    ordered = tuple(choices[c.name] for c in layout.columns if c.name in choices)
    table.readings = (Reading(table.sheet.origin or table.name, len(table), ordered, spare),)
    return table


def open_plan(source: Source, layout: TableSchema, settings: Settings, faults: Faults) -> Table:
    """Spots that name their breaks go by their headers. Any others are read as a list is."""
    table = open_table(source, layout, settings, Faults())
    if table.is_given and ("break" not in table.headers or table.faults):
        as_list = open_list(source, layout, settings, Faults())
        table = as_list if "start" in as_list.headers else table
    faults.adopt(table.faults)
    table.faults = faults
    return table


def _headers_for(table: Table, names: Mapping[str, object]) -> dict[str, str]:
    """Of those `names` that are a header of this list, or else a column that it has."""
    own = table.sheet.cells.columns
    found = {name: find_header_named(name, own) or table.headers.get(name) for name in names}
    return {name: header for name, header in found.items() if header}


def _choose(
    table: Table,
    layout: TableSchema,
    given: Mapping[str, str | None],
    settings: Settings,
    needs_ratings: bool,
) -> dict[str, Choice]:
    options = settings.list_options
    settled = _settled(table, given)
    narrowed = {
        h for n, h in _headers_for(table, options.only).items() if len(options.only[n]) == 1
    }
    chooser = Chooser(table.sheet.cells, layout, settings.universe is not None, narrowed)
    chooser.by_headers(settled)
    choices = chooser.choices
    for name, value in options.fill.items():
        if name not in choices or choices[name].header is None:
            choices[name] = Choice(name, None, "given", "as you said", value=value)
    chooser.by_cells(needs_ratings)
    if "start" in choices:
        undated = () if chooser.holds("start", "date") else ("date",)
        for column in (c for c in layout.columns if c.name in (*NAMES, *undated)):
            if column.name not in choices and (choice := gaps.from_title(table.sheet, column)):
                choices[column.name] = choice
        chooser.by_names([name for name in NAMES if name not in choices])
        for name in (name for name in NAMES if name not in choices):
            taken = choices["channel"].value if "channel" in choices else None
            if choice := gaps.from_name(table.sheet, name, taken):
                choices[name] = choice
    return choices


def _settled(table: Table, given: Mapping[str, str | None]) -> list[Choice]:
    """The user's own choices, and columns whose parts are joined."""
    choices = {}
    for name, wanted in given.items():
        header = wanted and find_header_named(wanted, table.sheet.cells.columns)
        parts = [
            find_header_named(p, table.sheet.cells.columns) for p in (wanted or "").split(JOINT)
        ]
        if wanted and not header and all(parts) and name in ("date", "start", *NAMES):
            table.sheet = with_parts_joined(table.sheet, list(map(str, parts)), name)
            header = table.sheet.cells.columns[-1]
        if header or not wanted:
            choices[name] = Choice(name, header or None, "given", "as you said")
    for name in ("date", "start"):
        if name not in choices and (found := find_parts(table.sheet.cells, name)):
            table.sheet = with_parts_joined(table.sheet, found, name)
            choices[name] = Choice(name, JOINT.join(found), "likely", "these are its parts")
    return list(choices.values())


def _keep_the_spots(table: Table, layout: TableSchema, options: ListOptions) -> None:
    without_layout_rows(table, layout)
    gaps.skip_other_rows(table)
    filters = _headers_for(table, options.only)
    if table.sheet.is_text and len(table):
        outlined = (
            table.headers.get(name) for name in (*NAMES, "date") if name not in options.fill
        )
        headers = sorted({*filter(None, outlined), *filters.values()})
        table.sheet = with_dittos_filled(table.sheet, headers, table.name, table.faults)
    for name, header in filters.items():
        keep_only(table, name, header, options.only[name])
