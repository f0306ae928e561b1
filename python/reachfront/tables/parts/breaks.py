"""The pool of airtime, in an order of its own."""

from dataclasses import dataclass
from functools import cached_property

import polars as pl

from reachfront.formats.names import name_key
from reachfront.tables import schema
from reachfront.tables.conditions.scope import Scope
from reachfront.tables.parse.ids import as_integers, reject_repeats
from reachfront.tables.parse.table import Table
from reachfront.tables.parts.pods import index_pods, warn_of_scattered_pods
from reachfront.tables.settings import Settings

_OWN = ("break", "channel", "start", "length", "cost", "show", "rating", "pod")
_WEEKDAYS = pl.Series(["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"])


@dataclass(frozen=True)
class Pool:
    breaks: pl.DataFrame
    extras: pl.DataFrame
    ids: pl.Series | None
    """`None` if they had faults."""
    order: pl.Series
    """The user's row of each break."""

    @cached_property
    def scope(self) -> Scope:
        """What `allowed`, `where` and `per` can name. A user's own `week` comes before ours."""
        day = self.breaks["day"]
        calendar = {
            "date": day,
            "weekday": _WEEKDAYS.gather(day.dt.weekday() - 1),
            "week": day.dt.week(),
            "hour": self.breaks["start"].dt.hour(),
            "minute": self.breaks["start"].dt.minute(),
        }
        extras = self.extras.to_dict()
        taken = {name_key(name) for name in extras}
        derived = {name: cells for name, cells in calendar.items() if name not in taken}
        columns = extras | {name: self.breaks[name] for name in _OWN} | derived
        return Scope(schema.BREAKS, columns, {"week": _weeks(day)} if "week" in derived else {})


def _weeks(day: pl.Series) -> pl.Series:
    """Their numbers, or like `2027-W01` if a number comes twice."""
    mondays = day.unique().dt.truncate("1w").unique()
    return day.dt.week() if mondays.dt.week().is_unique().all() else day.dt.to_string("%G-W%V")


def build_pool(table: Table, channel_index: pl.Series, settings: Settings) -> Pool:
    if "break" not in table.headers:
        table.columns["break"] = pl.int_range(1, len(table) + 1, eager=True)
    elif table["break"].has_nulls() and "break" not in table.faulty:
        table.reject(
            table["break"].is_null(), "break", "needs an id, as the other breaks have one."
        )
    sound = table.is_given and "break" not in table.faulty
    reject_repeats(table, "break", table["break"], advice="Give each break an id of its own.")

    order = _canonical_order(table, channel_index)
    own = table.frame(*_OWN, time=table["start_time"], channel_index=channel_index)[order]
    day = (pl.col("start") - settings.day_start).dt.date()
    breaks = own.select(
        *_OWN,
        day.alias("day"),
        "time",
        "channel_index",
        airing_index=_airing(day),
    )
    breaks = breaks.with_columns(index_pods(breaks, settings.pods))
    if settings.pods != "off":
        warn_of_scattered_pods(table)
    extras = pl.DataFrame({name: cells.gather(order) for name, cells in table.extras.items()})
    return Pool(breaks, extras, breaks["break"] if sound else None, order)


def _canonical_order(table: Table, channel_index: pl.Series) -> pl.Series:
    """By content first and id last, since default ids depend on the order of the rows."""
    keys = [
        table["start_time"],
        channel_index,
        *(table[n] for n in ("length", "cost", "show", "rating", "pod")),
    ]
    keys += [
        cells
        for _, cells in sorted(table.extras.items())
        if not cells.dtype.is_nested() and cells.dtype != pl.Object
    ]
    keys.append(as_integers(table["break"]))
    frame = pl.DataFrame({str(number): key for number, key in enumerate(keys)})
    return frame.select(pl.arg_sort_by(frame.columns)).to_series()


def _airing(day: pl.Expr) -> pl.Expr:
    """Breaks without a show form one airing for each channel and day."""
    airing = pl.struct(day.alias("day"), "channel_index", "show")
    return (airing.rank("dense") - 1).cast(pl.UInt32)
