"""Finds which of a user's headers is which column."""

import re
from collections.abc import Mapping, Sequence
from functools import cache, lru_cache

from reachfront.basics.wording import flag
from reachfront.formats.faults import Faults, quoted
from reachfront.formats.names import listing, name_key
from reachfront.formats.values.numbers import CURRENCY, MINUTES, SECONDS
from reachfront.tables.layout.header_gaps import MOST_HEADERS_LISTED, report_gaps
from reachfront.tables.schema import TableSchema
from reachfront.tables.schema.columns import DURATION, Column

# Only a column's own unit may follow its name: `Length (min)` and `Cost (000)` mean other numbers.
_OWN_UNITS = {
    "money": CURRENCY.replace(r"\p{Sc}", "[$€£¥₹₪₽]"),
    "seconds": SECONDS,
    "minutes": MINUTES,
    "percent": "percent|pct",
}
_ANY_DURATION = f"{SECONDS}|{MINUTES}|hh?:mm(?::ss)?|mm?:ss|h|hrs?|hours?|ms|milliseconds?"
_WORD = re.compile(r"[^\W_]+")
# A name with qualifiers comes after every name without.
_RANKS_OF_PLAIN_NAMES = 100
_NUMBER_OF_A_REPEAT = re.compile(r" \(column \d+\)$")


@cache
def names_of(column: Column) -> dict[str, int]:
    """The headers that mean `column`, each with its rank: 0 is the column's name."""
    ranked = list(enumerate([column.name, column.aliases, *column.loose_aliases.split(";")]))
    return {word: rank for rank, words in ranked[::-1] for word in words.split(",") if word.strip()}


@cache
def spellings(column: Column) -> dict[str, int]:
    """`names_of`, by their keys."""
    ranked = sorted(names_of(column).items(), key=lambda each: -each[1])
    return {name_key(name): rank for name, rank in ranked}


@lru_cache(maxsize=4_096)
def header_rank(header: str, column: Column) -> int | None:
    """How well `header` names `column`, if at all. The lower, the better."""
    rank = _plain_rank(header, column)
    if rank is not None or not column.qualifiers:
        return rank
    qualifiers = column.qualifiers.split()
    bare = _WORD.sub(lambda word: "" if word[0] in qualifiers else word[0], header.casefold())
    rank = _plain_rank(bare.rstrip(" ._"), column)
    return None if rank is None else _RANKS_OF_PLAIN_NAMES + rank


def _plain_rank(header: str, column: Column) -> int | None:
    known, key = spellings(column), name_key(_NUMBER_OF_A_REPEAT.sub("", header))
    units = _ANY_DURATION if column == DURATION else _OWN_UNITS.get(column.unit)
    if key in known or units is None:
        return known.get(key)
    parting = "*" if column == DURATION else "+"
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
                "Remove one, or name the right one, as in "
                f"{flag('--setting', f'{schema.name}.{column.name}', rivals[0])}."
            )
    if "date" in found and "start" not in found and "start" in (c.name for c in schema.columns):
        found["start"] = found.pop("date")
    spare = [header for header in headers if header not in found.values()]
    report_gaps(spare, {*found, *chosen}, schema, faults)
    return found


def find_header_named(wanted: str, headers: Sequence[str]) -> str | None:
    """Whatever its case and spacing."""
    alike = (header for header in headers if name_key(header) == name_key(wanted))
    return wanted if wanted in headers else next(alike, None)


def _chosen_headers(
    headers: Sequence[str], schema: TableSchema, chosen: Mapping[str, str], faults: Faults
) -> dict[str, str]:
    found = {}
    for name, wanted in chosen.items():
        if (header := find_header_named(wanted, headers)) is not None:
            found[name] = header
        else:
            faults.error(
                f"settings: `{schema.name}.{name}` is {quoted(wanted)}, but {schema.name} has no "
                f"such column. It has {listing(headers, MOST_HEADERS_LISTED)}."
            )
    return found
