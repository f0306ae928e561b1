"""All that the planner has said and done. Every figure follows from it and from her files."""

from hashlib import sha256
from typing import Literal

import msgspec
from msgspec import Struct

from reachfront.api.propose import DEFAULT_SPOTS
from reachfront.tables.files.project import Inputs, Lists, Row
from reachfront.tables.settings import Correction

Reply = Literal["accepted", "refused"]
Kind = Literal["plan", "curves"]
Side = Literal["booked", "logs"]


class Sent(Struct, frozen=True):
    """A row of a station's sheet."""

    round: int
    cells: Row
    reply: Reply | None = None
    withdrawn_in: int | None = None
    is_renumbered: bool = False
    """Whether a later trade took this request over, so that the station heard of no withdrawal."""

    @property
    def is_open(self) -> bool:
        return self.reply is None and self.withdrawn_in is None


class Terms(Struct, frozen=True):
    max_spots: int = DEFAULT_SPOTS
    is_by_station: bool = False
    notice_hours: float | None = None


class Wishes(Struct, frozen=True):
    """For the whole plan."""

    is_like_for_like: bool = True
    spares_every_brand: bool = True
    max_changes: int | None = None
    time_limit: float | None = None


class Search(Struct, frozen=True):
    name: str
    """Of its folder."""
    basis: str
    """Of the state that it began from."""
    wishes: Wishes = Wishes()
    chosen: int = 0


class State(Struct, frozen=True):
    campaign: Inputs = Inputs()
    terms: Terms = Terms()
    offered: list[Row] = []
    """Unsent trades of the list before, which the next keeps as far as they hold."""
    vetoes: list[Row] = []
    unticked: list[str] = []
    """Trades, by their spots: a number may change from list to list."""
    ticked: list[str] | None = None
    """From her first untick until she sends, no trade is ticked but these and the needed ones."""
    rounds: list[str] = []
    """The day on which each was sent."""
    sent: list[Sent] = []
    sent_before_list: int = 0
    """The rows of `sent` that the list knows of. Sending alone must not change it."""
    searches: dict[Kind, Search] = {}
    logs: Lists = Lists()
    reviews_whole_plan: bool = False
    is_example: bool = False

    def lists(self, side: Side) -> Lists:
        return self.campaign.booked if side == "booked" else self.logs

    def corrections(self, side: Side) -> list[Correction]:
        return [c for c in self.campaign.corrections if (c.table == "aired") == (side == "logs")]

    @property
    def basis(self) -> str:
        """What a whole plan and curves depend on. A corrected log is no part of it."""
        inputs, answers = self.campaign, [row for row in self.sent if row.reply]
        corrections = self.corrections("booked")
        return fingerprint(inputs.booked, corrections, inputs.typed, inputs.settings, answers)


def fingerprint(*parts: object) -> str:
    return sha256(msgspec.json.encode(parts, order="sorted")).hexdigest()[:16]
