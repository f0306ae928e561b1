from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Literal, TypeAlias, TypedDict, final, type_check_only

import numpy as np
from numpy.typing import NDArray

__all__ = [
    "Audience",
    "Chances",
    "History",
    "Problem",
    "draw_sessions",
    "read_sheet",
    "search",
    "sheet_names",
    "write_workbook",
]

_Floats: TypeAlias = NDArray[np.float64]
_Indices: TypeAlias = NDArray[np.uint32]
_Flags: TypeAlias = NDArray[np.bool_]
# Break, brand and length of each spot.
_Spots: TypeAlias = tuple[_Indices, NDArray[np.uint16], NDArray[np.uint16]]

@type_check_only
class _Breaks(TypedDict):
    time: NDArray[np.int64]  # seconds, ascending
    length: _Indices
    cost: _Floats
    channel: _Indices
    airing: _Indices
    open: _Flags  # whether a search may add spots

@type_check_only
class _Brand(TypedDict):
    target: int
    frequency: int
    maximize: Literal["reach", "grp"]
    priority: int
    min_reach: float
    min_grp: float
    min_spend: float
    min_gap: float  # seconds
    min_channel_gap: float  # seconds
    max_per_show: int | None
    allowed: _Flags
    competitors: list[int]
    prices: tuple[_Indices, _Floats]  # breaks, and their cost for this brand

@type_check_only
class _Commercial(TypedDict):
    brand: int
    length: int
    budget: float
    price_factor: float

@type_check_only
class _Limit(TypedDict):
    brand: int
    measure: Literal["spots", "grp", "spend"]
    grouping: int
    min: float | None
    max: float | None

@type_check_only
class _Score(TypedDict):
    reach: _Floats
    grp: _Floats
    spend: _Floats
    spots: _Indices
    goals_met: _Flags
    objective: _Floats  # what `weights` weigh: reach, or scaled GRP

@type_check_only
class _Violation(TypedDict):
    kind: Literal["rule", "goal"]
    rule: Literal[
        "break_length",
        "one_per_break",
        "allowed",
        "commercial",
        "competitors",
        "budget",
        "min_gap",
        "min_channel_gap",
        "max_per_show",
        "limit_max",
        "locked",
        "min_reach",
        "min_grp",
        "min_spend",
        "limit_min",
    ]
    brand: int | None
    break_index: int | None
    other: int | None  # the competitor, the break too close, or the limit
    cell: int | None  # of the limit's grouping
    length: int | None  # of the commercial
    value: float  # what the plan has, in seconds, spots, money or points
    bound: float  # what it may or should have

_Obstacle: TypeAlias = Literal[
    "closed",
    "allowed",
    "one_per_break",
    "break_length",
    "competitors",
    "min_gap",
    "min_channel_gap",
    "max_per_show",
    "limit_max",
    "budget",
]

@type_check_only
class _Hindrances(TypedDict):
    blocked: dict[_Obstacle, int]  # breaks, each under the first obstacle in the order above
    bookable: int  # breaks
    cheapest_unaffordable: float | None  # of the spots that only the budget forbids

@type_check_only
class _Ceilings(TypedDict):
    reach: list[float]  # by brand
    grp: list[float]  # by brand
    fitting: list[int]  # by commercial: breaks that are open, allowed and long enough
    affordable: list[int]  # by commercial: those of them that its whole budget could buy
    spend: list[float]  # by commercial: the cost of its locked spots and all affordable breaks
    limits: list[_Floats]  # by limit, then cell

@type_check_only
class _Found(TypedDict):
    plans: list[_Spots]  # best first
    scores: list[_Score]
    history: list[tuple[float, float]]  # seconds since the call, mean reach
    error: BaseException | None  # what interrupted the search

@final
class Audience:
    def __new__(
        cls,
        offsets: NDArray[np.int64],
        viewers: _Indices,
        weights: _Floats,
        members: _Flags,
        ratings: _Floats | None,
    ) -> Audience: ...
    def ratings(self, target: int) -> _Floats: ...

# Columns of int64. Slots are a channel, a broadcast day since 1970, and a second of that day.
_Columns: TypeAlias = Sequence[NDArray[np.integer]]
_Singles: TypeAlias = NDArray[np.floating]  # float32
# The offsets and viewers of an `Audience`.
_Viewers: TypeAlias = tuple[NDArray[np.int64], _Indices]

@final
class History:
    def __new__(
        cls,
        stays: _Columns,  # channel, person, day, start, end, punctual
        dates: NDArray[np.integer],
        recency: _Singles,
        present: _Flags,
        covered: _Flags,
    ) -> History: ...
    def regulars(self, slots: _Columns) -> _Viewers: ...

@final
class Chances:
    def __new__(
        cls,
        history: History,
        taste: _Singles,
        hour: _Singles,
        pull: _Singles,
        coefficients: Sequence[float],
        shares: _Singles,
    ) -> Chances: ...
    def of(self, slots: _Columns, ratings: _Singles, threads: int) -> _Singles: ...
    def predictors(self, slots: _Columns, wanted: _Flags) -> _Singles: ...
    def draw(
        self,
        *,
        breaks: NDArray[np.integer],
        slots: _Columns,
        ratings: _Singles,  # NaN for none
        observed: _Viewers,
        counts: _Indices,
        stay_lengths: _Singles,
        seeds: Sequence[int],
        threads: int,
    ) -> list[_Viewers]: ...

def draw_sessions(
    *,
    breaks: _Columns,  # channel, row of `hours`, viewers
    staying: _Singles,
    tastes: _Singles,
    hours: _Singles,
    seed: int,
    threads: int,
) -> _Viewers: ...

@final
class Problem:
    def __new__(
        cls,
        *,
        breaks: _Breaks,
        brands: Sequence[_Brand],
        commercials: Sequence[_Commercial],  # by brand, then length
        limits: Sequence[_Limit],
        groupings: Sequence[NDArray[np.int32]],
        locked: _Spots,
        baseline: _Spots | None,
        audience: Audience,
    ) -> Problem: ...
    def with_audience(self, audience: Audience) -> Problem: ...
    def score(self, spots: _Spots) -> _Score: ...
    def violations(self, spots: _Spots) -> list[_Violation]: ...
    def hindrances(self, spots: _Spots) -> list[_Hindrances]:
        """For each commercial, why it books no more."""
    def ceilings(self) -> _Ceilings:
        """What no plan can exceed, even for a brand with the pool to itself."""
    def costs(self, spots: _Spots) -> _Floats: ...
    def frequency(self, spots: _Spots) -> list[_Floats]:
        """For each brand, the reach at 1, 2, ... contacts, up to the most that anybody has."""
    def reach_by_period(self, spots: _Spots, period_of_break: _Indices) -> list[_Floats]:
        """For each brand, the reach of its spots up to and including each period."""

def search(
    problem: Problem,
    *,
    scoring: Problem,
    control: Problem | None,
    method: Literal["hybrid", "moga", "greedy"],
    settings: Mapping[str, object],
    weights: Sequence[float],
    seed: int,
    threads: int | None,
    max_plans: int,
    time_limit: float | None,
    on_progress: Callable[[float, float | None], bool],
) -> _Found:
    """Search `problem`, and return a front by the figures of `scoring`.

    `on_progress` gets the share of the work done and the best mean reach, on the calling thread
    about ten times a second and at least once, and returns whether to go on.
    """

_FileFormat: TypeAlias = Literal["xlsx", "xlsb", "xls", "ods"]
# Row and column, from 0.
_Place: TypeAlias = tuple[int, int]

@type_check_only
class _StoredCells(TypedDict):
    row: _Indices
    column: _Indices
    kind: NDArray[np.uint8]
    number: _Floats
    label: _Indices  # into `labels`: the format of a number in .xlsx, or the text of another cell
    labels: list[str]
    formulas: list[_Place]  # in .xlsx
    merged: list[tuple[_Place, _Place]]  # except in .ods
    is_1904: bool

def sheet_names(path: Path, format: _FileFormat) -> list[str]: ...
def read_sheet(path: Path, format: _FileFormat, name: str, with_formulas: bool) -> _StoredCells: ...
def write_workbook(sheets: Sequence[Mapping[str, object]]) -> bytes:
    """The bytes of an `.xlsx` file. `workbook/write.rs` has the keys of a sheet."""
