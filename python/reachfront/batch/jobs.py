"""A call of `optimize`, made fit to run somewhere else."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import polars as pl

from reachfront.api.campaign import Campaign, files_of, without_files
from reachfront.api.result import Result, outcome_of
from reachfront.api.solve import optimize
from reachfront.batch.parcels import input_files, packed, unpacked
from reachfront.plans.plan import Plan


@dataclass(frozen=True)
class Search:
    """A job whose value is a `Result`. Neither holds a `Path` unless it was given one."""

    campaign: Any
    options: Mapping[str, Any]

    def __call__(self, **running: Any) -> Result:
        options = dict(self.options)
        with unpacked(self.campaign) as campaign, unpacked(options.pop("start", None)) as start:
            if start is not None:
                options["start"] = start
            if reading := options.pop("reading", None):  # from the command's flags
                return optimize(Campaign.read(campaign, **reading), **options, **running)
            return optimize(campaign, **options, **running)


class RemoteSearch(Search):
    def __call__(self, **running: Any) -> Result:
        return with_sources(super().__call__(**running), ())


def search_for(campaign: Any, options: Mapping[str, Any], *, is_remote: bool) -> Search:
    start = options.get("start")
    sendable = {**options, **({} if start is None else {"start": _sendable(start, is_remote)})}
    return (RemoteSearch if is_remote else Search)(_sendable(campaign, is_remote), sendable)


def sources_of(given: Any) -> tuple[Path, ...]:
    """The files that a result must never overwrite, as this machine knows them."""
    if isinstance(given, Campaign):
        return files_of(given)
    if isinstance(given, str | os.PathLike) and Path(given).exists():
        return tuple(file.resolve() for file in input_files(Path(given)))
    return ()


def with_sources(result: Result, sources: tuple[Path, ...]) -> Result:
    return Result(replace(outcome_of(result), sources=sources))


def _sendable(given: Any, is_remote: bool) -> Any:
    if isinstance(given, Plan):
        return given.spots
    if isinstance(given, pl.LazyFrame):
        return given.collect()
    if isinstance(given, Campaign) and is_remote:
        return without_files(given)
    if not isinstance(given, str | os.PathLike):
        return given
    path = Path(given)
    if not is_remote:
        return str(path.absolute())
    if path.exists():
        return packed(path)
    if not path.root:
        raise ValueError(f"{path.absolute()} does not exist.")
    return os.fspath(given)  # Only the workers have it.
