"""Checks of the arguments that users pass, with errors that say what would do."""

import math
from collections.abc import Iterable
from difflib import get_close_matches
from numbers import Integral, Real

MOST_CHANGES = 2**32 - 1
"""The core counts changes in 32 bits."""


def whole_number(name: str, value: object, least: int, most: int) -> int:
    wanted = f"{name} must be a whole number from {least:,} to {most:,}, not {value!r}"
    if isinstance(value, bool) or not isinstance(value, Integral):
        raise TypeError(wanted)
    if not least <= int(value) <= most:
        raise ValueError(wanted)
    return int(value)


def real_number(
    name: str,
    value: object,
    *,
    least: float | None = None,
    above: float | None = None,
    most: float | None = None,
    below: float | None = None,
) -> float:
    bounds = {"at least": least, "above": above, "at most": most, "below": below}
    limits = " and ".join(f"{side} {at:,}" for side, at in bounds.items() if at is not None)
    wanted = f"{name} must be a finite number, {limits}, not {value!r}"
    if isinstance(value, bool) or not isinstance(value, Real):
        raise TypeError(wanted)
    try:
        number = float(value)
    except OverflowError:
        raise ValueError(wanted) from None
    if not (
        math.isfinite(number)
        and (least is None or number >= least)
        and (above is None or number > above)
        and (most is None or number <= most)
        and (below is None or number < below)
    ):
        raise ValueError(wanted)
    return number


def suggestion(given: object, known: Iterable[object]) -> str:
    """A sentence that offers the known name nearest to a misspelt one, or lists the first few."""
    by_text = {str(name).casefold(): name for name in known}
    if near := get_close_matches(str(given).casefold(), by_text, n=1):
        return f"Did you mean {by_text[near[0]]!r}?"
    names = [repr(name) for name in by_text.values()]
    return f"Choose from {', '.join(names[:10])}{', ...' if len(names) > 10 else '.'}"
