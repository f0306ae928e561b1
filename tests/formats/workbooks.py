"""One sheet in each kind of workbook, written without any code of the product."""

import io
import re
import zipfile
from dataclasses import dataclass
from datetime import datetime, time, timedelta
from struct import pack
from xml.sax.saxutils import escape

import openpyxl
import pytest

ERROR_CODES = {"#DIV/0!": 0x07, "#VALUE!": 0x0F, "#REF!": 0x17, "#N/A": 0x2A}
LINKS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


class Percent(float):
    """0.05, shown as 5%."""


class Money(float):
    """Shown with its currency, which the format does not quote."""


class Error(str):
    pass


# The id and the code of each number format. Those below 164 are Excel's own.
FORMATS = {
    None: (0, "General"),
    Percent: (10, "0.00%"),
    datetime: (14, "M/D/YY"),
    time: (20, "h:mm"),
    timedelta: (46, "[h]:mm:ss"),
    Money: (164, "#,##0.00 EUR"),
}


@dataclass
class Page:
    rows: list
    hidden: tuple = ()
    merged: tuple = ()
    """Top row, bottom row and column of each range. All count from 0."""
    is_1904: bool = False

    def cells(self):
        for row, values in enumerate(self.rows):
            yield from ((row, at, value) for at, value in enumerate(values) if value is not None)

    def stored(self, value):
        """Dates and times are counts of days."""
        if isinstance(value, datetime):
            value -= datetime(1904, 1, 1) if self.is_1904 else datetime(1899, 12, 30)
        elif isinstance(value, time):
            value = datetime.combine(datetime.min, value) - datetime.min
        return value / timedelta(days=1) if isinstance(value, timedelta) else value


def kind_of(value):
    return type(value) if type(value) in FORMATS else None


def zipped(parts):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return file.getvalue()


def with_sheet_edited(book, edit):
    with zipfile.ZipFile(io.BytesIO(book)) as archive:
        parts = {name: archive.read(name).decode() for name in archive.namelist()}
    return zipped(parts | {(name := "xl/worksheets/sheet1.xml"): edit(parts[name])})


def xlsx(page):
    book, file = openpyxl.Workbook(), io.BytesIO()
    if page.is_1904:
        book.epoch = datetime(1904, 1, 1)
    for row, at, value in page.cells():
        cell = book.active.cell(row + 1, at + 1, page.stored(value))
        cell.number_format = FORMATS[kind_of(value)][1]
        if isinstance(value, Error):
            cell.data_type = "e"
    for row in page.hidden:
        book.active.row_dimensions[row + 1].hidden = True
    for top, bottom, at in page.merged:
        book.active.merge_cells(None, top + 1, at + 1, bottom + 1, at + 1)
    book.save(file)
    return file.getvalue()


def prefixed_xlsx(page):
    """As .NET programs write it."""
    return with_sheet_edited(
        xlsx(page),
        lambda xml: re.sub(r"<(/?)(?=\w)", r"<\1x:", xml).replace("xmlns=", "xmlns:x="),
    )


def xls(page):
    xlwt = pytest.importorskip("xlwt")
    book, file = xlwt.Workbook(), io.BytesIO()
    book.dates_1904 = page.is_1904
    sheet = book.add_sheet("Sheet")
    for row, at, value in page.cells():
        if isinstance(value, Error):
            sheet.row(row).set_cell_error(at, ERROR_CODES[value])
        elif str(value).startswith("="):
            sheet.write(row, at, xlwt.Formula(value[1:]))
        else:
            style = xlwt.easyxf(num_format_str=FORMATS[kind_of(value)][1])
            sheet.write(row, at, page.stored(value), style)
    for row in page.hidden:
        sheet.row(row).hidden = True
    for top, bottom, at in page.merged:
        sheet.merge(top, bottom, at, at)
    book.save(file)
    return file.getvalue()


def xlsb(page):
    """The numbers of the records are those of [MS-XLSB]."""

    def record(kind, body=b""):
        return b"".join(
            bytes([n] if n < 0x80 else [n & 0x7F | 0x80, n >> 7]) for n in (kind, len(body))
        ) + bytes(body)

    def text(value):
        return pack("<I", len(value)) + value.encode("utf-16-le")

    def cell(row, at, value):
        flags = 0x10 if row in page.hidden else 0
        head = record(0, pack("<IIHBBBI", row, 0, 300, 0, flags, 0, 0))
        place = pack("<II", at, list(FORMATS).index(kind_of(value)))
        if isinstance(value, Error):
            return head + record(3, place + bytes([ERROR_CODES[value]]))
        if isinstance(value, str):
            return head + record(6, place + text(value))
        return head + record(5, place + pack("<d", page.stored(value)))

    book = [
        record(153, pack("<II", page.is_1904, 0) + text("")),
        record(156, pack("<II", 0, 1) + text("rId1") + text("Sheet")),
        record(144) + record(132),
    ]
    styles = [record(47, pack("<HH12x", 0, number)) for number, _ in FORMATS.values()]
    money = [record(615, pack("<I", 1)), record(44, pack("<H", 164) + text(FORMATS[Money][1]))]
    sheet = [
        record(129) + record(148, pack("<4I", 0, len(page.rows), 0, 20)) + record(145),
        *(cell(*each) for each in page.cells()),
        record(146) + record(177, pack("<I", len(page.merged))),
        *(record(176, pack("<4I", top, bottom, at, at)) for top, bottom, at in page.merged),
        record(178) + record(130),
    ]
    link = '<Relationships><Relationship Id="rId1" Type="{}" Target="{}"/></Relationships>'
    return zipped(
        {
            "_rels/.rels": link.format(f"{LINKS}/officeDocument", "xl/workbook.bin"),
            "xl/_rels/workbook.bin.rels": link.format(f"{LINKS}/worksheet", "worksheets/1.bin"),
            "xl/workbook.bin": b"".join(book),
            "xl/styles.bin": b"".join([*money, record(617, pack("<I", len(styles))), *styles]),
            "xl/worksheets/1.bin": b"".join(sheet),
        }
    )


def ods(page):
    spans = {(top, at): bottom - top + 1 for top, bottom, at in page.merged}

    def typed(value):
        match value:
            case None:
                return ""
            case Error():
                return 'table:formula="of:=1/0" office:value-type="string" office:string-value=""'
            case str() if value.startswith("="):
                return f'table:formula="of:{value}"'
            case str():
                return 'office:value-type="string"'
            case datetime():
                moment = value.isoformat().removesuffix("T00:00:00")  # as LibreOffice does
                return f'office:value-type="date" office:date-value="{moment}"'
            case time() | timedelta():
                minutes, seconds = divmod(round(page.stored(value) * 86_400), 60)
                span = f"PT{minutes // 60:02}H{minutes % 60:02}M{seconds:02}S"
                return f'office:value-type="time" office:time-value="{span}"'
        kind = "percentage" if isinstance(value, Percent) else "float"
        return f'office:value-type="{kind}" office:value="{value}"'

    def cell(row, at, value):
        shown = f"<text:p>{escape(value)}</text:p>" if isinstance(value, str) else ""
        if str(value).startswith("="):  # Only `=T(0)` has been calculated, and gave empty text.
            shown = "<text:p/>" * (value == "=T(0)")
        span = f'table:number-rows-spanned="{spans[row, at]}"' if (row, at) in spans else ""
        return f"<table:table-cell {typed(value)} {span}>{shown}</table:table-cell>"

    rows = "".join(
        f'<table:table-row table:visibility="{"collapse" if row in page.hidden else "visible"}">'
        f"{''.join(cell(row, *each) for each in enumerate(values))}</table:table-row>"
        for row, values in enumerate(page.rows)
    )
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    content = (
        f"<office:document-content {spaces}><office:body><office:spreadsheet>"
        f'<table:table table:name="Sheet">{rows}</table:table>'
        "</office:spreadsheet></office:body></office:document-content>"
    )
    kind = "application/vnd.oasis.opendocument.spreadsheet"
    return zipped({"mimetype": kind, "META-INF/manifest.xml": "<none/>", "content.xml": content})


WRITERS = {"xlsx": xlsx, "prefixed.xlsx": prefixed_xlsx, "xls": xls, "xlsb": xlsb, "ods": ods}
