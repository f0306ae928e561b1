"""A batch from folders to folders, which can be run again to finish what is left."""

from collections.abc import Generator, Hashable, Mapping, Sequence
from concurrent.futures import Executor
from contextlib import closing
from dataclasses import dataclass, replace
from functools import partial
from importlib.metadata import version
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from reachfront.api.result import outcome_of
from reachfront.basics.notices import warn
from reachfront.batch.attempt import Ending, Job, ending_of
from reachfront.batch.executors import is_on_this_machine
from reachfront.batch.jobs import Search, search_for
from reachfront.batch.parcels import input_files
from reachfront.batch.resuming import finished
from reachfront.batch.running import run_jobs
from reachfront.report.figures.digest import Digest
from reachfront.report.files import (
    check_destination,
    replacing_results,
    write_results,
)
from reachfront.report.store.checksums import checksum, file_checksum
from reachfront.report.store.stored import Origin, origin_of

_Written = tuple[Digest, dict[str, bytes]]
"""A result's figures, and the content of each of its files."""


@dataclass(frozen=True)
class Item:
    name: str
    folder: Path
    digest: Digest | None = None
    """`None` if it failed."""
    was_skipped: bool = False
    error: str | None = None
    warnings: tuple[str, ...] = ()


def run_batch(
    campaigns: Mapping[str, Path],
    out: Path,
    options: Mapping[str, Any],
    executor: Executor | None,
    threads: int | None,
) -> Generator[Item]:
    """Each campaign as it ends. Its results go to a folder of its name in `out`."""
    jobs: dict[Hashable, Job[_Written]] = {}
    warnings: dict[Hashable, tuple[str, ...]] = {}
    is_remote = not is_on_this_machine(executor)
    for name, path in campaigns.items():
        prepared = ending_of(_job_unless_finished, path, out / name, options, is_remote)
        if isinstance(prepared.value, Digest):
            yield Item(name, out / name, prepared.value, was_skipped=True)
        elif prepared.value is None:
            yield Item(name, out / name, error=prepared.error)
        else:
            jobs[name], warnings[name] = prepared.value, prepared.warnings
    with closing(run_jobs(jobs, executor, threads, isolated=True)) as endings:
        for key, ending in endings:
            item = _delivered(str(key), out / str(key), ending)
            yield replace(item, warnings=warnings[key] + item.warnings)


def named(paths: Sequence[Path]) -> dict[str, Path]:
    """By their own names, with as many of the folders above as it takes to tell them apart."""
    places = list(dict.fromkeys(path.resolve() for path in paths))
    parts = [(*place.parts[1:-1], place.name if place.is_dir() else place.stem) for place in places]
    for depth in range(1, max(map(len, parts)) + 1):
        names = ["-".join(each[-depth:]) for each in parts]
        if len({name.casefold() for name in names}) == len(names):
            return dict(zip(names, places, strict=True))
    raise ValueError(
        "Two campaigns have the same name, so their results would collide. Rename one."
    )


def _job_unless_finished(
    campaign: Path, folder: Path, options: Mapping[str, Any], is_remote: bool
) -> Job[_Written] | Digest:
    start = _own_start(options["start"], folder.name)
    inputs = [*input_files(campaign), *([start] if start else [])]
    origin = origin_of(inputs, folder, _fingerprint(inputs, {**options, "start": bool(start)}))
    if digest := finished(folder, origin.fingerprint):
        return digest
    check_destination(folder, inputs)
    search = search_for(campaign, {**options, "start": start}, is_remote=is_remote)
    return partial(_search_and_write, search, origin)


def _own_start(start: Path | None, name: str) -> Path | None:
    """From the folder of an earlier batch, each campaign starts with its own best plan."""
    if start is None or not start.is_dir():
        return start
    if (spots := start / name / "spots.csv").is_file():
        return spots
    warn(f"There is no {spots}, so the search starts afresh.")
    return None


def _fingerprint(inputs: list[Path], options: Mapping[str, Any]) -> str:
    contents = [(file.name, file_checksum(file)) for file in inputs]
    work = (version("reachfront"), sorted(options.items()), contents)
    return checksum(repr(work).encode())


def _search_and_write(search: Search, origin: Origin, **running: Any) -> _Written:
    """The files travel back, so a worker needs no shared disk and can be stopped at any time."""
    outcome = outcome_of(search(**running))
    with TemporaryDirectory() as scratch:
        digest = write_results(outcome, Path(scratch), origin)
        return digest, {file.name: file.read_bytes() for file in Path(scratch).iterdir()}


def _delivered(name: str, folder: Path, ending: Ending[_Written]) -> Item:
    if ending.value is None:
        return Item(name, folder, error=ending.error, warnings=ending.warnings)
    digest, files = ending.value
    saved = ending_of(_save, files, folder)
    warnings = (*ending.warnings, *saved.warnings)
    return Item(name, folder, None if saved.error else digest, error=saved.error, warnings=warnings)


def _save(files: Mapping[str, bytes], folder: Path) -> None:
    with replacing_results(folder) as drafts:
        for name, content in files.items():
            (drafts / name).write_bytes(content)
