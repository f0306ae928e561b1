"""`plans.parquet`: every plan's spots as rows, and the rest of a result in the file's metadata."""

import base64
import io
import json
import os
from collections.abc import Iterable
from dataclasses import dataclass, fields
from functools import partial
from pathlib import Path

import polars as pl

from reachfront.plans.outcome import Outcome
from reachfront.report.digest import Digest

FILE_NAME = "plans.parquet"
FORMAT = 1
_KEY = "reachfront"


@dataclass(frozen=True)
class Stored:
    """A written result, opened without its campaign."""

    path: Path
    digest: Digest
    baseline_spots: pl.DataFrame | None
    sources: list[Path]
    fingerprint: str | None
    """Of the campaign and the options, if a batch wrote it."""

    def spots(self, plan: int) -> pl.DataFrame:
        plans = pl.scan_parquet(self.path, glob=False, hive_partitioning=False)
        return plans.filter(pl.col("plan") == plan).drop("plan").collect()


@dataclass(frozen=True)
class Origin:
    """What a result was made from."""

    sources: tuple[str, ...]
    """The campaign's files, as seen from the folder of results."""
    fingerprint: str | None


def origin_of(sources: Iterable[Path], home: Path, fingerprint: str | None = None) -> Origin:
    return Origin(tuple(_seen_from(home, source) for source in sources), fingerprint)


def write_plans(outcome: Outcome, digest: Digest, path: Path, origin: Origin) -> None:
    values = {field.name: getattr(digest, field.name) for field in fields(digest)}
    values["baseline_spots"] = None if outcome.baseline is None else outcome.baseline.spots
    frames = {name: value for name, value in values.items() if isinstance(value, pl.DataFrame)}
    facts = {name: value for name, value in values.items() if name not in frames}
    facts |= {
        "format": FORMAT,
        "fingerprint": origin.fingerprint,
        "sources": origin.sources,
    }
    metadata = {f"{_KEY}.{name}": _packed(frame) for name, frame in frames.items()}

    # Polars asks for one plan after another, so that all of them are never in memory at once.
    schema = _numbered_spots(outcome, 0).schema
    plans = [
        pl.defer(partial(_numbered_spots, outcome, number), schema=schema)
        for number in range(len(outcome.plans))
    ]
    with path.open("wb") as file:
        pl.concat(plans, parallel=False).sink_parquet(
            file, metadata=metadata | {_KEY: json.dumps(facts)}
        )


def read_stored(results: Path) -> Stored:
    """Open a folder of results, or its `plans.parquet`."""
    path = results / FILE_NAME if results.is_dir() else results
    advice = "Give the folder that `reachfront optimize` wrote its results to."
    if not path.is_file():
        raise ValueError(f"There is no {path}. {advice}")
    try:
        with path.open("rb") as file:
            metadata = pl.read_parquet_metadata(file)
        values = json.loads(metadata[_KEY])
        if (version := values["format"]) <= FORMAT:
            for key in metadata:
                if key.startswith(f"{_KEY}."):
                    values[key.removeprefix(f"{_KEY}.")] = _unpacked(metadata[key])
            digest = Digest(**{field.name: values[field.name] for field in fields(Digest)})
            sources = [path.resolve().parent / source for source in values["sources"]]
            return Stored(path, digest, values["baseline_spots"], sources, values["fingerprint"])
    except (pl.exceptions.PolarsError, KeyError, TypeError, ValueError) as error:
        raise ValueError(f"{path} is damaged, or not a Reachfront result. {advice}") from error
    raise ValueError(
        f"{path} has format {version}, and this release reads up to {FORMAT}. Upgrade Reachfront."
    )


def _numbered_spots(outcome: Outcome, number: int) -> pl.DataFrame:
    return outcome.plans[number].spots.select(pl.lit(number, pl.Int64).alias("plan"), pl.all())


def _seen_from(home: Path, source: Path) -> str:
    """Relative, so that it stays true when a project folder is moved."""
    try:
        return Path(os.path.relpath(source.resolve(), home.resolve())).as_posix()
    except ValueError:  # on another Windows drive
        return str(source.resolve())


def _packed(frame: pl.DataFrame) -> str:
    buffer = io.BytesIO()
    frame.write_parquet(buffer)
    return base64.b64encode(buffer.getvalue()).decode()


def _unpacked(text: str) -> pl.DataFrame:
    return pl.read_parquet(io.BytesIO(base64.b64decode(text)))
