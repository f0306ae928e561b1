"""The list of trades, and the exact figures of those that are ticked."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime, timedelta
from typing import Any

import polars as pl

from reachfront.api.campaign import tables_of
from reachfront.api.proposal import trade_list_of
from reachfront.app.desk import Desk
from reachfront.app.jobs import Job
from reachfront.app.ledger import Listed
from reachfront.app.messages import message, reported
from reachfront.app.state import State
from reachfront.report.trades import figures
from reachfront.tables.validated import Tables
from reachfront.trades.notes import needed_note, unmended_note, withdrawn_note

_OVER = "All these spots lie in the past, so this shows what could have been done."
_FIGURES = ("reach", "grp", "spend")


def listed(desk: Desk, state: State) -> Iterator[dict[str, Any]]:
    locks = enumerate(state.campaign.typed.get("locked", []))
    yield {
        "terms": state.terms,
        "vetoes": state.vetoes,
        "locks": [spot | {"place": place} for place, spot in locks if spot.get("start")],
    }
    tables = tables_of(desk.reading(state).value)
    if lack := lacking(tables):
        yield lack
        return
    job = desk.listing(state)
    own, found = job.value, trade_list_of(job.value.proposal)
    ticked, sent = own.ticked(state), own.sent(state)
    is_ticked = pl.col("trade").is_in(ticked)
    chosen = replace(
        found,
        rows=found.rows.filter(is_ticked),
        brand_effects=found.brand_effects.filter(is_ticked),
    )
    changes = chosen.after.summary[_FIGURES] - found.before.summary[_FIGURES]
    is_over = tables.breaks_before(datetime.now().astimezone()) == tables.breaks.height
    yield own.for_the_page | {
        "list": job.key,
        "ticked": ticked,
        "sent": sorted(sent),
        "to_send": len(set(ticked) - sent),
        "totals": changes.to_dicts(),
        "headline": figures.headline(chosen),
        "basis": [figures.promise(found), own.answers_sentence(state)],
        "messages": [*messages_of(job), *[message("note", _OVER)] * is_over],
        "is_overtaken": is_overtaken(own, state),
    }


def messages_of(job: Job[Listed]) -> list[dict[str, Any]]:
    found = trade_list_of(job.value.proposal)
    # The page itself shows which trades are needed, and which to withdraw.
    told = (needed_note(found), withdrawn_note(found))
    said = [each for each in reported(job) if each[1] not in told]
    advice = "The client's report shows it too. A whole plan starts from here, and may mend it."
    return [
        message(tone, f"{text} {advice}" if text == unmended_note(found) else text)
        for tone, text in said
    ]


def lacking(tables: Tables, *, needs_booking: bool = True) -> dict[str, str]:
    if tables.baseline is None and needs_booking:
        return {"lacks": "spots"}
    return {} if tables.has_audience else {"lacks": "audience"}


def is_overtaken(own: Listed, state: State) -> bool:
    """Whether so much time has passed that a trade to send no longer gives due notice."""
    if (hours := state.terms.notice_hours) is None:
        return False
    found = trade_list_of(own.proposal)
    tables, unsent = found.model.tables, own.next_round(state).trades
    assert tables.baseline is not None
    spots = found.rows.filter(pl.col("trade").is_in(unsent))["spot"]
    too_soon = tables.breaks_before(datetime.now().astimezone() + timedelta(hours=hours))
    return bool((tables.baseline["break_index"].gather(spots) < too_soon).any())
