"""Every table and column that a campaign may have."""

from dataclasses import dataclass, replace
from typing import Literal

from reachfront.formats.numbers import Unit
from reachfront.tables import sizes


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


def _also(column: Column, words: str, qualifiers: str = "") -> Column:
    """With further, looser words for it."""
    return replace(column, loose_aliases=f"{column.loose_aliases}; {words}", qualifiers=qualifiers)


def _required(column: Column) -> Column:
    return replace(column, required=True)


_BREAK = Column("break", "id", aliases="break id, break no, break number, break code")
_OWN_BREAK = replace(_BREAK, loose_aliases="id")
_BRAND = Column("brand", "id", True, aliases="product, brand name, product name, brand id")
_PERSON = Column(
    "person",
    "id",
    True,
    aliases="respondent, respondent id, person id, panelist, panellist, panelist id, "
    "panellist id, viewer, viewer id, individual, individual id, resp id",
    loose_aliases="id, member, member id",
)
_CHANNEL = Column(
    "channel",
    "text",
    True,
    aliases="station, channel name, station name",
    loose_aliases="network; tv channel, tv station, sender, chaîne, canal, zender; vehicle",
)
_DATE = Column(
    "date",
    "moment",
    aliases="air date, start date, broadcast date, tx date, viewing date",
    loose_aliases="day",
)
_START = Column(
    "start",
    "moment",
    True,
    aliases="start time, air time, date time, start date time, break time, tx time, starts",
    loose_aliases="time, from, begin, timestamp; spot time, aired time, time aired, break start, "
    "transmission time, on air, uhrzeit, heure, hora; planned time, scheduled time",
)
_LENGTH = Column(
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
_COST = Column(
    "cost",
    "number",
    True,
    unit="money",
    aliases="price",
    loose_aliases="rate, net cost; spot cost, spot price, net price, net rate, net, kosten, preis, "
    "coût, coste; spend, amount; gross cost, gross price, gross rate, gross",
)
_RATING = Column(
    "rating",
    "number",
    unit="percent",
    most=100,
    aliases="tvr, rtg, ratings",
    loose_aliases="grp, trp",
)
_TARGET = Column(
    "target",
    "text",
    aliases="target group, target audience",
    loose_aliases="audience, demo, demographic",
)
_FREQUENCY = Column(
    "frequency",
    "whole",
    default=1,
    least=1,
    most=sizes.FREQUENCY,
    aliases="effective frequency, min frequency, freq",
)
_FILM = Column(
    "film",
    "text",
    aliases="film name, film code, creative, creative name, copy code, clock number, isci",
    loose_aliases="copy, motif, ad id",
)
_SHOW = Column(
    "show",
    "text",
    aliases="programme, program, programme name, program name, programme title, "
    "program title, show name",
    loose_aliases="title",
)
_POD = Column("pod", "id", aliases="pod id")

# Lists of spots come straight from booking systems, so more words are taken for their columns.
_OF_A_NAME = "name description desc title"
_OF_A_SPOT = "spot unit ad commercial planned scheduled sched est estimated actual aired"
_BOOKED_BRAND = _also(
    _BRAND,
    "product description, product desc, produkt, marke, produit, marque, marca, producto, "
    "prodotto, merk; campaign, campaign name, kampagne, campagne, campaña; advertiser, "
    "advertiser name, client, client name",
)
_BOOKED_CHANNEL = _also(_CHANNEL, "call letters, call sign, stn, cadena, canale; net", _OF_A_NAME)
_BOOKED_DATE = _also(
    _DATE, "spot date, transmission date, date aired, datum, sendedatum, fecha, data", _OF_A_SPOT
)
_BOOKED_START = _also(
    _START, "hit time, sendezeit, startzeit, zeit, horaire, ora, tijd", f"{_OF_A_SPOT} local"
)
_BOOKED_LENGTH = replace(
    _also(
        _LENGTH, "durata, lengte; break length, break duration; format", f"{_OF_A_SPOT} creative"
    ),
    aliases="duration, spot length, spot duration",
)
_BOOKED_COST = replace(
    _also(
        replace(_COST, loose_aliases=f"price; {_COST.loose_aliases}"),
        "unit cost, unit rate, unit price; netto, tarif, prix, costo, inversión; value, brutto",
        f"{_OF_A_SPOT} booked total net excl ex vat",
    ),
    required=False,
    aliases="net cost",
)
_SPOT_COLUMNS = (
    replace(_BREAK, required=True, instead=("channel", "start")),
    _BOOKED_BRAND,
    _BOOKED_LENGTH,
    replace(_FILM, spare_beside="break"),
    Column("plan", "id"),
    *(
        replace(column, required=False, spare_beside="break")
        for column in (_BOOKED_CHANNEL, _BOOKED_DATE, _BOOKED_START)
    ),
    replace(_BOOKED_COST, spare_beside="brand"),
)
DURATION = Column(
    "duration",
    "number",
    aliases="viewing duration, length, dur, dauer, minutes viewed, seconds viewed",
    loose_aliases="minutes, mins, seconds, secs, viewing minutes, viewing seconds",
    spare_beside="end",
)

BREAKS = TableSchema(
    "breaks",
    (
        _OWN_BREAK,
        _CHANNEL,
        _DATE,
        _START,
        replace(_LENGTH, most=sizes.BREAK_SECONDS),
        _COST,
        _SHOW,
        _RATING,
        _POD,
    ),
    sizes.BREAKS,
    "kept",
    loose_aliases="airtime, pool, avails, inventory",
)
BOOKINGS = TableSchema(
    "spots",
    (
        _also(_BREAK, "spot id, spot no, spot number; id"),
        _BOOKED_BRAND,
        _BOOKED_CHANNEL,
        _BOOKED_DATE,
        _BOOKED_START,
        _BOOKED_LENGTH,
        _BOOKED_COST,
        _also(_SHOW, "prog, sendung, umfeld, émission, emission, programa, programma", _OF_A_NAME),
        _also(_RATING, "tvrs, grps, trps, rtgs"),
        _also(_POD, "pod no, pod number"),
        _FILM,
        replace(_TARGET, loose_aliases="demo, demographic, zielgruppe"),
    ),
    sizes.BREAKS,
    "kept",
)
BRANDS = TableSchema(
    "brands",
    (
        replace(_BRAND, loose_aliases="name"),
        Column("budget", "number", True, unit="money"),
        _TARGET,
        _FREQUENCY,
        Column("min_reach", "number", default=0, unit="percent", most=100, aliases="minimum reach"),
        Column(
            "min_grp",
            "number",
            default=0,
            unit="points",
            aliases="minimum grp, min grps, min tvr, min trp",
        ),
        Column(
            "min_spend", "number", default=0.95, unit="fraction", most=1, aliases="minimum spend"
        ),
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
        _BRAND,
        _LENGTH,
        _FILM,
        Column("share", "number", unit="fraction", most=1, aliases="budget share"),
        Column("price_factor", "number", default=1, most=1_000, aliases="cost factor"),
    ),
    sizes.COMMERCIALS,
    loose_aliases="films, creatives, copy, spot lengths",
)
COMPETITORS = TableSchema(
    "competitors",
    (_BRAND, Column("competitor", "id", True, aliases="rival")),
    sizes.SPOTS,
    loose_aliases="clashes, clash list, conflicts, rivals, competitor pairs, competing brands",
)
PRICES = TableSchema("prices", (_required(_BREAK), _BRAND, _COST), sizes.SPOTS, "ignored")
SPOTS = TableSchema("spots", _SPOT_COLUMNS, sizes.SPOTS, "ignored")
"""Any plan, as `evaluate` takes it."""
BASELINE = replace(
    SPOTS,
    name="baseline",
    loose_aliases="current plan, booked plan, existing plan, original plan, baseline plan, "
    "booked, booked spots, bookings",
)
LOCKED = replace(SPOTS, name="locked", loose_aliases="locked spots, fixed, fixed spots, must keep")
LIMITS = TableSchema(
    "limits",
    (
        _BRAND,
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
        _PERSON,
        Column(
            "weight",
            "number",
            aliases="wgt, weighting, panel weight",
            loose_aliases="projection factor",
        ),
    ),
    sizes.PEOPLE,
    "kept",
    aliases="respondents",
)
VIEWING = TableSchema(
    "viewing",
    (
        _PERSON,
        _CHANNEL,
        _DATE,
        _START,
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
EXPOSURES = TableSchema("exposures", (_PERSON, _required(_BREAK)), sizes.EXPOSURES, "ignored")
RATINGS = TableSchema(
    "ratings", (_required(_BREAK), _required(_TARGET), _required(_RATING)), sizes.SPOTS, "ignored"
)
KNOWN_REACH = TableSchema(
    "known_reach",
    (
        Column("grp", "number", True, unit="points", aliases="grps, tvr, tvrs, trp, trps"),
        Column("reach", "number", True, unit="percent", most=100, aliases="cover, coverage"),
        _TARGET,
        _FREQUENCY,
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
