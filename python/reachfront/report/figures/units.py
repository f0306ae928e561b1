"""How each kind of figure is rounded and written, in the page, the workbook and the terminal."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import polars as pl

from reachfront.basics.wording import WHOLE_MONEY, money, rounded


@dataclass(frozen=True)
class Unit:
    text: Callable[[Any], str]
    excel: str
    """The number format that shows the same digits."""
    least_gain: float | None = None
    """Of a figure with a sign: anything smaller shows as zero, without one."""


def decimal(decimals: int, *, signed: bool = False) -> Unit:
    def text(value: float) -> str:
        value = rounded(value, decimals)
        return f"{value:{'+' if signed and value else ''},.{decimals}f}"

    digits = f"#,##0.{'0' * decimals}".rstrip(".")
    if signed:
        return Unit(text, f"+{digits};[Red]-{digits};{digits}", least_gain=0.5 / 10**decimals)
    return Unit(text, digits)


POINTS, POINTS_GAINED = decimal(2), decimal(2, signed=True)
GRP, GRP_GAINED = decimal(1), decimal(1, signed=True)
THOUSANDS = decimal(1)
COUNT = decimal(0)
MONEY = Unit(money, f"[=0]0;[<{WHOLE_MONEY}]#,##0.00;#,##0")
MOMENT = Unit(str, "yyyy-mm-dd hh:mm:ss")
WORDS = Unit(str, "General")


@dataclass(frozen=True, eq=False)
class Figures:
    """A column of a table."""

    header: str
    values: pl.Series
    unit: Unit = WORDS

    def texts(self) -> list[str]:
        return ["" if value is None else self.unit.text(value) for value in self.values.to_list()]


def range_text(ends: Sequence[float], unit: Unit = POINTS) -> str:
    return " to ".join(map(unit.text, ends))


def ranges(header: str, ends: pl.DataFrame, unit: Unit = POINTS) -> Figures:
    """From a column of low ends and one of high ends."""
    return words(header, [None if None in pair else range_text(pair, unit) for pair in ends.rows()])


def gain_remark(ends: Sequence[float] | None) -> str:
    """To follow a gain in a sentence."""
    if ends is None:
        return ""
    doubt = ", which includes zero" * bool(ends[0] <= 0 <= ends[1])
    return f" (range {range_text(ends, POINTS_GAINED)}{doubt})"


def share_text(share: float) -> str:
    """Rounding never makes a part look like nothing or like the whole."""
    if not 0.01 <= share <= 0.99:
        return "under 1%" if share < 0.01 else "over 99%" if share < 1 else "100%"
    return f"{COUNT.text(100 * share)}%"


def words(header: str, texts: list[Any]) -> Figures:
    return Figures(header, pl.Series(texts, dtype=pl.String))
