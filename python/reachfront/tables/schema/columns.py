"""What a column is, and the columns that several tables share."""

from dataclasses import dataclass, replace
from typing import Literal

from reachfront.formats.values.numbers import Unit
from reachfront.tables.schema import sizes


@dataclass(frozen=True)
class Column:
    name: str
    kind: Literal["id", "text", "choice", "number", "whole", "day", "moment"]
    required: bool = False
    default: float | str | None = None
    unit: Unit = "count"
    least: float = 0
    most: float = sizes.LARGEST_NUMBER
    choices: tuple[str, ...] = ()
    aliases: str = ""
    """The trade's words for it, comma separated."""
    loose_aliases: str = ""
    """Words that mean this column only if no header names it better; worse ones after a `;`."""
    qualifiers: str = ""
    """Words that may stand beside any of its names, as a last resort: `Planned Spot Cost`."""
    instead: tuple[str, ...] = ()
    """Columns that together make a required one unnecessary."""
    spare_beside: str = ""
    """A column beside which this one is not needed, so that no doubt about it is a fault."""


BREAK = Column("break", "id", aliases="break id, break no, break number, break code")
OWN_BREAK = replace(BREAK, loose_aliases="id")
BRAND = Column("brand", "id", True, aliases="product, brand name, product name, brand id")
PERSON = Column(
    "person",
    "id",
    True,
    aliases="respondent, respondent id, person id, panelist, panellist, panelist id, "
    "panellist id, viewer, viewer id, individual, individual id, resp id",
    loose_aliases="id, member, member id",
)
CHANNEL = Column(
    "channel",
    "text",
    True,
    aliases="station, channel name, station name",
    loose_aliases="network; tv channel, tv station, sender, chaîne, canal, zender; vehicle",
)
DATE = Column(
    "date",
    "moment",
    aliases="air date, start date, broadcast date, tx date, viewing date",
    loose_aliases="day",
)
START = Column(
    "start",
    "moment",
    True,
    aliases="start time, air time, date time, start date time, break time, tx time, starts",
    loose_aliases="time, from, begin, timestamp; spot time, aired time, time aired, break start, "
    "transmission time, on air, uhrzeit, heure, hora; planned time, scheduled time",
)
LENGTH = Column(
    "length",
    "whole",
    True,
    unit="seconds",
    least=1,
    most=sizes.SPOT_SECONDS,
    aliases="duration, spot length, break length, spot duration, break duration",
    loose_aliases="seconds, secs, sec, dur, len; spot len, spot secs, copy length, film length, "
    "time length, länge, spotlänge, dauer, durée, duración",
)
COST = Column(
    "cost",
    "number",
    True,
    unit="money",
    aliases="price",
    loose_aliases="rate, net cost; spot cost, spot price, net price, net rate, net, kosten, preis, "
    "coût, coste; spend, amount; gross cost, gross price, gross rate, gross",
)
RATING = Column(
    "rating",
    "number",
    unit="percent",
    most=100,
    aliases="tvr, rtg, ratings",
    loose_aliases="grp, trp",
)
TARGET = Column(
    "target",
    "text",
    aliases="target group, target audience",
    loose_aliases="audience, demo, demographic",
)
FREQUENCY = Column(
    "frequency",
    "whole",
    default=1,
    least=1,
    most=sizes.FREQUENCY,
    aliases="effective frequency, min frequency, freq",
)
FILM = Column(
    "film",
    "text",
    aliases="film name, film code, creative, creative name, copy code, clock number, isci",
    loose_aliases="copy, motif, ad id",
)
SHOW = Column(
    "show",
    "text",
    aliases="programme, program, programme name, program name, programme title, "
    "program title, show name",
    loose_aliases="title",
)
POD = Column("pod", "id", aliases="pod id")

DURATION = Column(
    "duration",
    "number",
    aliases="viewing duration, length, dur, dauer, minutes viewed, seconds viewed",
    loose_aliases="minutes, mins, seconds, secs, viewing minutes, viewing seconds; watch time",
    qualifiers="session view watched total",
    spare_beside="end",
)
