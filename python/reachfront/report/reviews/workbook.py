"""`review.xlsx`: the agency's own sheets, and then one of claims that each station can be sent."""

from pathlib import Path

import polars as pl

from reachfront.basics.wording import money
from reachfront.formats.workbook.spreadsheet import Sheet, write_sheets
from reachfront.report.figures import units
from reachfront.report.reviews import tables, wording
from reachfront.report.workbook.sheets import columns_of, sheet_names, wrapped
from reachfront.reviews.post_buy import PostBuy

_OWN_SHEETS = ["Summary", "Stations", "Spots"]
_KEY = "Below are the spots that were due for these brands, and any others that were not as booked."


def write_review_workbook(found: PostBuy, path: Path) -> None:
    lines = [
        *found.notes,
        *wording.findings(found),
        *wording.bases(found),
        *wording.small_print(found),
    ]
    accounts = found.stations.partition_by("channel", as_dict=True)
    spots = found.spots.partition_by("channel", as_dict=True)
    summary, stations, every_spot, *names = sheet_names(
        [*_OWN_SHEETS, *(str(key[0]) for key in accounts)]
    )
    sheets = [
        Sheet(
            summary,
            columns_of(tables.brand_figures(found)),
            wording.headline(found),
            wrapped(lines),
        ),
        Sheet(stations, columns_of(tables.station_figures(found.stations))),
        Sheet(every_spot, columns_of(tables.spot_figures(found.spots, found.references))),
        *(
            _claims(name, own, spots[key], found.references)
            for name, (key, own) in zip(names, accounts.items(), strict=True)
        ),
    ]
    write_sheets(sheets, path)


def _claims(name: str, accounts: pl.DataFrame, spots: pl.DataFrame, references: list[str]) -> Sheet:
    """It has no reach, and nothing of another station."""
    owing, status = accounts.filter(pl.col("owed") > 0), pl.col("status")
    is_owed = pl.col("brand").is_in(owing["brand"].implode())
    listed = spots.filter(status != "to_come", is_owed | tables.IS_UNUSUAL)
    total = float(owing["owed"].sum())
    title = f"Claim on {accounts['channel'][0]}: {money(total) if total else 'nothing is owed'}"
    lines = [_claim(**row) for row in owing.drop("channel").to_dicts()] + [_KEY] * bool(total)
    return Sheet(name, columns_of(tables.spot_figures(listed, references)), title, lines)


def _claim(
    brand: object, grp_booked: float | None, grp_aired: float, owed: float, grp_to_come: float
) -> str:
    if grp_booked is None or grp_booked - grp_to_come <= grp_aired:
        return f"{brand}: {money(owed)} for spots that did not air."
    due = grp_booked - grp_to_come
    return (
        f"{brand}: {units.POINTS.text(grp_aired)} of {units.POINTS.text(due)} GRP aired. The rest, "
        f"at {money(owed / (due - grp_aired))} a point, comes to {money(owed)}."
    )
