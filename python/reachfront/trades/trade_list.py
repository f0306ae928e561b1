"""The data of a finished search for trades, which `Proposal` and the reports read."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import count
from pathlib import Path

import polars as pl

from reachfront.basics.native import _core
from reachfront.engine.model import Model
from reachfront.engine.problem import spot_arrays, spot_columns
from reachfront.plans.films import rotate_films
from reachfront.plans.plan import Plan
from reachfront.tables.spots.references import booked_columns
from reachfront.tables.validated import SPOT
from reachfront.trades.replies import Replies, Swap

_NUMBER = pl.Int64
_SWAPS = {"spot": pl.UInt32, "brand_index": pl.UInt32}
_ROWS = {"trade": _NUMBER, **_SWAPS, "mends": _NUMBER, "trade_size": _NUMBER}
_FIGURES = dict.fromkeys(("reach", "grp", "spend"), pl.Float64)
_EFFECTS = {"trade": _NUMBER, "brand_index": pl.UInt32, **_FIGURES}


@dataclass(frozen=True, eq=False)
class TradeList:
    model: Model
    """Judges with the tolerance. It has no `changes_from`, which accepted trades may precede."""
    rows: pl.DataFrame
    """trade, spot (a row of the baseline), brand_index (coming in), mends and trade_size."""
    brand_effects: pl.DataFrame
    """trade, brand_index, reach, grp, spend."""
    replies: Replies
    within: tuple[str, ...]
    seconds: float
    sources: tuple[Path, ...]
    notes: tuple[str, ...] = ()
    """What the planner must know about this list. Show them wherever it is shown."""
    weights: tuple[float, ...] = ()

    @cached_property
    def numbers(self) -> list[int]:
        """Best first."""
        return self.rows["trade"].unique(maintain_order=True).to_list()

    @cached_property
    def booked(self) -> Plan:
        assert self.model.tables.baseline is not None
        return Plan(self.model, spot_arrays(self.model.tables.baseline))

    @cached_property
    def before(self) -> Plan:
        """The booked plan, with the accepted trades."""
        return self.plan([]) if self.replies.accepted else self.booked

    @cached_property
    def after(self) -> Plan:
        return self.plan(self.numbers)

    @cached_property
    def new_faults(self) -> pl.DataFrame:
        """The `violations` with every trade that the booked plan lacks. Only replies cause any."""
        if not self.replies.accepted:
            return pl.DataFrame()
        known = self.booked.violations
        return self.after.violations.join(known, on=["rule", "brand"], how="anti", nulls_equal=True)

    def plan(self, trades: Collection[int]) -> Plan:
        return Plan(self.model, spot_arrays(self._held(trades)))

    @cached_property
    def trades(self) -> pl.DataFrame:
        tables, spot = self.model.tables, self.rows["spot"]
        before, after = self._held([]), self._held(self.numbers)
        going, brands = before[spot], tables.brands["brand"]
        places = tables.breaks.select("break", "channel", "start", "show")[going["break_index"]]
        ours = [
            self.rows["trade"],
            *places,
            going["length"],
            pl.Series("cost", self.model.scoring.costs(spot_columns(going))),
            brands.gather(going["brand_index"]).alias("brand_out"),
            brands.gather(self.rows["brand_index"]).alias("brand_in"),
            *(film.gather(spot).alias("film_out") for film in self._films(before)),
            *(film.gather(spot).alias("film_in") for film in self._films(after)),
        ]
        last = [self.rows["mends"].is_not_null().alias("needed"), *self.rows["mends", "trade_size"]]
        return pl.DataFrame([*ours, *self.booked_columns, *last])

    @cached_property
    def booked_columns(self) -> pl.DataFrame:
        """The booked list's other columns, by row of `trades`."""
        own = booked_columns(self.model.tables)
        return pl.DataFrame(cells.gather(self.rows["spot"]) for cells in own)

    @property
    def effects(self) -> pl.DataFrame:
        brand = self.model.tables.brands["brand"].gather(self.brand_effects["brand_index"])
        return self.brand_effects.select("trade", brand, *_FIGURES)

    def _held(self, trades: Collection[int]) -> pl.DataFrame:
        """The baseline, row for row, with the accepted trades and these."""
        baseline = self.model.tables.baseline
        assert baseline is not None
        chosen = self.rows.filter(pl.col("trade").is_in(list(trades)))
        return with_swaps(with_swaps(baseline, self.replies.accepted), chosen[list(_SWAPS)].rows())

    def _films(self, held: pl.DataFrame) -> Iterator[pl.Series]:
        """Row for row, if films have names."""
        in_order = held.with_row_index("row").sort(SPOT)
        for film in rotate_films(self.model.tables, in_order.drop("row")):
            yield film.gather(in_order["row"].arg_sort())


def with_swaps(baseline: pl.DataFrame, swaps: Sequence[Swap]) -> pl.DataFrame:
    """Row for row."""
    made = pl.DataFrame(swaps, _SWAPS, orient="row")
    brand = baseline["brand_index"].clone().scatter(made["spot"], made["brand_index"])
    return baseline.with_columns(brand)


def as_frames(
    model: Model, found: list[_core._Trade], replies: Replies
) -> tuple[pl.DataFrame, pl.DataFrame]:
    """`TradeList.rows` and `TradeList.brand_effects`. An earlier trade keeps its number."""
    rows, effects, fresh = [], [], count(replies.last_number + 1)
    place = {brand: place for place, brand in enumerate(model.brand_order)}
    for trade in found:
        swaps, asked, mends = sorted(trade["swaps"]), None, None
        if trade["origin"] == "open":
            asked = replies.open[trade["place"]]
        elif trade["origin"] == "mends":
            half = replies.half_made[trade["place"]]
            mends, asked = half.number, half.latest if sorted(half.latest.open) == swaps else None
        number, size = (asked.number, asked.size) if asked else (next(fresh), len(swaps))
        rows += [(number, *swap, mends, size) for swap in swaps]
        effects += [(number, *each) for each in sorted(trade["effects"], key=lambda e: place[e[0]])]
    return pl.DataFrame(rows, _ROWS, orient="row"), pl.DataFrame(effects, _EFFECTS, orient="row")
