"""Steps with the stations: a round goes out, and its replies come in."""

from collections.abc import Sequence
from datetime import date

from msgspec.structs import replace

from reachfront.api.campaign import tables_of
from reachfront.app import ledger
from reachfront.app.answers import read_answers
from reachfront.app.desk import Desk
from reachfront.app.state import Reply, Sent, State
from reachfront.app.steps.step import Step, Taken, at
from reachfront.basics.notices import warn
from reachfront.basics.wording import counted, joined
from reachfront.formats.workbook import parsing_once
from reachfront.tables.files.project import File, Row
from reachfront.trades.replies import read_replies

_Replies = Sequence[tuple[Row, Reply | None]]


class Send(Step):
    def take(self, state: State, desk: Desk) -> Taken:
        listed = desk.listing(state).value
        if not (new := listed.next_round(state)).trades and not new.withdrawn:
            raise ValueError("There is nothing new to send.")
        ticked = listed.ticked(state)
        left = [each for number, each in listed.signatures.items() if number not in ticked]
        state = replace(state, unticked=list(dict.fromkeys([*state.unticked, *left])), ticked=None)
        if new.asked or new.withdrawn:
            state = _with_round(state, new.asked)
        sent, number = list(state.sent), len(state.rounds)
        for place in new.withdrawn:
            sent[place] = replace(sent[place], withdrawn_in=number)
        for place, row in new.renumbered.items():
            sent.append(Sent(sent[place].round, row))
            sent[place] = replace(sent[place], withdrawn_in=number, is_renumbered=True)
        return f"prepare round {number}", replace(state, sent=sent)


class Mark(Step):
    relists = "afresh"
    places: list[int]
    reply: Reply | None = None

    def take(self, state: State, desk: Desk) -> Taken:
        replies = [(at(state.sent, place).cells, self.reply) for place in self.places]
        label = f"mark {counted(len(self.places), 'spot')} as {self.reply or 'waiting'}"
        return label, _with_replies(state, desk, replies)


class ReadAnswers(Step):
    """An empty cell takes back no reply. The page for brand managers gives such sheets too."""

    relists = "afresh"
    paths: list[str]

    @parsing_once()
    def take(self, state: State, desk: Desk) -> Taken:
        files = list(map(File, self.paths))
        tables, listed = tables_of(desk.reading(state).value), desk.listing(state).value
        known = [*listed.rows, *(row.cells for row in state.sent)]
        answers = read_answers(tables, known, [desk.project.folder / file.path for file in files])
        if not answers:
            raise ValueError(
                f"{joined([file.name for file in files])}: the column `reply` is empty. "
                "Type accepted or refused beside each spot, or mark them here."
            )
        vetoes = (row | {"reply": word} for row, word in answers if word == "vetoed")
        state = replace(
            state, vetoes=[*state.vetoes, *(row for row in vetoes if row not in state.vetoes)]
        )
        replies: _Replies = [(row, word) for row, word in answers if word != "vetoed"]
        # She sent these without the app's help.
        have_gone = {ledger.swap_of(row.cells) for row in state.sent}
        if others := {row["trade"] for row, _ in replies if ledger.swap_of(row) not in have_gone}:
            state = _with_round(state, [row for row in listed.rows if row["trade"] in others])
        return f"read {counted(len(answers), 'answer')}", _with_replies(state, desk, replies)


def _with_round(state: State, rows: list[Row]) -> State:
    rounds = [*state.rounds, date.today().isoformat()]
    sent = [*state.sent, *(Sent(len(rounds), row) for row in rows)]
    return replace(state, rounds=rounds, sent=sent)


def _with_replies(state: State, desk: Desk, replies: _Replies) -> State:
    """An answer is to a change, so it counts for the last time that this was asked for."""
    sent = list(state.sent)
    last = {ledger.swap_of(row.cells): place for place, row in enumerate(sent)}
    places = {last[ledger.swap_of(row)]: word for row, word in replies}
    was_off = (sent[place] for place, word in places.items() if word == "accepted")
    if late := sum(bool(row.withdrawn_in) and row.reply != "accepted" for row in was_off):
        warn(
            f"This accepts {counted(late, 'request')} that you had withdrawn. Ask the station to "
            "leave such spots as booked and undo this, or else send the trades that mend it."
        )
    for place, word in places.items():
        sent[place] = replace(sent[place], reply=word)
    state = replace(state, sent=sent)
    read_replies(tables_of(desk.reading(state).value), ledger.replies(state))
    return state
