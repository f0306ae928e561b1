"""The airtime that a list of booked spots stands for: a unit for each row."""

import polars as pl

from reachfront.tables.pods import index_pods, scattered_rows
from reachfront.tables.settings import Settings
from reachfront.tables.table import Table

# Without prices, money is counted in the trade's own currency: rating points at 30 seconds.
_STANDARD_SECONDS = 30
# Two spots further apart than this are not in one break, whatever its number.
_LONGEST_PAUSE_SECONDS = 600


def assume_costs(table: Table) -> None:
    if "cost" in table.headers:
        return
    units = table["length"] / _STANDARD_SECONDS
    is_rated = "rating" in table.headers and not table["rating"].has_nulls()
    table.columns["cost"] = (units * table["rating"] if is_rated else units).alias("cost")
    basis = "its rating times its length" if is_rated else "its length"
    unit = "rating points at 30 s" if is_rated else "spots of 30 s"
    table.faults.warn(
        f"{table.name}: there is no column `cost`, so a spot's cost follows {basis}, and all money "
        f"is in {unit}. Add the costs, or name their column `cost`, to keep the real budgets."
    )


def warn_of_mixed_ratings(table: Table) -> None:
    """Each row's rating is then in its own brand's target, and says little about another's."""
    if "rating" in table.headers and (targets := table["target"].drop_nulls().n_unique()) > 1:
        table.faults.warn(
            f"{table.name}: the brands have {targets} targets, but each spot has one rating, which "
            "is taken to hold for them all. Add a column for each target, such as `TVR W25-54`."
        )


def loosen_pods(table: Table, channel_index: pl.Series, settings: Settings) -> None:
    """Where a brand has booked two spots in one pod, the second gets a pod of its own."""
    if settings.pods == "off" or table.faulty:
        return
    if scattered_rows(table).any():
        table.columns["pod"] = _pods_by_number(table)
    rows = (
        table.frame("brand", "length", "pod", time=table["start_time"], channel_index=channel_index)
        .with_row_index("row")
        .sort("time", "channel_index", "length", "brand")
    )
    rows = rows.with_columns(index_pods(rows, settings.pods)).with_columns(
        repeat=pl.int_range(pl.len()).over("pod_index", "brand")
    )
    if not rows["repeat"].max():
        return
    rows = rows.with_columns(pod=pl.struct("pod_index", "repeat").rank("dense")).sort("row")
    table.columns["pod"] = rows["pod"].cast(pl.Int64)
    table.warn(
        rows["repeat"] > 0,
        "brand",
        "is booked twice in one pod. The rule of one spot in a pod gives way there: this spot's "
        "airtime counts as a break of its own.",
    )


def _pods_by_number(table: Table) -> pl.Series:
    """Logs count the breaks of each programme or day from 1, so a number holds only nearby."""
    rows = table.frame("channel", "pod", "start_time").with_row_index("row")
    pause = pl.col("start_time").diff().over("channel", "pod")
    starts_pod = (pause > _LONGEST_PAUSE_SECONDS).fill_null(True) | pl.col("pod").is_null()
    numbered = rows.sort("channel", "pod", "start_time").with_columns(pod=starts_pod.cum_sum())
    return numbered.sort("row")["pod"].cast(pl.Int64)
