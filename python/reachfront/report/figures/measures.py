"""What a plan is judged by: each brand by what it maximises, on held-out people if any."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from reachfront.basics.wording import counted, joined
from reachfront.plans import picks
from reachfront.report.figures import units
from reachfront.report.figures.digest import Digest
from reachfront.report.figures.units import Unit


@dataclass(frozen=True)
class Measure:
    """The mean of one figure over some of the brands."""

    digest: Digest
    column: str
    brands: NDArray[np.bool_]

    @property
    def is_grp(self) -> bool:
        return self.column == "grp"

    @property
    def name(self) -> str:
        """Such as `Mean reach 1+ and 3+`, or `GRP of 2 brands`."""
        count = int(self.brands.sum())
        figure = {"grp": "GRP", "reach": "reach", "holdout_reach": "held-out reach"}[self.column]
        name = f"mean {figure}" if count > 1 else figure
        if not self.is_grp and (levels := self.frequencies):
            name += f" {joined([f'{level}+' for level in levels])}"
        if not self.brands.all():
            name += f" of {counted(count, 'brand')}"
        return name[0].upper() + name[1:]

    @property
    def frequencies(self) -> list[int]:
        known = self.digest.brand_facts["frequency"].filter(self.brands).drop_nulls()
        return known.unique().sort().to_list()

    @property
    def unit(self) -> Unit:
        return units.GRP if self.is_grp else units.POINTS

    @property
    def gain_unit(self) -> Unit:
        return units.GRP_GAINED if self.is_grp else units.POINTS_GAINED

    def level(self, plan: int) -> float:
        return self._mean(plan, self.column)

    def gain(self, plan: int, over: int) -> float:
        return self.level(plan) - self.level(over)

    def outlook(self, plan: int) -> tuple[float, float] | None:
        """For some of the brands, the means of their own ends, which errs on the wide side."""
        entry = self.digest.entries[plan]
        if self.column != "reach" or not entry.has_range:
            return None
        if self.brands.all():
            return entry.mean_range
        return self._mean(plan, "low"), self._mean(plan, "high")

    def gain_outlook(self, plan: int, over: int | None) -> Sequence[float] | None:
        """Likewise. Only a gain on the baseline has one."""
        ends = self.digest.entries[plan].gain_range
        if self.column != "reach" or ends is None or over != self.digest.baseline:
            return None
        if self.brands.all():
            return ends.of_mean
        return [float(np.array(end)[self.brands].mean()) for end in (ends.low, ends.high)]

    def level_text(self, plan: int) -> str:
        return self.unit.text(self.level(plan)) + ("" if self.is_grp else "%")

    def gain_text(self, plan: int, over: int) -> str:
        return f"{self.gain_unit.text(self.gain(plan, over))} {'GRP' if self.is_grp else 'points'}"

    def _mean(self, plan: int, column: str) -> float:
        return float(self.digest.entries[plan].figures[column].to_numpy()[self.brands].mean())


def leading_measures(digest: Digest) -> list[Measure]:
    """What the headline gives: one measure, or two if some brands maximise reach and some GRP."""
    by_grp = digest.maximises_grp
    reach = "holdout_reach" if digest.has_holdout else "reach"
    both = [Measure(digest, reach, ~by_grp), Measure(digest, "grp", by_grp)]
    return [measure for measure in both if measure.brands.any()]


def all_measures(digest: Digest) -> list[Measure]:
    """The leading ones, and then reach on the whole panel if that is not among them."""
    leading = leading_measures(digest)
    if leading[0].column == "reach":
        return leading
    return [*leading, Measure(digest, "reach", leading[0].brands)]


@dataclass(frozen=True)
class Losses:
    """The brands that get less of what they maximise than in the reference plan."""

    losing: NDArray[np.bool_]
    worst_brand: str | None
    worst_loss: str | None

    @property
    def count(self) -> int:
        return int(self.losing.sum())


def losses(digest: Digest, plan: int) -> Losses:
    if digest.reference is None:
        return Losses(np.zeros(len(digest.brands), bool), None, None)
    own, other = digest.entries[plan].figures, digest.entries[digest.reference].figures
    losing = picks.losing(own["objective"].to_numpy(), other["objective"].to_numpy())
    if not losing.any():
        return Losses(losing, None, None)
    reach, grp = ((own[name] - other[name]).to_numpy() for name in ("reach", "grp"))
    # As in `max_loss`, a percent of GRP counts like a point of reach.
    grp_percent = 100 * grp / np.maximum(other["grp"].to_numpy(), np.finfo(float).eps)
    gains = np.where(digest.maximises_grp, grp_percent, reach)
    worst = int(np.where(losing, gains, np.inf).argmin())
    if digest.maximises_grp[worst]:
        size, unit, name = grp[worst], units.GRP_GAINED, "GRP"
    else:
        size, unit, name = reach[worst], units.POINTS_GAINED, "points"
    text = unit.text(size)
    loss = f"{text} {name}" if text.startswith("-") else "less than rounding shows"
    return Losses(losing, str(digest.brands[worst]), loss)
