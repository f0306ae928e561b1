"""Tables in HTML, which booking systems export under the name of a workbook."""

import csv
import io
import re
from html.parser import HTMLParser

from reachfront.formats.faults import UnreadableError
from reachfront.formats.sheet import MOST_COLUMNS

_MARKUP = re.compile(r"(?i)\s*(?:<(?:\?xml|!doctype|html|head|meta|style|table)\b|mime-version:)")
_ADVICE = "is a web page or XML, whatever its name. Open it in Excel, and save it as .xlsx."


def is_markup(text: str) -> bool:
    return _MARKUP.match(text) is not None


def as_delimited(markup: str) -> str:
    """The rows of its tables, as tab-separated text."""
    tables = _Tables()
    if markup.lstrip().startswith("<"):  # A web archive encodes its pages.
        tables.feed(markup)
    if not tables.rows:
        raise UnreadableError(_ADVICE)
    text = io.StringIO()
    rows = ([" ".join(cell.split()) for cell in row] for row in tables.rows)
    csv.writer(text, delimiter="\t", lineterminator="\n").writerows(rows)
    return text.getvalue()


class _Tables(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.rows: list[list[str]] = []
        self._column: int | None = None

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "tr":
            self.rows.append([])
            self._column = None
        elif tag in ("td", "th") and self.rows:
            spans = {key: int(size) for key, size in attrs if size and size.isdecimal()}
            if spans.get("rowspan", 1) > 1:
                raise UnreadableError(_ADVICE)
            self._column = len(self.rows[-1])
            self.rows[-1] += [""] * min(spans.get("colspan") or 1, MOST_COLUMNS)
        elif tag == "br":
            self.handle_data(" ")

    def handle_endtag(self, tag: str) -> None:
        if tag in ("td", "th", "tr", "table"):
            self._column = None

    def handle_data(self, data: str) -> None:
        if self._column is not None:
            self.rows[-1][self._column] += data
