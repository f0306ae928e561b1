"""A recursive descent over the part of SQL's WHERE clause that a condition may use.

Polars' own SQL parser would open files, call `RANDOM()` and overflow its stack on long input.
"""

from collections.abc import Callable
from typing import NoReturn

import polars as pl

from reachfront.formats.faults import quoted
from reachfront.tables.conditions import terms
from reachfront.tables.conditions.ranges import between
from reachfront.tables.conditions.terms import Term, as_truth, truth
from reachfront.tables.conditions.tokens import ConditionError, Token, tokenize
from reachfront.tables.schema import sizes

_RESERVED = {"AND", "OR", "NOT", "IN", "IS", "BETWEEN", "LIKE", "ILIKE", "SELECT", "FROM"}
_TYPED_TEXT: dict[str, terms.Kind] = {"DATE": "date", "TIMESTAMP": "date and time", "TIME": "time"}


class Parser:
    def __init__(self, condition: str, column: Callable[[str], Term]) -> None:
        self._tokens = tokenize(condition)
        self._column = column
        self._at = self._depth = self._operators = 0
        self.equalities: list[tuple[Term, Term]] = []
        """Each term with a value that it should equal, for finding misspelt values."""

    def parse(self) -> pl.Expr:
        whole = self._any()
        if self._next.kind != "end":
            self._fail("AND, OR or the end")
        return as_truth(whole)

    def _any(self) -> Term:
        self._depth += 1
        if self._depth > sizes.CONDITION_DEPTH:
            raise ConditionError(f"nests brackets beyond the limit of {sizes.CONDITION_DEPTH}.")
        term = self._all()
        while self._operator("OR"):
            term = truth(as_truth(term) | as_truth(self._all()))
        self._depth -= 1
        return term

    def _all(self) -> Term:
        term = self._negation()
        while self._operator("AND"):
            term = truth(as_truth(term) & as_truth(self._negation()))
        return term

    def _negation(self) -> Term:
        negations = 0
        while self._operator("NOT"):
            negations += 1
        term = self._predicate()
        return truth(~as_truth(term)) if negations % 2 else term

    def _predicate(self) -> Term:
        left = self._sum()
        if sign := self._take(*terms.COMPARISONS):
            right = self._sum()
            if sign in ("=", "==", "<>", "!=", "≠"):
                self.equalities.append((left, right))
            return truth(terms.compare(left, sign, right))
        is_test = self._take("IS")
        negated = self._take("NOT")
        test = self._state(left) if is_test else self._membership(left)
        if test is None:
            return self._fail("IN, BETWEEN or LIKE") if negated else left
        return truth(~test if negated else test)

    def _state(self, left: Term) -> pl.Expr:
        state = self._take("NULL", "TRUE", "FALSE") or self._fail("NULL, TRUE or FALSE")
        if state == "NULL":
            return left.expr.is_null()
        return as_truth(left).eq_missing(state == "TRUE")

    def _membership(self, left: Term) -> pl.Expr | None:
        if self._take("BETWEEN"):
            low = self._sum()
            self._expect("AND")
            return between(left, low, self._sum())
        if word := self._take("LIKE", "ILIKE"):
            return terms.is_like(left, self._atom(), ignore_case=word == "ILIKE")
        if not self._take("IN"):
            return None
        self._expect("(")
        choices = [self._atom()]
        while self._take(","):
            choices.append(self._atom())
        self._expect(")")
        self.equalities += [(left, choice) for choice in choices]
        return terms.is_among(left, choices)

    def _sum(self) -> Term:
        term = self._product()
        while sign := self._operator("+", "-"):
            term = terms.calculate(term, sign, self._product())
        return term

    def _product(self) -> Term:
        term = self._atom()
        while sign := self._operator("*", "/", "%"):
            term = terms.calculate(term, sign, self._atom())
        return term

    def _atom(self) -> Term:
        if self._take("("):
            return self._bracketed()
        minus = self._take("-") or ""
        token = self._next
        if minus and token.kind != "number":
            self._fail("a number")
        if token.kind in ("sign", "end") or (
            token.kind == "word" and token.text.upper() in _RESERVED
        ):
            self._fail("a column or a value")
        self._at += 1
        if token.kind in ("number", "text"):
            return terms.constant(
                minus + token.text, "number" if token.kind == "number" else "text"
            )
        return self._word(token.text) if token.kind == "word" else self._column(token.text)

    def _word(self, word: str) -> Term:
        if word.upper() in ("TRUE", "FALSE", "NULL"):
            return terms.constant(word.lower(), "null" if word.upper() == "NULL" else "truth value")
        if word.upper() in _TYPED_TEXT and self._next.kind == "text":
            self._at += 1
            return terms.constant(self._tokens[self._at - 1].text, _TYPED_TEXT[word.upper()])
        if self._take("("):
            return terms.function(word)(self._bracketed())
        return self._column(word)

    def _bracketed(self) -> Term:
        inner = self._any()
        self._expect(")")
        return inner

    @property
    def _next(self) -> Token:
        return self._tokens[self._at]

    def _take(self, *wanted: str) -> str | None:
        word = self._next.text.upper()
        if self._next.kind not in ("word", "sign") or word not in wanted:
            return None
        self._at += 1
        return word

    def _operator(self, *wanted: str) -> str | None:
        word = self._take(*wanted)
        self._operators += word is not None
        if self._operators > sizes.CONDITION_OPERATORS:
            raise ConditionError(
                f"has more than the limit of {sizes.CONDITION_OPERATORS} operators. "
                "List values with IN (...) instead of OR."
            )
        return word

    def _expect(self, wanted: str) -> None:
        if not self._take(wanted):
            self._fail(quoted(wanted))

    def _fail(self, wanted: str) -> NoReturn:
        found = "ends" if self._next.kind == "end" else f"has {quoted(self._next.text)}"
        raise ConditionError(f"{found} where {wanted} should follow.")
