"""Writing the folder of a list of trades."""

from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from reachfront.formats.disk.locks import replacing_around_locks
from reachfront.formats.faults import UnreadableError
from reachfront.formats.workbook import has_cells_under
from reachfront.report.files import check_destination, check_place, write_csv
from reachfront.report.trades.page import render_trades
from reachfront.report.trades.sending import as_sent, write_station_sheets
from reachfront.trades.trade_list import TradeList

TRADE_FILES = ("report.html", "trades.xlsx", "trades.csv")


def write_trades(found: TradeList, folder: Path) -> None:
    """Put all of `TRADE_FILES` into a folder, or none of them."""
    _spare_earlier_work(folder, found.sources)
    with replacing_around_locks(folder) as drafts:
        write_csv(found.trades, drafts / "trades.csv")
        write_station_sheets(as_sent(found), drafts / "trades.xlsx")
        (drafts / "report.html").write_text(render_trades(found), encoding="utf-8")


def check_trades_destination(folder: Path, sources: Iterable[Path]) -> None:
    """Refuse a folder that trades cannot go to, which is best known before a search."""
    _spare_earlier_work(folder, sources)
    check_destination(folder, (), TRADE_FILES)


def _spare_earlier_work(folder: Path, sources: Iterable[Path]) -> None:
    for name in TRADE_FILES[1:]:
        if _holds_replies(folder / name):
            raise ValueError(
                f"{folder / name} holds replies, which a new list would overwrite. Give it as "
                "`replies`, and write to another folder."
            )
    check_place(folder, TRADE_FILES, sources)


def _holds_replies(file: Path) -> bool:
    with suppress(UnreadableError, FileNotFoundError, NotADirectoryError, IsADirectoryError):
        if file.suffix == ".xlsx":
            return file.is_file() and has_cells_under(file, "reply")
        # We write no such column there.
        return b"reply" in file.read_bytes().partition(b"\n")[0].lower()
    return False
