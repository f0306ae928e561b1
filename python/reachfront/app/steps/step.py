"""What every step has in common."""

from typing import Any, ClassVar, Literal

from msgspec import Struct
from msgspec.structs import replace

from reachfront.app.desk import Desk
from reachfront.app.state import State
from reachfront.tables.files.project import Row

Taken = tuple[str, State]
"""What Undo will call the step, and the state after it."""


class Step(Struct, tag=True, tag_field="do", forbid_unknown_fields=True):
    relists: ClassVar[Literal["afresh", "keeping", None]] = None
    """Whether it calls for a new list of trades, and whether that keeps the trades of the last."""

    def take(self, state: State, desk: Desk) -> Taken:
        raise NotImplementedError


def with_inputs(state: State, **changes: Any) -> State:
    return replace(state, campaign=replace(state.campaign, **changes))


def with_table(state: State, name: str, rows: list[Row]) -> State:
    return with_inputs(state, typed=state.campaign.typed | {name: rows})


def with_entry(entries: dict[str, Any], name: str, value: object) -> dict[str, Any]:
    """Or without it, if the value is `None`."""
    return {key: own for key, own in (entries | {name: value}).items() if own is not None}


def at(items: list[Any], place: int) -> Any:
    if not 0 <= place < len(items):
        raise ValueError(f"There is no row {place + 1} in a list of {len(items)}.")
    return items[place]
