"""Reports missing columns, and headers that mean nothing or nearly mean something."""

import re
from collections.abc import Collection, Sequence

from reachfront.basics.wording import joined
from reachfront.formats.faults import Faults, quoted
from reachfront.formats.names import listing, name_key, nearest
from reachfront.tables.schema import TableSchema

MOST_HEADERS_LISTED = 200
_CAP = re.compile(r"^max(?:imum|imal)?|(?:max|maximum|cap|limit|ceiling)$")
_FLOOR = re.compile(r"^min(?:imum|imal)?|(?:min|minimum)$")


def missing_columns(found: Collection[str], schema: TableSchema) -> list[str]:
    """The required columns that are not there, nor all of those that can stand in for them."""
    return [
        column.name
        for column in schema.columns
        if column.required
        and column.name not in found
        and not (column.instead and set(column.instead) <= set(found))
    ]


def report_gaps(
    spare: Sequence[str], found: Collection[str], schema: TableSchema, faults: Faults
) -> None:
    """`found` holds the columns that have a header, and `spare` the headers that have no column."""
    report_unknown(_report_missing(spare, found, schema, faults), found, schema, faults)


def report_unknown(
    spare: Sequence[str], found: Collection[str], schema: TableSchema, faults: Faults
) -> None:
    if schema.other_columns == "ignored":
        return
    absent = (c for c in schema.columns if c.name not in found)
    optional = [c.name for c in absent if not c.required and c.kind != "moment"]
    for header in spare:
        meant, place = nearest(header, optional), f"{schema.name}: the column {quoted(header)}"
        if schema.other_columns == "kept":
            if meant:
                faults.warn(
                    f"{place} is kept as an extra column. If it means `{meant}`, rename it."
                )
        elif meant:
            advice = (
                _no_such_bound(header, schema) or f"Did you mean `{meant}`? Rename or remove it."
            )
            faults.error(f"{place} is unknown. {advice}")
        else:
            known = ", ".join(column.name for column in schema.columns)
            advice = _no_such_bound(header, schema) or f"The columns of {schema.name} are {known}."
            faults.warn(f"{place} is ignored. {advice}")


def _report_missing(
    spare: Sequence[str], found: Collection[str], schema: TableSchema, faults: Faults
) -> Sequence[str]:
    """Returns the headers that were not offered as a guess."""
    left = f" The headers left over are {listing(spare, MOST_HEADERS_LISTED)}." if spare else ""
    missing = missing_columns(found, schema)
    for column in (column for column in schema.columns if column.name in missing):
        name, near = column.name, nearest(column.name, spare, likeness=0.6)
        guess = f" (is it {quoted(near)}?)" if near else ""
        instead = f" or {joined([f'`{n}`' for n in column.instead])}" if column.instead else ""
        faults.error(
            f"{schema.name}: the column `{name}` is missing{guess}. Add it{instead}, rename yours, "
            f"or give your header for it as `{schema.name}.{name}` in `settings`.{left}"
        )
        spare, left = [header for header in spare if header != near], ""
    return spare


def _no_such_bound(header: str, schema: TableSchema) -> str | None:
    """`max_frequency` looks like `frequency`, but renaming it would turn a cap into a floor."""
    key = name_key(header)
    is_cap = bool(_CAP.search(key))
    subject = (_CAP if is_cap else _FLOOR).sub("", key)
    # The columns that bound the same thing from the other side.
    opposite = ("min_", "frequency") if is_cap else ("max_",)
    for column in schema.columns:
        words = map(name_key, [column.name, *column.aliases.split(",")])
        subjects = {_FLOOR.sub("", _CAP.sub("", word)) for word in words} - {"", key}
        if column.name.startswith(opposite) and subject in subjects:
            what = re.sub("^(?:min|max)_", "", column.name).replace("per_", "spots per ")
            kind, bound = ("cap", "least") if is_cap else ("floor", "most")
            return (
                f"There is no {kind} on {what} here: `{column.name}` is the {bound} that is asked "
                "for. Remove the column. The table `limits` can bound spots, GRP and spend."
            )
    return None
