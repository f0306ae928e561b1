"""The sheets that come back from the stations, matched to what was asked."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Literal

import polars as pl

from reachfront.formats.faults import Faults
from reachfront.formats.sources import Source
from reachfront.tables.files.project import Row, as_frame
from reachfront.tables.parse.table import as_text
from reachfront.tables.spots.change_lists import (
    ChangeList,
    holds_changes,
    open_change_lists,
    read_change_list,
)
from reachfront.tables.validated import Tables

Answer = tuple[Row, Literal["accepted", "refused", "vetoed"]]
_CHANGE = ["break_index", "brand_out", "brand_in"]
# Only as a whole cell: "no problem" is no refusal.
_OTHER_WORDS = {
    "accepted": "accept|approved|confirmed|done|ok|okay|yes|y",
    "refused": "refuse|declined|rejected|no|n",
}
# No sheet of replies is larger, and a larger file is not worth opening twice.
_MOST_BYTES = 1_000_000


def read_answers(tables: Tables, known: list[Row], files: Sequence[Path]) -> list[Answer]:
    """Each with the last of the `known` rows that asked for its change."""
    if not known:
        raise ValueError("No trade has been listed or sent, so there is nothing to answer.")
    faults, answers = Faults(), []
    asked = next(_lists(tables, [as_frame(known)], faults)).rows.with_row_index("place")
    asked = asked.select("place", *_CHANGE).unique(_CHANGE, keep="last")
    for each in _lists(tables, files, faults):
        rows = each.rows.join(asked, on=_CHANGE, how="left", maintain_order="left")
        each.table.reject(
            rows["reply"].is_not_null() & rows["place"].is_null() & (not each.table.faulty),
            "reply",
            "answers a row that this project never sent. Leave the sheet's own cells as they were.",
        )
        answers += rows.filter(pl.col("reply").is_not_null())["place", "reply"].rows()
    try:
        faults.report()
    except ValueError as error:
        raise ValueError(
            f"{error}\nNo answer was taken from these files. Are they this project's? If so, mend "
            "them and drop them again, or mark the answers here."
        ) from None
    return [(known[place], word) for place, word in answers]


def is_a_list_of_changes(file: Path) -> bool:
    return file.stat().st_size < _MOST_BYTES and holds_changes(file)


def _lists(tables: Tables, sources: Sequence[Source], faults: Faults) -> Iterator[ChangeList]:
    for source in sources:
        for table in open_change_lists(tables, source, "replies", faults):
            if "reply" in table.headers:
                words = as_text(table.given("reply"))
                for word, others in _OTHER_WORDS.items():
                    words = words.str.replace(rf"(?i)^(?:{others})[.!]?$", word)
                table.sheet = table.sheet.with_columns(words)
            elif not table.is_unreadable:
                raise ValueError(
                    f"{table.sheet.origin} has no column `reply`. Drop a workbook of trades that "
                    "was sent from here, with the station's answers in that column."
                )
            yield read_change_list(tables, table)
