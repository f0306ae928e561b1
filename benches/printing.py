"""Markdown tables, printed a row at a time so that a long run shows how far it is."""

import statistics
from collections.abc import Iterable, Sequence


def print_row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def print_header(*names: str) -> None:
    print()
    print_row(*names)
    print_row(*["---"] * len(names))


def print_note(text: str) -> None:
    print(f"\n{text}", flush=True)


def median_and_range(values: Sequence[float], decimals: int = 2) -> str:
    low, middle, high = (
        f"{figure:,.{decimals}f}"
        for figure in (min(values), statistics.median(values), max(values))
    )
    return middle if low == high else f"{middle} ({low} to {high})"


def count(flags: Iterable[bool]) -> str:
    flags = list(flags)
    return f"{sum(flags)} of {len(flags)}"
