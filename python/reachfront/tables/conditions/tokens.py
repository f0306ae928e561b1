"""Splits a condition into words, values and signs."""

import re
from dataclasses import dataclass
from typing import Literal

from reachfront.formats.faults import quoted
from reachfront.tables.schema import sizes


class ConditionError(Exception):
    """What is wrong with a condition, in words that go on from its text."""


@dataclass(frozen=True)
class Token:
    kind: Literal["number", "text", "word", "name", "sign", "end"]
    """A `name` was in double quotes, so that it is a column whatever it spells."""
    text: str


# Word processors and spreadsheets curl the quotes that people type.
_TOKEN = re.compile(
    r"""\s*(?:
        (?P<clock>[0-9]{1,2}(?::[0-9]{2}){1,2})
      | (?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]{1,3})?(?![\w.]))
      | '(?P<text>(?:[^']|'')*+)' | [‘’](?P<curly_text>[^‘’]*)[‘’]
      | "(?P<name>(?:[^"]|"")*+)" | [“”`\[](?P<other_name>[^“”`\]]*)[“”`\]]
      | (?P<word>\w+)
      | (?P<sign><=|>=|<>|!=|==|[=<>≤≥≠(),+*/%-])
    )""",
    re.VERBOSE,
)


def tokenize(condition: str) -> list[Token]:
    if len(condition) > sizes.CONDITION_CHARACTERS:
        raise ConditionError(
            f"is longer than the limit of {sizes.CONDITION_CHARACTERS:,} characters. "
            "Mark the rows in a column of their own, and test that column."
        )
    condition, at, tokens = condition.strip(), 0, []
    while at < len(condition):
        found = _TOKEN.match(condition, at)
        if found is None:
            rest = condition[at:].lstrip()
            if rest[0] in "'\"‘’“”`[":
                raise ConditionError(f"has a quote that is never closed: {quoted(rest)}.")
            raise ConditionError(f"cannot be read from {quoted(rest)} on.")
        tokens.append(_token(found))
        at = found.end()
    return [*tokens, Token("end", "")]


def _token(found: re.Match[str]) -> Token:
    group = found.lastgroup or ""
    text = found[group]
    match group:
        case "text" | "curly_text" | "clock":
            return Token("text", text.replace("''", "'"))
        case "name" | "other_name":
            return Token("name", text.replace('""', '"'))
        case "number":
            return Token("number", text)
        case "word":
            return Token("word", text)
    return Token("sign", text)
