"""The campaigns that the benchmarks run on."""

import os
import statistics
from collections.abc import Iterable, Sequence
from pathlib import Path

import reachfront as rf

ROOT = Path(__file__).resolve().parents[1]
REFERENCE = Path(os.environ.get("REACHFRONT_CAMPAIGNS", ROOT.parent / "shared" / "campaigns"))
RESULTS = ROOT / "benches" / "results"


def campaign_folder(name: str) -> Path:
    """The reference campaign if it is at hand, or else a simulated one of its size."""
    if (REFERENCE / name).is_dir():
        return REFERENCE / name
    folder = RESULTS / "simulated" / name
    if not folder.is_dir():
        rf.example({"czech": "small", "ahead": "forecast"}.get(name, name)).write(folder)
    return folder


def print_row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def print_header(*names: str) -> None:
    print()
    print_row(*names)
    print_row(*["---"] * len(names))


def median_and_range(values: Sequence[float], decimals: int = 2) -> str:
    low, middle, high = min(values), statistics.median(values), max(values)
    return f"{middle:.{decimals}f} ({low:.{decimals}f} to {high:.{decimals}f})"


def count(flags: Iterable[bool]) -> str:
    flags = list(flags)
    return f"{sum(flags)} of {len(flags)}"
