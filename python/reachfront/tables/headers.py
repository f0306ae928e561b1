"""Finds which of a user's headers is which column."""

import re
from collections.abc import Collection, Mapping, Sequence
from functools import cache

from reachfront.basics.wording import joined
from reachfront.formats.faults import Faults, quoted
from reachfront.formats.names import listing, name_key, nearest
from reachfront.formats.numbers import CURRENCY, MINUTES, SECONDS
from reachfront.tables.schema import DURATION, Column, TableSchema

# Only a column's own unit may follow its name: `Length (min)` and `Cost (000)` mean other numbers.
_OWN_UNITS = {
    "money": CURRENCY.replace(r"\p{Sc}", "[$€£¥₹₪₽]"),
    "seconds": SECONDS,
    "minutes": MINUTES,
    "percent": "percent|pct",
}
_ANY_DURATION = f"{SECONDS}|{MINUTES}|hh?:mm(?::ss)?|mm?:ss"
_MOST_LISTED = 200
_CAP = re.compile(r"^max(?:imum|imal)?|(?:max|maximum|cap|limit|ceiling)$")
_FLOOR = re.compile(r"^min(?:imum|imal)?|minimum$")
_NUMBER_OF_A_REPEAT = re.compile(r" \(column \d+\)$")


@cache
def spellings(column: Column) -> dict[str, int]:
    """The keys of the headers that mean `column`, each with its rank: 0 is the column's name."""
    ranked = list(enumerate([column.name, column.aliases, *column.loose_aliases.split(";")]))
    return {
        name_key(word): rank for rank, words in ranked[::-1] for word in words.split(",") if word
    }


def header_rank(header: str, column: Column) -> int | None:
    known, key = spellings(column), name_key(_NUMBER_OF_A_REPEAT.sub("", header))
    units = _ANY_DURATION if column is DURATION else _OWN_UNITS.get(column.unit)
    if key in known or units is None:
        return known.get(key)
    parting = "*" if column is DURATION else "+"
    unit = rf"[\s_(\[]{parting}(?:in[ _])?(?:{units})[)\]]?$"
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
        if len(rivals) > 1 and column.spare_beside not in found:
            faults.error(
                f"{schema.name}: the columns {listing(rivals)} could each be `{column.name}`. "
                f"Remove one, or name the right one as `{schema.name}.{column.name}` in `settings`."
            )
    if "date" in found and "start" not in found:
        found["start"] = found.pop("date")
    _report_gaps(headers, schema, found, chosen, faults)
    return found


def missing_columns(found: Collection[str], schema: TableSchema) -> list[str]:
    """The required columns that are not there, nor all of those that can stand in for them."""
    return [
        column.name
        for column in schema.columns
        if column.required
        and column.name not in found
        and not (column.instead and set(column.instead) <= set(found))
    ]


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
                f"such column. It has {listing(headers, _MOST_LISTED)}."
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
    missing = missing_columns({*found, *chosen}, schema)
    for column in (column for column in absent if column.name in missing):
        name, near = column.name, nearest(column.name, spare, likeness=0.6)
        instead = f" or {joined([f'`{n}`' for n in column.instead])}" if column.instead else ""
        faults.error(
            f"{schema.name}: the column `{name}` is missing"
            + (f" (is it {quoted(near)}?)" if near else "")
            + f". Add it{instead}, rename yours, or give your header for it as "
            f"`{schema.name}.{name}` in `settings`."
            + (
                f" The headers left over are {listing(spare, _MOST_LISTED)}."
                if spare and name == missing[0]
                else ""
            )
        )
        spare = [header for header in spare if header != near]
    if schema.other_columns == "ignored":
        return
    optional = [c.name for c in absent if not c.required and c.kind != "moment"]
    for header in spare:
        meant, place = nearest(header, optional), f"{schema.name}: the column {quoted(header)}"
        if schema.other_columns == "reported" and (advice := _no_such_bound(header, schema)):
            report = faults.error if meant else faults.warn
            report(f"{place} {'is unknown' if meant else 'is ignored'}. {advice} Remove it.")
        elif meant and schema.other_columns == "reported":
            faults.error(f"{place} is unknown. Did you mean `{meant}`? Rename or remove it.")
        elif meant:
            faults.warn(f"{place} is kept as an extra column. If it means `{meant}`, rename it.")
        elif schema.other_columns == "reported":
            known = ", ".join(column.name for column in schema.columns)
            faults.warn(f"{place} is ignored. The columns of {schema.name} are {known}.")


def _no_such_bound(header: str, schema: TableSchema) -> str | None:
    """`max_frequency` looks like `frequency`, but renaming it would turn a cap into a floor."""
    key = name_key(header)
    is_cap = bool(_CAP.search(key))
    subject = (_CAP if is_cap else _FLOOR).sub("", key)
    if not subject or subject == key:
        return None
    for column in schema.columns:
        bounds = {_FLOOR.sub("", _CAP.sub("", spelling)) for spelling in spellings(column)}
        if subject in bounds and is_cap != column.name.startswith("max"):
            what = re.sub("^(?:min|max)_", "", column.name).replace("per_", "spots per ")
            kind, opposite = ("cap", "least") if is_cap else ("floor", "most")
            if column.name != "frequency" and what == column.name:
                return None
            return (
                f"There is no {kind} on {what} here: `{column.name}` is the {opposite} that is "
                "asked for. The table `limits` can bound spots, GRP and spend."
            )
    return None
