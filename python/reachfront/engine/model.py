"""A campaign's audience and core problems, built on first use and never pickled."""

from __future__ import annotations

import threading
import weakref
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from reachfront.audience import build_audience, has_same_audience
from reachfront.audience.holdout import split_holdout
from reachfront.audience.sample import Audience, Sample
from reachfront.basics.native import _core
from reachfront.engine.closeness import Closeness
from reachfront.engine.deadline import Deadline
from reachfront.engine.leeway import Leeway
from reachfront.engine.methods import Hybrid, Method
from reachfront.engine.problem import build_problem
from reachfront.tables.validated import Tables

# The size of sample at which more copies and more moves gain about the same.
_EXPOSURES_PER_SECOND = 750_000
# Where a break has fewer viewers than this, copies gain far more: on `month`, 3 s with 40 million
# exposures beat 8 s with 12 million by 0.6 points.
_AMPLE_VIEWERS, _SCARCE_EXPOSURES_PER_SECOND = 500, 3_000_000
_FEWEST_EXPOSURES = 400_000  # in a thinned sample: a smaller one saves next to no time
_MOST_EXPOSURES = 60_000_000  # keeps the largest campaigns within 3 GB
# With half as many, a width is still within 1% for a whole plan, but 20% off for a few trades.
_ROUGH_EXPOSURES = 1_000_000
_FEW_CHANGES = 0.2  # for each booked spot


@dataclass
class _Drawn:
    """An audience, once any of the campaigns that share it has needed it."""

    lock: threading.RLock = field(default_factory=threading.RLock)
    audience: Audience | None = None


@dataclass
class _Built:
    """What follows from the tables alone. It must not refer to them, or they would never die."""

    lock: threading.RLock = field(default_factory=threading.RLock)
    drawn: _Drawn = field(default_factory=_Drawn)
    problems: dict[str, _core.Problem] = field(default_factory=dict)
    waived: tuple[int, ...] | None = None


_built_by_tables: dict[int, _Built] = {}


def _built_for(tables: Tables) -> _Built:
    fresh = _Built()
    built = _built_by_tables.setdefault(id(tables), fresh)
    if built is fresh:
        weakref.finalize(tables, _built_by_tables.pop, id(tables))
    return built


def share_audience(old: Tables, new: Tables) -> None:
    """If it is the same for both. No model of `new` may exist yet."""
    if has_same_audience(old, new):
        _built_for(new).drawn = _built_for(old).drawn


class Model:
    """The problems that one search works on and is scored on.

    All models of the same tables share the audience and the problems, on any thread.
    """

    def __init__(
        self,
        tables: Tables,
        holdout: float = 0.0,
        seed: int = 0,
        closeness: Closeness | None = None,
        waived: Sequence[int] | None = None,
        leeway: Leeway | None = None,
    ) -> None:
        """`waived` and `leeway` are by default those of the campaign."""
        self.tables = tables
        self.holdout = holdout
        self.seed = seed
        self.closeness = closeness or Closeness()
        if waived is not None:
            self.waived = tuple(waived)
        self.leeway = leeway or Leeway.of(tables)
        self.kept = self.closeness.groupings(tables)
        self._built = _built_for(tables)

    def __reduce__(self) -> tuple[type[Model], tuple[object, ...]]:
        arguments = self.tables, self.holdout, self.seed, self.closeness, self.waived, self.leeway
        return Model, arguments

    @cached_property
    def waived(self) -> tuple[int, ...]:
        """The brands whose default `min_spend` gives way: one verdict for each campaign."""
        if self.leeway.is_like_for_like:  # where the tolerance takes the default's place
            return ()
        with self._built.lock:
            if self._built.waived is None:
                free = replace(Leeway.of(self.tables), is_like_for_like=False)
                insisting = Model(self.tables, waived=(), leeway=free)
                self._built.waived = tuple(insisting.scoring.min_spend_giving_way())
            return self._built.waived

    def unrestricted(self) -> Model:
        """The campaign as it is, with no demand to stay close to the baseline."""
        if not (self.closeness.names or self.leeway.is_like_for_like):
            return self
        free = replace(self.leeway, is_like_for_like=False)
        return Model(self.tables, self.holdout, self.seed, leeway=free)

    @cached_property
    def brands(self) -> list[Any]:
        """The brands' ids by brand index."""
        return self.tables.brands["brand"].to_list()

    @cached_property
    def brand_order(self) -> list[int]:
        """The brand indices in the order of the user's table."""
        positions = self.tables.brands["position"].to_list()
        return sorted(range(len(positions)), key=positions.__getitem__)

    @property
    def audience(self) -> Audience:
        return self._audience()

    def _audience(self, foreseen: float = 0.0) -> Audience:
        drawn = self._built.drawn
        with drawn.lock:
            if drawn.audience is None:
                drawn.audience = build_audience(self.tables, foreseen)
            return drawn.audience

    @cached_property
    def scoring(self) -> _core.Problem:
        """The source of every reported figure."""
        return self._restricted(self._plain)

    @property
    def _plain(self) -> _core.Problem:
        with self._built.lock:
            if "scoring" not in self._built.problems:
                self._built.problems["scoring"] = build_problem(self.tables, self.audience)
            return self._built.problems["scoring"]

    @property
    def roughly(self) -> _core.Problem:
        """`scoring`, on no more of its sample than the width of a range needs."""
        with self._built.lock:
            if "rough" not in self._built.problems:
                self._built.problems["rough"] = self._plain.thinned(_ROUGH_EXPOSURES) or self._plain
            return self._built.problems["rough"]

    @cached_property
    def ceilings(self) -> _core._Ceilings:
        return self.scoring.ceilings()

    @property
    def search(self) -> _core.Problem:
        return self._split[0] if self.holdout else self._problem_on("search", self.audience.search)

    def search_for(self, method: Method, deadline: Deadline) -> _core.Problem:
        """`search`, or the same on a sample of the size that gains most in the time there is."""
        if self.holdout or not isinstance(method, Hybrid):
            return self.search
        pairs = self.tables.breaks.height * self.tables.brands.height
        untimed = method.effort * _core.usual_seconds(pairs)
        seconds = untimed if deadline.limit is None else deadline.limit
        most = 0.0 if self._keeps_most_spots else self._exposures_for(seconds)
        draw = self._audience(foreseen=most).larger
        if draw is None:
            return self.search
        if (sample := draw(most)) is not None:
            return self.scoring.with_audience(sample.in_core())
        usual, left = self.search, deadline.seconds_to_search()
        if left is None:
            return usual
        return usual.thinned(max(self._exposures_for(left), _FEWEST_EXPOSURES)) or usual

    def _exposures_for(self, seconds: float) -> float:
        scarce = min(
            _SCARCE_EXPOSURES_PER_SECOND * seconds, _AMPLE_VIEWERS * self.tables.breaks.height
        )
        return min(max(_EXPOSURES_PER_SECOND * seconds, scarce), _MOST_EXPOSURES)

    @property
    def _keeps_most_spots(self) -> bool:
        """Few changes cannot fit a sample's luck, so they gain nothing from a larger one."""
        cap, baseline = self.closeness.max_changes, self.tables.baseline
        return cap is not None and baseline is not None and cap < _FEW_CHANGES * baseline.height

    @property
    def hidden(self) -> _core.Problem | None:
        """The part of the panel that `holdout` keeps from the search."""
        return self._split[1] if self.holdout else None

    @cached_property
    def _split(self) -> list[_core.Problem]:
        samples = split_holdout(self.tables, self.audience, self.holdout, self.seed)
        return [self.scoring.with_audience(sample.in_core()) for sample in samples]

    def _problem_on(self, name: str, sample: Sample) -> _core.Problem:
        if sample is self.audience.scoring:
            return self.scoring
        with self._built.lock:
            if name not in self._built.problems:
                self._built.problems[name] = self._plain.with_audience(sample.in_core())
            return self._restricted(self._built.problems[name])

    def _restricted(self, problem: _core.Problem) -> _core.Problem:
        if self.closeness != Closeness():
            problem = problem.staying_close(self.closeness.in_core(self.kept))
        if self.leeway != Leeway():
            problem = problem.with_leeway(self.leeway.in_core(self.tables))
        return problem.waiving_min_spend(self.waived) if self.waived else problem
