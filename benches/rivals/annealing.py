"""Builds and runs the plain annealer in `annealer/`."""

import subprocess
from collections.abc import Iterable, Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import polars as pl
import reachfront as rf

from rivals.pool import Found, Pool

SOURCE = Path(__file__).with_name("annealer") / "main.rs"
RUSTC = ["rustc", "--edition=2024", "-Copt-level=3", "-Ccodegen-units=1", "-Ctarget-cpu=native"]


def solve(pool: Pool, seconds: float, seed: int, baseline: rf.Plan) -> Found:
    with TemporaryDirectory() as folder:
        program = Path(folder) / "annealer"
        subprocess.run([*RUSTC, SOURCE, "-o", program], check=True)
        printed = subprocess.check_output(
            [program, str(seconds), str(seed)], input="\n".join(dump(pool, baseline)), text=True
        )
    at, commercial = np.array(printed.split(), dtype=int).reshape(-1, 2).T
    return Found([pool.spots(at, commercial)])


def dump(pool: Pool, baseline: rf.Plan) -> Iterator[str]:
    """The lines that `campaign.rs` reads."""
    tables = pool.tables
    yield _rows(tables.breaks.select("time", "length", "cost", "airing_index"))

    competes = np.zeros((tables.brands.height,) * 2, int)
    for one, other in tables.competitors.rows():
        competes[one, other] = competes[other, one] = 1
    brands = tables.brands.select(
        "target_index",
        "frequency",
        "min_reach",
        "min_grp",
        60 * pl.col("min_gap"),
        pl.col("max_per_show").fill_null(tables.breaks.height),
    )
    yield str(brands.height)
    for row, allowed, rivals in zip(brands.rows(), tables.allowed, competes, strict=True):
        yield from (_words(row), _list(allowed.astype(int)), _list(rivals))

    yield _rows(pool.commercials.select("brand_index", "length", "budget", "least_spend"))

    yield str(len(pool.points))
    for points, viewing in zip(pool.points, pool.viewing, strict=True):
        yield from (_list(points), str(tables.breaks.height))
        yield from map(_list, np.split(viewing.indices, viewing.indptr[1:-1]))

    yield _rows(pool.indexed(baseline))


def _words(numbers: Iterable[object]) -> str:
    return " ".join(map(str, numbers))


def _list(numbers: np.ndarray) -> str:
    return _words([len(numbers), *numbers.tolist()])


def _rows(frame: pl.DataFrame) -> str:
    return _words([frame.height, *map(_words, frame.rows())])
