"""Numbers and lists as a planner would write them."""

import math
import os
import re
import shlex
from collections.abc import Sequence

SCREENFUL = 20
# Budgets may be given in thousands or millions, so amounts below this keep their decimals.
WHOLE_MONEY = 100
# A half that binary fractions leave a hair short, as in 1.005, still counts as a half.
_HALF = 0.5 + 1e-9


def number(value: float, decimals: int = 2) -> str:
    """With thousands separators and no trailing zeros. A tiny value keeps two digits."""
    if 0 < abs(value) < 10**-decimals:
        return f"{value:.2g}"
    return f"{value:,.{decimals}f}".rstrip("0").rstrip(".")


def rounded(value: float, decimals: int) -> float:
    """Halves go away from zero, as a spreadsheet shows them. There is no negative zero."""
    scale = 10.0**decimals
    return math.copysign(math.floor(abs(value) * scale + _HALF), value) / scale + 0.0


def money(amount: float) -> str:
    decimals = 0 if abs(amount) >= WHOLE_MONEY else 2
    return f"{rounded(amount, decimals):,.{decimals}f}" if amount else "0"


def percent(share: float, decimals: int = 1) -> str:
    return f"{number(100 * share, decimals)}%"


def apart(one: float, other: float) -> tuple[str, str]:
    """Two numbers, with as many decimals as it takes to tell them apart."""
    decimals = next((d for d in range(2, 10) if number(one, d) != number(other, d)), 2)
    return number(one, decimals), number(other, decimals)


def counted(count: float, noun: str) -> str:
    return f"{number(count)} {noun}{'' if count == 1 else 's'}"


def flag(option: str, name: str, value: object) -> str:
    """To add to a command. Double quotes work in every shell, unless they hold its signs."""
    pair = f"{name}={value}"
    if re.search(r'["$`\\!]', pair) and os.name != "nt":
        return f"{option} {shlex.quote(pair)}"
    if re.fullmatch(r"[\w=.+-]+(?<!\.)", pair):
        return f"{option} {pair}"
    return '{} "{}"'.format(option, pair.replace('"', '""'))


def joined(parts: Sequence[str], word: str = "and") -> str:
    return f" {word} ".join(filter(None, [", ".join(parts[:-1]), *parts[-1:]]))


def bulleted(heading: str, lines: Sequence[str], rest: str) -> str:
    """A list of up to a screenful; `rest` says where to find the others."""
    shown = list(lines[:SCREENFUL])
    if len(lines) > SCREENFUL:
        shown.append(f"and {len(lines) - SCREENFUL:,} more: {rest}")
    return "\n  - ".join([heading, *shown])


def printable(text: object) -> str:
    """A user's text with control characters spelt out, so that it cannot steer a terminal."""
    return "".join(c if c.isprintable() else repr(c)[1:-1] for c in str(text))
