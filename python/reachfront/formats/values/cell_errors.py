"""What a spreadsheet leaves in a cell whose formula failed, there and in the files it exports."""

import polars as pl

UNCALCULATED = "#UNCALCULATED"
"""Stands for a formula that was saved without its result."""

_ERROR = (
    r"^(?:#(?:N/[ABD]|NV|DATA!|GETTING_DATA|UNCALCULATED|#{3,})|Err:[0-9]{3}"
    r"|#[¡¿]?(?:DIV/0|NAME|NULL|NUM|REF|VALUE|SPILL|CALC|BLOCKED|UNKNOWN|FIELD|CONNECT|BUSY|PYTHON"
    r"|ERROR|WERT|BEZUG|ZAHL|ÜBERLAUF|KALK|NOM|NOMBRE|NOME|NAAM|NUL|NULO|VALEUR|VALOR|VALORE|RIF"
    r"|WAARDE|VERW|GETAL|DEEL/0)[!?])$"
)


def is_error(text: pl.Series) -> pl.Series:
    # What starts with `#` or `Err:`. Comparisons cost a tenth of a query.
    suspect = (text < "$") | ((text >= "Err:") & (text < "Err;"))
    return text.str.contains(_ERROR) if suspect.any() else suspect


def describe_error(text: str) -> str:
    """Goes on from the cell's value."""
    if text == UNCALCULATED:
        return "stands for a formula saved without its result. Open the file in Excel and save it."
    return "is a spreadsheet's error. Correct its formula, or type the value."
