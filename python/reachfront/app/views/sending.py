"""The rounds that were sent: each station's email, its rows and its replies, and what is new."""

from collections.abc import Iterator
from datetime import date
from typing import Any

from reachfront.api.campaign import tables_of
from reachfront.api.proposal import trade_list_of
from reachfront.app.desk import Desk
from reachfront.app.state import Sent, State
from reachfront.app.views.trades import is_overtaken, lacking, messages_of
from reachfront.report.figures.swaps import station_key
from reachfront.report.trades import email


def rounds(desk: Desk, state: State) -> Iterator[dict[str, Any]]:
    yield {
        "rounds": [_round(state, number) for number in range(len(state.rounds), 0, -1)],
        "has_whole_plan": "plan" in state.searches,
    }
    if not state.sent and (lack := lacking(tables_of(desk.reading(state).value))):
        yield lack
        return
    job = desk.listing(state)
    listed, new = job.value, job.value.next_round(state)
    is_faulty = not trade_list_of(listed.proposal).new_faults.is_empty()
    yield {
        "new": {
            "trades": len(new.trades),
            "needed": len(listed.needed.intersection(new.trades)),
            "spots": len(new.asked),
            "stations": len({row["station"] for row in new.asked}),
            "withdrawn": len(new.withdrawn),
            "unticked_needed": len(listed.needed.difference(listed.ticked(state))),
        },
        "messages": messages_of(job) if is_faulty else [],
        "replies": listed.answers_sentence(state),
        "terms": state.terms,
        "is_overtaken": is_overtaken(listed, state),
    }


def _round(state: State, number: int) -> dict[str, Any]:
    stations: dict[str, dict[int, Sent]] = {}
    for place, row in enumerate(state.sent):
        if number in (row.round, row.withdrawn_in) and not row.is_renumbered:
            stations.setdefault(str(row.cells["station"]), {})[place] = row
    names = sorted(stations, key=station_key)
    day = date.fromisoformat(state.rounds[number - 1])
    return {
        "number": number,
        "day": f"{day.day} {day:%b %Y}",
        "stations": [_station(name, number, stations[name]) for name in names],
    }


def _station(station: str, number: int, own: dict[int, Sent]) -> dict[str, Any]:
    asked = {place: row for place, row in own.items() if row.round == number}
    withdrawn = [row.cells for row in own.values() if row.withdrawn_in == number]
    return {
        "station": station,
        "email": email.text(station, number, [row.cells for row in asked.values()], withdrawn),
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
