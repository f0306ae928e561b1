"""`plans.parquet` and `steps.parquet`: plans' spots as rows, and their figures as metadata."""

import os
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from io import BytesIO
from pathlib import Path

import polars as pl

from reachfront.formats.disk.contents import as_parquet
from reachfront.plans.airtime import left_empty
from reachfront.plans.changes import spot_changes
from reachfront.plans.plan import Plan
from reachfront.report.figures.digest import Digest
from reachfront.report.lineup import Lineup
from reachfront.report.store import checksums, metadata

FILE_NAME = "plans.parquet"
STEPS_FILE_NAME = "steps.parquet"
_UNREADABLE = (pl.exceptions.PolarsError, pl.exceptions.PanicException)


class DamagedError(ValueError):
    """Results that are there, and cannot be trusted."""


@dataclass(frozen=True)
class Stored:
    """A written result, opened without its campaign."""

    path: Path
    digest: Digest
    baseline_spots: pl.DataFrame | None
    sources: list[Path]
    fingerprint: str | None
    """Of the campaign and the options, if a batch wrote it."""
    steps_checksum: str | None
    """Results from before 0.3.0 have no checksums."""

    @property
    def is_of_first_release(self) -> bool:
        return self.digest.entries[0].mean_range is None

    def spots(self, plan: int) -> pl.DataFrame:
        if plan < self.digest.plan_count:
            if (spots := self._read(self.path, "plan", plan, plan)) is None:
                raise _damaged(self.path)
            return spots
        if plan == self.digest.baseline and self.baseline_spots is not None:
            return self.baseline_spots
        path, step = self.path.with_name(STEPS_FILE_NAME), self.digest.steps.index(plan) + 1
        if not self.has_its_steps() or (spots := self._read(path, "step", step, plan)) is None:
            raise DamagedError(
                f"This plan is a step, and {path} is missing, damaged or from another result. "
                f"Keep it together with {self.path.name}."
            )
        return spots

    def has_its_steps(self) -> bool:
        path = self.path.with_name(STEPS_FILE_NAME)
        if self.steps_checksum is None or not path.is_file():
            return path.is_file()
        return checksums.file_checksum(path) == self.steps_checksum

    def _read(self, path: Path, key: str, number: int, plan: int) -> pl.DataFrame | None:
        """`None` unless they are the plan's, as far as results without a checksum can tell."""
        with suppress(*_UNREADABLE, OSError):
            plans = pl.scan_parquet(path, glob=False, hive_partitioning=False)
            spots = plans.filter(pl.col(key) == number).drop(key).collect()
            counts = self.digest.summary(plan).filter(pl.col("spots") > 0)["brand", "spots"]
            is_whole = self.baseline_spots is None or spots.schema == self.baseline_spots.schema
            if is_whole and set(spots["brand"].value_counts().rows()) == set(counts.rows()):
                return spots
        return None

    def changes(self, spots: pl.DataFrame) -> pl.DataFrame | None:
        return None if self.baseline_spots is None else spot_changes(self.baseline_spots, spots)

    def telling_of(self, plan: int) -> "Stored":
        """With what only this plan's spots can say."""
        if (changes := self.changes(self.spots(plan))) is None:
            return self
        entries = list(self.digest.entries)
        entries[plan] = replace(entries[plan], left_empty=left_empty(changes))
        return replace(self, digest=replace(self.digest, entries=entries))

    def with_every_pick(self) -> "Stored":
        """Release 0.1 counted no changes, which some picks need. That reads every plan."""
        digest, before = self.digest, self.baseline_spots
        if before is None or not self.is_of_first_release or "no_loss" in digest.named:
            return self
        entries = [
            entry
            if plan == digest.greedy
            else replace(entry, changes=spot_changes(before, self.spots(plan)).height)
            for plan, entry in enumerate(digest.entries)
        ]
        digest = replace(digest, entries=entries)
        named = digest.named | {"no_loss": digest.candidates.no_loss()}
        return replace(self, digest=replace(digest, named=named))


@dataclass(frozen=True)
class Origin:
    """What a result was made from."""

    sources: tuple[str, ...]
    """The campaign's files, as seen from the folder of results."""
    fingerprint: str | None


def origin_of(sources: Iterable[Path], home: Path, fingerprint: str | None = None) -> Origin:
    return Origin(tuple(_seen_from(home, source) for source in sources), fingerprint)


def write_plans(lineup: Lineup, folder: Path, origin: Origin) -> None:
    """`steps.parquet` is written even without steps, so that no earlier one stays behind."""
    front, columns = lineup.plans[: lineup.digest.plan_count], lineup.plans[0].spots.clear()
    steps = as_parquet(_stacked(lineup.steps, "step", 1, columns))
    values = metadata.values_of(lineup.digest) | {
        "baseline_spots": None if lineup.baseline is None else lineup.baseline.spots,
        "fingerprint": origin.fingerprint,
        "sources": origin.sources,
        "steps_checksum": checksums.checksum(steps),
    }
    keys = metadata.encode(values) | checksums.BLANK_SEAL
    plans = as_parquet(_stacked(front, "plan", 0, columns), metadata=keys)
    (folder / FILE_NAME).write_bytes(checksums.sealed(plans))
    (folder / STEPS_FILE_NAME).write_bytes(steps)


def read_stored(results: Path) -> Stored:
    """Open a folder of results, or its `plans.parquet`."""
    path = results / FILE_NAME if results.is_dir() else results
    if not path.is_file():
        raise ValueError(
            f"There is no {path}. Give the folder that `reachfront optimize` wrote its results to."
        )
    content = path.read_bytes()
    if (is_intact := checksums.is_intact(content)) is False:
        raise _damaged(path)
    try:
        found = pl.read_parquet_metadata(BytesIO(content))
        if (version := metadata.format_of(found)) <= metadata.FORMAT:
            values = metadata.decode(found)
            if is_intact is None and "steps_checksum" in values:  # It has lost its seal.
                raise _damaged(path)
            return Stored(
                path,
                metadata.digest_from(values),
                values["baseline_spots"],
                [path.resolve().parent / source for source in values["sources"]],
                values["fingerprint"],
                values.get("steps_checksum"),
            )
    except (*_UNREADABLE, LookupError, TypeError, ValueError, OSError) as error:
        raise _damaged(path) from error
    raise ValueError(
        f"{path} has format {version}, and this release reads up to {metadata.FORMAT}. "
        "Upgrade Reachfront."
    )


def _damaged(path: Path) -> DamagedError:
    return DamagedError(
        f"{path} is damaged, or not a Reachfront result. Restore it from a copy, or search again."
    )


def _stacked(plans: Sequence[Plan], key: str, first: int, columns: pl.DataFrame) -> pl.LazyFrame:
    """Polars asks for one plan after another, so that all of them are never in memory at once."""

    def numbered(number: int) -> pl.DataFrame:
        return plans[number].spots.select(pl.lit(first + number, pl.Int64).alias(key), pl.all())

    empty = pl.LazyFrame(schema={key: pl.Int64, **columns.schema})
    deferred = [
        pl.defer(partial(numbered, number), schema=empty.collect_schema())
        for number in range(len(plans))
    ]
    return pl.concat([empty, *deferred], parallel=False)


def _seen_from(home: Path, source: Path) -> str:
    """Relative, so that it stays true when a project folder is moved."""
    try:
        return Path(os.path.relpath(source.resolve(), home.resolve())).as_posix()
    except ValueError:  # on another Windows drive
        return str(source.resolve())
