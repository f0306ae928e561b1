"""What the page and the terminal say of a list of trades."""

from dataclasses import dataclass
from functools import cached_property

import polars as pl

from reachfront.basics.sums import steady_sum
from reachfront.basics.wording import counted, joined, percent
from reachfront.plans.plan import gain_outlook, score_of
from reachfront.report.figures import units
from reachfront.report.wording.phrases import BASES, under_weights
from reachfront.trades.trade_list import TradeList


@dataclass(frozen=True, eq=False)
class Lead:
    """The mean of what some brands maximise."""

    found: TradeList
    column: str
    brands: pl.Series
    """Their indices."""

    @property
    def name(self) -> str:
        count, figure = len(self.brands), "GRP" if self.column == "grp" else "reach"
        whose = f" of {counted(count, 'brand')}" if count < len(self.found.model.brands) else ""
        return f"{'mean ' * (count > 1)}{figure}{whose}"

    @property
    def unit(self) -> units.Unit:
        return units.GRP_GAINED if self.column == "grp" else units.POINTS_GAINED

    @cached_property
    def gains(self) -> pl.Series:
        """By trade, best first."""
        is_own = pl.col("brand_index").is_in(self.brands.implode())
        by_trade = self.found.brand_effects.group_by("trade", maintain_order=True)
        sums = by_trade.agg(steady_sum(pl.col(self.column).filter(is_own)))
        return sums[self.column] / len(self.brands)

    def clause(self) -> str:
        is_grp, own = self.column == "grp", self.brands.to_numpy()
        before, after = (
            float(score_of(plan)["grp" if is_grp else "reach"][own].mean())
            for plan in (self.found.before, self.found.after)
        )
        gain = self.unit.text(after - before)
        if is_grp:
            return f"{gain} in {self.name}, to {units.GRP.text(after)}"
        ends = units.gain_remark(self.gain_range)
        return f"{gain} points in {self.name}{ends}, to {units.POINTS.text(after)}%"

    @property
    def gain_range(self) -> tuple[float, float] | None:
        """With every trade. For some of the brands it is the means of their own ends."""
        if self.column != "reach" or self.found.model.audience.uncertainty is None:
            return None
        low, high, of_mean = gain_outlook(self.found.after, self.found.before)
        own = self.brands.to_numpy()
        return of_mean if len(own) == len(low) else (low[own].mean(), high[own].mean())


def leads(found: TradeList) -> list[Lead]:
    """One, or two if some brands maximise reach and some GRP."""
    maximised = found.model.tables.brands["maximize"]
    both = (Lead(found, column, (maximised == column).arg_true()) for column in ("reach", "grp"))
    return [lead for lead in both if len(lead.brands)]


def headline(found: TradeList) -> str:
    basis = BASES[found.model.audience.kind]
    if not found.numbers:
        return f"{basis}: there is no trade to send"
    size = f"{counted(len(found.numbers), 'trade')} of {counted(found.rows.height, 'spot')}"
    verb = "gives" if len(found.numbers) == 1 else "give"
    return f"{basis}: {size} {verb} {joined([lead.clause() for lead in leads(found)])}"


def promise(found: TradeList) -> str:
    share = percent(found.model.leeway.tolerance, 2)
    needed = ", beside the needed ones" * bool(found.rows["mends"].count())
    first = (
        f"Whichever you take{needed}, the rules hold and each brand's spend stays within {share}. "
    )
    which = "any other trade" if needed else "a trade"
    second = "A needed one may cost a brand reach. " * bool(needed)
    second += f"No brand loses by {which}, alone or after those above it."
    weighted = under_weights("Trades", found.model.brands, found.weights)
    return first * found.new_faults.is_empty() + second + (f" {weighted}" if weighted else "")


def replies_sentence(found: TradeList) -> str | None:
    if not (counts := found.replies.counts):
        return None
    read = ", ".join(f"{count:,} {word}" for word, count in counts.items())
    gain = units.POINTS_GAINED.text(found.before.mean_reach - found.booked.mean_reach)
    return f"Replies: {read}. The accepted spots give {gain} points in mean reach."
