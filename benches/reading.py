"""The time to read a long list of booked spots, in each format: `python benches/reading.py`."""

import subprocess
import sys
from datetime import datetime
from pathlib import Path

import numpy as np
import openpyxl
import polars as pl
import typer
from builds import Against
from campaigns import RESULTS
from printing import median_and_range, print_header, print_row

_TIMED = """
import sys, time, warnings
import polars, reachfront
warnings.simplefilter("ignore")
reachfront.example("tiny")
started = time.perf_counter()
reachfront.Campaign.read(sys.argv[1])
print(time.perf_counter() - started)
"""


def main(spots: int = 200_000, repeats: int = 5, against: Against = None) -> None:
    pythons = [sys.executable, *[str(against)] * (against is not None)]
    print_header("file", *["this build, s", "other build, s"][: len(pythons)])
    for file in written(made_up_list(spots)):
        turns = [[seconds_to_read(python, file) for python in pythons] for _ in range(repeats)]
        print_row(file.name, *map(median_and_range, zip(*turns, strict=True)))


def made_up_list(spots: int) -> pl.DataFrame:
    random = np.random.default_rng(0)
    seconds = pl.Series(np.sort(random.integers(0, 28 * 86_400, spots)))
    rating = random.gamma(2, 0.5, spots).round(2)
    return pl.select(
        Product="Brand " + pl.lit(pl.Series(random.integers(1, 41, spots))).cast(pl.String),
        Station="TV" + pl.lit(pl.Series(random.integers(1, 61, spots))).cast(pl.String),
        Start=datetime(2027, 3, 1) + pl.duration(seconds=seconds),
        Seconds=random.choice([15, 20, 30], spots),
        TVR=rating,
        Cost=(rating * random.uniform(150, 250, spots)).round(2),
    )


def written(rows: pl.DataFrame) -> list[Path]:
    RESULTS.mkdir(parents=True, exist_ok=True)
    names = ("date and time.csv", "timestamps.csv", "list.parquet", "list.xlsx")
    parted, stamped, parquet, xlsx = files = [RESULTS / name for name in names]
    start = pl.col("Start").dt
    days = rows.with_columns(Date=start.to_string("%d/%m/%Y"), Time=start.to_string("%H:%M:%S"))
    days.drop("Start").write_csv(parted)
    rows.write_csv(stamped, datetime_format="%Y-%m-%d %H:%M:%S")
    rows.write_parquet(parquet)
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet("spots")
    for row in (rows.columns, *rows.iter_rows()):
        sheet.append(row)
    book.save(xlsx)
    return files


def seconds_to_read(python: str, file: Path) -> float:
    return float(subprocess.check_output([python, "-c", _TIMED, file]))


if __name__ == "__main__":
    typer.run(main)
