"""Which of a log's columns give each spot's delivered rating."""

import re

import polars as pl

from reachfront.formats.names import listing
from reachfront.tables import schema
from reachfront.tables.importing.vocabulary import is_of_what_aired
from reachfront.tables.layout.rating_headers import names_ratings, people_per_unit, target_key
from reachfront.tables.parse.cells import typed
from reachfront.tables.parse.table import Table
from reachfront.tables.settings import Settings

_DELIVERED = re.compile(
    r"(?i)(?<![a-z])(?:act(?:ual)?|aired|deliver\w*|achieved|post\w*|final)(?![a-z])"
)


def delivered_ratings(
    table: Table, target_index: pl.Series, targets: tuple[str | None, ...], settings: Settings
) -> pl.Series:
    """An actual rating comes before any other, and a target's own before a plain one."""
    keys, chosen = (
        [target and target_key(target) for target in targets],
        table.headers.get("rating"),
    )
    named = set(filter(None, keys))
    further = (h for h in table.extras if names_ratings(h, named) or people_per_unit(h))
    headers = list(dict.fromkeys([*filter(None, [chosen]), *further]))
    headers = [header for header in headers if header in table.sheet.cells.columns]
    if any(choice.confidence == "given" for choice in table.choices("rating")):
        return table["rating"]
    headers = [h for h in headers if _DELIVERED.search(h) or is_of_what_aired(h)] or headers
    usable = [h for h in headers if people_per_unit(h) <= 1 or settings.universe is not None]
    key_of = {header: target_key(_DELIVERED.sub(" ", header)) for header in usable}
    # With several targets, one's ratings say little about another's.
    plain = [h for h in usable if len(targets) == 1 or not names_ratings(key_of[h], named)]

    ratings, lacking = table["rating"].clear(len(table)), False
    read: dict[str, pl.Series] = {}
    for index, key in enumerate(keys):
        is_own = target_index.eq_missing(index)
        header = next(iter([h for h in usable if key and key_of[h] == key] or plain), None)
        if header is None:
            lacking |= is_own.any()
            continue
        if header not in read:
            own = Table(table.name, table.sheet, {"rating": header}, table.faults)
            read[header] = typed(own, schema.BREAKS.only("rating"), settings)["rating"]
        ratings = read[header].zip_with(is_own, ratings)
    if lacking and headers:
        table.faults.warn(
            f"{table.place}: for some brands, none of {listing(headers)} is used. A rating counts "
            "only for its own target, and an audience in thousands needs the setting `universe`."
        )
    return ratings
