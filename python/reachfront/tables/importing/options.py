"""`columns`, `fill` and `only`: what the user says of her list. None of it may go unheeded."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

import polars as pl

from reachfront.formats.faults import Faults, quoted
from reachfront.formats.names import listing, suggestion
from reachfront.formats.spelling import tidied
from reachfront.tables import schema
from reachfront.tables.layout.header_gaps import MOST_HEADERS_LISTED
from reachfront.tables.layout.headers import header_rank
from reachfront.tables.parse.ids import without_decimals
from reachfront.tables.parse.table import Table, as_text
from reachfront.tables.settings import ListOptions, Settings

OPTIONS = ("columns", "fill", "only")
_NAMES = [column.name for column in schema.BOOKINGS.columns]


def read_options(given: Mapping[str, object], base: ListOptions, faults: Faults) -> ListOptions:
    """Each of `OPTIONS` that is given replaces the one of `base`."""
    options: dict[str, dict[str, object]] = {}
    for option in (option for option in OPTIONS if option in given):
        pairs = {} if given[option] is None else given[option]
        if not isinstance(pairs, Mapping):
            raise TypeError(f"{option} must be a dict, not a {type(pairs).__name__}")
        if option == "only":
            options[option] = {str(header): _texts(values) for header, values in pairs.items()}
        else:
            options[option] = {
                _column(option, str(name), faults): "" if value is None else str(value)
                for name, value in pairs.items()
                if value is not None or option == "columns"
            }
    return replace(base, **options)  # type: ignore[arg-type]


def keep_only(table: Table, name: str, header: str, values: Sequence[str]) -> None:
    """A value is found whatever its case."""
    cells, had = table.sheet.cells[header], len(table)
    present = table.filtered[name] = without_decimals(as_text(cells.drop_nulls().unique().sort()))
    wanted = present.filter(_comparable(present).is_in(_comparable(values).implode()))
    is_kept = without_decimals(as_text(cells)).is_in(wanted.implode()).fill_null(False)
    table.sheet = table.sheet.without(~is_kept)
    table.faults.notes.append(
        f"{table.place}: {len(table):,} of {had:,} rows have {listing(values)} in "
        f"{quoted(header)}, and only they are read."
    )


def report_unused_options(parts: Sequence[Table], settings: Settings, faults: Faults) -> None:
    """Of several files, one is enough to have a header or a value."""
    options, lists = settings.list_options, [part for part in parts if part.is_given]
    if not parts and (options.columns or options.fill or options.only):
        faults.error(
            "`columns`, `fill` and `only` are for a list of booked spots, and this campaign has "
            "none. For another table, name a header as in --setting breaks.start=Uhr."
        )
    if not lists or len(lists) < len(parts):
        return
    headers = dict.fromkeys(header for part in lists for header in part.loaded.cells.columns)
    has = f"{lists[0].name} has no such column. It has {listing(headers, MOST_HEADERS_LISTED)}."
    for name, header in {**settings.headers.get(lists[0].name, {}), **options.columns}.items():
        choices = (choice for part in lists for choice in part.choices(name))
        if header and not any(c.confidence == "given" and c.header for c in choices):
            faults.error(f"`{name}` is to be read from {quoted(header)}, but {has}")
    for name, values in options.only.items():
        if not (own := [part.filtered[name] for part in lists if name in part.filtered]):
            faults.error(f"only: it names {quoted(name)}, but {has}")
            continue
        for part in (part for part in lists if name not in part.filtered):
            faults.warn(f"{part.place}: it has no column {quoted(name)}, so all its rows are read.")
        present = pl.concat(own).unique().sort()
        for value in pl.Series(values).filter(
            ~_comparable(values).is_in(_comparable(present).implode())
        ):
            faults.error(
                f"only: no row has {quoted(value)} in {quoted(name)}.{suggestion(value, present)} "
                f"It has {listing(present, 40)}."
            )
    if options.only and faults and not any(map(len, lists)):
        faults.report()


def _column(option: str, name: str, faults: Faults) -> str:
    """`time` and `station` will do too."""
    named = (c.name for c in schema.BOOKINGS.columns if header_rank(name, c) is not None)
    if (column := next(named, None)) is None:
        hint = suggestion(name, _NAMES) or f" They are {', '.join(_NAMES)}."
        faults.error(f"{option}: {quoted(name)} is no column of a list of spots.{hint}")
        faults.report()
    return str(column)


def _texts(values: object) -> tuple[str, ...]:
    is_one = isinstance(values, str) or not isinstance(values, Iterable)
    return (str(values),) if is_one else tuple(map(str, values))  # type: ignore[call-overload]


def _comparable(values: Sequence[str] | pl.Series) -> pl.Series:
    return tidied(pl.Series(values, dtype=pl.String)).str.to_lowercase()
