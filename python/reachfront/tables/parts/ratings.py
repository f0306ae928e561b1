"""The audience of a campaign without a panel: a rating for each break, and known reach."""

from collections.abc import Collection

import numpy as np
import polars as pl
from numpy.typing import NDArray

from reachfront.basics.wording import flag, number
from reachfront.formats.faults import quoted
from reachfront.formats.names import listing, suggestion
from reachfront.tables.layout.rating_headers import column_of, people_per_unit, target_key
from reachfront.tables.parse.ids import look_up, reject_repeats
from reachfront.tables.parse.table import Table
from reachfront.tables.parts.breaks import Pool
from reachfront.tables.parts.estimates import with_estimates
from reachfront.tables.parts.rating_columns import RatingColumns

Targets = tuple[str | None, ...]


def build_ratings(
    table: Table, brands: Table, columns: RatingColumns, pool: Pool, targets: Targets
) -> NDArray[np.float64] | None:
    """Targets by breaks: from `ratings`, or else the target's own column, or else `rating`.

    `None` if the campaign has yet to get its ratings, or most of them.
    """
    breaks = columns.breaks
    ratings = np.tile(pool.breaks["rating"].to_numpy(), (len(targets), 1))
    where = _places(table, pool)
    labels = table["target"].drop_nulls().unique().sort().to_list()
    rated = [*labels, *filter(target_key, columns.headers)]
    for row, target in zip(ratings, targets, strict=True):
        if (own := columns.of(target)) is not None:
            row[:] = own.gather(pool.order).fill_null(pool.breaks["rating"]).to_numpy()
        if (table.is_given and (table.faulty or pool.ids is None)) or breaks.faulty:
            continue
        if (label := _label_of(target, labels)) in labels:
            is_own = table["target"] == label
            row[where.filter(is_own).to_numpy()] = table["rating"].filter(is_own).to_numpy()
        is_missing, has_own = np.isnan(row), own is not None or label in labels
        if rated and not has_own and is_missing.all():
            if labels or (columns.has_any and not breaks.readings):
                _report_unrated(brands, target, rated, has_stand_in=False)
        elif rated and not has_own and target is not None:
            _report_unrated(brands, target, rated, has_stand_in=True)
        row[:] = with_estimates(row, pool.breaks)
        if is_missing.any() and not is_missing.all():
            _warn_of_gaps(breaks, pool, is_missing, row, target if has_own else None)
    if np.isnan(ratings).any():
        return None
    if not rated and (named := [target for target in targets if target is not None]):
        brands.faults.notes.append(
            f"With no panel, the one rating of each break stands for {listing(named)}. To tell "
            f"targets apart, give each a column in breaks, such as {quoted(f'TVR {named[0]}')}."
        )
    used = {_label_of(target, labels) for target in targets}
    if unused := [label for label in labels if label not in used]:
        table.faults.warn(f"ratings: no brand has the target {listing(unused, 40)}.")
    return ratings


def no_audience(further_columns: Collection[str]) -> str:
    counts = [header for header in further_columns if people_per_unit(header)]
    hint = (
        f" Its other columns are {listing(further_columns, 40)}. If one of them holds ratings in "
    )
    hint += f"percent, rename it, or for a list add {flag('--column', 'rating', 'HEADER')}."
    if counts:
        hint = (
            f" For {quoted(counts[0])} to be its ratings, say how many people 100% is: add "
            f"{flag('--setting', 'universe', 'PEOPLE')}."
        )
    return (
        "The campaign has no audience. Give at least half its airtime a `rating`, or add a table "
        "`ratings`, by time band or by break, or a `panel` with `viewing` or `exposures`."
        + hint
        * bool(further_columns)
    )


def _places(table: Table, pool: Pool) -> pl.Series:
    where = look_up(table, "break", pool.ids, "breaks")
    reject_repeats(
        table, "break", where, table["target"], advice="Give one rating for each break and target."
    )
    return where


def _warn_of_gaps(
    breaks: Table,
    pool: Pool,
    is_missing: NDArray[np.bool_],
    ratings: NDArray[np.float64],
    target: str | None,
) -> None:
    place = pool.order.arg_sort()
    whose = "" if target is None else f" for {quoted(target)}"

    def problem(row: int) -> str:
        if np.isnan(estimate := ratings[place[row]]):
            return f"has no rating{whose}, and too few others have one to estimate it."
        return f"has no rating{whose}, and gets {number(estimate)}, the mean of those like it."

    breaks.warn(pl.Series(is_missing).gather(place), "rating", problem)


def _report_unrated(
    brands: Table, target: str | None, rated: list[str], has_stand_in: bool
) -> None:
    report = brands.warn if has_stand_in else brands.reject
    outcome = (
        "The plain ratings in breaks are used instead." if has_stand_in else "Use one of them."
    )
    report(
        brands["target"].eq_missing(target),
        "target",
        f"is not a target of the ratings, which are for {listing(rated)}."
        f"{suggestion(target or '', rated)} {outcome}",
    )


def build_known_reach(table: Table, targets: Targets) -> pl.DataFrame:
    if len(table) == 0:
        return table.frame("grp", "reach", "frequency", target_index=pl.Series(dtype=pl.UInt32))
    for column in ("grp", "reach"):
        table.reject(table[column] == 0, column, "must be above 0.")
    table.reject(
        (table["reach"] * table["frequency"] > table["grp"] * (1 + 1e-9)) & (table["grp"] > 0),
        "reach",
        lambda row: (
            f"cannot be reached with {table['grp'][row]:g} GRP: reach times frequency is at most "
            "the GRP."
        ),
    )
    labels = [target for target in targets if target is not None]
    index_of = {
        given: targets.index(label)
        for given in table["target"].drop_nulls().unique()
        if (label := _label_of(given, labels)) is not None
    }
    index = pl.Series([index_of.get(given) for given in table["target"]], dtype=pl.UInt32)
    unused = index.is_null() & table["target"].is_not_null()
    table.warn(
        unused,
        "target",
        lambda row: (
            "is no brand's target, so the row is not "
            f"used.{suggestion(table['target'][row], labels)}"
        ),
    )
    known = table.frame("grp", "reach", "frequency", target_index=index).filter(~unused)
    return known.sort(known.columns)


def _label_of(target: str | None, labels: list[str]) -> str | None:
    """Labels match whatever their case and spacing, or else as the headers of ratings do."""
    if target is None or target in labels:
        return target
    squeezed = "".join(target.casefold().split())
    alike = (label for label in labels if "".join(label.casefold().split()) == squeezed)
    return next(alike, None) or column_of(target, labels)
