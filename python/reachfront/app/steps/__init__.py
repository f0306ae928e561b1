"""Every change to a project is a step: from the state before to the state after."""

from datetime import datetime, timedelta

from msgspec.structs import replace

from reachfront.app.desk import Desk
from reachfront.app.project import Manifest
from reachfront.app.state import State
from reachfront.app.steps.brands import DropEdits, EditBrand, SetRival, SetTerms
from reachfront.app.steps.files import (
    AddFiles,
    AirExample,
    Correct,
    RemoveFile,
    SetOption,
    SetSetting,
)
from reachfront.app.steps.searches import BeginSearch, ChoosePlan, SetMeantToAir
from reachfront.app.steps.sending import Mark, ReadAnswers, Send
from reachfront.app.steps.step import Step, Taken, with_inputs
from reachfront.app.steps.trades import LiftVeto, Lock, Tick, Unlock, Veto
from reachfront.tables.files.project import Row


class Undo(Step):
    pass


class Redo(Step):
    pass


AnyStep = (
    (AddFiles | RemoveFile | SetOption | SetSetting | Correct | AirExample)
    | (EditBrand | SetRival | DropEdits | SetTerms)
    | (Tick | Veto | LiftVeto | Lock | Unlock)
    | (Send | Mark | ReadAnswers)
    | (BeginSearch | ChoosePlan | SetMeantToAir)
    | (Undo | Redo)
)


def taken(step: Step, desk: Desk, revision: int) -> Manifest:
    if isinstance(step, Undo | Redo):
        now = desk.project.turn(revision, is_back=isinstance(step, Undo))
        desk.stop_what_is_undone(now.state)
    else:
        now = desk.project.take(revision, lambda before: _with_its_list(step, before, desk))
    return now


def _with_its_list(step: Step, before: State, desk: Desk) -> Taken:
    if isinstance(step, BeginSearch) and _with_notice(before) != before:
        before = _for_a_new_list(before, before.offered)  # Time has moved on.
    label, state = step.take(before, desk)
    if step.relists is None or state == before:
        return label, state
    offered = []
    if step.relists == "keeping":
        listed = desk.finished_list(before)
        offered = before.offered if listed is None else listed.unsent(before)
    return label, _for_a_new_list(state, offered)


def _for_a_new_list(state: State, offered: list[Row]) -> State:
    gone = {row["trade"] for row in (*state.vetoes, *(sent.cells for sent in state.sent))}
    offered = [row for row in offered if row["trade"] not in gone]
    return _with_notice(replace(state, offered=offered, sent_before_list=len(state.sent)))


def _with_notice(state: State) -> State:
    """To the next full hour, so that the campaign is not read anew at every step."""
    if (hours := state.terms.notice_hours) is None:
        return state
    moment = (datetime.now().astimezone() + timedelta(hours=hours + 1)).astimezone()
    first = moment.replace(minute=0, second=0, microsecond=0).isoformat()
    return with_inputs(state, settings=state.campaign.settings | {"changes_from": first})
