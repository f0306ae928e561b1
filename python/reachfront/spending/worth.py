"""What the last and the next money are worth to each brand."""

import math
from collections.abc import Iterable

import numpy as np
import polars as pl

from reachfront.spending.curve_set import CurveSet, Point

_AMOUNT = 1_000


def amount_of(found: CurveSet) -> float:
    """What the slopes are given for. It is smaller only if money is counted in thousands or so."""
    spends = found.booked_score["spend"]
    if not spends.any() or (usual := np.median(spends[spends > 0])) >= _AMOUNT:
        return _AMOUNT
    return 10.0 ** (math.floor(math.log10(usual)) - 1)


def worth_of_money(found: CurveSet) -> pl.DataFrame:
    """brand, spend and reach as booked; `last`, `next` and what the `others_lose` by the next, in
    points for each `amount_of`; and the money that the brand can `spare` at no loss.

    The three are slopes up to the nearest point with another spend, and null where there is none.
    More money that finds no spot is worth nothing.
    """
    rows, amount = [], amount_of(found)
    for curve in found.curves.values():
        below = [curve[share] for share in reversed(curve) if share < 1]
        above = [curve[share] for share in curve if share > 1]
        spend, reach = curve[1].found["spend"], curve[1].found["reach"]
        spare = [spend - each.found["spend"] for each in below if each.found["reach"] >= reach]
        last, _ = _slopes(curve[1], below, amount)
        rows.append((last, *_slopes(curve[1], above, amount), max(spare, default=0.0)))
    schema = dict.fromkeys(("last", "next", "others_lose", "spare"), pl.Float64)
    booked = found.frame([curve[1] for curve in found.curves.values()])
    return booked["brand", "spend", "reach"].hstack(pl.DataFrame(rows, schema, orient="row"))


def _slopes(
    booked: Point, outwards: Iterable[Point], amount: float
) -> tuple[float | None, float | None]:
    for point in outwards:
        if amounts := abs(point.found["spend"] - booked.found["spend"]) / amount:
            moved = abs(point.found["reach"] - booked.found["reach"])
            return moved / amounts, float(point.found["others_lose"].sum()) / amounts
        if point.share > 1 and point.found["is_last"]:
            return 0.0, 0.0
    return None, None
