"""Every table that a campaign may have, and its columns."""

from dataclasses import dataclass, replace
from typing import Literal

from reachfront.tables.schema import sizes
from reachfront.tables.schema.columns import (
    BRAND,
    BREAK,
    CHANNEL,
    COST,
    DATE,
    DURATION,
    FILM,
    FREQUENCY,
    LENGTH,
    OWN_BREAK,
    PERSON,
    POD,
    RATING,
    SHOW,
    START,
    TARGET,
    Column,
)
from reachfront.tables.schema.spot_columns import BOOKED_SPOTS, PLANNED_SPOTS


@dataclass(frozen=True)
class TableSchema:
    name: str
    columns: tuple[Column, ...]
    most_rows: int
    other_columns: Literal["kept", "ignored", "reported"] = "reported"
    aliases: str = ""
    loose_aliases: str = ""
    """Names that mean this table only if nothing else does, and if the headers bear it out."""

    def only(self, *names: str) -> "TableSchema":
        columns = tuple(column for column in self.columns if column.name in names)
        return replace(self, columns=columns, other_columns="ignored")

    def without(self, *names: str) -> "TableSchema":
        return self.only(*(column.name for column in self.columns if column.name not in names))

    def waiving(self, name: str) -> "TableSchema":
        """With that column optional."""
        columns = (replace(c, required=False) if c.name == name else c for c in self.columns)
        return replace(self, columns=tuple(columns))


def _required(column: Column) -> Column:
    return replace(column, required=True)


BREAKS = TableSchema(
    "breaks",
    (
        OWN_BREAK,
        CHANNEL,
        DATE,
        START,
        replace(LENGTH, most=sizes.BREAK_SECONDS),
        COST,
        SHOW,
        RATING,
        POD,
    ),
    sizes.BREAKS,
    "kept",
    loose_aliases="airtime, pool, avails, inventory",
)
BOOKINGS = TableSchema(
    "spots",
    BOOKED_SPOTS,
    sizes.BREAKS,
    "kept",
)
BRANDS = TableSchema(
    "brands",
    (
        replace(BRAND, loose_aliases="name"),
        Column("budget", "number", True, unit="money"),
        TARGET,
        FREQUENCY,
        Column("min_reach", "number", default=0, unit="percent", most=100, aliases="minimum reach"),
        Column(
            "min_grp",
            "number",
            default=0,
            unit="points",
            aliases="minimum grp, min grps, min tvr, min trp",
        ),
        Column("min_spend", "number", unit="fraction", most=1, aliases="minimum spend"),
        Column(
            "min_gap",
            "number",
            default=0,
            unit="minutes",
            most=sizes.GAP_MINUTES,
            aliases="minimum gap, separation",
        ),
        Column("min_channel_gap", "number", default=0, unit="minutes", most=sizes.GAP_MINUTES),
        Column(
            "max_per_show",
            "whole",
            least=1,
            most=sizes.BREAKS,
            aliases="max per programme, max per program",
        ),
        Column("priority", "whole", default=1, least=1, most=sizes.BRANDS),
        Column("maximize", "choice", default="reach", choices=("reach", "grp"), aliases="maximise"),
        Column("allowed", "text"),
        Column("first_day", "day", aliases="flight start, start date, first date"),
        Column("last_day", "day", aliases="flight end, end date, last date"),
    ),
    sizes.BRANDS,
    aliases="products",
    loose_aliases="brand list, budgets",
)
COMMERCIALS = TableSchema(
    "commercials",
    (
        BRAND,
        LENGTH,
        FILM,
        Column("share", "number", unit="fraction", most=1, aliases="budget share"),
        Column("price_factor", "number", default=1, most=1_000, aliases="cost factor"),
    ),
    sizes.COMMERCIALS,
    loose_aliases="films, creatives, copy, spot lengths",
)
COMPETITORS = TableSchema(
    "competitors",
    (BRAND, Column("competitor", "id", True, aliases="rival")),
    sizes.SPOTS,
    loose_aliases="clashes, clash list, conflicts, rivals, competitor pairs, competing brands",
)
PRICES = TableSchema("prices", (_required(BREAK), BRAND, COST), sizes.SPOTS, "ignored")
SPOTS = TableSchema("spots", PLANNED_SPOTS, sizes.SPOTS, "ignored")
"""Any plan, as `evaluate` takes it."""
BASELINE = replace(
    SPOTS,
    name="baseline",
    loose_aliases="current plan, booked plan, existing plan, original plan, baseline plan, "
    "booked, booked spots, bookings",
)
LOCKED = replace(SPOTS, name="locked", loose_aliases="locked spots, fixed, fixed spots, must keep")
REPLIES = ("accepted", "refused", "vetoed")
CHANGES = TableSchema(
    "changes",
    (
        Column("trade", "whole", least=1),
        Column("break", "id", True, aliases="our ref", instead=("channel", "start")),
        Column("channel", "text", aliases="station"),
        Column("date", "moment"),
        Column("start", "moment", aliases="time"),
        *(
            replace(LENGTH, name=name, required=False, aliases="", loose_aliases="")
            for name in ("length", "length_out", "length_in")
        ),
        Column("cost", "number", unit="money"),
        Column("brand_out", "id", True),
        Column("brand_in", "id", True),
        Column("reply", "choice", choices=REPLIES),
        Column("mends", "whole", least=1),
        Column("trade_size", "whole", least=1),
    ),
    sizes.SPOTS,
    "ignored",
)
"""A list of trades or of swaps, as Reachfront writes it. It is no table of a campaign."""
LIMITS = TableSchema(
    "limits",
    (
        BRAND,
        Column("measure", "choice", True, choices=("spots", "grp", "spend", "budget_share")),
        Column("where", "text"),
        Column("per", "text"),
        Column("min", "number", unit="amount", aliases="minimum"),
        Column("max", "number", unit="amount", aliases="maximum"),
    ),
    sizes.LIMITS,
)
PANEL = TableSchema(
    "panel",
    (
        PERSON,
        Column(
            "weight",
            "number",
            aliases="wgt, weighting, panel weight",
            loose_aliases="projection factor; gewicht, poids, peso",
            qualifiers="person individual respondent sample daily average avg final 000 000s",
        ),
    ),
    sizes.PEOPLE,
    "kept",
    aliases="respondents",
)
VIEWING = TableSchema(
    "viewing",
    (
        PERSON,
        CHANNEL,
        DATE,
        START,
        Column("end_date", "moment"),
        Column(
            "end",
            "moment",
            True,
            aliases="end time, end date time, ends, stop, stop time",
            loose_aliases="to, until, finish",
            instead=("duration",),
        ),
        DURATION,
    ),
    sizes.VIEWING,
    "ignored",
)
EXPOSURES = TableSchema("exposures", (PERSON, _required(BREAK)), sizes.EXPOSURES, "ignored")
RATINGS = TableSchema(
    "ratings",
    (_required(BREAK), _required(TARGET), _required(RATING)),
    sizes.SPOTS,
    "ignored",
    loose_aliases="rate card, time bands",
)
BANDS = TableSchema(
    "ratings",
    (
        replace(CHANNEL, required=False),
        Column(
            "date", "moment", aliases="air date, broadcast date", loose_aliases="day, datum, tag"
        ),
        Column("weekday", "text", aliases="weekdays, days, day of week, dow, wochentag"),
        Column("from", "moment", aliases="start, start time", loose_aliases="time, von, desde"),
        Column("to", "moment", aliases="end, end time", loose_aliases="until, bis, hasta"),
        replace(TARGET, loose_aliases="demo, demographic, zielgruppe"),
        RATING,
    ),
    sizes.SPOTS,
    "kept",
)
"""`ratings` by time band."""
KNOWN_REACH = TableSchema(
    "known_reach",
    (
        Column("grp", "number", True, unit="points", aliases="grps, tvr, tvrs, trp, trps"),
        Column("reach", "number", True, unit="percent", most=100, aliases="cover, coverage"),
        TARGET,
        FREQUENCY,
    ),
    sizes.KNOWN_REACH,
)
SETTINGS = TableSchema(
    "settings",
    (Column("setting", "text", True, loose_aliases="name, key"), Column("value", "text")),
    sizes.SETTINGS,
)

TABLES = {
    table.name: table
    for table in (
        BREAKS,
        BOOKINGS,
        BRANDS,
        COMMERCIALS,
        COMPETITORS,
        PRICES,
        BASELINE,
        LOCKED,
        LIMITS,
        PANEL,
        VIEWING,
        EXPOSURES,
        RATINGS,
        KNOWN_REACH,
        SETTINGS,
    )
}
