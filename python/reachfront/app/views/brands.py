"""The grid of brands, filled from her list, with the audience and the terms beside it."""

from collections.abc import Iterator
from typing import Any

import polars as pl

from reachfront.api.campaign import tables_of
from reachfront.app.desk import Desk
from reachfront.app.messages import message, reported
from reachfront.app.state import State
from reachfront.app.steps.brands import typed_table
from reachfront.engine.leeway import Leeway
from reachfront.tables.validated import Tables

_OF_THE_GRID = ("brands", "competitors", "locked", "ratings", "panel", "viewing")


def grid(desk: Desk, state: State) -> Iterator[dict[str, Any]]:
    yield {
        "terms": state.terms,
        "has_edits": bool(state.campaign.typed),
        "audience_files": [file for file in state.campaign.booked.files if file.table],
    }
    reading, roster = desk.reading(state), desk.roster(state)
    if roster.error is not None:
        _ = reading.value
    tables, typed = tables_of(roster.value), state.campaign.typed.get("brands", [])
    messages, marks = [], []
    for tone, text in reported(reading):
        cells = reading.seen.cells.get(text)
        if cells is not None and cells.table == "brands" and cells.indices[0] < len(typed):
            own = [str(typed[row]["brand"]) for row in cells.indices if row < len(typed)]
            marks += [{"brand": brand, "column": cells.column, "tone": tone} for brand in own]
            # The number of the row is that of her edit, which the grid does not show.
            place = f"{own[0]}, {cells.column.replace('_', ' ')}"
            messages.append(message(tone, f"{place}: {text.partition(f'{cells.column}: ')[2]}"))
        elif tone == "fault" or text.startswith(_OF_THE_GRID):
            messages.append(message(tone, text))
    yield {
        "brands": _brands(tables, typed),
        "rivals": [
            (str(row["brand"]), str(row["competitor"]))
            for row in typed_table(state, desk, "competitors")
        ],
        "marks": marks,
        "messages": messages,
        "audience": None if reading.error else _audience(tables),
        "has_audience": tables.has_audience,
        "tolerance": round(100 * Leeway.for_trades(tables).tolerance, 6),
        "changes_from": (first := tables.settings.changes_from) and f"{first:%a %d %b %Y, %H:%M}",
    }
    if reading.error is None and tables.has_audience:
        yield {"findings": [message("warning", text) for text in desk.findings(state)]}


def _brands(tables: Tables, typed: list[Any]) -> list[dict[str, Any]]:
    """`own` is what she typed, which stands even if the campaign cannot be read with it."""
    baseline = tables.locked.clear() if tables.baseline is None else tables.baseline
    breaks = tables.breaks[baseline["break_index"]]
    booked = (
        baseline.with_columns(breaks["day"])
        .group_by("brand_index")
        .agg(spots=pl.len(), first=pl.col("day").min(), last=pl.col("day").max())
    )
    has_flight = pl.col("first_day").is_not_null() | pl.col("last_day").is_not_null()
    rows = (
        tables.brands.with_row_index("brand_index")
        .join(booked, on="brand_index", how="left", maintain_order="left")
        .select(
            pl.col("brand").cast(pl.String),
            pl.col("spots").fill_null(0),
            "target",
            "frequency",
            pl.col("budget").round(2),
            first_day=pl.when(has_flight).then("first_day").otherwise("first").cast(pl.String),
            last_day=pl.when(has_flight).then("last_day").otherwise("last").cast(pl.String),
        )
    )
    own = {str(row["brand"]): row for row in typed}
    listed = {row["brand"]: row for row in rows.to_dicts()}
    listed |= {brand: {"brand": brand, "spots": 0} for brand in own if brand not in listed}
    return [row | {"own": own.get(brand, {})} for brand, row in listed.items()]


def _audience(tables: Tables) -> str:
    if tables.panel is not None:
        people = f"{tables.panel.height:,} people"
        traits = ", ".join(
            name for name in tables.panel.columns if name not in ("person", "weight")
        )
        return f"A panel of {people}." + f" A target can name {traits}." * bool(traits)
    if (ratings := tables.ratings) is not None:
        if any(tables.targets) and (ratings == ratings[0]).all() and len(ratings) > 1:
            return (
                "One rating for each spot, which stands for every target. To tell targets apart, "
                "add ratings for each, or a panel and its viewing."
            )
        return "Ratings, from which reach is estimated. A panel and its viewing would measure it."
    return "None yet. Trades need ratings, or a panel and its viewing."
