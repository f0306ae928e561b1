"""The airtime that a list of booked spots stands for: a unit for each row."""

import polars as pl

from reachfront.basics.wording import counted
from reachfront.formats.faults import quoted
from reachfront.formats.names import listing, name_key
from reachfront.tables import schema
from reachfront.tables.cells import typed
from reachfront.tables.pods import index_pods, scattered_rows
from reachfront.tables.settings import Settings
from reachfront.tables.table import Table

# Without prices, money is counted in the trade's own currency: rating points at 30 seconds.
_STANDARD_SECONDS = 30
# Two spots further apart than this are not in one break, whatever its number.
_LONGEST_PAUSE_SECONDS = 600
_NOT_BOOKED = r"(?i)cancel|pre-?empt|void|delet|reject|storn|annul"


def typed_bookings(table: Table, settings: Settings) -> Table:
    """A column with no value in it counts as absent, and an id that repeats as a pod's."""
    for name in ("break", "cost", "rating", "pod", "film", "target"):
        if name in table.headers and len(table) and not table.given(name).count():
            del table.headers[name]
    if "break" in table.headers and table.given("break").drop_nulls().n_unique() < len(table):
        header = table.headers.pop("break")
        if "break" in name_key(header):
            table.headers.setdefault("pod", header)
    typed(table, schema.BOOKINGS, settings)
    if "cost" in table.headers and "cost" not in table.faulty:
        table.reject(table["cost"].is_null(), "cost", "needs a value. Write 0 for a free spot.")
    _warn_of_cancelled_spots(table)
    return table


def _warn_of_cancelled_spots(table: Table) -> None:
    for header, cells in table.extras.items():
        if "status" in header.casefold() and cells.dtype == pl.String:
            table.warn(
                cells.str.contains(_NOT_BOOKED).fill_null(False),
                header,
                "is read as a booked spot like the others. If it will not air, remove the row.",
            )


def describe_columns(table: Table) -> str:
    taken = ", ".join(
        f"{column.name} from {quoted(table.headers[column.name])}"
        for column in schema.BOOKINGS.columns
        if column.name in table.headers
    )
    spare = [header for header in table.extras if header not in table.headers.values()]
    kept = f" Other columns: {listing(spare, 40)}." if spare else ""
    source = table.sheet.origin or table.name
    return f"Read {source} as {counted(len(table), 'booked spot')}: {taken}.{kept}"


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
