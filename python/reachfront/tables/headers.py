"""Finds which of a user's headers is which column."""

import re
from collections.abc import Mapping, Sequence
from functools import cache

from reachfront.formats.faults import Faults, quoted
from reachfront.formats.names import listing, name_key, nearest
from reachfront.formats.numbers import CURRENCY, MINUTES, SECONDS
from reachfront.tables.schema import Column, TableSchema

# Only a column's own unit may follow its name: `Length (min)` and `Cost (000)` mean other numbers.
_OWN_UNITS = {
    "money": CURRENCY.replace(r"\p{Sc}", "[$€£¥₹₪₽]"),
    "seconds": SECONDS,
    "minutes": MINUTES,
    "percent": "percent|pct",
}
_NUMBER_OF_A_REPEAT = re.compile(r" \(column \d+\)$")


@cache
def spellings(column: Column) -> dict[str, int]:
    """The keys of the headers that mean `column`, each with its rank: 0 is the column's name."""
    ranked = list(enumerate([column.name, column.aliases, column.loose_aliases]))
    return {
        name_key(word): rank for rank, words in ranked[::-1] for word in words.split(",") if word
    }


def header_rank(header: str, column: Column) -> int | None:
    known, key = spellings(column), name_key(_NUMBER_OF_A_REPEAT.sub("", header))
    if key in known or column.unit not in _OWN_UNITS:
        return known.get(key)
    unit = rf"[\s_(\[]+(?:in )?(?:{_OWN_UNITS[column.unit]})[)\]]?$"
    return known.get(name_key(re.sub(unit, "", header[:100].casefold())))


def match_headers(
    headers: Sequence[str], schema: TableSchema, chosen: Mapping[str, str], faults: Faults
) -> dict[str, str]:
    """The header of each column that is there. `chosen` holds those that `settings` name."""
    found = _chosen_headers(headers, schema, chosen, faults)
    for column in schema.columns:
        if column.name in chosen:
            continue
        ranks = {h: header_rank(h, column) for h in headers if h not in found.values()}
        best = min((rank for rank in ranks.values() if rank is not None), default=None)
        if best is None:
            continue
        rivals = [header for header, rank in ranks.items() if rank == best]
        found[column.name] = column.name if column.name in rivals else rivals[0]
        if len(rivals) > 1:
            faults.error(
                f"{schema.name}: the columns {listing(rivals)} could each be `{column.name}`. "
                f"Remove one, or name the right one as `{schema.name}.{column.name}` in `settings`."
            )
    if "date" in found and "start" not in found:
        found["start"] = found.pop("date")
    _report_gaps(headers, schema, found, chosen, faults)
    return found


def _chosen_headers(
    headers: Sequence[str], schema: TableSchema, chosen: Mapping[str, str], faults: Faults
) -> dict[str, str]:
    found = {}
    for name, wanted in chosen.items():
        alike = (header for header in headers if name_key(header) == name_key(wanted))
        header = wanted if wanted in headers else next(alike, None)
        if header is not None:
            found[name] = header
        else:
            faults.error(
                f"settings: `{schema.name}.{name}` is {quoted(wanted)}, but {schema.name} has no "
                f"such column. It has {listing(headers)}."
            )
    return found


def _report_gaps(
    headers: Sequence[str],
    schema: TableSchema,
    found: Mapping[str, str],
    chosen: Mapping[str, str],
    faults: Faults,
) -> None:
    """Report missing columns, and headers that mean nothing or nearly mean something."""
    spare = [header for header in headers if header not in found.values()]
    absent = [c for c in schema.columns if c.name not in found and c.name not in chosen]
    for name in (column.name for column in absent if column.required):
        near = nearest(name, spare, likeness=0.6)
        faults.error(
            f"{schema.name}: the column `{name}` is missing"
            + (f" (is it {quoted(near)}?)" if near else f" among {listing(headers)}")
            + f". Add it, or give your header for it as `{schema.name}.{name}` in `settings`."
        )
        spare = [header for header in spare if header != near]
    if schema.other_columns == "ignored":
        return
    optional = [c.name for c in absent if not c.required and c.kind != "moment"]
    for header in spare:
        meant, place = nearest(header, optional), f"{schema.name}: the column {quoted(header)}"
        if meant and schema.other_columns == "reported":
            faults.error(f"{place} is unknown. Did you mean `{meant}`? Rename or remove it.")
        elif meant:
            faults.warn(f"{place} is kept as an extra column. If it means `{meant}`, rename it.")
        elif schema.other_columns == "reported":
            known = ", ".join(column.name for column in schema.columns)
            faults.warn(f"{place} is ignored. The columns of {schema.name} are {known}.")
