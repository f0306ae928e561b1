"""Headers of ratings, such as `TVR W25-54` or `Imps (000)`: whose they are, and in what unit."""

import re
from collections.abc import Iterable

_RATING_WORD = re.compile(
    r"(?<![a-z])(?:tvrs?|ratings?|rtgs?|rat|grps?|trps?|amr|reyting|sehb|sehbeteiligung)(?![a-z])|視聴率|рейтинг"
)
_PEOPLE_WORD = re.compile(
    r"(?<![a-z])(?:imps?|impr|impressions?|impacts?|impactos|audience|audi[eê]ncia|aud|viewers|contacts|kontakte"
    r"|contactos|zuschauer|seher)(?![a-z])"
)
_THOUSANDS = re.compile(
    r"(?<!\d)000'?s?(?!\d)|(?<![a-z])(?:thousands?|tsd|tys|miles)(?![a-z])|\(k\)"
)
_MILLIONS = re.compile(r"(?<![a-z])(?:millions?|mio|mln)(?![a-z])")
_OTHER_FIGURE = re.compile(
    r"(?<![a-z])(?:cost|price|per|cpp|cpm|index|universe|reach|spend|budget|eur|usd|gbp)(?![a-z])"
    r"|[$€£]|\bc/"
)
_WORD = re.compile(r"[^\W\d_]+")
_AGE_OR_SIGN = re.compile(r"\d+|[+<>=]")
_TWO_AGES = re.compile(r"(?<!\d)([1-9]\d)([1-9]\d)(?!\d)")
_SAYS_NOTHING = {"to", "in", "pct", "est", "estimated", "planned", "booked", "actual", "forecast"}
_PEOPLE = {
    **dict.fromkeys(("f", "women", "woman", "female", "females", "frauen", "wm"), "w"),
    **dict.fromkeys(("men", "man", "male", "males", "männer"), "m"),
    **dict.fromkeys(("ad", "ads", "adult", "adults", "e", "erw"), "a"),
    **dict.fromkeys(("persons", "people", "ind", "individuals"), "p"),
}
_SHORTHAND = re.compile(r"[wmap] \d\d? (?:\d\d|\+)")


def target_key(label: str) -> str:
    """The same for `W25-54`, `W2554`, `25 to 54 Women` and `Est. TVR (F 25-54) %`."""
    text = label.casefold()
    for unit in (_RATING_WORD, _PEOPLE_WORD, _THOUSANDS, _MILLIONS):
        text = unit.sub(" ", text)
    text = _TWO_AGES.sub(r"\1 \2", text)
    words = (_PEOPLE.get(word, word) for word in _WORD.findall(text) if word not in _SAYS_NOTHING)
    return " ".join([*sorted(words), *_AGE_OR_SIGN.findall(text)])


def column_of(target: str | None, headers: Iterable[str]) -> str | None:
    """Of several, one in percent, then one that says that it holds ratings, then the plainest."""
    key = target and target_key(target)
    own = (header for header in headers if key and target_key(header) == key)
    return min(own, key=lambda h: (people_per_unit(h), not says_rating(h), len(h)), default=None)


def says_rating(header: str) -> bool:
    text = header.casefold()
    return bool(_RATING_WORD.search(text) or ("%" in text and _PEOPLE_WORD.search(text)))


def names_ratings(header: str, targets: Iterable[str] = ()) -> bool:
    """By a word for them, or by a target: shorthand, or one of these keys."""
    key = target_key(header)
    is_target = bool(key) and (key in targets or bool(_SHORTHAND.fullmatch(key)))
    return not _OTHER_FIGURE.search(header.casefold()) and (says_rating(header) or is_target)


def people_per_unit(header: str) -> int:
    """1,000 for an audience in thousands, and 0 if the header is not of a number of people."""
    text = header.casefold()
    if "%" in text or _OTHER_FIGURE.search(text):
        return 0
    if _THOUSANDS.search(text):
        return 1_000
    if _MILLIONS.search(text):
        return 1_000_000
    return int(bool(_PEOPLE_WORD.search(text)) and not says_rating(text))
