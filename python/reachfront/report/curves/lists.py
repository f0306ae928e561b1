"""The spots to cancel or take over at every point, as lists to send."""

from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import replace

import polars as pl

from reachfront.plans.films import rotate_films
from reachfront.plans.plan import indexed_spots
from reachfront.report.figures.swaps import station_order
from reachfront.report.page.swap_lists import bytes_in_a_page
from reachfront.spending.curve_set import CurveSet, Point
from reachfront.tables.validated import SPOT, Tables

# The page can then still be mailed, and writing the workbook takes little over 1 GB.
_MOST_BYTES = 12_500_000


def lists_that_fit(found: CurveSet) -> dict[int, pl.DataFrame]:
    """As `swaps_of`, by `point`: a place in `drawn`. Those nearest to 100% fit first."""
    swaps, rows = _swaps(found), range(len(found.drawn))
    by_point = swaps.partition_by("point", as_dict=True)
    order = sorted(rows, key=lambda row: abs(found.drawn[row].share - 1))
    lists = {row: by_point.get((row,), swaps.clear()) for row in order}

    def size(last: int) -> int:
        return bytes_in_a_page(pl.concat(lists[row] for row in order[: last + 1]))

    return {row: lists[row] for row in sorted(order[: bisect_right(rows, _MOST_BYTES, key=size)])}


def _swaps(found: CurveSet) -> pl.DataFrame:
    tables, booked = found.model.tables, indexed_spots(found.booked)
    lists = [
        _with_film_in(tables, booked, point).with_columns(point=number)
        for number, point in enumerate(found.drawn)
    ]
    changes = pl.concat(lists, rechunk=True)
    if tables.films is not None:
        films = booked.select(*SPOT, *rotate_films(tables, booked)).unique(SPOT, keep="first")
        films = films.rename({"brand_index": "brand_out", "film": "film_out"})
        changes = changes.join(films, on=films.columns[:-1], how="left", maintain_order="left")
    places = tables.breaks["channel", "start", "break", "show"][changes["break_index"]]
    sides = (cells for side in ("out", "in") for cells in _side(tables, changes, side))
    swaps = pl.DataFrame([changes["point"], *places, *sides])
    stations = station_order(tables.breaks, "channel")
    return swaps.sort("point", stations, "start", maintain_order=True)


def _side(tables: Tables, changes: pl.DataFrame, side: str) -> Iterator[pl.Series]:
    brand = changes[f"brand_{side}"]
    yield tables.brands["brand"].gather(brand).alias(brand.name)
    yield changes["length"].cast(pl.Int64).set(brand.is_null(), None).alias(f"length_{side}")
    if tables.films is not None:
        yield changes[f"film_{side}"]


def _with_film_in(tables: Tables, booked: pl.DataFrame, point: Point) -> pl.DataFrame:
    """The films that the point's plan has. Those of the other brands do not bear on them."""
    if tables.films is None or tables.baseline is None:
        return point.changes
    if point.share <= 1:
        return point.changes.with_columns(film_in=pl.lit(None, pl.String))
    is_own = pl.col("brand_index") == point.brand
    narrowed = replace(
        tables,
        baseline=tables.baseline.filter(is_own),
        films=tables.films.filter(is_own),
        booked_films=None if tables.booked_films is None else tables.booked_films.filter(is_own),
    )
    coming = point.changes.select("break_index", brand_index="brand_in", length="length")
    spots = pl.concat([coming, booked.filter(is_own)[SPOT]]).with_row_index("row").sort(SPOT)
    films = spots.select("row", *rotate_films(narrowed, spots[SPOT])).sort("row")["film"]
    return point.changes.with_columns(film_in=films.head(coming.height))
