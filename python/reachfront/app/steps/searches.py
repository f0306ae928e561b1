"""Steps with a whole plan, curves and the review."""

from datetime import datetime
from secrets import token_hex
from typing import Annotated

from msgspec import Meta
from msgspec.structs import replace

from reachfront.app.desk import Desk
from reachfront.app.state import Kind, Search, State, Wishes
from reachfront.app.steps.step import Step, Taken


class BeginSearch(Step):
    kind: Kind
    wishes: Wishes = Wishes()

    def take(self, state: State, desk: Desk) -> Taken:
        search = Search(f"{datetime.now():%Y-%m-%d %H.%M} {token_hex(3)}", state.basis, self.wishes)
        desk.begin(self.kind, search, state)
        label = "search for a whole plan" if self.kind == "plan" else "draw the curves"
        return label, replace(state, searches=state.searches | {self.kind: search})


class ChoosePlan(Step):
    chosen: Annotated[int, Meta(ge=0)]

    def take(self, state: State, desk: Desk) -> Taken:
        if (search := state.searches.get("plan")) is None:
            raise ValueError("There is no whole plan yet.")
        searches = state.searches | {"plan": replace(search, chosen=self.chosen)}
        return "choose a plan", replace(state, searches=searches)


class SetMeantToAir(Step):
    is_whole_plan: bool

    def take(self, state: State, desk: Desk) -> Taken:
        return "say what was meant to air", replace(state, reviews_whole_plan=self.is_whole_plan)
