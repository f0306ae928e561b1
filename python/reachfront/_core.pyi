from collections.abc import Callable, Mapping, Sequence
from typing import Literal, TypeAlias, TypedDict, final, type_check_only

import numpy as np
from numpy.typing import NDArray

__all__ = [
    "DEFAULT_MIN_SPEND",
    "Audience",
    "Chances",
    "History",
    "Problem",
    "Workbook",
    "cores",
    "curves",
    "draw_sessions",
    "fairness",
    "harms_nobody",
    "head_counts",
    "likeliest_code_page",
    "pair_up",
    "propose",
    "search",
    "usual_seconds",
    "viewers_of_breaks",
    "weighted",
    "write_workbook",
]

DEFAULT_MIN_SPEND: float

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
    pod: _Indices
    open: _Flags  # whether a search may add spots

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

_Rule: TypeAlias = Literal[
    "closed",
    "allowed",
    "one_per_break",
    "break_length",
    "competitors",
    "min_gap",
    "min_channel_gap",
    "max_per_show",
    "limit_max",
    "keep_max",
    "budget",
    "max_changes",
    "commercial",
    "locked",
    "changes_from",
    "like_for_like",
    "max_loss",
    "min_reach",
    "min_grp",
    "min_spend",
    "limit_min",
    "keep_min",
]

@type_check_only
class _Closeness(TypedDict):
    max_changes: int | None
    max_loss: float | None
    # The cell of each break, and the share. Each adds a limit for every brand, after the others.
    keep: list[tuple[NDArray[np.int32], float]]
    rebudgeted: list[tuple[int, float]]  # brands, and their budgets as shares of their own

@type_check_only
class _Leeway(TypedDict):
    tolerance: float  # It adds a limit, after all others, for each brand with several commercials.
    flights: _Flags | None  # brands by breaks, if swaps are like for like
    settled: int  # breaks before changes_from

@type_check_only
class _Violation(TypedDict):
    kind: Literal["rule", "goal"]
    rule: _Rule
    brand: int | None
    break_index: int | None
    other: int | None  # the competitor, the break too close, or the limit
    cell: int | None  # of the limit's grouping
    length: int | None  # of the commercial
    value: float  # what the plan has, in seconds, spots, money or points
    bound: float  # what it may or should have

@type_check_only
class _Hindrances(TypedDict):
    blocked: dict[_Rule, int]  # breaks, each under the first rule that keeps the spot out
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
    plans: list[tuple[_Spots, _Score]]  # best first
    steps: list[tuple[_Spots, _Score]] | None  # those before the best, if the method has steps
    is_cut_short: bool  # whether the time ran out on a greedy plan
    is_exhaustive: bool  # whether every valid plan was tried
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

# The channel, start and end of each viewing record, in seconds.
_Records: TypeAlias = tuple[_Indices, NDArray[np.int64], NDArray[np.int64]]

def viewers_of_breaks(
    *,
    breaks: tuple[_Indices, NDArray[np.int64]],  # channel, time
    records: _Records,
    person: _Indices,
    wanted: _Flags,
    threads: int,
) -> _Viewers: ...
def pair_up(one: NDArray[np.int64], other: NDArray[np.int64], drift: int) -> NDArray[np.int64]:
    """Of two lists of times in order: for each of the first, its place in the second, or -1."""

def head_counts(
    records: _Records, channels: int
) -> tuple[NDArray[np.int64], NDArray[np.int64], NDArray[np.int64]]:
    """The dates; then, channels by dates by quarter hours, how many tune in and are watching."""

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
        staying: _Singles,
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
        counts: Sequence[tuple[int, _Indices]],  # each sample's seed, and its copies by person
        stay_lengths: _Singles,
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
        # Rows of `Tables.brands`, with `target` as an index, `allowed` as flags, `competitors`, and
        # `prices`: breaks, and their cost for this brand.
        brands: Sequence[Mapping[str, object]],
        commercials: Sequence[_Commercial],  # by brand, then length
        limits: Sequence[_Limit],
        groupings: Sequence[NDArray[np.int32]],
        locked: _Spots,
        baseline: _Spots | None,
        excuses_booked_doubles: bool,
        audience: Audience,
    ) -> Problem: ...
    def with_audience(self, audience: Audience) -> Problem: ...
    def thinned(self, exposures: float) -> Problem | None: ...
    def staying_close(self, closeness: _Closeness) -> Problem: ...
    def with_leeway(self, leeway: _Leeway) -> Problem: ...
    def waiving_min_spend(self, brands: Sequence[int]) -> Problem: ...
    def min_spend_giving_way(self) -> list[int]:
        """The brands whose default can be met only dearly or not at all."""
    def changes(self, spots: _Spots) -> int: ...
    def too_few_spots(self) -> list[int | None]:
        """For each brand, the most spots that it can have, if they are fewer than its frequency."""
    def score(self, spots: _Spots) -> _Score: ...
    def violations(self, spots: _Spots) -> list[_Violation]: ...
    def differences(self, spots: _Spots) -> list[_Spots]: ...
    def hindrances(self, spots: _Spots, commercials: Sequence[int]) -> list[_Hindrances]:
        """For each commercial, why it books no more."""
    def ceilings(self) -> _Ceilings:
        """What no plan can exceed, even for a brand with the pool to itself."""
    def costs(self, spots: _Spots) -> _Floats: ...
    def delivery(self, spots: _Spots, period_of_break: _Indices) -> list[list[_Floats]]:
        """For each brand, two curves: the reach at 1, 2, ... contacts, up to the most that anybody
        has, and that of its spots up to and including each period."""
    def spread(
        self, spots: _Spots, other: _Spots, swings: Sequence[tuple[_Indices, _Floats]]
    ) -> tuple[_Floats, _Floats, float]:
        """The fields of `Spread`, in `scoring/spread.rs`."""

def weighted(objectives: _Floats, weights: Sequence[float]) -> _Floats: ...
def fairness(objectives: _Floats, reference: Sequence[float]) -> _Floats: ...
def harms_nobody(objectives: _Floats, reference: Sequence[float]) -> _Flags: ...
def usual_seconds(pairs: int) -> float: ...
def search(
    problem: Problem,
    *,
    scoring: Problem,
    start: _Spots | None,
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

# Rows of the baseline, each with the brand that is to have it.
_Swaps: TypeAlias = list[tuple[int, int]]

@type_check_only
class _Replies(TypedDict):
    made: _Swaps
    half_made: list[tuple[_Swaps, _Swaps]]  # of each trade: the accepted part, and the open part
    open: list[_Swaps]
    frozen: list[int]
    vetoed: _Swaps

@type_check_only
class _Trade(TypedDict):
    origin: Literal["new", "open", "mends"]
    place: int  # in the replies' `open`, or in their `half_made`
    swaps: _Swaps
    effects: list[tuple[int, float, float, float]]  # brand, reach, GRP, spend

@type_check_only
class _Proposed(TypedDict):
    trades: list[_Trade]  # best first, after those that mend
    error: BaseException | None  # what interrupted the search

def propose(
    problem: Problem,
    *,
    scoring: Problem,
    weights: Sequence[float],
    tolerance: float,
    max_spots: int,
    groups: _Indices,  # by row of the baseline
    replies: _Replies,
    seed: int,
    threads: int | None,
    time_limit: float | None,
    on_progress: Callable[[float, float | None], bool],
) -> _Proposed:
    """Choose trades on `problem`, and rank them by the figures of `scoring`."""

@type_check_only
class _Point(TypedDict):
    # The break, length and owner (-1: none) of each spot that the brand gives up or takes.
    changes: tuple[_Indices, NDArray[np.uint16], NDArray[np.int32]]
    spend: float  # over the share only if the spots that must stay are
    reach: float
    grp: float
    others_lose: _Floats  # by brand
    is_last: bool  # whether more money would buy nothing worth having

@type_check_only
class _Curves(TypedDict):
    booked: _Spots  # the baseline, with any locked spots that it lacks
    points: list[list[_Point] | None]  # by brand asked for, then share; `None` if stopped first
    error: BaseException | None  # what interrupted the search

def curves(
    problem: Problem,
    *,
    scoring: Problem,
    brands: Sequence[int],
    shares: Sequence[float],  # rising, with 1 among them
    flights: _Flags,  # brands by breaks
    follows_budget: Sequence[bool],  # by limit: whether it is a share of the budget
    settings: Mapping[str, object],
    seed: int,
    threads: int | None,
    on_progress: Callable[[float, float | None], bool],
) -> _Curves:
    """Choose each point's spots on `problem`, and score them on `scoring`."""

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

@final
class Workbook:
    def __new__(cls, content: bytes, format: _FileFormat) -> Workbook: ...
    def sheets(self) -> list[tuple[str, int, bool]]:
        """The name of each sheet of cells, its place among all sheets, and whether it is hidden."""
    def cells(self, name: str, with_formulas: bool, with_merged: bool) -> _StoredCells: ...

def likeliest_code_page(sample: bytes) -> str: ...
def cores() -> int: ...
def write_workbook(sheets: Sequence[Mapping[str, object]]) -> bytes:
    """The bytes of an `.xlsx` file. `workbook/write.rs` has the keys of a sheet."""
