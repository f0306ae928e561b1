"""Steps with the stations: a round goes out, and its replies come in."""

from collections.abc import Iterator, Sequence
from datetime import date

import polars as pl
from msgspec.structs import replace

from reachfront.api.campaign import tables_of
from reachfront.app import ledger
from reachfront.app.desk import Desk
from reachfront.app.state import Reply, Sent, State
from reachfront.app.steps.step import Step, Taken, at
from reachfront.basics.wording import counted, joined
from reachfront.formats.faults import Faults
from reachfront.formats.sources import Source
from reachfront.formats.workbook import parsing_once
from reachfront.tables.files.project import File, Row, as_frame
from reachfront.tables.spots.change_lists import ChangeList, open_change_lists, read_change_list
from reachfront.tables.validated import Tables
from reachfront.trades.replies import read_replies

_ASKED = ["trade", "break_index", "brand_out", "brand_in"]


class Send(Step):
    def take(self, state: State, desk: Desk) -> Taken:
        listed = desk.listing(state).value
        rows, withdrawn = listed.to_send(state), listed.to_withdraw(state)
        if not rows and not withdrawn:
            raise ValueError("There is nothing new to send.")
        state = _with_round(state, rows)
        sent = list(state.sent)
        for place in withdrawn:
            sent[place] = replace(sent[place], withdrawn_in=len(state.rounds))
        return f"prepare round {len(state.rounds)}", replace(state, sent=sent)


class Mark(Step):
    relists = "afresh"
    places: list[int]
    reply: Reply | None = None

    def take(self, state: State, desk: Desk) -> Taken:
        sent = list(state.sent)
        for place in self.places:
            sent[place] = replace(at(sent, place), reply=self.reply)
        label = f"mark {counted(len(self.places), 'spot')} as {self.reply or 'waiting'}"
        return label, _checked(replace(state, sent=sent), desk)


class ReadAnswers(Step):
    """An empty cell takes back no reply. The page for brand managers gives such sheets too."""

    relists = "afresh"
    paths: list[str]

    @parsing_once()
    def take(self, state: State, desk: Desk) -> Taken:
        files = list(map(File, self.paths))
        tables, listed = tables_of(desk.reading(state).value), desk.listing(state).value
        known = [*listed.rows, *(row.cells for row in state.sent)]
        sources = [desk.project.folder / file.path for file in files]
        if not (answers := _answers(tables, known, sources)):
            raise ValueError(
                f"{joined([file.name for file in files])}: the column `reply` is empty. "
                "Type accepted or refused beside each spot, or mark them here."
            )
        vetoes = [known[place] | {"reply": "vetoed"} for place, word in answers if word == "vetoed"]
        state = replace(
            state, vetoes=[*state.vetoes, *(v for v in vetoes if v not in state.vetoes)]
        )
        replies = [(known[place], word) for place, word in answers if word != "vetoed"]
        # She sent these without the app's help.
        have_gone = {row.cells["trade"] for row in state.sent}
        unrecorded = {row["trade"] for row, _ in replies} - have_gone
        if unrecorded:
            state = _with_round(state, [row for row in listed.rows if row["trade"] in unrecorded])
        sent = list(state.sent)
        last = {(row.cells["trade"], ledger.swap_of(row.cells)): n for n, row in enumerate(sent)}
        for row, word in replies:
            place = last[row["trade"], ledger.swap_of(row)]
            sent[place] = replace(sent[place], reply=word)
        return f"read {counted(len(answers), 'answer')}", _checked(replace(state, sent=sent), desk)


def _with_round(state: State, rows: list[Row]) -> State:
    rounds = [*state.rounds, date.today().isoformat()]
    sent = [*state.sent, *(Sent(len(rounds), row) for row in rows)]
    return replace(state, rounds=rounds, sent=sent)


def _checked(state: State, desk: Desk) -> State:
    read_replies(tables_of(desk.reading(state).value), ledger.replies(state))
    return state


def _answers(tables: Tables, known: list[Row], sources: Sequence[Source]) -> list[tuple[int, str]]:
    """A place in `known`, and the reply."""
    if not known:
        raise ValueError("No trade has been listed or sent, so there is nothing to answer.")
    faults, answers = Faults(), []
    asked = next(_lists(tables, [as_frame(known)], faults)).rows.with_row_index("place")
    asked = asked.select("place", *_ASKED).unique(_ASKED, keep="last")
    for each in _lists(tables, sources, faults):
        rows = each.rows.join(asked, on=_ASKED, how="left", maintain_order="left")
        each.table.reject(
            rows["reply"].is_not_null() & rows["place"].is_null() & (not each.table.faulty),
            "reply",
            "answers a row that this project never sent. Leave the sheet's own cells as they were.",
        )
        answers += rows.filter(pl.col("reply").is_not_null())["place", "reply"].rows()
    faults.report()
    return answers


def _lists(tables: Tables, sources: Sequence[Source], faults: Faults) -> Iterator[ChangeList]:
    for source in sources:
        for table in open_change_lists(tables, source, "replies", faults):
            if "reply" not in table.headers and not table.is_unreadable:
                raise ValueError(
                    f"{table.sheet.origin} has no column `reply`. Drop a workbook that was sent "
                    "from here, with the station's answers in that column."
                )
            yield read_change_list(tables, table)
