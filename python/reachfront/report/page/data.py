"""What the page's script shows. Figures arrive as text, so that only Python rounds them."""

import json
from typing import Any

import polars as pl

from reachfront.audience.threads import workers
from reachfront.basics.wording import counted
from reachfront.report.figures import units
from reachfront.report.figures.brands import brand_table
from reachfront.report.figures.digest import Digest
from reachfront.report.figures.measures import all_measures, leading_measures, losses
from reachfront.report.figures.payments import payment_figures, payments, payments_sentence
from reachfront.report.figures.units import Figures
from reachfront.report.lineup import Lineup
from reachfront.report.page.delivery import Delivery
from reachfront.report.page.swap_lists import swap_lists
from reachfront.report.wording import phrases
from reachfront.report.wording.choices import advice, choices, export_command, roles, side_by_side

# With the lists of swaps, these keep the page under 6 MB.
_MOST_BYTES_OF_BRAND_TABLES = 1_500_000
_MOST_BYTES_OF_DELIVERY = 1_200_000
_BROKEN_LISTED_OF_A_RULE = 50


def page_data(lineup: Lineup) -> dict[str, Any]:
    digest = lineup.digest
    plans = [_plan(digest, number, own) for number, own in enumerate(roles(digest))]
    delivery = Delivery(lineup.model)
    with workers() as pool:
        swaps = pool.submit(swap_lists, lineup)
        deliveries = pool.map(delivery.of, [lineup.plans[number] for number in lineup.studied])
        room = _MOST_BYTES_OF_BRAND_TABLES
        for number in lineup.ranked:
            plans[number]["brands"] = _brands(digest, number)
            if (room := room - _weight(plans[number]["brands"])) < 0:
                break
        room = _MOST_BYTES_OF_DELIVERY
        for number, own in zip(lineup.studied, deliveries, strict=True):
            plans[number]["delivery"] = own
            if (room := room - _weight(own)) < 0:
                break
        lists = swaps.result()
    lead = leading_measures(digest)[0]
    return {
        "plans": plans,
        "front": digest.plan_count,
        "steps": digest.steps,
        "baseline": digest.baseline,
        "greedy": digest.greedy,
        "reference": digest.reference,
        "is_search": digest.is_search,
        "choices": [{"title": each.title, "plan": each.plan} for each in choices(digest)],
        "advice": advice(digest),
        "lead": {"name": lead.name, "unit": "GRP" if lead.is_grp else "points"},
        "all_plans": list(map(column_data, side_by_side(digest, list(range(len(plans)))))),
        "brands": _brand_columns(digest),
        "axes": delivery.axes(),
        "swaps": lists,
    }


def _plan(digest: Digest, number: int, own_roles: list[str]) -> dict[str, Any]:
    entry, other, lead = digest.entries[number], digest.reference, leading_measures(digest)[0]
    maximised = pl.when(pl.Series(digest.maximises_grp)).then("grp").otherwise("reach")
    return {
        "title": entry.title,
        "roles": own_roles,
        "headline": phrases.headline(digest, number),
        "mixed": phrases.mixed_frequencies(digest, number),
        "share": phrases.share_sentence(digest, number),
        "left_empty": entry.left_empty,
        "tiles": _tiles(digest, number),
        "card": _card(digest, number),
        "changes": entry.changes,
        "gain": 0 if other is None else round(lead.gain(number, other), 4),
        "gain_text": "" if other is None else lead.gain_unit.text(lead.gain(number, other)),
        "maximised": entry.figures.select(maximised.round(2)).to_series().to_list(),
        "export": export_command(digest, number),
        "export_swaps": export_command(digest, number, swaps=True),
    }


def _card(digest: Digest, number: int) -> dict[str, Any]:
    """The figure that leads, and rows of label, text and tone."""
    entry, other = digest.entries[number], digest.reference
    lead, *further = leading_measures(digest)
    is_compared, lost = other is not None and other != number, losses(digest, number)
    rows = [(each.name, each.level_text(number), "") for each in further]
    if any(each.gain_range for each in digest.entries) and lead.column == "reach":
        rows.append(("Gain range", phrases.gain_range_text(lead, number) or "–", ""))
    if ends := phrases.range_text(lead, number):
        rows.append(("Range", ends, ""))
    if digest.has_promises:
        promised = "–" if entry.promise is None else phrases.promise_parts(entry, entry.promise)[0]
        rows.append(("Promised", promised, ""))
    if digest.baseline is not None:
        rows.append(("Changes", units.COUNT.text(entry.changes), "strong"))
    if other is not None:
        loser = f"{lost.worst_brand}, {lost.worst_loss}" if lost.count else "nobody"
        rows.append(("Loses most", loser if is_compared else "–", "loss" if lost.count else ""))
    met = entry.figures["goals_met"]
    rows.append(("Goals met", f"{met.sum()} of {len(met)}", "" if met.all() else "loss"))
    if entry.broken.height or not digest.is_search:
        broken = units.COUNT.text(entry.broken.height)
        rows.append(("Broken rules", broken, "loss" if entry.broken.height else ""))
    gain = lead.gain_text(number, other) if is_compared and other is not None else ""
    return {"level": lead.level_text(number), "gain": gain, "rows": rows}


def _tiles(digest: Digest, number: int) -> list[tuple[str, str, str, str]]:
    """Label, figure, remark and tone."""
    entry, other, tiles = digest.entries[number], digest.reference, []
    for measure in all_measures(digest):
        ends = phrases.range_text(measure, number)
        remark = f"range {ends}" if ends else phrases.AUDIENCES[digest.audience].lower()
        if digest.has_holdout and measure.column == "reach":
            remark = f"whole panel, {remark}" if ends else "whole panel"
        tiles.append((measure.name, measure.level_text(number), remark, ""))
    if other is not None and other != number:
        gains = [each.gain_text(number, other) for each in leading_measures(digest)]
        label, lost = f"Against {phrases.subject(digest, other)}", losses(digest, number)
        remark = f"{counted(lost.count, 'brand')} below it" if lost.count else "no brand below it"
        tone = {"+": "gain", "-": "loss"}.get(gains[0][0], "")
        ends = units.gain_remark(leading_measures(digest)[0].gain_outlook(number, other))
        remarks = filter(None, [*gains[1:], remark, ends.strip(" ()")])
        tiles.insert(0, (label, gains[0], "; ".join(remarks), tone))
    if digest.baseline is not None:
        spots = counted(int(digest.summary(digest.baseline)["spots"].sum()), "booked spot")
        tiles.append(("Changes", units.COUNT.text(entry.changes), f"to {spots}", ""))
    if digest.greedy is not None and digest.greedy not in (other, number):
        gain = leading_measures(digest)[0].gain_text(number, digest.greedy)
        changes = digest.entries[digest.greedy].changes
        remark = "the simple way to plan" + (
            f", with {counted(changes, 'change')}" if changes else ""
        )
        tiles.append(("Against greedy", gain, remark, ""))
    if entry.promise is not None:
        level, remark = phrases.promise_parts(entry, entry.promise)
        tiles.append(("Promised mean reach", level, remark, ""))
    return tiles


def _brand_columns(digest: Digest) -> dict[str, Any]:
    table = brand_table(digest, 0)
    groups = {"who": table.who, **table.groups()}
    return {
        "names": table.who[0].texts(),
        "maximise_grp": digest.maximises_grp.tolist(),
        "columns": [
            {"header": each.header, "kind": _kind(each), "group": group}
            | ({"cells": each.texts()} if group == "who" else {})
            for group, columns in groups.items()
            for each in columns
        ],
    }


def _brands(digest: Digest, number: int) -> dict[str, Any]:
    groups, broken = brand_table(digest, number).groups(), digest.entries[number].broken
    listed = broken.filter(pl.int_range(pl.len()).over("rule") < _BROKEN_LISTED_OF_A_RULE)
    paid = payments(digest, number)
    return {
        "who_pays": (sentence := payments_sentence(paid)),
        "payments": sentence and list(map(column_data, payment_figures(paid))),
        "cells": [each.texts() for columns in groups.values() for each in columns],
        "losing": losses(digest, number).losing.nonzero()[0].tolist(),
        "reasons": {
            heading: rows.cast(pl.String).rows()
            for heading, rows in phrases.brand_reasons(digest, number).items()
        },
        "broken": listed.cast(pl.String).rows(),
        "broken_count": broken.height,
    }


def _weight(value: object) -> int:
    return len(json.dumps(value, separators=(",", ":")))


def column_data(figures: Figures) -> dict[str, Any]:
    return {"header": figures.header, "kind": _kind(figures), "cells": figures.texts()}


def _kind(figures: Figures) -> str:
    if figures.unit.least_gain:
        return "gain"
    return "words" if figures.unit in (units.WORDS, units.MOMENT) else "figure"
