"""How a plan delivers: contacts, reach by day, where its money goes and what airtime it leaves."""

from typing import Any

import numpy as np
import polars as pl
from numpy.typing import NDArray

from reachfront.basics.sums import steady_sum
from reachfront.engine.model import Model
from reachfront.plans.plan import Plan, indexed_spots, model_of, spots_of
from reachfront.report.figures.units import COUNT, MONEY

_MOST_CONTACTS = 12
_MOST_CHANNELS = 20
_MOST_DAYS = 120
_UNUSED_BREAKS_LISTED = 8


class Delivery:
    """A matrix has a row for each brand, in the user's order."""

    def __init__(self, model: Model) -> None:
        self._order = model.brand_order
        self._breaks = breaks = model.tables.breaks

        by_value = breaks.group_by("channel_index").agg(steady_sum(pl.col("cost", "length")))
        ranked = by_value.sort("cost", "length", "channel_index", descending=[True, True, False])
        named = ranked["channel_index"].to_list()
        if len(named) > _MOST_CHANNELS + 1:
            named = named[:_MOST_CHANNELS]
        self._channels = [str(model.tables.channels[index]) for index in named]
        if others := ranked.height - len(named):
            self._channels.append(f"{others} others")
        place = np.full(len(model.tables.channels), len(named))
        place[named] = np.arange(len(named))
        self._channel = place[breaks["channel_index"].to_numpy()]

        self._first_hour = model.tables.day_start.seconds // 3600
        self._hour = (breaks["start"].dt.hour().to_numpy().astype(np.int64) - self._first_hour) % 24

        days = breaks["day"].unique().sort()
        steps = np.linspace(0, len(days) - 1, min(len(days), _MOST_DAYS))
        self._days = days.gather(steps.round().astype(np.int64))
        self._day = self._days.search_sorted(breaks["day"]).to_numpy()

    def axes(self) -> dict[str, Any]:
        return {
            "channels": self._channels,
            "hours": [f"{(self._first_hour + hour) % 24:02}" for hour in range(24)],
            "days": self._days.dt.strftime("%-d %b").to_list(),
        }

    def of(self, plan: Plan) -> dict[str, Any]:
        spots = indexed_spots(plan)
        curves = model_of(plan).scoring.delivery(spots_of(plan), self._day)
        return {
            "contacts": [curves[b][0][:_MOST_CONTACTS].round(2).tolist() for b in self._order],
            "by_day": [curves[b][1].round(2).tolist() for b in self._order],
            "by_channel": self._spend(spots, self._channel, len(self._channels)),
            "by_hour": self._spend(spots, self._hour, 24),
            "unused": self._unused(spots),
        }

    def _spend(self, spots: pl.DataFrame, cell_of_break: NDArray[Any], cells: int) -> Any:
        brand = spots["brand_index"].to_numpy().astype(np.int64)
        cell = brand * cells + cell_of_break[spots["break_index"].to_numpy()]
        spend = np.bincount(cell, spots["cost"].to_numpy(), len(self._order) * cells)
        by_brand = pl.Series(spend, dtype=pl.Float64).round_sig_figs(4).to_numpy()
        return by_brand.reshape(-1, cells)[self._order].tolist()

    def _unused(self, spots: pl.DataFrame) -> dict[str, Any]:
        bought = self._breaks["length"].to_numpy().astype(np.float64)
        used = np.bincount(spots["break_index"].to_numpy(), spots["length"].to_numpy(), len(bought))
        free = (bought - used).clip(min=0)  # a baseline may overfill a break
        value = self._breaks["cost"].to_numpy() * free / bought
        largest = (
            self._breaks.select("break", "channel", "start", "show", "length")
            .with_columns(free=free, value=value)
            .filter(pl.col("free") > 0)
            .sort("value", "free", descending=True, maintain_order=True)
            .head(_UNUSED_BREAKS_LISTED)
            .with_columns(
                pl.col("break", "channel", "show").cast(pl.String),
                pl.col("start").dt.strftime("%a %-d %b %H:%M"),
            )
        )
        sentence = (
            f"{COUNT.text(free.sum())} of {COUNT.text(bought.sum())} seconds "
            f"({free.sum() / bought.sum():.1%}) are unused, which cost {MONEY.text(value.sum())}. "
            f"Wholly empty breaks: {COUNT.text((used == 0).sum())}. The dearest gaps:"
        )
        return {
            "sentence": sentence if free.any() else "Every second is used.",
            "largest": [
                [*place, f"{COUNT.text(gap)} of {COUNT.text(length)}", MONEY.text(cost)]
                for *place, length, gap, cost in largest.rows()
            ],
        }
