"""`plan.xlsx`: one plan's summary, spots and swaps, and the plans that it was chosen from."""

from pathlib import Path

import polars as pl

from reachfront.basics.wording import counted
from reachfront.formats.workbook.spreadsheet import Column, Sheet, write_sheets
from reachfront.report.figures import units
from reachfront.report.figures.brands import brand_table
from reachfront.report.figures.digest import Digest, mean_reach
from reachfront.report.figures.payments import payment_figures, payments
from reachfront.report.figures.swaps import swaps_of
from reachfront.report.figures.units import Figures, words
from reachfront.report.wording import phrases
from reachfront.report.wording.choices import advice, choices, export_command, roles, side_by_side
from reachfront.report.workbook.sheets import columns_of, listing, swaps_sheet, wrapped

_MEASURES = {
    "reach": ("Reach %", units.POINTS),
    "grp": ("GRP", units.GRP),
    "spend": ("Spend", units.MONEY),
    "cost_per_reach": ("Cost per reach point", units.MONEY),
    "cost_per_grp": ("Cost per GRP", units.MONEY),
}
# Nobody sends more by hand, and the sheet Changes already has them all.
_MOST_CHANGES_AS_SWAPS = 50_000


def write_workbook(
    digest: Digest, plan: int, spots: pl.DataFrame, changes: pl.DataFrame | None, path: Path
) -> None:
    """`changes` is `None` for a campaign without a baseline.

    The sheets and columns of release 0.1 keep their places, and later ones follow them.
    """
    entry = digest.entries[plan]
    sheets = [_summary(digest, plan), listing("Spots", spots), _changes(changes), _front(digest)]
    if entry.reasons.height:
        sheets.append(listing("Explanations", entry.reasons))
    sheets += [_choice(digest, plan), _brands(digest, plan)]
    if changes is not None:
        sheets.append(_swaps(digest, plan, changes))
    if broken := _broken_rules(digest, plan):
        sheets.append(broken)
    if (paid := payments(digest, plan)).drop_nulls().height:
        columns, lines = columns_of(payment_figures(paid)), wrapped([phrases.PAYMENTS])
        sheets.append(Sheet("Who pays whom", columns, "Who pays whom", lines))
    write_sheets(sheets, path)


def _summary(digest: Digest, plan: int) -> Sheet:
    own, references, table = digest.summary(plan), digest.references, brand_table(digest, plan)
    figures = [Figures("Brand", own["brand"]), Figures("Goals met", own["goals_met"])]
    for measure, (title, unit) in _MEASURES.items():
        figures.append(Figures(title, own[measure], unit))
        for name, other in references.items():
            figures.append(Figures(f"{title}, {name}", other[measure], unit))
        if measure == "reach":
            for name, other in references.items():
                gain = own["reach"] - other["reach"]
                figures.append(Figures(f"Gain over {name}", gain, units.POINTS_GAINED))
    figures.append(Figures("Budget", own["budget"], units.MONEY))
    figures.append(Figures("Spots", own["spots"], units.COUNT))
    if digest.has_holdout:
        figures.append(Figures("Holdout reach %", own["holdout_reach"], units.POINTS))
    guide = "The sheet Choice sets the plans side by side" + (
        "." if digest.baseline is None else ", and the sheet Swaps is the list to send."
    )
    sentences = phrases.figure_sentences(digest, plan)
    lines = wrapped([*digest.notes, *sentences, digest.caveat, guide])
    columns = columns_of([*figures, *table.who[1:]])
    return Sheet("Summary", columns, phrases.headline(digest, plan), lines)


def _choice(digest: Digest, plan: int) -> Sheet:
    """The choices, the steps, and this workbook's plan if it is neither."""
    rows = [(choice.title, choice.plan) for choice in choices(digest)]
    offered = {each for _, each in rows}
    others = [each for each in dict.fromkeys([*digest.steps, plan]) if each not in offered]
    rows += [(digest.entries[each].title, each) for each in others]
    plans = [each for _, each in rows]
    figures = [
        words("Plan", [title for title, _ in rows]),
        *side_by_side(digest, plans),
        words(
            "export --plan", [None if n == digest.greedy else digest.entries[n].name for n in plans]
        ),
        words("In this workbook", ["yes" if each == plan else None for each in plans]),
    ]
    lines = [
        *digest.notes,
        *phrases.figure_sentences(digest, plan),
        *filter(None, [advice(digest)]),
        "",
        *phrases.small_print(digest),
    ]
    return Sheet("Choice", columns_of(figures), phrases.headline(digest, plan), wrapped(lines))


def _brands(digest: Digest, plan: int) -> Sheet:
    """Of this plan, or of all if they are the user's own."""
    plans = [plan] if digest.is_search else list(dict.fromkeys([plan, *range(digest.plan_count)]))
    tables = []
    for each in plans:
        table = brand_table(digest, each)
        shown = [*table.leading, *table.further, *table.people, *table.money, table.goals]
        title = words("Plan", [digest.entries[each].title] * len(digest.brands))
        tables.append([title][: len(plans) > 1] + table.who + shown)
    figures = [
        Figures(parts[0].header, pl.concat(part.values for part in parts), parts[0].unit)
        for parts in zip(*tables, strict=True)
    ]
    lines = []
    if digest.reference is not None:
        lines.append(f"Gains are against {phrases.subject(digest, digest.reference)}.")
    if digest.reasons(plan).height:
        lines.append("The sheet Explanations says why money is unspent or a goal is missed.")
    whose = phrases.subject(digest, plan) if len(plans) == 1 else "each plan"
    return Sheet("Brands", columns_of(figures), f"Each brand in {whose}", lines)


def _changes(changes: pl.DataFrame | None) -> Sheet:
    if changes is None:
        return _note("Changes", "The campaign has no baseline to compare with.")
    return listing("Changes", changes)


def _swaps(digest: Digest, plan: int, changes: pl.DataFrame) -> Sheet:
    if changes.height > _MOST_CHANGES_AS_SWAPS:
        return _note(
            "Swaps",
            f"For all {counted(changes.height, 'change')} as swaps, run this in the folder of "
            f"the results: {export_command(digest, plan, swaps=True)}",
        )
    return swaps_sheet(digest, swaps_of(changes))


def _broken_rules(digest: Digest, plan: int) -> Sheet | None:
    plans = [plan] if digest.is_search else dict.fromkeys([plan, *range(digest.plan_count)])
    frames = [
        entry.broken.select(pl.lit(entry.title).alias("plan"), pl.all())
        for entry in (digest.entries[each] for each in plans)
        if entry.broken.height
    ]
    return listing("Broken rules", pl.concat(frames)) if frames else None


def _front(digest: Digest) -> Sheet:
    summaries = [digest.summary(plan) for plan in range(digest.plan_count)]
    short_list = ["; ".join(own) or None for own in roles(digest)[: digest.plan_count]]
    reach = digest.front["reach"].to_numpy().reshape(digest.plan_count, -1)
    figures = [
        Figures("Plan", pl.Series(range(digest.plan_count))),
        words("Short list", short_list),
        Figures("Goals met", pl.Series([each["goals_met"].all() for each in summaries])),
        Figures("Spend", pl.Series([each["spend"].sum() for each in summaries]), units.MONEY),
        Figures("Mean reach %", pl.Series(list(map(mean_reach, summaries))), units.POINTS),
        *(
            Figures(f"{brand} reach %", pl.Series(reach[:, index]), units.POINTS)
            for index, brand in enumerate(digest.brands)
        ),
    ]
    if digest.baseline is not None:
        changes = [entry.changes for entry in digest.entries[: digest.plan_count]]
        figures.append(Figures("Changes", pl.Series(changes, dtype=pl.Int64), units.COUNT))
    return Sheet("Front", columns_of(figures))


def _note(name: str, text: str) -> Sheet:
    return Sheet(name, [Column("Note", pl.Series([text]))])
