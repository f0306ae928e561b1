"""BETWEEN, which on a clock or a calendar may pass the end: `hour BETWEEN 22 AND 2`."""

import polars as pl

from reachfront.basics.seconds import DAY
from reachfront.formats.names import name_key
from reachfront.tables.conditions.terms import (
    Term,
    as_time_of_day,
    comparable,
    compare,
    constant_like,
    seconds_of,
)
from reachfront.tables.conditions.tokens import ConditionError

_HOURS = 24
_WEEKDAYS = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"]
_CYCLIC = ("hour", "minute", "week", "weekday", "month")


def between(term: Term, low: Term, high: Term) -> pl.Expr:
    if low.written is None or high.written is None:
        return _within(term, low, high)
    start, end = seconds_of(low), seconds_of(high)
    if term.kind in ("time", "date and time") and start is not None and end is not None:
        seconds = as_time_of_day(term).expr.to_physical() // 10**9
        return _on_cycle(seconds, start, end, DAY)
    name = name_key(term.column or "")
    days = [_weekday(bound.written or "") for bound in (low, high)]
    if term.kind == "text" and days[0] is not None and days[1] is not None:
        short = term.expr.str.to_lowercase().str.head(3)
        place = short.replace_strict({day[:3]: n for n, day in enumerate(_WEEKDAYS)}, default=None)
        return _on_cycle(place, days[0], days[1], len(_WEEKDAYS))
    from_low, to_high = compare(term, ">=", low), compare(term, "<=", high)
    first, last = constant_like(low, term), constant_like(high, term)
    is_reversed = pl.select(compare(first, ">", last)).item()
    if is_reversed and term.kind == "number" and name in _CYCLIC:
        return from_low | to_high
    if is_reversed:
        raise ConditionError(
            f"runs from {low.label} down to {high.label}, which nothing is between. "
            "Put the lower one first."
        )
    if name == "hour" and isinstance(last.value, int | float) and last.value > _HOURS:
        next_day = term.expr + _HOURS
        return (from_low & to_high) | next_day.is_between(first.expr, last.expr)
    return _within(term, low, high)


def _within(term: Term, low: Term, high: Term) -> pl.Expr:
    if term.kind != "truth value":
        return compare(term, ">=", low) & compare(term, "<=", high)
    # It may hold a BETWEEN of its own, so using it twice would double the work at each level.
    first, last = (comparable(term, "<=", bound)[1].cast(pl.UInt8) for bound in (low, high))
    return term.expr.cast(pl.UInt8).is_between(first, last)


def _on_cycle(place: pl.Expr, start: int, end: int, size: int) -> pl.Expr:
    length = end - start if end >= start else (end - start) % size
    return (place.cast(pl.Int64) - start) % size <= length


def _weekday(text: str) -> int | None:
    key = text.casefold()
    return next(
        (n for n, day in enumerate(_WEEKDAYS) if len(key) > 2 and day.startswith(key)), None
    )
