"""The panel, who is in which target, and what each person watched."""

from dataclasses import dataclass, replace

import numpy as np
import polars as pl
from numpy.typing import NDArray

from reachfront.basics.wording import number
from reachfront.formats.names import listing
from reachfront.tables import schema
from reachfront.tables.conditions.column import tested
from reachfront.tables.conditions.scope import Scope
from reachfront.tables.conditions.shorthand import match_shorthand
from reachfront.tables.layout.headers import match_headers
from reachfront.tables.parse.cells import typed
from reachfront.tables.parse.ids import as_integers, look_up, reject_repeats
from reachfront.tables.parse.table import Table
from reachfront.tables.settings import Settings


@dataclass(frozen=True)
class Panel:
    people: pl.DataFrame
    ids: pl.Series | None
    """`None` if they had faults."""


def build_panel(table: Table) -> Panel:
    sound = "person" not in table.faulty
    reject_repeats(table, "person", table["person"], advice="Give each person one row.")
    _fill_weights(table)
    if not table.faulty and len(table) and table["weight"].sum() == 0:
        table.reject_row(0, "weight", "is 0 like every other weight. Give the people weights.")
    people = pl.DataFrame(table.extras | {name: table[name] for name in ("person", "weight")})
    people = people[:, list(dict.fromkeys(["person", "weight", *table.extras]))]
    order = as_integers(table["person"])
    if not order.is_sorted():
        people = people[order.arg_sort()]
    return Panel(people, people["person"] if sound else None)


def people_in(viewing: Table, settings: Settings) -> Table:
    """A panel of those who watched, with each further column that says one thing of a person."""
    if "person" in viewing.faulty:
        viewing.faults.report()
    person, cells = viewing.headers["person"], viewing.sheet.cells
    others = [
        column.name
        for column in cells
        if column.name not in viewing.headers.values()
        and not column.dtype.is_nested()
        and column.dtype != pl.Object
    ]
    people = cells[person].n_unique()
    own = [name for name in others if cells.select(person, name).n_unique() == people]
    firsts = replace(viewing.sheet, cells=cells.select(person, *own)).without(
        ~viewing["person"].is_first_distinct()
    )
    chosen = {"person": person} | dict(settings.headers.get("panel", {}))
    headers = match_headers(firsts.cells.columns, schema.PANEL, chosen, viewing.faults)
    varying = [name for name in others if name not in own]
    viewing.faults.warn(
        f"panel: there is none, so the {people:,} people in viewing stand for it. Reach is too "
        "high if others watched nothing; list everybody in `panel`."
        + (f" Not used, as a person has several values: {listing(varying)}." if varying else "")
    )
    return typed(Table("viewing", firsts, headers, viewing.faults), schema.PANEL, settings)


def _fill_weights(table: Table) -> None:
    weights = table["weight"]
    if "weight" not in table.faulty and (weights != 1).any():
        usual = number(float(weights.sum()) / weights.count())
        table.warn(
            weights.is_null(),
            "weight",
            f"counts as 1, while the others weigh {usual} on average. Give the person a weight, or "
            "0 to leave them out.",
        )
    table.columns["weight"] = weights.fill_null(1)


def build_members(
    brands: Table, targets: tuple[str | None, ...], panel: Panel
) -> NDArray[np.bool_]:
    members = np.ones((len(targets), panel.people.height), dtype=np.bool_)
    index_of = {target: index for index, target in enumerate(targets)}
    scope = Scope(schema.PANEL, panel.people.to_dict())
    counts = panel.people["weight"].to_numpy() != 0

    def matches(target: str) -> tuple[NDArray[np.bool_], str | None]:
        people = match_shorthand(target, scope.columns)
        return scope.matches(target) if people is None else (people, None)

    for target, people in tested(brands, "target", matches):
        members[index_of[target]] = people
        if counts.any() and not (people & counts).any():
            who = "only people whose weight is 0" if people.any() else "nobody"
            brands.reject(
                brands["target"] == target,
                "target",
                f"matches {who} in the panel. Check how the panel spells its values.",
            )
    return members


def build_viewing(table: Table, panel: Panel, channel_index: pl.Series) -> pl.DataFrame:
    table.reject(table["end_time"] < table["start_time"], "end", "is before the record's start.")
    return pl.DataFrame(
        {
            "person_index": look_up(table, "person", panel.ids, "panel"),
            "channel_index": channel_index,
            **{name: table[name] for name in ("start", "end", "start_time", "end_time")},
        }
    )


def build_exposures(table: Table, panel: Panel, breaks: pl.Series | None) -> pl.DataFrame:
    pairs = {
        "person_index": look_up(table, "person", panel.ids, "panel"),
        "break_index": look_up(table, "break", breaks, "breaks"),
    }
    return pl.DataFrame(pairs).unique(maintain_order=True)
