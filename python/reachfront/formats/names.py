"""Names of files, sheets and headers, whatever their case and spacing."""

import difflib
import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from itertools import islice

from reachfront.formats.faults import quoted

_NOT_A_LETTER_OR_DIGIT = re.compile(r"[\W_]+")
_LONGEST_COMPARED = 100
_MOST_COMPARED = 2_000


@lru_cache(maxsize=4_096)
def name_key(name: str) -> str:
    """What `Min Reach`, `min_reach` and `MIN-REACH` have in common."""
    return _NOT_A_LETTER_OR_DIGIT.sub("", unicodedata.normalize("NFKC", name).casefold())


def nearest(name: str, choices: Iterable[str], likeness: float = 0.74) -> str | None:
    """The choice of which `name` looks like a misspelling."""
    by_key = {
        name_key(choice[:_LONGEST_COMPARED]): choice for choice in islice(choices, _MOST_COMPARED)
    }
    found = difflib.get_close_matches(name_key(name[:_LONGEST_COMPARED]), by_key, 1, likeness)
    return by_key[found[0]] if found else None


def suggestion(name: str, choices: Iterable[str]) -> str:
    """A sentence to append to a message, or empty text."""
    found = nearest(name, choices, likeness=0.6)
    return "" if found is None else f" Did you mean {quoted(found)}?"


def listing(names: Iterable[object], most: int = 12) -> str:
    shown = [quoted(name) for name in islice(names, most + 1)]
    return ", ".join(shown[:most]) + (", ..." if len(shown) > most else "")
