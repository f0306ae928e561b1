"""The bytes of a text file, as text."""

import codecs
from contextlib import suppress

from reachfront.formats.faults import UnreadableError
from reachfront.formats.text.code_pages import WESTERN, guess_code_page

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
_FIRST_LINE = 100
_SEARCHED, _SAMPLE = 5_000_000, 200_000
# No code page has these within a character of two bytes, as some have `|`.
_CELLS_AS_LINES = bytes.maketrans(b',;\t"', b"\n" * 4)


def decode(data: bytes, code_page: str | None) -> tuple[str, str | None]:
    """The text, and the code page if that had to be guessed and is not clearly the Western one."""
    encoding = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    if encoding is None and _is_utf_16(data[:_FIRST_LINE].partition(b"\n")[0]):
        encoding = "utf-16-be" if data[0] == 0 else "utf-16-le"
    if encoding is None:
        with suppress(UnicodeDecodeError):
            return data.decode(), None
    encoding, is_guessed = encoding or code_page, False
    if encoding is None:
        encoding, is_undisputed = guess_code_page(_sample(data))
        is_guessed = encoding != WESTERN or not is_undisputed
    try:
        return data.decode(encoding), encoding if is_guessed else None
    except UnicodeError:
        raise UnreadableError(f"is not text in {encoding}. {advice_beyond(encoding)}") from None


def advice_beyond(encoding: str) -> str:
    other = "cp1250" if encoding == WESTERN else WESTERN
    return f"Save it as CSV UTF-8, or set `encoding`, as in --setting encoding={other}."


def _is_utf_16(line: bytes) -> bool:
    """Each of its separators and Latin letters has one NUL, while padding has them in runs."""
    return b"\0" in line and b"\0\0\0" not in line


def _sample(data: bytes) -> bytes:
    """The cells that are not ASCII, each once, so that a name in every row has one vote."""
    first = len(data) - len(data.lstrip(bytes(range(128))))
    start = max(data.rfind(b"\n", 0, first), first - _SAMPLE, 0)
    cells = dict.fromkeys(data[start : start + _SEARCHED].translate(_CELLS_AS_LINES).splitlines())
    return b"\n".join(cell for cell in cells if not cell.isascii())[:_SAMPLE] + b"\n"
