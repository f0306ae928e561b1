"""A campaign after validation: everything that the audience, the search and the reports read."""

from dataclasses import dataclass, field
from datetime import datetime, timedelta
from typing import Any

import numpy as np
import polars as pl
from numpy.typing import NDArray

from reachfront.tables.settings import AudienceSetting, PodSetting, Settings

SPOT = ["break_index", "brand_index", "length"]
"""The columns of `baseline` and `locked`."""
COMMERCIAL = ["brand_index", "length"]
"""Those that tell the rows of `commercials` apart."""


@dataclass(frozen=True)
class Grouping:
    """A split of some of the breaks into cells, over each of which a limit is summed."""

    cell: NDArray[np.int32]
    """The cell of each break, or -1 for a break outside the limit."""
    labels: tuple[str, ...]
    """Each cell in the user's words, such as `week = 36`; empty text for an unsplit limit."""


@dataclass(frozen=True)
class Tables:
    """Typed tables with defaults filled in, in an order that ignores the input's row order.

    A `*_index` column (UInt32) is a position in the table of that name. Ids keep the user's type.
    A table that was not given is empty, or `None` where its absence means something.
    Times are naive local clock times; a `*time` column (Int64) holds real elapsed seconds.
    """

    breaks: pl.DataFrame
    """In order of time: break, channel, start, length, cost, show, rating and pod (both null if not
    given), day (Date, the broadcast day), time, channel_index, airing_index, pod_index."""
    break_extras: pl.DataFrame
    """The user's further columns of `breaks`, row for row."""
    brands: pl.DataFrame
    """In order of name: brand, position (in the user's table), budget, target, target_index,
    frequency, min_reach, min_grp, min_spend (null: the default), min_gap, min_channel_gap (both
    in minutes), max_per_show (null: none), priority, maximize, allowed, first_day, last_day."""
    allowed: NDArray[np.bool_]
    """Brands by breaks: `allowed` and the flight together."""
    commercials: pl.DataFrame
    """By brand and length: brand_index, length, share, price_factor."""
    competitors: pl.DataFrame
    """Each pair once: brand_index, competitor_index."""
    prices: pl.DataFrame
    """break_index, brand_index, cost."""
    locked: pl.DataFrame
    """break_index, brand_index, length. Every length is one of the brand's commercials."""
    baseline: pl.DataFrame | None
    """break_index, brand_index, length. It may break any rule."""
    limits: pl.DataFrame
    """brand_index, measure, where, per, min, max (null: none), grouping_index, row (the user's)."""
    groupings: tuple[Grouping, ...]
    channels: tuple[str, ...]
    """Every channel of `breaks` and `viewing`, in order of name."""
    targets: tuple[str | None, ...]
    """The distinct targets of the brands; `None` is everybody."""
    panel: pl.DataFrame | None
    """In order of id: person, weight and the user's demographics."""
    members: NDArray[np.bool_] | None
    """Targets by people; `None` without a panel."""
    viewing: pl.DataFrame | None
    """In no particular order: person_index, channel_index, start, end, start_time, end_time."""
    exposures: pl.DataFrame | None
    """In no particular order, each pair once: person_index, break_index."""
    ratings: NDArray[np.float64] | None
    """Without a panel, targets by breaks in percent, from `ratings` or `breaks.rating`.
    A campaign that has neither a panel nor these awaits its ratings."""
    known_reach: pl.DataFrame
    """grp, reach, frequency, target_index (null: holds for every target)."""
    day_start: timedelta
    audience: AudienceSetting
    pods: PodSetting = "off"
    universe: float | None = None
    """How many people the whole panel, or a rating of 100, stands for."""
    films: pl.DataFrame | None = None
    """If any has a name, the films that make up `commercials`: its columns, and film."""
    booked_films: pl.DataFrame | None = None
    """Baseline and locked spots that name a film: break_index, brand_index, length, film."""
    booked_extras: pl.DataFrame | None = None
    """The user's further columns of `baseline`, row for row, unless they are `break_extras`."""
    booked_kinds: tuple[tuple[str, NDArray[np.uint32]], ...] = field(default=(), compare=False)
    """`references.booked_kinds`, at hand for a forked `optimize`. Older pickles have none."""
    settings: Settings = field(default_factory=Settings, compare=False)
    """How the tables were read, and so how a further list of spots is; and what plans may do."""

    @property
    def has_audience(self) -> bool:
        return self.panel is not None or self.ratings is not None

    def breaks_before(self, moment: datetime) -> int:
        """A time with an offset is taken by its own clock, unless the campaign has a zone."""
        clock = self.breaks["start"].to_numpy().astype("datetime64[s]")
        time = self.breaks["time"].to_numpy()
        has_zone = self.settings.time_zone is not None or (clock.astype(np.int64) != time).any()
        if moment.tzinfo is not None and has_zone:
            return int((time < moment.timestamp()).sum())
        earlier = np.flatnonzero(clock < np.datetime64(moment.replace(tzinfo=None)))
        return int(earlier.max(initial=-1)) + 1

    def commercial_budgets(self) -> pl.Series:
        """For each row of `commercials`."""
        budgets = self.brands["budget"].gather(self.commercials["brand_index"])
        return (self.commercials["share"] * budgets).alias("budget")

    def limits_in_money(self) -> pl.DataFrame:
        """`limits`, with each share of a budget turned into a spend."""
        budget = pl.lit(self.brands["budget"].gather(self.limits["brand_index"]))
        is_share = pl.col("measure") == "budget_share"
        return self.limits.with_columns(
            pl.col("min", "max") * pl.when(is_share).then(budget).otherwise(1),
            pl.col("measure").replace("budget_share", "spend"),
        )

    def __setstate__(self, state: dict[str, Any]) -> None:
        """In a pickle of release 0.1, every break stands alone."""
        if "pod_index" not in state["breaks"].columns:
            state["breaks"] = state["breaks"].with_columns(
                pod=pl.lit(None, pl.String), pod_index=pl.int_range(pl.len(), dtype=pl.UInt32)
            )
        self.__dict__.update({"settings": Settings(day_start=state["day_start"])} | state)
