"""What a sheet shows and calamine does not tell, with a module for each kind of workbook."""

from collections.abc import Callable
from typing import Protocol

from reachfront.formats.workbook.appearance import ods, xls, xlsb, xlsx
from reachfront.formats.workbook.appearance.facts import Appearance
from reachfront.formats.workbook.container import FileFormat


class Appearances(Protocol):
    def of(self, place: int) -> Appearance:
        """That of a sheet, by its place among all the workbook's sheets."""


READERS: dict[FileFormat, Callable[[bytes], Appearances]] = {
    "xlsx": xlsx.Appearances,
    "xls": xls.Appearances,
    "xlsb": xlsb.Appearances,
    "ods": ods.Appearances,
}
