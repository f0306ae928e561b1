"""Gives each column of a sheet its type, its default and its bounds."""

import numpy as np
import polars as pl

from reachfront.reading.faults import Faults, UnreadableError
from reachfront.reading.names import name_key, suggestion
from reachfront.reading.sheet import Sheet
from reachfront.reading.sources import Source, load
from reachfront.tables.headers import match_headers
from reachfront.tables.schema import Column, TableSchema
from reachfront.tables.settings import Settings
from reachfront.tables.table import Table
from reachfront.reading.numbers import parse_numbers

_TYPES = {"number": pl.Float64, "whole": pl.Int64, "day": pl.Date, "moment": pl.Datetime("us")}


def read_table(source: Source, schema: TableSchema, settings: Settings, faults: Faults) -> Table:
    sheet = Sheet(pl.DataFrame()) if source is None else load(source, schema, faults)
    headers = {} if source is None else match_headers(sheet.cells.columns, schema, {}, faults)
    table = Table(schema.name, sheet, headers, faults)
    for column in schema.columns:
        dtype = _TYPES.get(column.kind, pl.String)
        if column.name not in headers:
            values = pl.repeat(column.default, len(table), dtype=dtype, eager=True)
            if column.required:
                table.faulty.add(column.name)
        else:
            values = sheet.cells[headers[column.name]]
            if column.kind == "id":
                values = _inferred(values, [pl.Int64]) if sheet.is_text else values
            elif column.kind in ("moment", "day") and values.dtype == pl.String:
                values = values.str.to_datetime().cast(dtype)
            elif column.kind in ("number", "whole"):
                values = values.cast(pl.Float64).cast(dtype)
            else:
                values = values.cast(dtype)
            if column.default is not None:
                values = values.fill_null(column.default)
        table.columns[column.name] = values.alias(column.name)
        if column.kind == "moment":
            table.columns[column.name + "_time"] = values.dt.epoch("s")
    if schema.other_columns == "kept":
        for cells in sheet.cells:
            if cells.name not in headers.values():
                table.extras[cells.name] = (
                    _inferred(cells, [pl.Int64, pl.Float64]) if sheet.is_text else cells
                )
    return table


def _inferred(text, dtypes):
    for dtype in dtypes:
        values = text.cast(dtype, strict=False)
        if values.null_count() == text.null_count() and (
            dtype == pl.Float64 or (values.cast(pl.String) == text).all()
        ):
            return values
    return text
