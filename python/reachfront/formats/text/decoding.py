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
_SAMPLE = 200_000


def decode(data: bytes, code_page: str | None) -> tuple[str, str | None]:
    """The text, and the code page if that had to be guessed and is not the usual Western one."""
    encoding = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    if encoding is None and _is_utf_16(data[:_FIRST_LINE].partition(b"\n")[0]):
        encoding = "utf-16-be" if data[0] == 0 else "utf-16-le"
    if encoding is None:
        with suppress(UnicodeDecodeError):
            return data.decode(), None
    guess = None if encoding or code_page else guess_code_page(_sample(data))
    encoding = encoding or code_page or guess or WESTERN
    try:
        return data.decode(encoding), None if guess == WESTERN else guess
    except UnicodeError:
        raise UnreadableError(
            f"is not text in {encoding}. Save it as CSV UTF-8, or set `encoding`, as in "
            "--setting encoding=cp1250."
        ) from None


def _is_utf_16(line: bytes) -> bool:
    """Each of its separators and Latin letters has one NUL, while padding has them in runs."""
    return b"\0" in line and b"\0\0\0" not in line


def _sample(data: bytes) -> bytes:
    """From just before the first byte that is not ASCII."""
    start = max(len(data) - len(data.lstrip(bytes(range(128)))) - 1, 0)
    return data[start : start + _SAMPLE]
