"""The rounds that were sent: each station's email, its rows and its replies, and what is new."""

from collections.abc import Iterator
from datetime import date
from typing import Any

from reachfront.api.campaign import tables_of
from reachfront.app.desk import Desk
from reachfront.app.state import State
from reachfront.app.views.trades import is_overtaken, lacking
from reachfront.report.figures.swaps import station_key
from reachfront.report.trades import email


def rounds(desk: Desk, state: State) -> Iterator[dict[str, Any]]:
    yield {"rounds": [_round(state, number) for number in range(len(state.rounds), 0, -1)]}
    if not state.sent and (lack := lacking(tables_of(desk.reading(state).value))):
        yield lack
        return
    listed = desk.listing(state).value
    rows = listed.to_send(state)
    yield {
        "new": {
            "trades": len({row["trade"] for row in rows}),
            "needed": len({row["trade"] for row in rows if row.get("mends")}),
            "spots": len(rows),
            "stations": len({row["station"] for row in rows}),
            "withdrawn": len(listed.to_withdraw(state)),
        },
        "replies": listed.answers_sentence(state),
        "terms": state.terms,
        "is_overtaken": is_overtaken(listed, state),
    }


def _round(state: State, number: int) -> dict[str, Any]:
    own = (row for row in state.sent if number in (row.round, row.withdrawn_in))
    stations = sorted({str(row.cells["station"]) for row in own}, key=station_key)
    day = date.fromisoformat(state.rounds[number - 1])
    return {
        "number": number,
        "day": f"{day.day} {day:%b %Y}",
        "stations": [_station(state, number, station) for station in stations],
    }


def _station(state: State, number: int, station: str) -> dict[str, Any]:
    own = {n: row for n, row in enumerate(state.sent) if str(row.cells["station"]) == station}
    asked = {place: row for place, row in own.items() if row.round == number}
    withdrawn = [row.cells for row in own.values() if row.withdrawn_in == number]
    return {
        "station": station,
        "email": email.text(station, [row.cells for row in asked.values()], withdrawn),
        "withdrawn": len(withdrawn),
        "rows": [
            {
                "place": place,
                "when": email.when(row.cells),
                "cells": row.cells,
                "reply": row.reply,
                "withdrawn_in": row.withdrawn_in,
            }
            for place, row in sorted(asked.items(), key=lambda each: email.moment(each[1].cells))
        ],
    }
