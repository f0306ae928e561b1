"""The typed parts of a condition, and what may be done with them."""

import operator
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date, datetime, time
from typing import Literal

import polars as pl

from reachfront.formats.faults import quoted
from reachfront.formats.values.times import time_of_day
from reachfront.tables.conditions.tokens import ConditionError

Kind = Literal["number", "text", "truth value", "date", "date and time", "time", "null"]
Value = float | str | bool | date | time | None
_Operation = Callable[[pl.Expr, pl.Expr], pl.Expr]

COMPARISONS: dict[str, _Operation] = {
    **dict.fromkeys(["=", "=="], operator.eq),
    **dict.fromkeys(["<>", "!=", "≠"], operator.ne),
    **dict.fromkeys(["<=", "≤"], operator.le),
    **dict.fromkeys([">=", "≥"], operator.ge),
    "<": operator.lt,
    ">": operator.gt,
}
_ARITHMETIC: dict[str, _Operation] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "%": operator.mod,
}
_FUNCTIONS: dict[str, tuple[Kind, Kind, Callable[[pl.Expr], pl.Expr]]] = {
    "LOWER": ("text", "text", lambda text: text.str.to_lowercase()),
    "UPPER": ("text", "text", lambda text: text.str.to_uppercase()),
    "ABS": ("number", "number", lambda number: number.abs()),
}
_TRUTH = {"true": True, "1": True, "false": False, "0": False}
_FROM_TEXT: dict[Kind, Callable[[str], Value]] = {
    "number": lambda text: number(text),
    "truth value": lambda text: _TRUTH[text.casefold()],
    "date": date.fromisoformat,
    "date and time": lambda text: datetime.fromisoformat(text).replace(tzinfo=None),
    "time": lambda text: _time(text),
}
_EXAMPLES = {"date": "'2026-09-30'", "date and time": "'2026-09-30 20:15'", "time": "'20:15'"}


@dataclass(frozen=True)
class Term:
    expr: pl.Expr
    kind: Kind
    label: str
    """How a message refers to it."""
    written: str | None = None
    """The text of a constant, which is read again as whatever it is compared with."""
    value: Value = None
    column: str | None = None
    """Its name, if the term is a column."""


def number(text: str) -> float:
    """Whole numbers stay exact, as ids can be longer than a float."""
    return int(text) if re.fullmatch(r"-?[0-9]{1,18}", text) else float(text)


def _time(text: str) -> time:
    seconds = time_of_day(text)
    if seconds is None:
        return time.fromisoformat(text).replace(tzinfo=None)
    if seconds >= 24 * 3600:
        raise ConditionError(
            f"has {quoted(text)}, but the clock ends at 23:59. For a span past midnight, write "
            "BETWEEN '22:00' AND '01:30'."
        )
    return time(seconds // 3600, seconds // 60 % 60, seconds % 60)


def seconds_of(term: Term) -> int | None:
    """Since midnight, if the term is a constant that gives a time of day and no date."""
    return time_of_day(term.written) if term.written and term.kind in ("text", "time") else None


def as_time_of_day(term: Term) -> Term:
    return Term(term.expr.dt.time(), "time", term.label) if term.kind == "date and time" else term


def constant(written: str, kind: Kind) -> Term:
    if kind == "null":
        return Term(pl.lit(None), kind, "NULL", written)
    try:
        value = written if kind == "text" else _FROM_TEXT[kind](written)
    except (ValueError, KeyError):
        example = f" Write it like {_EXAMPLES[kind]}." if kind in _EXAMPLES else ""
        raise ConditionError(f"has {quoted(written)} where a {kind} is needed.{example}") from None
    literal = pl.lit(value, pl.Int64) if type(value) is int else pl.lit(value)
    return Term(literal, kind, quoted(written), written, value)


def truth(expr: pl.Expr) -> Term:
    return Term(expr, "truth value", "a comparison")


def as_truth(term: Term) -> pl.Expr:
    if term.kind != "truth value":
        raise ConditionError(
            f"has {term.label} on its own. Compare it with something, as in x = 1."
        )
    return term.expr


def compare(left: Term, sign: str, right: Term) -> pl.Expr:
    return COMPARISONS[sign](*comparable(left, sign, right))


def comparable(left: Term, sign: str, right: Term) -> tuple[pl.Expr, pl.Expr]:
    """Both sides, as values of one kind."""
    if "null" in (left.kind, right.kind):
        raise ConditionError(
            "compares with NULL, which nothing matches. Use IS NULL or IS NOT NULL."
        )
    is_ordering = COMPARISONS[sign] not in (operator.eq, operator.ne)
    for text, other in ((left, right), (right, left)):
        if is_ordering and text.kind == "text" and text.written is None and other.kind == "number":
            raise ConditionError(f"orders {text.label} by a number, but it holds text.")
    if left.kind == "date and time" and seconds_of(right) is not None:
        left = as_time_of_day(left)
    elif right.kind == "date and time" and seconds_of(left) is not None:
        right = as_time_of_day(right)
    if left.written is not None and right.written is None:
        left = constant_like(left, right)
    elif right.written is not None:
        right = constant_like(right, left)
    if left.kind != right.kind:
        raise ConditionError(
            f"compares {left.label}, a {left.kind}, with {right.label}, a {right.kind}."
        )
    return left.expr, right.expr


def is_among(term: Term, choices: Sequence[Term]) -> pl.Expr:
    if any(choice.written is None or choice.kind == "null" for choice in choices):
        raise ConditionError("may list only numbers and quoted text after IN.")
    if term.kind == "date and time" and seconds_of(choices[0]) is not None:
        term = as_time_of_day(term)
    values = [constant_like(choice, term).value for choice in choices]
    if term.kind != "number":
        return term.expr.is_in(pl.Series(values).implode())
    exact = all(type(value) is int and abs(value) > 2**53 for value in values)
    dtype = pl.Int64 if exact else pl.Float64
    return term.expr.cast(dtype, strict=False).is_in(pl.Series(values, dtype=dtype).implode())


def is_like(term: Term, pattern: Term, ignore_case: bool) -> pl.Expr:
    if pattern.kind != "text" or pattern.written is None or len(pattern.written) > 500:
        raise ConditionError("needs a short quoted pattern after LIKE, such as 'News%'.")
    wildcards = {"%": ".*", "_": "."}
    body = "".join(wildcards.get(char) or rf"\x{{{ord(char):x}}}" for char in pattern.written)
    return term.expr.cast(pl.String).str.contains(f"(?s{'i' * ignore_case})^{body}$")


def calculate(left: Term, sign: str, right: Term) -> Term:
    for term in (left, right):
        if term.kind != "number":
            raise ConditionError(f"uses {sign} on {term.label}, which is not a number.")
    result = _ARITHMETIC[sign](left.expr.cast(pl.Float64), right.expr.cast(pl.Float64))
    return Term(result, "number", "a calculation")


def function(name: str) -> Callable[[Term], Term]:
    if name.upper() not in _FUNCTIONS:
        raise ConditionError(f"calls {quoted(name)}. The functions are {', '.join(_FUNCTIONS)}.")
    takes, gives, apply = _FUNCTIONS[name.upper()]

    def call(argument: Term) -> Term:
        if argument.kind != takes:
            raise ConditionError(f"uses {name.upper()} on {argument.label}, which is no {takes}.")
        return Term(apply(argument.expr), gives, f"{name.upper()}(...)")

    return call


def constant_like(given: Term, other: Term) -> Term:
    """A constant as a value of the other side's kind: a file cannot say whether 7 is text."""
    if given.kind == other.kind or given.written is None:
        return given
    return constant(given.written, other.kind)
