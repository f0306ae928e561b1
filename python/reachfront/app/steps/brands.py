"""Steps in the grid of brands, and the terms of a list."""

from typing import Annotated, Literal

import polars as pl
from msgspec import Meta
from msgspec.structs import replace

from reachfront.api.campaign import tables_of
from reachfront.app.desk import Desk
from reachfront.app.state import State, Terms
from reachfront.app.steps.step import Step, Taken, with_entry, with_inputs, with_table
from reachfront.basics.arguments import real_number, whole_number
from reachfront.basics.wording import joined
from reachfront.tables.files.export import as_frames
from reachfront.tables.files.project import Row

_Column = Literal["target", "frequency", "first_day", "last_day", "budget"]
# The page draws the whole list at once, and every step stores what was sent of it.
_MOST_SPOTS = 2_000
_HOURS_OF_A_YEAR = 365 * 24


class EditBrand(Step):
    relists = "afresh"
    brand: str
    cells: Annotated[dict[_Column, str | float | None], Meta(min_length=1)]

    def take(self, state: State, desk: Desk) -> Taken:
        rows = typed_table(state, desk, "brands")
        if not any(str(row["brand"]) == self.brand for row in rows):
            rows = sorted([*rows, {"brand": self.brand}], key=lambda row: str(row["brand"]))
        cells: Row = {name: None if cell == "" else cell for name, cell in self.cells.items()}
        rows = [row | cells if str(row["brand"]) == self.brand else row for row in rows]
        what = joined([name.replace("_", " ") for name in cells])
        return f"set the {what} of {self.brand}", with_table(state, "brands", rows)


class SetRival(Step):
    relists = "afresh"
    brand: str
    rival: str
    is_rival: bool

    def take(self, state: State, desk: Desk) -> Taken:
        rows, pair = typed_table(state, desk, "competitors"), {self.brand, self.rival}
        rows = [row for row in rows if {str(row["brand"]), str(row["competitor"])} != pair]
        new: list[Row] = [{"brand": self.brand, "competitor": self.rival}] * self.is_rival
        return f"set the rivals of {self.brand}", with_table(state, "competitors", rows + new)


class DropEdits(Step):
    relists = "afresh"

    def take(self, state: State, desk: Desk) -> Taken:
        return "take brands, rivals and locks from the files", with_inputs(state, typed={})


class SetTerms(Step):
    relists = "afresh"
    terms: Terms

    def take(self, state: State, desk: Desk) -> Taken:
        whole_number("The number of spots that may change", self.terms.max_spots, 2, _MOST_SPOTS)
        if (hours := self.terms.notice_hours) is not None:
            real_number("The notice in hours", hours, least=0, most=_HOURS_OF_A_YEAR)
        settings = with_entry(state.campaign.settings, "changes_from", None)
        return "set the terms", replace(with_inputs(state, settings=settings), terms=self.terms)


def typed_table(state: State, desk: Desk, name: str) -> list[Row]:
    """Her own, or else that of her files, with no column that they leave to the list."""
    if name in state.campaign.typed:
        return state.campaign.typed[name]
    roster = desk.roster(state)
    tables = tables_of(roster.value)
    given = {header for each in roster.seen.opened if each.table == name for header in each.headers}
    if not given or (frame := as_frames(tables, with_audience=False).get(name)) is None:
        return []
    frame = frame.select(c for c in frame.columns if c in given or name != "brands")
    return frame.with_columns(pl.selectors.temporal().cast(pl.String)).to_dicts()
