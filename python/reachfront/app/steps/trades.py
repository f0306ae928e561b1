"""Steps in the list of trades: ticks, vetoes and locks."""

from msgspec.structs import replace

from reachfront.app.desk import Desk
from reachfront.app.state import State
from reachfront.app.steps.brands import typed_table
from reachfront.app.steps.step import Step, Taken, at, with_table
from reachfront.report.trades.email import moment
from reachfront.tables.files.project import Row


class Tick(Step):
    ticked: list[int]

    def take(self, state: State, desk: Desk) -> Taken:
        signatures = desk.listing(state).value.signatures
        earlier = [each for each in state.unticked if each not in signatures.values()]
        now = [each for number, each in signatures.items() if number not in self.ticked]
        ticked = [each for each in signatures.values() if each not in now] if now else None
        return "tick trades", replace(state, unticked=earlier + now, ticked=ticked)


class Veto(Step):
    relists = "keeping"
    row: int

    def take(self, state: State, desk: Desk) -> Taken:
        row: Row = at(desk.listing(state).value.rows, self.row)
        vetoes = [*state.vetoes, row | {"reply": "vetoed"}]
        return f"veto a spot for {row['brand_in']}", replace(state, vetoes=vetoes)


class LiftVeto(Step):
    relists = "afresh"
    place: int

    def take(self, state: State, desk: Desk) -> Taken:
        lifted = at(state.vetoes, self.place)
        return "lift a veto", replace(state, vetoes=[v for v in state.vetoes if v is not lifted])


class Lock(Step):
    relists = "keeping"
    row: int

    def take(self, state: State, desk: Desk) -> Taken:
        row: Row = at(desk.listing(state).value.rows, self.row)
        if any(s.reply == "accepted" and _is_one_spot(s.cells, row) for s in state.sent):
            raise ValueError("The station has already changed this spot, so it cannot be locked.")
        # By station and time: the number of a row shifts when a file is added.
        spot: Row = {
            "break": row.get("break"),
            "channel": row["station"],
            "start": moment(row),
            "brand": row["brand_out"],
            "length": row["length"],
        }
        locked = [*typed_table(state, desk, "locked"), spot]
        return f"lock a spot of {row['brand_out']}", with_table(state, "locked", locked)


class Unlock(Step):
    relists = "afresh"
    place: int

    def take(self, state: State, desk: Desk) -> Taken:
        freed = at(locked := state.campaign.typed.get("locked", []), self.place)
        return "unlock a spot", with_table(state, "locked", [s for s in locked if s is not freed])


def _is_one_spot(made: Row, row: Row) -> bool:
    is_there = all(made[name] == row[name] for name in ("station", "date", "time"))
    return is_there and made["brand_in"] == row["brand_out"]
