"""The columns of lists of spots. These come straight from booking systems, so more words count."""

from dataclasses import replace

from reachfront.tables.schema.columns import (
    BRAND,
    BREAK,
    CHANNEL,
    COST,
    DATE,
    FILM,
    LENGTH,
    POD,
    RATING,
    SHOW,
    START,
    TARGET,
    Column,
)


def _also(column: Column, words: str, qualifiers: str = "") -> Column:
    """With further, looser words for it."""
    return replace(column, loose_aliases=f"{column.loose_aliases}; {words}", qualifiers=qualifiers)


_OF_A_NAME = "name description desc title"
_OF_A_SPOT = "spot unit ad commercial planned scheduled sched est estimated actual aired"
_BOOKED_BRAND = _also(
    BRAND,
    "marke, marque, marca, merk; product description, product desc, produkt, produit, producto, "
    "prodotto; campaign, campaign name, kampagne, campagne, campaña; advertiser, "
    "advertiser name, client, client name",
)
_BOOKED_CHANNEL = _also(CHANNEL, "call letters, call sign, stn, cadena, canale; net", _OF_A_NAME)
_BOOKED_DATE = _also(
    DATE, "spot date, transmission date, date aired, datum, sendedatum, fecha, data", _OF_A_SPOT
)
_BOOKED_START = _also(
    START, "hit time, sendezeit, startzeit, zeit, horaire, ora, tijd", f"{_OF_A_SPOT} local"
)
_BOOKED_LENGTH = replace(
    _also(LENGTH, "durata, lengte; break length, break duration; format", f"{_OF_A_SPOT} creative"),
    aliases="duration, spot length, spot duration",
)
_BOOKED_COST = replace(
    _also(
        replace(COST, loose_aliases=f"price; {COST.loose_aliases}"),
        "unit cost, unit rate, unit price; netto, tarif, prix, costo, inversión; value, brutto",
        f"{_OF_A_SPOT} booked total net excl ex vat",
    ),
    required=False,
    aliases="net cost",
)
BOOKED_RATING = _also(RATING, "tvrs, grps, trps, rtgs")
PLANNED_SPOTS = (
    replace(BREAK, required=True, instead=("channel", "start")),
    _BOOKED_BRAND,
    _BOOKED_LENGTH,
    replace(FILM, spare_beside="break"),
    Column("plan", "id"),
    *(
        replace(column, required=False, spare_beside="break")
        for column in (_BOOKED_CHANNEL, _BOOKED_DATE, _BOOKED_START)
    ),
    replace(_BOOKED_COST, spare_beside="brand"),
)
"""A plan, whose spots name their breaks."""
BOOKED_SPOTS = (
    _also(BREAK, "spot id, spot no, spot number; id"),
    _BOOKED_BRAND,
    _BOOKED_CHANNEL,
    _BOOKED_DATE,
    _BOOKED_START,
    _BOOKED_LENGTH,
    _BOOKED_COST,
    _also(SHOW, "prog, sendung, umfeld, émission, emission, programa, programma", _OF_A_NAME),
    BOOKED_RATING,
    _also(POD, "pod no, pod number"),
    FILM,
    replace(TARGET, loose_aliases="demo, demographic, zielgruppe"),
)
"""A list that is a whole campaign."""
