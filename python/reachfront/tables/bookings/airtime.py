"""The airtime that a list of booked spots stands for: a unit for each row."""

import polars as pl

from reachfront.tables.parse.table import Table
from reachfront.tables.parts.breaks import Pool
from reachfront.tables.parts.estimates import with_estimates
from reachfront.tables.parts.pods import scattered_rows
from reachfront.tables.settings import Settings

# Without prices, money is counted in the trade's own currency: rating points at 30 seconds.
_STANDARD_SECONDS = 30
# Two spots further apart than this are not in one break, whatever its number.
_LONGEST_PAUSE_SECONDS = 600


def assume_costs(table: Table) -> None:
    if "cost" in table.headers:
        return
    units = table["length"] / _STANDARD_SECONDS
    ratings = table["rating"]
    if ratings.has_nulls() and not table.faulty:
        estimated = with_estimates(ratings.to_numpy(), table.frame("channel", "show", "start"))
        ratings = pl.Series(estimated, nan_to_null=True)
    is_rated = not ratings.has_nulls()
    table.columns["cost"] = (units * ratings if is_rated else units).alias("cost")
    basis = "its rating times its length" if is_rated else "its length"
    unit = "rating points at 30 s" if is_rated else "spots of 30 s"
    table.faults.warn(
        f"{table.name}: there is no column `cost`, so a spot's cost follows {basis}, and all money "
        f"is in {unit}. To keep the real budgets, add the costs, or --column cost=HEADER."
    )


def warn_of_mixed_ratings(table: Table) -> None:
    """Each row's rating is then in its own brand's target, and says little about another's."""
    if "rating" in table.headers and (targets := table["target"].drop_nulls().n_unique()) > 1:
        table.faults.warn(
            f"{table.name}: the brands have {targets} targets, but each spot has one rating, which "
            "is taken to hold for them all. Add a column for each target, such as `TVR W25-54`."
        )


def number_pods(table: Table, settings: Settings) -> None:
    if "pod" not in table.headers or table.faulty:
        return
    if settings.pods != "off" and scattered_rows(table).any():
        table.columns["pod"] = _pods_by_number(table)


def has_doubles(table: Table, pool: Pool) -> bool:
    """Whether a brand has booked two spots in one pod, which gets a warning."""
    rows = pl.DataFrame({"pod": pool.breaks["pod_index"], "row": pool.order})
    shared = rows.filter(pl.col("pod").is_duplicated())
    spot = pl.struct("pod", brand=table["brand"].gather(shared["row"]))
    again = shared.filter(~spot.is_first_distinct())["row"]
    repeats = pl.repeat(False, len(table), eager=True).scatter(again, True)
    table.warn(
        repeats,
        "brand",
        "is booked twice in one pod. It may keep these spots, and all other rules of a pod hold.",
    )
    return repeats.any()


def _pods_by_number(table: Table) -> pl.Series:
    """Logs count the breaks of each programme or day from 1, so a number holds only nearby."""
    rows = table.frame("channel", "pod", "start_time").with_row_index("row")
    pause = pl.col("start_time").diff().over("channel", "pod")
    starts_pod = (pause > _LONGEST_PAUSE_SECONDS).fill_null(True) | pl.col("pod").is_null()
    numbered = rows.sort("channel", "pod", "start_time").with_columns(pod=starts_pod.cum_sum())
    return numbered.sort("row")["pod"].cast(pl.Int64)
