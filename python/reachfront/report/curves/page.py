"""The page of curves. Figures arrive as text, so that only Python rounds them."""

from importlib.resources import files
from typing import Any

import polars as pl

from reachfront.report.curves import figures, wording
from reachfront.report.page.data import column_data
from reachfront.report.page.swap_lists import packed_lists
from reachfront.report.page.template import render
from reachfront.spending.curve_set import CurveSet
from reachfront.tables.spots.references import booked_references, has_own_ids


def render_curves(found: CurveSet, lists: dict[int, pl.DataFrame]) -> str:
    tables, here = found.model.tables, files(__package__)
    data = {
        "brands": {"names": [str(found.model.brands[brand]) for brand in found.model.brand_order]},
        "worth": list(map(column_data, figures.worth_figures(found))),
        "curves": [
            {"brand": str(found.model.brands[brand]), "ends": wording.ends(found, brand)}
            for brand in found.curves
        ],
        "unlisted": wording.UNLISTED,
        "points": _points(found),
        "swaps": packed_lists(
            lists,
            booked_references(tables),
            has_own_ids=has_own_ids(tables),
        ),
    }
    return render(
        here / "page.html",
        tables,
        styles=[here / "page.css"],
        script="curves/start.js",
        headline=wording.headline(found),
        caveat=found.model.audience.caveat,
        key=wording.key(found),
        notes=found.notes,
        small_print=wording.small_print(found),
        data=data,
    )


def _points(found: CurveSet) -> list[dict[str, Any]]:
    texts = {each.header: each.texts() for each in figures.point_figures(found)}
    curves = list(found.curves)
    return [
        {
            "curve": curves.index(point.brand),
            "share": point.share,
            "reach": point.found["reach"],
            "texts": {header: cells[row] for header, cells in texts.items()},
            "title": wording.point_title(found, point),
            "does": wording.point_sentence(found, point),
            "missed": wording.missed_goals(found, point),
            "taken": list(
                map(column_data, figures.taken_figures(figures.taken_from(found, point)))
            ),
        }
        for row, point in enumerate(found.drawn)
    ]
