"""What a plan may do with money, spots and time: `tolerance`, `swaps` and `changes_from`."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import datetime

import polars as pl

from reachfront.basics.errors import CampaignError
from reachfront.basics.native import _core
from reachfront.formats.faults import quoted
from reachfront.tables.spots.flights import flights
from reachfront.tables.validated import Tables

TOLERANCE_OF_TRADES = 0.02


@dataclass(frozen=True)
class Leeway:
    tolerance: float = 0.0
    is_like_for_like: bool = False
    changes_from: datetime | None = None

    @classmethod
    def of(cls, tables: Tables) -> Leeway:
        settings = tables.settings
        is_like_for_like = settings.swaps == "like_for_like"
        return cls(settings.tolerance or 0.0, is_like_for_like, settings.changes_from)

    @classmethod
    def for_trades(cls, tables: Tables, tolerance: float | None = None) -> Leeway:
        """Trades are like for like, whatever the setting `swaps` says."""
        given = (tolerance, tables.settings.tolerance, TOLERANCE_OF_TRADES)
        return cls(next(t for t in given if t is not None), True, tables.settings.changes_from)

    def settled_breaks(self, tables: Tables) -> int:
        return 0 if self.changes_from is None else tables.breaks_before(self.changes_from)

    def fixed_spots(self, tables: Tables) -> pl.DataFrame:
        """Those that are locked, and those that are booked before `changes_from`."""
        if tables.baseline is None or self.changes_from is None:
            return tables.locked
        past = tables.baseline.filter(pl.col("break_index") < self.settled_breaks(tables))
        return pl.concat([past, tables.locked.join(past, on=past.columns, how="anti")])

    def in_core(self, tables: Tables) -> _core._Leeway:
        if self.changes_from is not None:
            _require_commercials(tables, self.fixed_spots(tables))
        return {
            "tolerance": self.tolerance,
            "flights": flights(tables) if self.is_like_for_like else None,
            "settled": self.settled_breaks(tables),
        }


def _require_commercials(tables: Tables, fixed: pl.DataFrame) -> None:
    unknown = fixed.join(tables.commercials, on=["brand_index", "length"], how="anti")
    if unknown.height:
        at, brand, length = unknown.sort(unknown.columns).row(0)
        raise CampaignError(
            f"baseline: the {length} s spot of {quoted(tables.brands['brand'][brand])} in break "
            f"{quoted(tables.breaks['break'][at])} is before `changes_from` and so must stay, but "
            "is none of the brand's commercials. Add it to commercials, with share 0 if no more "
            "of it should be booked."
        )
