"""The bytes of a text file, as text."""

import codecs
import re
from contextlib import suppress

from reachfront.formats.faults import UnreadableError

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
_SAMPLE = 200_000
_OTHER_SCRIPTS = ["cp1251", "cp1253", "cp1255", "cp1256", "cp874", "cp932", "gbk", "cp949", "cp950"]
# Read as Western European, Polish has signs inside its words, and Czech has letters that no
# Western language has together.
_CENTRAL_EUROPEAN = re.compile(
    rb"[\x8d\x8f\x9d]|[A-Za-z][\xb3\xb9\xbe\xbf\x9f][a-z]|[a-z]\xec[a-z]|[a-z]\xf8[\xed\xe1\xec]"
    rb"|\b\xc8[a-zT]|\xe8n[\xed\xfd]"
)


def decode(data: bytes, code_page: str | None) -> tuple[str, str | None]:
    """The text, and the code page if that had to be guessed and is not the usual Western one."""
    encoding = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    if encoding is None and b"\0" in data[:100]:
        encoding = "utf-16-be" if data[0] == 0 else "utf-16-le"
    if encoding is None:
        with suppress(UnicodeDecodeError):
            return data.decode(), None
    guess = None if encoding or code_page else _guess_code_page(data[:_SAMPLE])
    encoding = encoding or code_page or guess or "cp1252"
    try:
        return data.decode(encoding), guess
    except UnicodeError:
        raise UnreadableError(
            f"is not text in {encoding}. Save it as CSV UTF-8, or set `encoding` in `settings`."
        ) from None


def _guess_code_page(sample: bytes) -> str | None:
    words = re.findall(rb"[\x80-\xff]+", sample)
    in_long_runs = sum(len(word) for word in words if len(word) > 3)
    if 2 * in_long_runs <= sum(map(len, words)):
        return "cp1250" if _CENTRAL_EUROPEAN.search(sample) else None

    from charset_normalizer import from_bytes

    best = from_bytes(
        b" ".join(re.findall(rb"[\x80-\xff][\x40-\xff]*", sample)), cp_isolation=_OTHER_SCRIPTS
    ).best()
    return best.encoding if best else None
