"""What `propose` returns."""

import os
from collections.abc import Iterable
from numbers import Integral
from pathlib import Path

import polars as pl

from reachfront.basics.wording import counted
from reachfront.plans.display import Display, Displayed
from reachfront.plans.plan import Plan
from reachfront.trades.trade_list import TradeList


class Proposal(Displayed):
    """A ranked list of trades. Any choice of them keeps the rules and the money."""

    def __init__(self, found: TradeList) -> None:
        self._found = found

    @property
    def trades(self) -> pl.DataFrame:
        """A row for each spot, the best trade first.

        trade, break, channel, start, show, length, cost, brand_out and brand_in; film_out and
        film_in if films have names; the booked list's other columns; and last `needed`, the trade
        that a needed one `mends`, and `trade_size`, which tells later whether a reply is missing.
        """
        return self._found.trades.clone()

    @property
    def effects(self) -> pl.DataFrame:
        """trade, brand, reach, grp, spend: what each trade changes, after those above it."""
        return self._found.effects

    def plan(self, trades: Iterable[int] | None = None) -> Plan:
        """The plan with these trades, by default all, and with any that were accepted.

        It is judged with the tolerance.
        """
        found = self._found
        if trades is None:
            return found.after
        chosen = list(trades) if isinstance(trades, Iterable) else [trades]
        for number in chosen:
            if isinstance(number, bool) or not isinstance(number, Integral):
                raise TypeError(f"trades must list trades' numbers, as in [1, 3], not {number!r}")
            if number not in found.numbers:
                listed = ", ".join(map(str, sorted(found.numbers))) or "none"
                raise ValueError(f"There is no trade {number} in this list. It has {listed}.")
        return found.plan(list(map(int, chosen)))

    def write(self, path: str | os.PathLike[str]) -> None:
        """Write `report.html`, `trades.csv` and `trades.xlsx`, which has a sheet for each station.

        Args:
            path: The folder for them, which is made if need be.
        """
        from reachfront.report.trades.files import write_trades  # a search alone need not load it

        write_trades(self._found, Path(path))

    def _display(self) -> Display:
        found = self._found
        before, after, audience = found.before.summary, found.after.summary, found.model.audience
        headline = (
            f"Proposal: {counted(len(found.numbers), 'trade')} of "
            f"{counted(found.rows.height, 'spot')}, found in {found.seconds:.1f} s; mean reach "
            f"{found.after.mean_reach:.2f}, {found.after.mean_reach - found.before.mean_reach:+.2f}"
        )
        changes = {
            f"{name}_change": after[name] - before[name] for name in ("reach", "grp", "spend")
        }
        table = after.select("brand", "reach", **changes)
        return Display(
            headline, table, [*found.notes, f"Audience: {audience.kind}. {audience.caveat}"]
        )


def trade_list_of(proposal: Proposal) -> TradeList:
    return proposal._found  # noqa: SLF001
