"""A batch from folders to folders, which can be run again to finish what is left."""

import hashlib
from collections.abc import Hashable, Iterator, Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import partial
from importlib.metadata import version
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from reachfront.api.solve import optimize
from reachfront.batch.running import Job, run_jobs
from reachfront.formats.atomic import replacing_folder
from reachfront.formats.faults import Faults
from reachfront.formats.sources import path_of
from reachfront.report.digest import Digest
from reachfront.report.files import RESULT_FILES, check_destination, write_results
from reachfront.report.stored import origin_of, read_stored
from reachfront.tables.discovery import discover

_Files = dict[str, bytes]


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
    paths: Sequence[Path],
    out: Path,
    options: Mapping[str, Any],
    executor: Executor | None,
    threads: int | None,
) -> Iterator[Item]:
    """Each campaign as it ends. Its results go to a folder of its name in `out`."""
    jobs: dict[Hashable, Job[_Files]] = {}
    for name, path in named(paths).items():
        try:
            inputs = _inputs(path)
            check_destination(out / name, inputs)
            fingerprint = _fingerprint(inputs, options)
            if digest := _finished(out / name, fingerprint):
                yield Item(name, out / name, digest, was_skipped=True)
            elif executor is None:
                jobs[name] = partial(_solve_here, path, out / name, fingerprint, options)
            else:
                files = {file.name: file.read_bytes() for file in inputs}
                jobs[name] = partial(_solve_away, files, path.is_dir(), fingerprint, options)
        except (ValueError, OSError) as error:
            yield Item(name, out / name, error=str(error))
    for key, ending in run_jobs(jobs, executor, threads):
        folder, digest, problem = out / str(key), None, ending.error
        try:
            digest = None if ending.value is None else _deliver(ending.value, folder)
        except OSError as error:
            problem = str(error)
        yield Item(str(key), folder, digest, error=problem, warnings=ending.warnings)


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


def _inputs(path: Path) -> list[Path]:
    faults = Faults()
    files = {path_of(source) for source in discover(path, set(), faults).values()}
    if faults:
        faults.report()
    return sorted(file for file in files if file is not None) or [path][: path.is_file()]


def _fingerprint(inputs: list[Path], options: Mapping[str, Any]) -> str:
    contents = [(file.name, hashlib.sha256(file.read_bytes()).hexdigest()) for file in inputs]
    work = (version("reachfront"), sorted(options.items()), contents)
    return hashlib.sha256(repr(work).encode()).hexdigest()


def _finished(folder: Path, fingerprint: str) -> Digest | None:
    if not all((folder / name).is_file() for name in RESULT_FILES):
        return None
    try:
        stored = read_stored(folder)
    except ValueError:
        return None
    return stored.digest if stored.fingerprint == fingerprint else None


def _solve_here(
    path: Path, folder: Path, fingerprint: str, options: Mapping[str, Any], **running: Any
) -> _Files:
    result = optimize(path, **options, **running)
    # A search that was cut short by Ctrl-C must not pass for finished.
    if not running["progress"] or running["progress"](None):
        write_results(
            result._outcome, folder, origin_of(result._outcome.sources, folder, fingerprint)
        )
    return {}


def _solve_away(
    files: _Files, is_folder: bool, fingerprint: str, options: Mapping[str, Any], **running: Any
) -> _Files:
    """Files travel both ways, so that workers need no shared disk."""
    with TemporaryDirectory() as scratch:
        campaign, results = Path(scratch, "campaign"), Path(scratch, "results")
        campaign.mkdir()
        for name, data in files.items():
            (campaign / name).write_bytes(data)
        path = campaign if is_folder else campaign / next(iter(files))
        _solve_here(path, results, fingerprint, options, **running)
        return {name: (results / name).read_bytes() for name in RESULT_FILES}


def _deliver(files: _Files, folder: Path) -> Digest:
    if files:
        with replacing_folder(folder) as drafts:
            for name in RESULT_FILES:
                (drafts / name).write_bytes(files[name])
    return read_stored(folder).digest
