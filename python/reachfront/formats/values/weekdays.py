"""Days of the week as a rate card names them: `Mon`, `Mo-Fr`, `Sat, Sun`, `weekend`."""

import re

_NAMES = (
    "1|m|mo|mon(?:day|tag)?|lun(?:es|di)?|月",
    "2|tu|tue(?:s|sday)?|di|dienstag|mar(?:tes|di)?|火",
    "3|w|we|wed(?:nesday)?|mi|mittwoch|mi[eé](?:rcoles)?|mer(?:credi)?|水",
    "4|th|thu(?:r|rs|rsday)?|do|donnerstag|jue(?:ves)?|jeu(?:di)?|木",
    "5|f|fr|fri(?:day)?|freitag|vie(?:rnes)?|ven(?:dredi)?|金",
    "6|sa|sat(?:urday)?|sam(?:stag|edi)?|s[aá]b(?:ado)?|土",
    "7|su|sun(?:day)?|so|sonntag|dom(?:ingo)?|dim(?:anche)?|日",
)
_SEVERAL = {
    "weekdays?|werktags?|l-v|平日": "1-5",
    "weekends?|wochenende|s-d|土日": "6-7",
    "all|daily|any|every ?day": "1-7",
}


def weekdays_in(text: str) -> str:
    """Their digits, from 0 for Monday. Empty if any part of the text is no day."""
    days: set[int] = set()
    for part in re.split(r"\s*(?:[,/+&;]|\band\b)\s*", text.casefold().replace(".", "").strip()):
        spelt = next((span for words, span in _SEVERAL.items() if re.fullmatch(words, part)), part)
        ends = [_day(each) for each in re.split(r"\s*(?:[-–~]|\bto\b)\s*", spelt)]
        if -1 in ends or len(ends) > 2:
            return ""
        days |= {(ends[0] + later) % 7 for later in range((ends[-1] - ends[0]) % 7 + 1)}
    return "".join(map(str, sorted(days)))


def _day(name: str) -> int:
    return next((day for day, names in enumerate(_NAMES) if re.fullmatch(names, name)), -1)
