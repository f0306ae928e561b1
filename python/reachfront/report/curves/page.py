"""The page of curves. Figures arrive as text, so that only Python rounds them."""

from bisect import bisect_right
from importlib.resources import files
from typing import Any

import polars as pl

from reachfront.report.curves import figures, wording
from reachfront.report.page.data import column_data
from reachfront.report.page.swap_lists import bytes_in_a_page, packed_lists
from reachfront.report.page.template import render
from reachfront.spending.curve_set import CurveSet
from reachfront.spending.notes import early_ends
from reachfront.tables.spots.references import booked_references, has_own_ids

# The page can then still be sent by email.
_MOST_BYTES_OF_LISTS = 10_000_000


def render_curves(found: CurveSet, swaps: pl.DataFrame) -> str:
    """`swaps` are those of `swaps_by_point`."""
    tables, here = found.model.tables, files(__package__)
    data = {
        "brands": {"names": [str(found.model.brands[brand]) for brand in found.model.brand_order]},
        "worth": list(map(column_data, figures.worth_figures(found))),
        "curves": [
            {
                "brand": str(found.model.brands[brand]),
                "ends": " ".join(map(str, early_ends(found, brand))),
            }
            for brand in found.curves
        ],
        "points": _points(found),
        "swaps": packed_lists(
            _lists_that_fit(found, swaps),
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


def _lists_that_fit(found: CurveSet, swaps: pl.DataFrame) -> dict[int, pl.DataFrame]:
    """Those nearest to the booked points come first."""
    by_point, rows = swaps.partition_by("point", as_dict=True), range(len(found.drawn))
    order = sorted(rows, key=lambda row: abs(found.drawn[row].share - 1))
    lists = [by_point.get((row,), swaps.clear()) for row in order]
    fitting = bisect_right(
        rows, _MOST_BYTES_OF_LISTS, key=lambda last: bytes_in_a_page(pl.concat(lists[: last + 1]))
    )
    return dict(zip(order[:fitting], lists, strict=False))
