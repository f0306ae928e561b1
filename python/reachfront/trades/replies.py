"""From the stations' replies to what is made, what is still open and what is ruled out."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

import polars as pl

from reachfront.basics.native import _core
from reachfront.formats.faults import Faults
from reachfront.formats.sources import Source, path_of
from reachfront.formats.workbook import parsing_once
from reachfront.tables.schema import REPLIES
from reachfront.tables.spots.change_lists import ChangeList, open_change_lists, read_change_list
from reachfront.tables.validated import SPOT, Tables

Swap = tuple[int, int]
"""A row of the baseline, and the index of the brand that is to have it."""

_IS_ACCEPTED = pl.col("reply") == "accepted"


@dataclass(frozen=True)
class Asked:
    """A trade of an earlier list, and its swaps that have no reply."""

    number: int
    size: int
    open: list[Swap]


@dataclass(frozen=True)
class HalfMade:
    number: int
    made: list[Swap]
    latest: Asked
    """The trade itself, or the last one that was to mend it."""


@dataclass(frozen=True)
class Replies:
    made: list[Swap] = field(default_factory=list)
    """Of the trades that were accepted whole, or mended."""
    half_made: list[HalfMade] = field(default_factory=list)
    open: list[Asked] = field(default_factory=list)
    """Those of the latest list first."""
    awaited: list[int] = field(default_factory=list)
    """The numbers in the latest list that have unanswered rows."""
    frozen: list[int] = field(default_factory=list)
    """The spots that were refused, or changed and changed back."""
    vetoed: list[Swap] = field(default_factory=list)
    incomplete: list[int] = field(default_factory=list)
    """The half-made trades of which some rows were not given at all."""
    lacks_a_round: bool = False
    """Whether a trade mends one that was not given."""
    counts: dict[str, int] = field(default_factory=dict)
    """The rows with each reply, and with none."""
    last_number: int = 0
    sources: tuple[Path, ...] = ()

    @property
    def accepted(self) -> list[Swap]:
        return [*self.made, *(swap for half in self.half_made for swap in half.made)]

    def in_core(self) -> _core._Replies:
        return {
            "made": self.made,
            "half_made": [(half.made, half.latest.open) for half in self.half_made],
            "open": [trade.open for trade in self.open],
            "frozen": self.frozen,
            "vetoed": self.vetoed,
        }


@parsing_once()
def read_replies(tables: Tables, given: Source | Sequence[Source]) -> Replies:
    """Where two sources answer one row, the later counts."""
    sources = list(given) if isinstance(given, list | tuple) else [] if given is None else [given]
    faults, lists, rounds = Faults(), [], []
    for number, source in enumerate(sources):
        for table in open_change_lists(tables, source, "replies", faults):
            lists.append(_as_replies(tables, read_change_list(tables, table)))
            rounds.append(number)
    faults.report()
    if not lists:
        return Replies()
    rows = pl.concat(
        each.rows.with_columns(list=number, round=rounds[number])
        for number, each in enumerate(lists)
    )
    rows = _with_spots(tables, rows.with_columns(family=pl.coalesce("mends", "trade")))
    _require_spots(rows, lists)
    faults.report()
    return _sorted_out(tables, rows, tuple(filter(None, map(path_of, sources))))


def _as_replies(tables: Tables, read: ChangeList) -> ChangeList:
    table, rows = read.table, read.rows
    for column in ("trade", "reply"):
        if column not in table.headers:
            table.faults.error(
                f"replies{f' ({table.sheet.origin})' * bool(table.sheet.origin)}: the column "
                f"`{column}` is missing. Give rows of a list of trades, with a column `reply`."
            )
    for column in {"trade", "brand_out", "brand_in"} & table.headers.keys() - table.faulty:
        table.reject(table[column].is_null(), column, "needs a value.")
    films = tables.commercials.select(brand_in="brand_index", length_in="length", is_known=True)
    is_known = rows.join(films, on=["brand_in", "length_in"], how="left", maintain_order="left")
    is_impossible = is_known["is_known"].is_null() | (rows["brand_in"] == rows["brand_out"])
    if not table.faulty:
        table.reject(
            is_impossible,
            "brand_in",
            "was never proposed for this spot: it is the brand that goes out, or has no film of "
            "that length. Leave the list's own cells as they were.",
        )
    return read


def _with_spots(tables: Tables, rows: pl.DataFrame) -> pl.DataFrame:
    """`spot` is the row of the baseline, and the reply the last that was given for that swap."""
    assert tables.baseline is not None
    booked = tables.baseline.with_row_index("spot").unique(SPOT, keep="first")

    def held_by(brand: str) -> pl.Series:
        keys = ["break_index", brand, "length_out"]
        found = rows.join(booked, left_on=keys, right_on=SPOT, how="left", maintain_order="left")
        return found["spot"]

    # The way back reverses an earlier row of its family, and gives the spot to its first owner.
    swap = ["family", "break_index", "length_out", "brand_out", "brand_in"]
    earlier = rows.group_by(swap).agg(first=pl.col("trade").min())
    reverse = [*swap[:3], "brand_in", "brand_out"]
    first = rows.join(earlier, left_on=swap, right_on=reverse, how="left", maintain_order="left")
    is_way_back = (first["first"] < rows["trade"]).fill_null(False)
    spot = held_by("brand_in").zip_with(is_way_back, held_by("brand_out"))
    last = pl.col("reply").drop_nulls().last().over("family", "spot", "brand_in")
    return rows.with_columns(spot=spot).with_columns(reply=last)


def _require_spots(rows: pl.DataFrame, lists: list[ChangeList]) -> None:
    first_taker = pl.col("family").filter(_IS_ACCEPTED).first().over("spot", "brand_out")
    rows = rows.with_columns(is_twice=_IS_ACCEPTED & (pl.col("family") != first_taker))
    for number, each in enumerate(lists):
        own = rows.filter(list=number)
        each.reject(own["spot"].is_null())
        each.table.reject(
            (own["is_twice"] & own["spot"].is_not_null()).fill_null(False),
            "reply",
            "is the reply for this spot in another trade too, and only one can have been made.",
        )


def _sorted_out(tables: Tables, rows: pl.DataFrame, sources: tuple[Path, ...]) -> Replies:
    assert tables.baseline is not None
    size = pl.max_horizontal(pl.col("trade_size").max(), pl.len())
    rows = (
        rows.unique(["trade", "spot", "brand_in"], keep="last", maintain_order=True)
        .with_columns(size=size.over("trade"), round=pl.col("round").max().over("trade"))
        .with_columns(is_whole=(_IS_ACCEPTED.sum() == pl.col("size")).over("trade"))
        .sort("round", "trade", descending=[True, False], maintain_order=True)
    )
    booked_brand = tables.baseline["brand_index"].gather(rows["spot"])
    rows = rows.with_columns(is_back=rows["brand_in"] == booked_brand)
    made, half_made, still_open = [], [], []
    for family in rows.partition_by("family", maintain_order=True):
        latest = family.filter(trade=family["trade"].max())
        waiting = latest.filter(pl.col("reply").is_null())
        asked = Asked(latest["trade"][0], latest["size"][0], _swaps(waiting))
        accepted = family.filter(_IS_ACCEPTED).sort("trade").unique("spot", keep="last")
        standing = _swaps(accepted.filter(~pl.col("is_back")).sort("spot"))
        if family["is_whole"].any():
            made += standing
        elif standing:
            half_made.append(HalfMade(family["family"][0], standing, asked))
        elif len(asked.open) == asked.size:
            still_open.append(asked)
    awaited = rows.filter(pl.col("reply").is_null(), round=pl.col("round").max())["trade"]
    lacking = rows.filter(pl.len().over("trade") < pl.col("size"))
    words = rows.unique(["family", "spot", "brand_in"])["reply"].fill_null("open")
    is_frozen = (pl.col("reply") == "refused") | (_IS_ACCEPTED & pl.col("is_back"))
    return Replies(
        made=made,
        half_made=sorted(half_made, key=lambda half: half.number),
        open=still_open,
        awaited=awaited.unique().sort().to_list(),
        frozen=rows.filter(is_frozen)["spot"].to_list(),
        vetoed=_swaps(rows.filter(reply="vetoed")),
        incomplete=sorted(set(lacking["trade"]) & {half.latest.number for half in half_made}),
        lacks_a_round=not set(rows["family"]) <= set(rows["trade"]),
        counts={word: int((words == word).sum()) for word in (*REPLIES, "open")},
        last_number=max(rows["trade"], default=0),
        sources=sources,
    )


def _swaps(rows: pl.DataFrame) -> list[Swap]:
    return list(zip(rows["spot"], rows["brand_in"], strict=True))
