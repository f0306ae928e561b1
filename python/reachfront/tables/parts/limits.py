"""A buyer's limits by channel, daypart, week or any other column."""

import numpy as np
import polars as pl
from numpy.typing import NDArray

from reachfront.tables.conditions.column import tested
from reachfront.tables.conditions.scope import Scope
from reachfront.tables.conditions.tokens import ConditionError
from reachfront.tables.parse.ids import look_up
from reachfront.tables.parse.table import Table
from reachfront.tables.parts.breaks import Pool
from reachfront.tables.schema import sizes
from reachfront.tables.validated import Grouping, Tables

_COLUMNS = ("measure", "where", "per", "min", "max")
EVERY_BRAND = "*"


def build_limits(
    table: Table, pool: Pool, brands: pl.Series | None
) -> tuple[pl.DataFrame, tuple[Grouping, ...]]:
    splits = sorted(set(zip(table["where"], table["per"], strict=True)), key=repr)
    index_of = {split: index for index, split in enumerate(splits)}
    indices = [index_of[split] for split in zip(table["where"], table["per"], strict=True)]
    limits = pl.DataFrame(
        {
            "brand_index": _brands_of(table, brands),
            **{name: table[name] for name in _COLUMNS},
            "grouping_index": pl.Series(indices, dtype=pl.UInt32),
            "row": table.sheet.row_numbers(),
        }
    )
    if limits["brand_index"].dtype == pl.List:
        limits = limits.explode("brand_index")
    if limits.is_empty():
        return limits, ()
    _check_bounds(table)
    if len(splits) * pool.breaks.height > sizes.GROUPINGS_BY_BREAKS:
        table.faults.error(
            f"limits: {len(splits):,} different pairs of where and per, times "
            f"{pool.breaks.height:,} "
            f"breaks, is beyond the limit of {sizes.GROUPINGS_BY_BREAKS:,}. Use `per` instead of "
            "a row for each value."
        )
        return limits, ()
    groupings = _groupings(table, splits, pool.scope)
    if (
        groupings
        and sum(len(groupings[index].labels) for index in limits["grouping_index"])
        > sizes.LIMIT_CELLS
    ):
        table.faults.error(
            f"limits: the rows, times the values of their `per`, are beyond the limit of "
            f"{sizes.LIMIT_CELLS:,}. Split by a column with fewer values."
        )
    return limits.sort(limits.columns), groupings


def _brands_of(table: Table, brands: pl.Series | None) -> pl.Series:
    """Each row's brand. If any is `*` and no brand has that name, each row's list of brands."""
    names = table["brand"].cast(pl.String)
    if brands is None or EVERY_BRAND not in names or EVERY_BRAND in brands.cast(pl.String):
        return look_up(table, "brand", brands, "brands")
    is_for_all = names == EVERY_BRAND
    table.columns["brand"] = names.set(is_for_all.fill_null(False), None)
    own = pl.concat_list(pl.lit(look_up(table, "brand", brands, "brands")))
    everybody = pl.int_ranges(0, len(brands), dtype=pl.UInt32)
    return pl.select(pl.when(is_for_all).then(everybody).otherwise(own)).to_series()


def _check_bounds(table: Table) -> None:
    """A `min` above its `max` is a goal that cannot be met, which `check` explains."""
    if not table.faulty & {"min", "max"}:
        unbounded = table["min"].is_null() & table["max"].is_null()
        table.reject(unbounded, "max", "leaves the limit without a bound. Give min, max or both.")
    is_share = table["measure"] == "budget_share"
    for column in ("min", "max"):
        table.reject(
            is_share & (table[column] > 1),
            column,
            "is more than the whole budget. Write 40% or 0.4.",
        )
        if column in table.headers:
            cells = table.sheet.cells[table.headers[column]]
            if cells.dtype == pl.String:
                in_percent = cells.str.strip_chars().str.ends_with("%")
                table.reject(
                    in_percent & ~is_share,
                    column,
                    "is a percentage, which only the measure budget_share takes.",
                )


def _groupings(
    table: Table, splits: list[tuple[str | None, str | None]], scope: Scope
) -> tuple[Grouping, ...]:
    within: dict[str | None, NDArray[np.bool_]] = {None: np.ones(scope.height, dtype=np.bool_)}
    for condition, breaks in tested(table, "where", scope.matches):
        within[condition] = breaks
        if not breaks.any():
            table.warn(table["where"] == condition, "where", "matches no break.")
    columns: dict[str | None, pl.Series | None] = {None: None}
    for per in table["per"].drop_nulls().unique(maintain_order=True):
        try:
            columns[per] = scope.groups(per)
        except ConditionError as problem:
            table.reject(table["per"] == per, "per", str(problem))
    if table.faulty & {"where", "per"}:
        return ()
    return tuple(_grouping(within[where], columns[per]) for where, per in splits)


def grouping_by(tables: Tables, column: str) -> Grouping:
    """All breaks, split by a column that `per` could name.

    Raises:
        ConditionError: If there is no such column.
    """
    scope = Pool(tables.breaks, tables.break_extras, None, pl.Series()).scope
    return _grouping(np.ones(scope.height, np.bool_), scope.groups(column))


def _grouping(within: NDArray[np.bool_], per: pl.Series | None) -> Grouping:
    """Breaks with an empty `per` cell form one cell together, as in SQL's GROUP BY."""
    if per is None:
        return Grouping(within.astype(np.int32) - 1, ("",))
    values = per.filter(within)
    distinct = values.unique().sort(nulls_last=True)
    cell = np.full(len(within), -1, dtype=np.int32)
    cell[within] = (values.rank("dense") - 1).fill_null(max(len(distinct) - 1, 0)).to_numpy()
    labels = (f"{per.name} = " + distinct.cast(pl.String)).fill_null(f"{per.name} is empty")
    return Grouping(cell, tuple(labels))
