"""Steps that say what is read, and how."""

from typing import Literal

from msgspec.structs import replace

from reachfront.api.review import plan_meant_to_air
from reachfront.app.answers import is_a_list_of_changes
from reachfront.app.desk import Desk
from reachfront.app.shelf import add_file
from reachfront.app.state import Side, State
from reachfront.app.steps.step import Step, Taken, with_entry, with_inputs
from reachfront.basics.notices import collecting_warnings
from reachfront.basics.wording import joined
from reachfront.example.month import aired_files
from reachfront.formats.faults import Faults
from reachfront.formats.sources import path_of
from reachfront.tables.files.discovery import discover
from reachfront.tables.files.project import File, Lists
from reachfront.tables.parse.read_settings import check_setting
from reachfront.tables.settings import Correction


class AddFiles(Step):
    """A file takes the place of one with its name."""

    relists = "afresh"
    side: Side
    paths: list[str]
    table: Literal["ratings", "panel", "viewing", "known_reach"] | None = None

    def take(self, state: State, desk: Desk) -> Taken:
        new = list({(file := File(path, self.table)).name: file for path in self.paths}.values())
        paths = [desk.project.folder / file.path for file in new]
        if not paths or not all(path.is_file() for path in paths):
            raise ValueError("The files did not arrive. Drop them again.")
        if state.sent and (answered := next(filter(is_a_list_of_changes, paths), None)):
            raise ValueError(f"{answered.name} is a list of trades. Drop it on Send.")
        if (is_single := self.table not in (None, "viewing")) and new[1:]:
            raise ValueError(f"Give one file as the table `{self.table}`, with all its rows.")
        names, lists = [file.name for file in new], state.lists(self.side)
        going = [f for f in lists.files if f.name in names or (is_single and f.table == self.table)]
        state = _without(state, self.side, going)
        lists = state.lists(self.side)
        state = _with_lists(state, self.side, replace(lists, files=[*lists.files, *new]))
        if self.side == "booked" and self.table is None and state.campaign.typed:
            # Or else the grid would hide the table that she has just dropped.
            own = [desk.project.folder / f.path for f in state.campaign.booked.files if not f.table]
            found = discover(own, set(), Faults())
            dropped = {n for n, source in found.items() if path_of(source) in paths}
            typed = {
                name: rows for name, rows in state.campaign.typed.items() if name not in dropped
            }
            state = with_inputs(state, typed=typed)
        return f"add {joined(names)}", state


class RemoveFile(Step):
    relists = "afresh"
    side: Side
    name: str

    def take(self, state: State, desk: Desk) -> Taken:
        going = [file for file in state.lists(self.side).files if file.name == self.name]
        return f"remove {self.name}", _without(state, self.side, going)


class SetOption(Step):
    """No `value` leaves the choice to the reader again."""

    relists = "afresh"
    side: Side
    option: Literal["columns", "fill", "only"]
    name: str
    value: str | list[str] | None = None

    def take(self, state: State, desk: Desk) -> Taken:
        lists, value = state.lists(self.side), self.value
        if value is not None and isinstance(value, list) != (self.option == "only"):
            raise ValueError(f"{value!r} does not suit `{self.option}`.")
        entries = with_entry(lists.options[self.option], self.name, None if value == [] else value)
        verb = {"columns": "choose the column of", "fill": "fill", "only": "choose rows by"}
        lists = replace(lists, **{self.option: entries})
        return f"{verb[self.option]} {self.name}", _with_lists(state, self.side, lists)


class SetSetting(Step):
    relists = "afresh"
    name: str
    value: str | None = None

    def take(self, state: State, desk: Desk) -> Taken:
        words = self.name.replace("_", " ")
        value = self.value and check_setting(self.name, self.value, f"The setting “{words}”")
        settings = with_entry(state.campaign.settings, self.name, value or None)
        return f"set {words}", with_inputs(state, settings=settings)


class Correct(Step):
    relists = "afresh"
    correction: Correction
    is_dropped: bool = False

    def take(self, state: State, desk: Desk) -> Taken:
        new = self.correction
        place = (new.table, new.origin, new.row, new.header)
        kept = [
            c for c in state.campaign.corrections if (c.table, c.origin, c.row, c.header) != place
        ]
        verb = "restore" if self.is_dropped else "correct" if new.header else "leave out"
        corrections = kept if self.is_dropped else [*kept, new]
        return f"{verb} row {new.row}", with_inputs(state, corrections=corrections)


class AirExample(Step):
    """A log of what was meant to air, with a station's usual slips, and the viewing of its days."""

    relists = "afresh"

    def take(self, state: State, desk: Desk) -> Taken:
        if not state.is_example:
            raise ValueError("Only the example has a simulated log.")
        campaign = desk.reading(state).value
        with collecting_warnings():  # The review repeats them.
            files = aired_files(plan_meant_to_air(campaign, desk.meant_to_air(state)).spots)
        log, viewing = (add_file(desk.project, *each).path for each in files.items())
        state = AddFiles("logs", [log]).take(state, desk)[1]
        return "air the example", AddFiles("booked", [viewing], "viewing").take(state, desk)[1]


def _with_lists(state: State, side: Side, lists: Lists) -> State:
    return with_inputs(state, booked=lists) if side == "booked" else replace(state, logs=lists)


def _without(state: State, side: Side, going: list[File]) -> State:
    """A correction goes with its file, as the rows of the next may lie elsewhere."""
    lists = state.lists(side)
    stale = [c for c in state.corrections(side) if any(file.gave(c.origin) for file in going)]
    corrections = [each for each in state.campaign.corrections if each not in stale]
    files = [file for file in lists.files if file not in going]
    return _with_lists(
        with_inputs(state, corrections=corrections), side, replace(lists, files=files)
    )
