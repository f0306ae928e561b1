"""Writing the folder of a list of trades."""

from collections.abc import Iterable
from pathlib import Path

from reachfront.formats.faults import Faults
from reachfront.formats.locks import replacing_around_locks, require_replaceable
from reachfront.report.files import check_folder, write_csv
from reachfront.report.stored import FILE_NAME
from reachfront.report.trades.page import render_trades
from reachfront.report.trades.sending import write_station_sheets
from reachfront.tables.change_lists import open_change_lists
from reachfront.tables.validated import Tables
from reachfront.trades.trade_list import TradeList

TRADE_FILES = ("report.html", "trades.xlsx", "trades.csv")


def write_trades(found: TradeList, folder: Path) -> None:
    """Put all of `TRADE_FILES` into a folder, or none of them."""
    _check(found.model.tables, folder, found.sources)
    with replacing_around_locks(folder) as drafts:
        write_csv(found.trades, drafts / "trades.csv")
        write_station_sheets(found, drafts / "trades.xlsx")
        (drafts / "report.html").write_text(render_trades(found), encoding="utf-8")


def check_trades_destination(tables: Tables, folder: Path, sources: Iterable[Path]) -> None:
    """Refuse a folder that trades cannot go to, which is best known before a search."""
    _check(tables, folder, sources)
    for name in TRADE_FILES:
        require_replaceable(folder / name)


def _check(tables: Tables, folder: Path, sources: Iterable[Path]) -> None:
    for name in TRADE_FILES[1:]:
        if _holds_replies(tables, folder / name):
            raise ValueError(
                f"{folder / name} holds replies, which a new list would overwrite. Give it as "
                "`replies`, and write to another folder."
            )
    if (folder / FILE_NAME).exists():
        raise ValueError(
            f"{folder} holds plans, whose report would be lost. Choose another folder."
        )
    check_folder(folder, TRADE_FILES, sources)


def _holds_replies(tables: Tables, file: Path) -> bool:
    lists = open_change_lists(tables, file, "replies", Faults()) if file.is_file() else []
    return any("reply" in each.headers and each.given("reply").count() for each in lists)
