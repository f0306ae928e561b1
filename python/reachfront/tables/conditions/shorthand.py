"""Targets as the trade writes them: `W18-34`, `A25-54`, `M35+`, `P2+`, `Women 18-49`."""

import math
import re
from collections.abc import Mapping

import numpy as np
import polars as pl
from numpy.typing import NDArray

from reachfront.formats.faults import quoted
from reachfront.formats.names import listing, name_key
from reachfront.tables.conditions.tokens import ConditionError

_SHORTHAND = re.compile(
    r"(?:(?P<women>w|f|wom[ae]n|females?|frauen)|(?P<men>m|m[ae]n|males?|männer)"
    r"|a|ads?|adults?|e|p|persons?|people|ind|individuals?|all|everybody|everyone|kids|children|teens)?"
    r"\s*(?:(?P<youngest>\d{1,2})\s*(?:(?:[-\u2013]|to)\s*(?P<oldest>\d{1,3})|\+))?"
)
_WITHOUT_AGES = {"women", "men", "all", "everybody", "everyone", "individuals"}
_SEX_COLUMNS = ("sex", "gender", "geschlecht", "sexe", "sexo")
_AGE_COLUMNS = ("age", "ageyears", "alter", "edad", "agegroup", "ageband", "agerange")
_WOMEN = {"f", "w", "female", "woman", "women", "weiblich", "frau", "femme", "mujer", "v", "ž", "2"}
_MEN = {"m", "male", "man", "men", "männlich", "mann", "homme", "hombre", "h", "1"}
_BAND = r"^(\d+)\s*(?:(?:[-\u2013]|to)\s*(\d+)|(\+))?$"


def match_shorthand(target: str, panel: Mapping[str, pl.Series]) -> NDArray[np.bool_] | None:
    """Who is in the target, or `None` if it is not shorthand."""
    text = target.strip().casefold()
    found = _SHORTHAND.fullmatch(text)
    if found is None or (found["youngest"] is None and text not in _WITHOUT_AGES):
        return None
    columns = {name_key(name): cells for name, cells in panel.items()}
    members = pl.repeat(True, len(panel["person"]), eager=True)
    if found["women"] or found["men"]:
        members &= _is_woman(columns) == bool(found["women"])
    if found["youngest"] is not None:
        members &= _is_aged(columns, int(found["youngest"]), float(found["oldest"] or math.inf))
    return members.fill_null(False).to_numpy()


def _is_woman(columns: Mapping[str, pl.Series]) -> pl.Series:
    """Null for people of neither or unknown sex. 1 is male and 2 female, as in ISO 5218."""
    for name in ("female", "isfemale", "male", "ismale"):
        if name in columns:
            flags = _codes(columns[name]).replace_strict(_FLAGS, default=None)
            return flags if "female" in name else ~flags
    cells = _column(columns, _SEX_COLUMNS)
    codes = _codes(cells)
    seen = set(codes.drop_nulls().unique())
    if not seen & (_WOMEN | _MEN) or ("0" in seen and "2" not in seen):
        raise ConditionError(
            f"needs to know who is a woman, which {listing(sorted(seen), 4)} in the column "
            f"{quoted(cells.name)} does not say. Write a condition, such as {cells.name} = 1."
        )
    meanings = dict.fromkeys(_WOMEN, True) | dict.fromkeys(_MEN, False)
    # Beside H for hombre, M is mujer.
    return codes.replace_strict(meanings | {"m": "h" in seen}, default=None)


_FLAGS = dict.fromkeys(["1", "true", "yes", "y"], True) | dict.fromkeys(
    ["0", "false", "no", "n"], False
)


def _is_aged(columns: Mapping[str, pl.Series], youngest: int, oldest: float) -> pl.Series:
    cells = _column(columns, _AGE_COLUMNS)
    if cells.dtype.is_numeric():
        return (cells >= youngest) & (cells < oldest + 1)
    text = cells.cast(pl.String)
    low, high = (text.str.extract(_BAND, group).cast(pl.Float64) for group in (1, 2))
    high = high.fill_null(low).set(text.str.ends_with("+").fill_null(False), math.inf)
    inside, outside = (low >= youngest) & (high <= oldest), (high < youngest) | (low > oldest)
    unclear = text.filter(~(inside | outside).fill_null(False)).drop_nulls()
    if len(unclear):
        raise ConditionError(
            f"cannot tell whether people aged {quoted(unclear[0])} belong to it. "
            "Use the panel's own age bands."
        )
    return inside


def _column(columns: Mapping[str, pl.Series], names: tuple[str, ...]) -> pl.Series:
    name = next((n for n in names if n in columns and not columns[n].dtype.is_nested()), None)
    if name is None:
        raise ConditionError(f"needs a column `{names[0]}` in panel. Add it, or write a condition.")
    return columns[name]


def _codes(cells: pl.Series) -> pl.Series:
    return cells.cast(pl.String).str.strip_chars().str.to_lowercase().str.strip_suffix(".0")
