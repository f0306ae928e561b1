"""The lists to send, packed for the page: plans share one table of breaks and one of spots."""

from typing import Any

import polars as pl

from reachfront.report.figures.swaps import BOOKED_SPOT, SIDE, as_sent, swaps_of
from reachfront.report.lineup import Lineup

# A longer list is for a workbook: nobody reads it on a page, and it would crowd out the others.
_MOST_CHANGES_IN_A_LIST = 20_000
_MOST_BYTES = 2_500_000
_BYTES_OF_A_SWAP = 14
_BYTES_OF_A_BREAK_WITHOUT_ITS_NAMES = 45
_PLACE = ["channel", "start", "break", "show"]


def swap_lists(lineup: Lineup) -> dict[str, Any] | None:
    """`lists` holds, for some plans: break, spot out, spot in, break, ... No spot is -1."""
    if lineup.baseline is None:
        return None
    lists, places = _lists_that_fit(lineup)
    references = lineup.digest.booked_references
    headers = [] if references is None else references.drop(BOOKED_SPOT).columns
    lists = [(plan, _with_sides(swaps, references)) for plan, swaps in lists]
    every = pl.concat(swaps[side] for _, swaps in lists for side in ("out", "in"))
    spots = every.drop_nulls().unique(maintain_order=True)

    def packed(swaps: pl.DataFrame) -> list[int]:
        columns = [_numbers(swaps["break"], places["break"])]
        columns += [_numbers(swaps[side], spots) for side in ("out", "in")]
        flat: list[int] = (
            pl.DataFrame(dict(zip("abc", columns, strict=True))).to_numpy().ravel().tolist()
        )
        return flat

    start = pl.col("start")
    clock = "%H:%M:%S" if places["start"].dt.second().max() else "%H:%M"
    return {
        "breaks": places.select(
            pl.col("channel").cast(pl.String),
            start.dt.strftime("%a %-d %b %Y").alias("date"),
            start.dt.strftime(clock).alias("time"),
            pl.col("break", "show").cast(pl.String),
        ).rows(),
        "spots": spots.struct.unnest().rows(),
        "references": headers,
        "has_own_ids": lineup.digest.has_own_ids,
        "lists": {str(plan): packed(swaps) for plan, swaps in lists},
    }


def _lists_that_fit(lineup: Lineup) -> tuple[list[tuple[int, pl.DataFrame]], pl.DataFrame]:
    """The baseline's list, which is empty, is always among them."""
    digest, swap_count = lineup.digest, 0
    lists: list[tuple[int, pl.DataFrame]] = []
    places: pl.DataFrame | None = None
    for plan in dict.fromkeys([digest.baseline or 0, *lineup.ranked]):
        if (digest.entries[plan].changes or 0) > _MOST_CHANGES_IN_A_LIST or plan == digest.greedy:
            continue
        swaps = swaps_of(lineup.plans[plan].changes)
        more = swaps[_PLACE] if places is None else pl.concat([places, swaps[_PLACE]])
        more = more.unique("break", maintain_order=True)
        if lists and _weight(more, swap_count + swaps.height) > _MOST_BYTES:
            break
        lists.append((plan, swaps))
        places, swap_count = more, swap_count + swaps.height
    return lists, lists[0][1] if places is None else places


def _weight(places: pl.DataFrame, swaps: int) -> int:
    text = pl.concat_str(pl.exclude("start"), ignore_nulls=True)
    # JSON in a page spells a character outside ASCII with six.
    size = text.str.len_chars() + 5 * text.str.count_matches(r"[^ -~]|[<>&']")
    names = int(places.select(size.sum()).item())
    return names + _BYTES_OF_A_BREAK_WITHOUT_ITS_NAMES * places.height + _BYTES_OF_A_SWAP * swaps


def _with_sides(swaps: pl.DataFrame, references: pl.DataFrame | None) -> pl.DataFrame:
    """break, and `out` and `in`: brand, length, film and the references, as text."""
    sent, columns = as_sent(swaps, references), []
    own = sent.drop(as_sent(swaps).columns).get_columns()
    blank = pl.repeat(None, swaps.height, dtype=pl.String, eager=True)
    for side, further in (("out", own), ("in", [blank] * len(own))):
        spot = [swaps.get_column(f"{name}_{side}", default=blank) for name in SIDE]
        texts = [cells.cast(pl.String).alias(str(n)) for n, cells in enumerate([*spot, *further])]
        columns.append(pl.when(spot[0].is_not_null()).then(pl.struct(texts)).alias(side))
    return swaps.select("break", *columns)


def _numbers(values: pl.Series, known: pl.Series) -> pl.Series:
    numbered = known.to_frame("value").with_row_index("number")
    found = values.to_frame("value").join(numbered, on="value", how="left", maintain_order="left")
    return found["number"].cast(pl.Int64).fill_null(-1)
