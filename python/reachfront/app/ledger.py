"""What was offered, vetoed, sent and answered, held against the list of today."""

from dataclasses import dataclass
from functools import cached_property

import polars as pl

from reachfront.api.proposal import Proposal, trade_list_of
from reachfront.app.state import State, fingerprint
from reachfront.basics.wording import counted
from reachfront.report.figures import units
from reachfront.report.page.template import context_of
from reachfront.report.trades.page import trades_data
from reachfront.report.trades.sending import as_sent
from reachfront.tables.files.project import Row, as_frame

_SWAP = ("station", "date", "time", "length", "brand_out", "brand_in")


def swap_of(row: Row) -> tuple[object, ...]:
    return tuple(row[name] for name in _SWAP)


def answered(state: State, known: int | None = None) -> list[Row]:
    """The vetoes, and the first `known` rows that were sent, unless they were called off."""
    standing = (row for row in state.sent[:known] if row.reply or row.is_open)
    return [*state.vetoes, *(row.cells | {"reply": row.reply} for row in standing)]


def replies(state: State, known: int | None = None) -> list[pl.DataFrame]:
    """For `propose`, which keeps the open trades of the last frame first.

    Rows that were called off are given too, or their numbers would be used again.
    """
    off = [row.cells for row in state.sent[:known] if not (row.reply or row.is_open)]
    return [as_frame(rows) for rows in ([*off, *state.offered], answered(state, known)) if rows]


def as_sheet(rows: list[Row]) -> pl.DataFrame:
    """With the types that `as_sent` gave them."""
    typed = pl.col("date").str.to_date(), pl.col("time").str.to_time()
    return as_frame(rows).with_columns(*typed, pl.col("reply").cast(pl.String))


@dataclass(frozen=True)
class NextRound:
    trades: list[int]
    asked: list[Row]
    renumbered: dict[int, Row]
    """By place in `sent`: requests that stand, as part of a new trade."""
    withdrawn: list[int]
    """Places in `sent`."""


@dataclass(frozen=True, eq=False)
class Listed:
    proposal: Proposal

    @cached_property
    def rows(self) -> list[Row]:
        """As a station gets them."""
        sent = as_sent(trade_list_of(self.proposal))
        return sent.with_columns(pl.selectors.temporal().cast(pl.String)).to_dicts()

    @cached_property
    def for_the_page(self) -> dict[str, object]:
        """What no tick changes."""
        found = trade_list_of(self.proposal)
        days = found.model.tables.breaks["start"].dt.date()
        return {
            "data": trades_data(found),
            "days": [days.min(), days.max()],
            "context": context_of(found.model.tables),
            "caveat": found.model.audience.caveat,
        }

    @cached_property
    def trades(self) -> dict[int, list[Row]]:
        trades: dict[int, list[Row]] = {}
        for row in self.rows:
            trades.setdefault(_trade_of(row), []).append(row)
        return trades

    @cached_property
    def signatures(self) -> dict[int, str]:
        return {n: fingerprint(*map(swap_of, rows)) for n, rows in self.trades.items()}

    @cached_property
    def needed(self) -> set[int]:
        return {number for number, rows in self.trades.items() if rows[0].get("mends")}

    def has(self, row: Row) -> bool:
        return any(swap_of(own) == swap_of(row) for own in self.trades.get(_trade_of(row), []))

    def sent(self, state: State) -> set[int]:
        """The trades that the stations have, and have yet to answer."""
        return {_trade_of(row.cells) for row in state.sent if row.is_open and self.has(row.cells)}

    def ticked(self, state: State) -> list[int]:
        def is_wanted(number: int, signature: str) -> bool:
            is_open_to_it = state.ticked is None or signature in state.ticked
            return signature not in state.unticked and (is_open_to_it or number in self.needed)

        sent = self.sent(state)
        return [n for n, each in self.signatures.items() if n in sent or is_wanted(n, each)]

    def promised(self, state: State) -> set[int]:
        """What the client is told of. Once trades are out, a new one counts only if needed."""
        if not state.sent:
            return set(self.ticked(state))
        return self.sent(state) | self.needed

    def answers_sentence(self, state: State) -> str | None:
        found, words = trade_list_of(self.proposal), [row.reply for row in state.sent]
        if not any(words):
            return None
        gain = units.POINTS_GAINED.text(found.before.mean_reach - found.booked.mean_reach)
        return (
            f"{counted(words.count('accepted'), 'spot')} accepted and {words.count('refused'):,} "
            f"refused so far, for {gain} points in mean reach."
        )

    def next_round(self, state: State) -> NextRound:
        sent = self.sent(state)
        rows = [row for n in self.ticked(state) if n not in sent for row in self.trades[n]]
        unlisted = {
            swap_of(row.cells): place
            for place, row in enumerate(state.sent)
            if row.is_open and not self.has(row.cells)
        }
        renumbered = {unlisted[swap_of(row)]: row for row in rows if swap_of(row) in unlisted}
        return NextRound(
            trades=sorted({_trade_of(row) for row in rows}),
            asked=[row for row in rows if swap_of(row) not in unlisted],
            renumbered=renumbered,
            withdrawn=[place for place in unlisted.values() if place not in renumbered],
        )

    def unsent(self, state: State) -> list[Row]:
        """Without the needed trades, which each list makes anew."""
        others = self.sent(state) | self.needed
        return [row for row in self.rows if row["trade"] not in others]


def _trade_of(row: Row) -> int:
    return int(str(row["trade"]))
