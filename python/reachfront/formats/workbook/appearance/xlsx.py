"""The hidden rows of an `.xlsx` sheet. Its formats and merged cells come with its values."""

import re
from pathlib import Path
from xml.etree import ElementTree
from zipfile import ZipFile

from reachfront.formats.workbook.appearance.facts import Appearance
from reachfront.formats.workbook.container import linked_part, part

_ROW = re.compile(rb"<(?:\w+:)?row\b([^<>]*)>")
_NUMBER = re.compile(rb"""\sr=["']([0-9]+)""")
_END_OF_FORMULA = b"f>"
_HIDDEN = re.compile(rb"""hidden=["'][1t]""")


def read(path: Path, sheet: str) -> Appearance:
    with ZipFile(path) as archive:
        book = ElementTree.fromstring(part(archive, "xl/workbook.xml") or "<none/>")
        own = (each for each in book.iterfind(".//{*}sheet") if each.get("name") == sheet)
        links = (link for each in own for key, link in each.items() if key.endswith("}id"))
        xml = linked_part(archive, "workbook.xml", next(links, None))
    asked = {each.get("fullCalcOnLoad") for each in book.iterfind("{*}calcPr")}
    return Appearance(
        _hidden_rows(xml),
        has_formulas=_END_OF_FORMULA in xml,
        awaits_calculation=bool(asked & {"1", "true"}),
    )


def _hidden_rows(xml: bytes) -> list[int]:
    hidden, row = [], -1
    for attributes in _ROW.findall(xml) if _HIDDEN.search(xml) else []:
        number = _NUMBER.search(attributes)
        row = int(number[1]) - 1 if number else row + 1
        if _HIDDEN.search(attributes):
            hidden.append(row)
    return hidden
