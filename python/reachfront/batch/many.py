"""`optimize_many`."""

import os
import time
from collections.abc import Hashable, Iterable, Mapping
from concurrent.futures import Executor
from functools import partial
from inspect import signature
from typing import Any, TypeAlias

from reachfront.api.campaign import Campaign
from reachfront.api.result import Result
from reachfront.api.solve import checked_numbers, optimize
from reachfront.basics.arguments import suggestion
from reachfront.basics.notices import warn
from reachfront.batch.results import BatchResult
from reachfront.batch.running import Ending, run_jobs
from reachfront.engine.methods import as_method
from reachfront.engine.progress import watching
from reachfront.tables.partition import Partition

_Given: TypeAlias = Campaign | str | os.PathLike[str]


def optimize_many(
    campaigns: Mapping[Any, _Given] | Iterable[_Given],
    *,
    executor: Executor | None = None,
    **options: Any,
) -> BatchResult:
    """Optimise several campaigns side by side. One that fails costs no other its result.

    Args:
        campaigns: From `Campaign.partition`, or any mapping of keys to campaigns or their paths. A
            list is keyed by position.
        executor: Any `concurrent.futures` executor, or a Dask client. Start processes with `spawn`.
        options: Those of `optimize`, for each campaign. `threads` is shared among the campaigns, or
            with an executor is for each one and defaults to 1. `progress` counts campaigns.

    Warns:
        CampaignWarning: For each campaign that fails, and each warning of a campaign, with its key.
    """
    if isinstance(campaigns, str | os.PathLike | Campaign):
        raise TypeError(
            "optimize_many takes a mapping or a list of campaigns. For one, use optimize"
        )
    keyed = dict(campaigns if isinstance(campaigns, Mapping) else enumerate(campaigns))
    check_options(options)
    threads, progress = options.pop("threads", None), options.pop("progress", None)
    jobs = {key: partial(optimize, campaign, **options) for key, campaign in keyed.items()}
    endings: dict[Hashable, Ending[Result]] = {}
    with watching(progress, time.perf_counter()) as on_progress:
        for key, ending in run_jobs(jobs, as_executor(executor), threads):
            endings[key] = ending
            if not on_progress(len(endings) / len(jobs), None):
                break
    ordered = {key: endings.get(key, Ending(error="The batch was stopped first.")) for key in keyed}
    for key, ending in ordered.items():
        for message in (*ending.warnings, *([f"failed: {ending.error}"] if ending.error else [])):
            warn(f"Campaign {key!r}: {message}")
    return BatchResult(ordered, campaigns.by if isinstance(campaigns, Partition) else None)


def check_options(options: Mapping[str, Any]) -> None:
    """A mistake that would fail every campaign is raised at once."""
    known = list(signature(optimize).parameters)[1:]
    for name in options.keys() - set(known):
        raise TypeError(f"There is no option {name!r}. {suggestion(name, known)}")
    as_method(options.get("method", "hybrid"))
    numbers = signature(checked_numbers).parameters
    checked_numbers(**{name: value for name, value in options.items() if name in numbers})


def as_executor(given: Any) -> Executor | None:
    if hasattr(given, "get_executor"):
        # Dask would otherwise take two calls with equal arguments for one.
        given = given.get_executor(pure=False)
    if given is not None and not hasattr(given, "submit"):
        raise TypeError(
            f"executor must be a concurrent.futures executor or a Dask client, not {given!r}"
        )
    executor: Executor | None = given
    return executor
