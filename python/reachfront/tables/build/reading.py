"""Opens and types every table of a campaign. What one needs may depend on what the others hold."""

from collections.abc import Mapping
from dataclasses import replace

from reachfront.formats.faults import Faults
from reachfront.formats.names import listing
from reachfront.formats.sources import Source
from reachfront.tables import schema
from reachfront.tables.bookings.rows import typed_bookings
from reachfront.tables.build.inputs import Input
from reachfront.tables.layout.headers import header_rank
from reachfront.tables.parse.broadcast_dates import with_scope_of_dates
from reachfront.tables.parse.cells import open_table, typed
from reachfront.tables.parse.durations import typed_viewing
from reachfront.tables.parse.table import Table
from reachfront.tables.schema import TableSchema
from reachfront.tables.settings import Settings
from reachfront.tables.spots.lists import typed_spots


def read_tables(
    given: Mapping[str, Source | Input], settings: Settings, faults: Faults
) -> tuple[dict[str, Table], Settings, dict[str, Input]]:
    """Also the settings, with what the tables add to them, and what to keep of each source.

    `spots` is there only if it is given.
    """
    sources = {
        name: source.source(name, settings) if isinstance(source, Input) else source
        for name, source in given.items()
    }
    layouts = {name: table for name, table in schema.TABLES.items() if name != "settings"}
    if _breaks_are_bookings(sources, settings):
        sources["spots"] = sources.pop("breaks")
        layouts["spots"] = replace(schema.BOOKINGS, name="breaks")
    if sources.get("spots") is None:
        del layouts["spots"]
    else:
        layouts["brands"] = schema.BRANDS.waiving("budget")
    read = {
        name: open_table(sources.get(name), layout, settings, faults)
        for name, layout in layouts.items()
    }
    timed = [read[name] for name in ("breaks", "spots", "viewing") if name in read]
    settings = with_scope_of_dates(settings, timed)
    inputs = {}
    for name, opened in read.items():
        layout = layouts[name]
        source = None if sources.get(name) is None else given[layout.name]
        kept = source.typed_like(opened, layout, settings) if isinstance(source, Input) else None
        table = read[name] = _typed(name, opened, layout, settings) if kept is None else kept
        if source is not None:
            inputs[layout.name] = Input.of(source, table, layout, settings)
        # Without a panel, the further columns of `viewing` describe its people.
        # Those of `baseline` go with its spots into a list of trades.
        is_used = name == "baseline" or (name == "viewing" and not len(read["panel"]))
        if layout.other_columns == "ignored" and not is_used:
            _note_spare_columns(table)
        if name in ("breaks", "spots") and table.time_zone is not None:
            settings = replace(settings, time_zone=table.time_zone)
    return read, settings, inputs


def _typed(name: str, table: Table, layout: TableSchema, settings: Settings) -> Table:
    match name:
        case "spots":
            return typed_bookings(table, settings)
        case "viewing":
            return typed_viewing(table, settings)
        case "baseline" | "locked":
            return typed_spots(table, settings)
        case _:
            return typed(table, layout, settings)


def _note_spare_columns(table: Table) -> None:
    if spare := [name for name in table.sheet.cells.columns if name not in table.headers.values()]:
        table.faults.notes.append(f"{table.name}: no use is made of {listing(spare, 40)}.")


def _breaks_are_bookings(sources: Mapping[str, Source], settings: Settings) -> bool:
    """Whether `breaks` names each row's brand, in a campaign that would be incomplete without."""
    lacking = {n for n in ("spots", "breaks", "brands", "commercials") if sources.get(n) is None}
    if "spots" not in lacking or "breaks" in lacking or lacking == {"spots"}:
        return False
    layout = replace(schema.BOOKINGS, name="breaks")
    header = open_table(sources["breaks"], layout, settings, Faults()).headers.get("brand")
    # Beside `brands`, a column `Campaign` of a station's log is no sign of it.
    return header is not None and (
        "brands" in lacking or header_rank(header, schema.BRANDS.columns[0]) is not None
    )
