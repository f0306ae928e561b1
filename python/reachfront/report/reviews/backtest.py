"""What a backtest found, in words and as a picture for a terminal."""

import polars as pl

from reachfront.basics.wording import counted
from reachfront.report.figures import units

METHOD = (
    "The baseline is moved back by whole weeks. Each time it is forecast from the viewing before, "
    "and scored on what followed. Those forecasts have less history than the real one, and none of "
    "the breaks' own ratings."
)
KEY = "[-|-] is the range and the promise, and o what was reached."
_WIDTH = 28  # characters, which leaves room for the figures on a screen of 80


def headline(rows: pl.DataFrame) -> str:
    over = float((rows["promised"] - rows["reached"]).to_numpy().mean())
    return (
        f"In {counted(rows['weeks_back'].n_unique(), 'test')}, {rows['outside'].null_count():,} of "
        f"{counted(rows.height, 'range')} held. On average the promise was "
        f"{units.POINTS.text(abs(over))} points too {'high' if over > 0 else 'low'}"
    )


def pictures(rows: pl.DataFrame) -> list[str]:
    """A line for each row, all on one scale, with the promise in the middle."""
    offsets = rows.select(pl.col("low", "high", "reached") - pl.col("promised")).to_numpy()
    middle = _WIDTH // 2
    lines = []
    for low, high, reached in (
        (middle + offsets / max(abs(offsets).max(), 1e-9) * middle).round().astype(int)
    ):
        line = [" "] * (_WIDTH + 1)
        line[low : high + 1] = "-" * (high + 1 - low)
        line[low], line[high], line[middle] = "[", "]", "|"
        line[reached] = "o"
        lines.append("".join(line))
    return lines
