"""Opens and types every table of a campaign. What one needs may depend on what the others hold."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import chain

from reachfront.formats.faults import Faults
from reachfront.formats.names import listing
from reachfront.formats.sources import Source, parts_of
from reachfront.tables import schema
from reachfront.tables.bookings.rows import joined_bookings, typed_bookings
from reachfront.tables.build.inputs import Input
from reachfront.tables.files.discovery import lists_in
from reachfront.tables.importing.joining import join_tables
from reachfront.tables.importing.opening import open_list, open_plan
from reachfront.tables.importing.options import report_unused_options
from reachfront.tables.importing.rate_cards import open_ratings, typed_bands
from reachfront.tables.layout.headers import header_rank
from reachfront.tables.parse.broadcast_dates import with_scope_of_dates
from reachfront.tables.parse.cells import open_table, typed
from reachfront.tables.parse.durations import typed_viewing
from reachfront.tables.parse.table import Table
from reachfront.tables.schema import TableSchema
from reachfront.tables.settings import Settings
from reachfront.tables.spots.lists import typed_spots

_MAY_GIVE_AN_AUDIENCE = ("viewing", "exposures", "ratings", "breaks", "brands")


def read_tables(
    given: Mapping[str, Source], settings: Settings, faults: Faults
) -> tuple[dict[str, Table], Settings, dict[str, Source]]:
    """Also the settings, with what the tables add to them, and an `Input` for each source.

    `spots` is there only if it is given.
    """
    sources = dict(given)
    layouts = {name: table for name, table in schema.TABLES.items() if name != "settings"}
    if _breaks_are_bookings(sources, settings):
        sources["spots"] = sources.pop("breaks")
        layouts["spots"] = replace(schema.BOOKINGS, name="breaks")
    if sources.get("spots") is None:
        del layouts["spots"]
    else:
        layouts["brands"] = schema.BRANDS.waiving("budget")
    parts = {name: _parts(name, sources.get(name), faults) for name in layouts}
    # `brands` may name a column of the list as a target's.
    needs_ratings = all(sources.get(name) is None for name in _MAY_GIVE_AN_AUDIENCE)
    opened = {
        name: [_open(name, part, layout, settings, faults, needs_ratings) for part in parts[name]]
        for name, layout in layouts.items()
    }
    for each in chain(*opened.values()):
        each.show()
    report_unused_options(opened.get("spots", []), settings, faults)
    timed = [each for name in ("breaks", "spots", "viewing") for each in opened.get(name, [])]
    settings = with_scope_of_dates(settings, timed)
    read: dict[str, Table] = {}
    inputs: dict[str, Source] = {}
    for name, layout in layouts.items():
        pairs = list(zip(parts[name], opened[name], strict=True))
        tables = [_typed(name, *pair, layout, settings) for pair in pairs]
        if sources.get(name) is not None:
            kept = [
                Input.of(p, t, layout, settings) for p, t in zip(parts[name], tables, strict=True)
            ]
            inputs[layout.name] = kept if kept[1:] else kept[0]
        table = read[name] = (joined_bookings if name == "spots" else join_tables)(tables, settings)
        # Without a panel, the further columns of `viewing` describe its people.
        # Those of `baseline` go with its spots into a list of trades.
        is_used = name == "baseline" or (name == "viewing" and not len(read["panel"]))
        if layout.other_columns == "ignored" and not is_used:
            _note_spare_columns(table)
        if name in ("breaks", "spots") and table.time_zone is not None:
            settings = replace(settings, time_zone=table.time_zone)
    return read, settings, inputs


def _parts(name: str, source: Source, faults: Faults) -> list[Source]:
    if name == "spots":
        return [each for part in parts_of(source) for each in lists_in(part, faults)] or [None]
    return parts_of(source) or [None] if name == "viewing" else [source]


def _open(
    name: str,
    source: Source,
    layout: TableSchema,
    settings: Settings,
    faults: Faults,
    needs_ratings: bool = False,
) -> Table:
    if isinstance(source, Input):
        source = source.source(layout.name, settings)
    match name:
        case "spots":
            return open_list(source, layout, settings, faults, needs_ratings)
        case "baseline" | "locked":
            return open_plan(source, layout, settings, faults)
        case "ratings":
            return open_ratings(source, settings, faults)
        case _:
            return open_table(source, layout, settings, faults)


def _typed(
    name: str, source: Source, table: Table, layout: TableSchema, settings: Settings
) -> Table:
    kept = source.typed_like(table, layout, settings) if isinstance(source, Input) else None
    if kept is not None:
        return kept
    match name:
        case "spots":
            return typed_bookings(table, settings)
        case "viewing":
            return typed_viewing(table, settings)
        case "baseline" | "locked":
            return typed_spots(table, settings)
        case "ratings" if "from" in table.headers:
            return typed_bands(table, settings)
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
    brands = _open("spots", sources["breaks"], layout, settings, Faults()).choices("brand")
    header = next((choice.header for choice in brands if choice.confidence != "guess"), None)
    # Beside `brands`, a column `Campaign` of a station's log is no sign of it.
    return header is not None and (
        "brands" in lacking or header_rank(header, schema.BRANDS.columns[0]) is not None
    )
