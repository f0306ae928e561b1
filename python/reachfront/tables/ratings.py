"""The audience of a campaign without a panel: a rating for each break, and known reach."""

import numpy as np
import polars as pl
from numpy.typing import NDArray

from reachfront.formats.faults import quoted
from reachfront.formats.names import listing, suggestion
from reachfront.tables.breaks import Pool
from reachfront.tables.ids import look_up, reject_repeats
from reachfront.tables.table import Table

Targets = tuple[str | None, ...]


def build_ratings(
    table: Table, brands: Table, breaks: Table, pool: Pool, targets: Targets
) -> NDArray[np.float64]:
    """Targets by breaks. Where `ratings` has no row, `breaks.rating` stands in."""
    ratings = np.tile(pool.breaks["rating"].to_numpy(), (len(targets), 1))
    if not table.headers:
        if "rating" not in breaks.faulty:
            breaks.reject(
                breaks["rating"].is_null(),
                "rating",
                "needs a rating, as there is no panel. Write 0 if nobody watches.",
            )
        return ratings
    where = look_up(table, "break", pool.ids, "breaks")
    reject_repeats(
        table, "break", where, table["target"], advice="Give one rating for each break and target."
    )
    if table.faulty or pool.ids is None:
        return ratings
    labels = table["target"].unique().sort().to_list()
    for index, target in enumerate(targets):
        label = _label_of(target, labels)
        if label is not None:
            own = table["target"] == label
            ratings[index, where.filter(own).to_numpy()] = table["rating"].filter(own).to_numpy()
        users = brands["target"].eq_missing(target)
        missing = np.flatnonzero(np.isnan(ratings[index]))
        if label is None and (target is not None or len(missing)):
            report = brands.reject if len(missing) else brands.warn
            outcome = (
                "Use one of them." if len(missing) else "The ratings in breaks are used instead."
            )
            report(
                users,
                "target",
                "is not a target of ratings, which has "
                f"{listing(labels)}.{suggestion(target or '', labels)} {outcome}",
            )
        elif len(missing):
            table.faults.error(
                f"ratings: the target {quoted(label)} has no rating for {len(missing):,} of the "
                f"breaks: {listing(pool.ids.gather(missing[:6]), 5)}. Add them, with 0 if nobody "
                "watches."
            )
    return ratings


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
    """Labels match whatever their case and spacing, but `A18-34` is not `A1834+`."""
    if target is None or target in labels:
        return target
    squeezed = "".join(target.casefold().split())
    return next((label for label in labels if "".join(label.casefold().split()) == squeezed), None)
