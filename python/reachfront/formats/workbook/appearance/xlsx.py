"""The hidden rows of an `.xlsx` sheet. Its formats and merged cells come with its values."""

import re
from io import BytesIO
from xml.etree import ElementTree
from zipfile import ZipFile

from reachfront.formats.workbook.appearance.facts import Appearance
from reachfront.formats.workbook.container import linked_part, part

_ROW = re.compile(rb"<(?:\w+:)?row\b([^<>]*)>")
_NUMBER = re.compile(rb"""\sr=["']([0-9]+)""")
_END_OF_FORMULA = b"f>"
_HIDDEN = re.compile(rb"""hidden=["'][1t]""")


class Appearances:
    def __init__(self, content: bytes) -> None:
        self._archive = ZipFile(BytesIO(content))
        self._book = ElementTree.fromstring(part(self._archive, "xl/workbook.xml") or "<none/>")

    def of(self, place: int) -> Appearance:
        sheet = self._book.findall(".//{*}sheet")[place]
        link = next((link for key, link in sheet.items() if key.endswith("}id")), None)
        xml = linked_part(self._archive, "workbook.xml", link)
        asked = {each.get("fullCalcOnLoad") for each in self._book.iterfind("{*}calcPr")}
        return Appearance(
            _hidden_rows(xml),
            may_have_formulas=_END_OF_FORMULA in xml,
            may_have_merged=b"mergeCell" in xml,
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
