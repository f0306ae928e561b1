"""`plan.xlsx`: one plan's summary, spots and changes, and the front that it is from."""

from pathlib import Path
from textwrap import wrap

import polars as pl

from reachfront.formats.spreadsheet import Column, Sheet, write_sheets
from reachfront.report import phrases
from reachfront.report.digest import Digest, mean_reach

_POINTS, _GAIN, _MONEY, _COUNT = "0.00", "+0.00;-0.00;0.00", "#,##0.00", "#,##0"
_MEASURES = {
    "reach": ("Reach %", _POINTS),
    "grp": ("GRP", "#,##0.0"),
    "spend": ("Spend", _MONEY),
    "cost_per_reach": ("Cost per reach point", _MONEY),
    "cost_per_grp": ("Cost per GRP", _MONEY),
}
_FORMATS = {"cost": _MONEY, "start": "yyyy-mm-dd hh:mm:ss"}


def write_workbook(
    digest: Digest, plan: int, spots: pl.DataFrame, changes: pl.DataFrame | None, path: Path
) -> None:
    """`changes` is `None` for a campaign without a baseline."""
    sheets = [_summary(digest, plan), _listing("Spots", spots), _changes(changes), _front(digest)]
    if (reasons := digest.reasons(plan)).height:
        sheets.append(_listing("Explanations", reasons))
    write_sheets(sheets, path)


def _summary(digest: Digest, plan: int) -> Sheet:
    own, references = digest.summary(plan), digest.references
    columns = [Column("Brand", own["brand"]), Column("Goals met", own["goals_met"])]
    for measure, (title, number_format) in _MEASURES.items():
        columns.append(Column(title, own[measure], number_format))
        for name, other in references.items():
            columns.append(Column(f"{title}, {name}", other[measure], number_format))
        if measure == "reach":
            for name, other in references.items():
                columns.append(Column(f"Gain over {name}", own["reach"] - other["reach"], _GAIN))
    columns += [Column("Budget", own["budget"], _MONEY), Column("Spots", own["spots"], _COUNT)]
    if "holdout_reach" in own.columns:
        columns.append(Column("Holdout reach %", own["holdout_reach"], _POINTS))
    see = ": see the sheet Explanations" if not own["goals_met"].all() else ""
    lines = [
        f"Plan {plan} has a mean reach of {mean_reach(own):.2f}%. "
        f"{phrases.goals_sentence(digest, plan)}{see}.",
        *(f"{phrases.gain_sentence(*each)}." for each in digest.gains(plan).items()),
        " ".join([phrases.worth_note(digest), *digest.remarks]),
        *wrap(f"{phrases.AUDIENCES[digest.audience]}. {digest.caveat}", 150),
    ]
    return Sheet("Summary", columns, phrases.headline(digest, plan), lines)


def _listing(name: str, frame: pl.DataFrame) -> Sheet:
    columns = [
        Column(values.name.capitalize(), values, _FORMATS.get(values.name, _plain(values)))
        for values in frame
    ]
    return Sheet(name, columns)


def _plain(values: pl.Series) -> str:
    """Left to itself, Excel shows a long id as 1.23E+11."""
    return "0" if values.dtype.is_integer() else "General"


def _changes(changes: pl.DataFrame | None) -> Sheet:
    if changes is None:
        note = ["The campaign has no baseline to compare with."]
        return Sheet("Changes", [Column("Note", pl.Series(note))])
    return _listing("Changes", changes)


def _front(digest: Digest) -> Sheet:
    totals = digest.front.group_by("plan", maintain_order=True).agg(
        pl.col("reach").mean(), pl.col("spend").sum(), pl.col("goals_met").all()
    )
    roles = ["; ".join(digest.roles(plan)) or None for plan in range(digest.plan_count)]
    reach = digest.front["reach"].to_numpy().reshape(digest.plan_count, -1)
    columns = [
        Column("Plan", totals["plan"]),
        Column("Short list", pl.Series(roles, dtype=pl.String)),
        Column("Goals met", totals["goals_met"]),
        Column("Spend", totals["spend"], _MONEY),
        Column("Mean reach %", totals["reach"], _POINTS),
        *(
            Column(f"{brand} reach %", pl.Series(reach[:, index]), _POINTS)
            for index, brand in enumerate(digest.brands)
        ),
    ]
    return Sheet("Front", columns)
