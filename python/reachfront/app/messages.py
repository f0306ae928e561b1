"""The package's messages for a page: a flag to type becomes a button, and a cell a place to go."""

import re
from collections.abc import Iterator
from typing import Any

from reachfront.api.campaign import WHERE_SETTINGS_GO
from reachfront.app.jobs import Job
from reachfront.formats.faults import SEVERAL_FAULTS
from reachfront.plans import past

_FLAG = re.compile(
    r"""(?:\b([Aa]dd) (for example )?)?--(column|fill|only|setting) """
    r"""((?:"[^"]*")+|'[^']*'(?:"'"'[^']*')*|[\w.+-]+=[\w=.+/-]*(?<!\.))(?: for none)?"""
)
_ESCAPED = {'"': '""', "'": "'\"'\"'"}
_STORED = re.compile(r"(?:[A-Za-z]:)?[/\\][^:\n]*?[/\\]files[/\\][0-9a-f]{8}[/\\]")
_SEVERAL = f"{SEVERAL_FAULTS}\n- "
_FOR_THE_APP = {
    f"\n{WHERE_SETTINGS_GO}": "",
    past.ADVICE: "To leave the past alone, set a notice under Brands.",
}
# The page has its own words for these columns.
_WORDS = {"start": "time", "channel": "station", "show": "programme", "break": "spot id"}
_COLUMN = re.compile(rf"(?<=`)(?:{'|'.join(_WORDS)})(?=`)|(?<=, column )(?:{'|'.join(_WORDS)})\b")
_OF_A_LIST = re.compile(r"^(?:spots|aired|replies) \((.+?)\)(?=, row |: )")
_PLACEHOLDERS = ("HEADER", "NAME", "VALUE")
# The others' values are only examples.
_SETTINGS_TO_TAKE = ("dates", "date_order", "decimal", "encoding")
_SETTING_LABELS = {
    "date_order=dmy": "day first",
    "date_order=mdy": "month first",
    "dates=broadcast": "broadcast days",
    "dates=calendar": "calendar dates",
    "decimal=comma": "a decimal comma",
    "decimal=point": "a decimal point",
}


def plain_message(text: str) -> str:
    for there, here in _FOR_THE_APP.items():
        text = text.replace(there, here)
    text = _OF_A_LIST.sub(r"\1", _STORED.sub("", text))
    return _COLUMN.sub(lambda column: _WORDS[column[0]], text)


def reported(job: Job[Any]) -> list[tuple[str, str]]:
    """Tone and text, the faults first."""
    error = (job.error or "").removesuffix(f"\n{WHERE_SETTINGS_GO}")
    faults = error.removeprefix(_SEVERAL).split("\n- ") if error.startswith(_SEVERAL) else [error]
    return [
        *(("fault", text) for text in faults if text),
        *(("warning", text) for text in dict.fromkeys(job.warnings)),
    ]


def message(tone: str, text: str) -> dict[str, Any]:
    return {"tone": tone, "parts": list(_parts(plain_message(text)))}


def _parts(text: str) -> Iterator[str | dict[str, str | None]]:
    end = 0
    for flag in _FLAG.finditer(text):
        verb = {"Add": "Choose ", "add": "choose ", None: ""}[flag[1]]
        yield text[end : flag.start()] + verb + (flag[2] or "")
        quote = flag[4][0]
        pair = flag[4][1:-1].replace(_ESCAPED[quote], quote) if quote in _ESCAPED else flag[4]
        name, _, value = pair.partition("=")
        yield _remedy(flag[3], name, value)
        end = flag.end()
    yield text[end:]


def _remedy(flag: str, name: str, value: str) -> dict[str, str | None]:
    """Without a `value` the button leads to the control where she gives one."""
    word = _WORDS.get(name, name)
    is_open = value in _PLACEHOLDERS or (flag, name) == ("fill", "date")
    is_open |= flag == "setting" and name not in _SETTINGS_TO_TAKE
    taken, to_choose = {
        "column": (f"{word} from “{value}”" if value else f"no {word}", f"a column for {word}…"),
        "fill": (f"a {word} of {value}", f"one {word} for all…"),
        "only": (f"only “{value}”", f"only some of “{name}”…"),
        "setting": (_SETTING_LABELS.get(f"{name}={value}", value), f"{name.replace('_', ' ')}…"),
    }[flag]
    return {
        "option": "columns" if flag == "column" else flag,
        "name": name,
        "value": None if is_open else value,
        "label": to_choose if is_open else taken,
    }
