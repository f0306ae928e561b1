"""What a sheet shows and calamine does not tell, with a module for each kind of workbook."""

from pathlib import Path

from reachfront.formats.workbook.appearance import ods, xls, xlsb, xlsx
from reachfront.formats.workbook.appearance.facts import Appearance
from reachfront.formats.workbook.container import FileFormat

_READERS = {"xlsx": xlsx.read, "xls": xls.read, "xlsb": xlsb.read, "ods": ods.read}


def appearance_of(path: Path, file_format: FileFormat, sheet: str) -> Appearance:
    return _READERS[file_format](path, sheet)
