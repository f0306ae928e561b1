"""Guesses the code page of text that does not say.

The detector tells scripts apart well. But it takes one short French or Danish list in five for
Central European, and knows neither MS-DOS nor the Macintosh. So Latin pages are judged here, by
their letters.
"""

import re
from collections import Counter

from reachfront.basics.native import _core

WESTERN = "cp1252"

_WESTERN_ALPHABETS = "àâçèéêëîïôùûœüäö áéíñóúü àáâãçéêíóôõúü àèéìòù äöüßéšž åäöüéæø"
_ICELANDIC = "áðéíóúýþæö"
# What Excel's "CSV (MS-DOS)" and "CSV (Macintosh)" save.
_OLDER_WESTERN = ["cp850", "mac_roman"]
_ALPHABETS = {
    **dict.fromkeys([WESTERN, *_OLDER_WESTERN], _WESTERN_ALPHABETS),
    "cp1250": "áčďéěíňóřšťúůýžäľô ąćęłńóśźż áéíóöőúüű čćđšž ăâîşţ",
    "cp1254": "çğıİöşüâî",
    "cp1257": "ąčęėįšųūž āčēģīķļņšūž äõöüšž",
}
# Windows extends some of the web's encodings, and nobody saves a spreadsheet in the others.
_ON_WINDOWS = {
    "Shift_JIS": "cp932",
    "GBK": "gbk",
    "EUC-KR": "cp949",
    "Big5": "cp950",
    "ISO-8859-2": "cp1250",
    "ISO-8859-4": "cp1257",
    "ISO-8859-13": "cp1257",
    "ISO-8859-7": "cp1253",
    "ISO-8859-8": "cp1255",
}
# Where Western languages seldom have a letter, which in another page is a common one.
_RARE = re.compile(r".[ìòù]\w|.è[aeiouy]|\Wè\w|.ã[^oe\W]|.ø[íáì]")
_LONGEST_LATIN_RUN = 3
_CONSONANTS = "šžźť"
_VOWELS = "aeiouyáéíóúýě"
_OPENING_SIGNS, _CLOSING_SIGNS, _JOINING_SIGNS = "“‘„«¿¡€£§", "”»…®™°€²ºª", "’´–—·\xa0"
_LIKELY, _FOREIGN, _POSSIBLE, _SELDOM, _UNLIKELY, _ABSURD, _UNDEFINED = 8, 7, 6, 4, 2, -8, -40
# A Western list may have one foreign brand, such as Škoda, and more if the detector agrees.
_HEAD_START, _UNDETECTED_HANDICAP = 1, 2


def guess_code_page(sample: bytes) -> tuple[str, bool]:
    """Also whether nothing speaks against it."""
    found = _core.likeliest_code_page(sample)
    detected = _ON_WINDOWS.get(found, found.lower().replace("windows-", "cp").replace("ibm", "cp"))
    runs = re.findall(rb"[\x80-\xff]+", sample)
    if 2 * sum(len(run) for run in runs if len(run) > _LONGEST_LATIN_RUN) > sum(map(len, runs)):
        return detected, True  # No Latin language has so many accents in a row.
    contexts = Counter(re.findall(rb"(?s)(?=(.[\x80-\xff].))", b" " + sample + b" "))

    def score(code_page: str) -> float:
        if code_page not in _ALPHABETS:
            return _POSSIBLE * contexts.total()
        read = [(each.decode(code_page, "replace"), count) for each, count in contexts.items()]
        # Icelandic letters stand where Turkish and Baltic ones do, so the detector decides.
        may_be_icelandic = code_page == WESTERN and detected not in ("cp1254", "cp1257")
        alphabets = _ALPHABETS[code_page].split() + [_ICELANDIC] * may_be_icelandic
        fit = max(
            sum(count * _plausibility(text[0], text[1], text[2], alphabet) for text, count in read)
            for alphabet in alphabets
        )
        if code_page in (WESTERN, *_OLDER_WESTERN):
            return fit + _HEAD_START
        return fit - _UNDETECTED_HANDICAP * (code_page != detected)

    best = max([WESTERN, detected, *_ALPHABETS], key=score)
    is_agreed = sample.decode(best, "replace") == sample.decode(detected, "replace")
    return best, is_agreed and all(len(run) < _LONGEST_LATIN_RUN for run in runs)


def _plausibility(before: str, char: str, after: str, alphabet: str) -> int:
    """How well a character fits between its neighbours. The wrong page gives `CafŽ`."""
    if char == "\ufffd":
        return _UNDEFINED
    is_in_word = before.isalpha() or after.isalpha()
    if not char.isalpha() or char in "ºªµƒˆˇ":
        return (
            _sign_plausibility(before, char, after) if is_in_word else _LIKELY * char.isprintable()
        )
    if (before.islower() and char.isupper()) or (char.islower() and after.isupper()):
        return _ABSURD
    if not is_in_word:
        return _UNLIKELY
    if (
        char in _CONSONANTS
        and before.isalpha()
        and not {before.lower(), after} & set(_VOWELS + "t")
    ):
        return _UNLIKELY
    if _RARE.match((before + char + after).lower()):
        return _SELDOM
    if char in alphabet or char.lower() in alphabet:
        return _LIKELY
    return _SELDOM if char.lower() in "ðþý" else _FOREIGN


def _sign_plausibility(before: str, char: str, after: str) -> int:
    if char in _JOINING_SIGNS:
        return _UNLIKELY if char in "–—" and before.islower() and after.islower() else _LIKELY
    if char in _OPENING_SIGNS and not before.isalpha():
        return _LIKELY
    if char in _CLOSING_SIGNS and not after.isalpha():
        return _POSSIBLE if char == "”" else _LIKELY
    return _ABSURD
