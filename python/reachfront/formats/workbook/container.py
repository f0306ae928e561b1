"""What kind of workbook a file is, by its content: exports often have the wrong ending."""

import posixpath
import re
from io import BytesIO
from pathlib import Path
from typing import Literal
from xml.etree import ElementTree
from zipfile import ZipFile

from reachfront.formats.faults import UnreadableError

FileFormat = Literal["xlsx", "xlsb", "xls", "ods"]

UNPACKED_BYTES = 500_000_000
_ZIP, _COMPOUND_FILE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
# The first record of a bare sheet: its version, and its size.
_EARLY_XLS = re.compile(rb"\x09[\0\x02\x04\x08][\x04\x06\x08\x10]\0")


def is_workbook(path: Path) -> bool:
    with path.open("rb") as file:
        signature = file.read(4)
    return signature in (_ZIP, _COMPOUND_FILE) or is_early_xls(signature)


def is_early_xls(content: bytes) -> bool:
    return bool(_EARLY_XLS.match(content))


def format_of(content: bytes) -> FileFormat:
    if content.startswith(_COMPOUND_FILE) or is_early_xls(content):
        return "xls"
    if not content.startswith(_ZIP):
        raise UnreadableError("is not a workbook, whatever its name. Save it as .xlsx or .csv.")
    archive = ZipFile(BytesIO(content))
    size, parts = sum(part.file_size for part in archive.infolist()), archive.namelist()
    if size > UNPACKED_BYTES:
        raise UnreadableError(
            f"unpacks to {size:,} bytes, beyond the limit of {UNPACKED_BYTES:,}. "
            "Save its large tables as CSV or Parquet files."
        )
    return "ods" if "content.xml" in parts else "xlsb" if "xl/workbook.bin" in parts else "xlsx"


def part(archive: ZipFile, name: str) -> bytes:
    """Whatever the case and the slashes of its name. Empty if it is missing."""
    alike = (n for n in archive.namelist() if n.replace("\\", "/").lower() == name.lower())
    found = next(alike, None)
    return b"" if found is None else archive.read(found)


def linked_part(archive: ZipFile, source: str, link: str | None) -> bytes:
    """The part that `xl/<source>` knows by the id `link`."""
    links = ElementTree.fromstring(part(archive, f"xl/_rels/{source}.rels") or "<none/>")
    target = next((each.get("Target", "") for each in links if each.get("Id") == link), "")
    return part(archive, posixpath.normpath(posixpath.join("/xl", target)).removeprefix("/"))
