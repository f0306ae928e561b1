"""A list of trades on one screen."""

from collections.abc import Iterable

import polars as pl
from rich.console import Console

from reachfront.basics.wording import counted, printable
from reachfront.report.terminal import say, show_notes, show_table
from reachfront.report.trades import figures
from reachfront.trades.trade_list import TradeList

_FIRST_TRADES = 4
# So that a trade takes one line of 80.
_WIDTHS = {"brand_out": 32, "channel": 16}


def show_trades(screen: Console, found: TradeList) -> None:
    if found.numbers:
        say(screen, printable(f"{figures.headline(found)}."), "bold")
    if replies := figures.replies_sentence(found):
        say(screen, replies)
    show_notes(screen, found.notes)
    if found.numbers:
        say(screen, f"{figures.promise(found)}\n")
        show_first_trades(screen, found)
        say(screen, found.model.audience.caveat, "dim")


def show_first_trades(screen: Console, found: TradeList, most: int = _FIRST_TRADES) -> None:
    lead = figures.leads(found)[0]
    names = pl.col(*_WIDTHS).cast(pl.String)
    first = found.trades.group_by("trade", maintain_order=True).agg(names, pl.len()).head(most)
    brands, stations = ([_listed(each, _WIDTHS[name]) for each in first[name]] for name in _WIDTHS)
    columns: dict[str, Iterable[object]] = {
        "Trade": first["trade"],
        "Among": brands,
        "On": stations,
        "Spots": first["len"],
        "Gain": map(lead.unit.text, lead.gains.head(most)),
        "So far": map(lead.unit.text, lead.gains.cum_sum().head(most)),
    }
    show_table(screen, columns, text=3)
    if hidden := len(found.numbers) - first.height:
        say(screen, f"and {counted(hidden, 'further trade')}")


def _listed(names: Iterable[str], width: int) -> str:
    text = ", ".join(dict.fromkeys(names))
    return text if len(text) <= width else f"{text[: width - 3]}..."
