"""The page of a list of trades. Its script adds up the ticked ones, so figures stay numbers."""

from importlib.resources import files
from typing import Any

import polars as pl

from reachfront.basics.wording import joined
from reachfront.report.figures.swaps import station_order
from reachfront.report.page.template import render
from reachfront.report.trades import figures
from reachfront.report.trades.sending import as_sent
from reachfront.tables.spots.references import reference_columns
from reachfront.trades.trade_list import TradeList


def render_trades(found: TradeList) -> str:
    here = files(__package__)
    return render(
        here / "page.html",
        found.model.tables,
        styles=[here / "page.css"],
        script="trades/start.js",
        headline=figures.headline(found),
        promise=figures.promise(found),
        replies=figures.replies_sentence(found),
        within=joined(found.within),
        notes=found.notes,
        audience=found.model.audience,
        data=trades_data(found),
    )


def trades_data(found: TradeList) -> dict[str, Any]:
    sent, lead = as_sent(found), figures.leads(found)[0]
    start = pl.col("start")
    clock = "%H:%M:%S" if found.trades["start"].dt.second().max() else "%H:%M"
    spots = found.trades.select("cost", when=start.dt.strftime(f"%a %-d %b %Y, {clock}"))
    stations = sent.sort(station_order(sent, "station"))["station"].unique(maintain_order=True)
    return {
        "brands": _brands(found),
        "trades": _trades(found, lead),
        "lead": {"name": lead.name, "column": lead.column},
        "stations": stations.cast(pl.String).to_list(),
        "references": ["break"] * ("break" in sent.columns)
        + reference_columns(found.booked_columns),
        "headers": sent.columns,
        "rows": sent.cast(pl.String).rows(),
        **spots.to_dict(as_series=False),
    }


def _brands(found: TradeList) -> dict[str, list[Any]]:
    """In the user's order. The figures are with the accepted trades."""
    facts = found.model.tables.brands[found.model.brand_order]
    columns = found.before.summary.select(
        "reach",
        "grp",
        "spend",
        names=pl.col("brand").cast(pl.String),
        targets=facts["target"].fill_null("everybody"),
        frequencies=facts["frequency"],
        maximised=facts["maximize"],
        booked_spend=found.booked.summary["spend"],
    )
    return columns.to_dict(as_series=False)


def _trades(found: TradeList, lead: figures.Lead) -> list[dict[str, Any]]:
    """Each with its rows, and its effects by the brand's place in the user's order."""
    place = pl.Series(found.model.brand_order).arg_sort()
    effects = found.brand_effects.with_columns(
        brand=place.gather(found.brand_effects["brand_index"])
    )
    effects = effects.group_by("trade", maintain_order=True).agg(
        effects=pl.struct("brand", "reach", "grp", "spend")
    )
    trades = found.rows.with_row_index("rows").group_by("trade", maintain_order=True)
    listed = trades.agg("rows", pl.col("mends").first())
    return listed.with_columns(effects["effects"], gain=lead.gains).to_dicts()
