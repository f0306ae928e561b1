"""Guesses the code page of text that does not say."""

import re
from collections import Counter

WESTERN = "cp1252"

_OTHER_SCRIPTS = ["cp1251", "cp1253", "cp1255", "cp1256", "cp874", "cp932", "gbk", "cp949", "cp950"]
# Read as Western European, Polish has signs inside its words, and Czech has letters that no
# Western language has together.
_CENTRAL_EUROPEAN = re.compile(
    rb"[\x8d\x8f\x9d]|[A-Za-z][\xb3\xb9\xbe\xbf\x9f][a-z]|[a-z]\xec[a-z]|[a-z]\xf8[\xed\xe1\xec]"
    rb"|(?<![A-Za-z])\xc8[aeioT]|\xe8(?:[aeiou]|n[\xed\xfd])|[a-ln-z][\xb3\x9f]|\x9c[cl\xe6]"
)
# What Excel's "CSV (MS-DOS)" and "CSV (Macintosh)" save.
_OLDER_WESTERN = ["cp850", "mac_roman"]
_COMMON_LETTERS = "éèêàáãäåæçíñóöøúüßčěřůýąćęłńśżőűăşţ"
_RARE_LETTERS = "âëîïìôòõûùœðþďňľĺŕđ"
_CONSONANTS = "šžźť"
_VOWELS = "aeiouyáéíóúýě"
_OPENING_SIGNS, _CLOSING_SIGNS, _JOINING_SIGNS = "“‘„«¿¡€£§", "”»…®™°€²ºª", "’´–—·\xa0"
_LIKELY, _POSSIBLE, _UNLIKELY, _ABSURD, _UNDEFINED = 4, 3, 1, -4, -20


def guess_code_page(sample: bytes) -> str:
    runs = re.findall(rb"[\x80-\xff]+", sample)
    if 2 * sum(len(run) for run in runs if len(run) > 3) > sum(map(len, runs)):
        return _other_script(sample)
    usual = "cp1250" if _CENTRAL_EUROPEAN.search(sample) else WESTERN
    contexts = Counter(re.findall(rb"(?s)(?=(.[\x80-\xff].))", b" " + sample + b" "))

    def score(code_page: str) -> int:
        return sum(
            count * _plausibility(*context.decode(code_page, "replace"))
            for context, count in contexts.items()
        )

    return max([usual, *_OLDER_WESTERN], key=score)


def _other_script(sample: bytes) -> str:
    from charset_normalizer import from_bytes

    words = b" ".join(re.findall(rb"[\x80-\xff][\x40-\xff]*", sample))
    best = from_bytes(words, cp_isolation=_OTHER_SCRIPTS).best()
    return best.encoding if best else WESTERN


def _plausibility(before: str, char: str, after: str) -> int:
    """How well a character fits between its neighbours. The wrong page gives `CafŽ`."""
    if char == "\ufffd":
        return _UNDEFINED
    is_in_word = before.isalpha() or after.isalpha()
    if char.lower() not in _COMMON_LETTERS + _RARE_LETTERS + _CONSONANTS:
        return (
            _sign_plausibility(before, char, after) if is_in_word else _LIKELY * char.isprintable()
        )
    if (before.islower() and char.isupper()) or (char.islower() and after.isupper()):
        return _ABSURD
    if not is_in_word:
        return _UNLIKELY
    if char.lower() in _CONSONANTS:
        return (
            _LIKELY
            if {before.lower(), after.lower()} & set(_VOWELS) or char.isupper()
            else _UNLIKELY
        )
    return _LIKELY if char.lower() in _COMMON_LETTERS else _POSSIBLE


def _sign_plausibility(before: str, char: str, after: str) -> int:
    if char in _JOINING_SIGNS:
        return _UNLIKELY if char in "–—" and before.islower() and after.islower() else _LIKELY
    if char in _OPENING_SIGNS and not before.isalpha():
        return _LIKELY
    if char in _CLOSING_SIGNS and not after.isalpha():
        return _POSSIBLE if char == "”" else _LIKELY
    return _ABSURD
