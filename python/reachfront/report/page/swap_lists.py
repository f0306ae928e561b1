"""The lists to send, packed for the page: plans share one table of breaks and one of spots."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import polars as pl

from reachfront.report.figures.swaps import BOOKED_SPOT, SIDE, as_sent, swaps_of
from reachfront.report.lineup import Lineup

# A longer list is for a workbook: nobody reads it on a page, and it would crowd out the others.
_MOST_CHANGES_IN_A_LIST = 20_000
_MOST_BYTES = 2_500_000
_BYTES_OF_A_SWAP = 14
_BYTES_OF_A_BREAK_WITHOUT_ITS_NAMES = 45


def swap_lists(lineup: Lineup) -> dict[str, Any] | None:
    """Of as many plans as fit. The baseline's list, which is empty, is always among them."""
    if (baseline := (digest := lineup.digest).baseline) is None:
        return None
    lists: dict[int, pl.DataFrame] = {}
    for plan in dict.fromkeys([baseline, *lineup.ranked]):
        if (digest.entries[plan].changes or 0) > _MOST_CHANGES_IN_A_LIST or plan == digest.greedy:
            continue
        swaps = swaps_of(lineup.plans[plan].changes)
        if lists and bytes_in_a_page(pl.concat([*lists.values(), swaps])) > _MOST_BYTES:
            break
        lists[plan] = swaps
    return packed_lists(lists, digest.booked_references, has_own_ids=digest.has_own_ids)


def packed_lists(
    lists: Mapping[int, pl.DataFrame], references: pl.DataFrame | None, *, has_own_ids: bool
) -> dict[str, Any]:
    """Each list of `swaps_of` becomes: break, spot out, spot in, break, ... No spot is -1."""
    swaps = pl.concat(lists.values(), rechunk=True)
    places, sides = _places(swaps), _with_sides(swaps, references)
    spots = pl.concat([sides["out"], sides["in"]]).drop_nulls().unique(maintain_order=True)
    numbers = [_numbers(sides["break"], places["break"])]
    numbers += [_numbers(sides[side], spots) for side in ("out", "in")]
    ends = np.cumsum([each.height for each in lists.values()])
    parts = np.split(np.column_stack(numbers), ends[:-1])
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
        "references": [] if references is None else references.drop(BOOKED_SPOT).columns,
        "has_own_ids": has_own_ids,
        "lists": {str(key): part.ravel().tolist() for key, part in zip(lists, parts, strict=True)},
    }


def bytes_in_a_page(swaps: pl.DataFrame) -> int:
    places, text = _places(swaps), pl.concat_str(pl.exclude("start"), ignore_nulls=True)
    # JSON in a page spells a character outside ASCII with six.
    size = text.str.len_chars() + 5 * text.str.count_matches(r"[^ -~]|[<>&']")
    names = int(places.select(size.sum()).item())
    return names + _BYTES_OF_A_BREAK_WITHOUT_ITS_NAMES * len(places) + _BYTES_OF_A_SWAP * len(swaps)


def _places(swaps: pl.DataFrame) -> pl.DataFrame:
    return swaps["channel", "start", "break", "show"].unique("break", maintain_order=True)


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
