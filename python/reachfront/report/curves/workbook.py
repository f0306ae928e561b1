"""`curves.xlsx`: what money is worth, the points, what the others give up, and the spots."""

from pathlib import Path

import polars as pl

from reachfront.basics.wording import counted
from reachfront.formats.workbook.spreadsheet import Sheet, write_sheets
from reachfront.report.curves import figures, wording
from reachfront.report.figures.units import Figures, words
from reachfront.report.workbook.sheets import as_in_a_sheet, columns_of, plain_column, wrapped
from reachfront.spending.curve_set import CurveSet
from reachfront.tables.spots.references import booked_references, has_own_ids

_GUIDE = "For the list of one point, filter the sheet Spots by its brand and share."


def write_curves_workbook(found: CurveSet, lists: dict[int, pl.DataFrame], path: Path) -> None:
    swaps, unlisted = pl.concat(lists.values(), rechunk=True), len(found.drawn) - len(lists)
    guide = _GUIDE + f" It lacks {counted(unlisted, 'point')}. {wording.UNLISTED}" * bool(unlisted)
    tables, points = found.model.tables, figures.point_figures(found)
    ends = words("Early end", [wording.ends(found, brand) for brand in found.curves])
    missed = words("Goals", [wording.missed_goals(found, point) for point in found.drawn])
    taken = pl.concat(
        figures.taken_from(found, point).with_columns(point=row)
        for row, point in enumerate(found.drawn)
    )
    sent = as_in_a_sheet(swaps, booked_references(tables), has_own_ids=has_own_ids(tables))

    def brand_and_share(rows: pl.Series) -> list[Figures]:
        return [Figures(each.header, each.values.gather(rows), each.unit) for each in points[:2]]

    lines = wrapped([*found.notes, wording.key(found), guide, "", *wording.small_print(found)])
    others = [*brand_and_share(taken["point"]), *figures.taken_figures(taken)]
    sheets = [
        Sheet(
            "Worth",
            columns_of([*figures.worth_figures(found), ends]),
            wording.headline(found),
            lines,
        ),
        Sheet("Curves", columns_of([*points, missed])),
        Sheet("Others", columns_of(others)),
        Sheet("Spots", [*columns_of(brand_and_share(swaps["point"])), *map(plain_column, sent)]),
    ]
    write_sheets(sheets, path)
