"""`optimize_many`."""

import os
import time
from collections.abc import Generator, Hashable, Iterable, Mapping
from concurrent.futures import Executor
from contextlib import closing
from dataclasses import replace
from inspect import signature
from typing import Any, TypeAlias

from reachfront.api.campaign import Campaign
from reachfront.api.result import Result
from reachfront.api.solve import checked_numbers, optimize
from reachfront.basics.arguments import suggestion
from reachfront.basics.notices import warn
from reachfront.batch.attempt import STOPPED, Ending, ending_of
from reachfront.batch.executors import as_executor, is_on_this_machine
from reachfront.batch.jobs import search_for, sources_of, with_sources
from reachfront.batch.results import BatchResult
from reachfront.batch.running import run_jobs
from reachfront.batch.starts import starts_by_key
from reachfront.engine.budgets import checked_budgets
from reachfront.engine.closeness import Closeness
from reachfront.engine.methods import as_method
from reachfront.engine.progress import watching
from reachfront.tables.build.partition import Partition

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
        executor: Any `concurrent.futures` executor, or a Dask client. For a pool that forks,
            as many new processes stand in.
        options: Those of `optimize`, for each campaign. `threads` is shared among the campaigns, or
            with an executor is for each one and defaults to 1. `progress` counts campaigns.
            A frame given as `start` may have the key columns, as an earlier batch's `spots` has.

    Raises:
        KeyboardInterrupt: On Ctrl-C, with the batch so far as its attribute `finished`.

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
    by = campaigns.by if isinstance(campaigns, Partition) else None
    starts = starts_by_key(options.pop("start", None), list(keyed), by)
    calls = {key: (campaign, options | starts[key]) for key, campaign in keyed.items()}
    endings: dict[Hashable, Ending[Result]] = dict.fromkeys(keyed, Ending(error=STOPPED))
    try:
        with (
            watching(progress, time.perf_counter()) as on_progress,
            closing(_run(calls, as_executor(executor), threads)) as running,
        ):
            for count, (key, ending) in enumerate(running, start=1):
                endings[key] = ending
                if not on_progress(count / len(keyed), None):
                    break
    except KeyboardInterrupt as interruption:
        vars(interruption)["finished"] = BatchResult(endings, by)
        interruption.add_note("The results so far are in this exception's attribute `finished`.")
        raise
    for key, ending in endings.items():
        for message in (*ending.warnings, *([f"failed: {ending.error}"] if ending.error else [])):
            warn(f"Campaign {key!r}: {message}")
    return BatchResult(endings, by)


def _run(
    calls: Mapping[Hashable, tuple[_Given, Mapping[str, Any]]],
    executor: Executor | None,
    threads: int | None,
) -> Generator[tuple[Hashable, Ending[Result]]]:
    is_remote = not is_on_this_machine(executor)
    jobs, sources = {}, {}

    def prepare(key: Hashable, campaign: _Given, options: Mapping[str, Any]) -> None:
        sources[key] = sources_of(campaign) + sources_of(options.get("start")) if is_remote else ()
        jobs[key] = search_for(campaign, options, is_remote=is_remote)

    for key, (campaign, options) in calls.items():
        if (error := ending_of(prepare, key, campaign, options).error) is not None:
            yield key, Ending(error=error)
    with closing(run_jobs(jobs, executor, threads)) as endings:
        for key, ending in endings:
            if is_remote and ending.value is not None:
                ending = replace(ending, value=with_sources(ending.value, sources[key]))
            yield key, ending


def check_options(options: Mapping[str, Any]) -> None:
    """A mistake that would fail every campaign is raised at once."""
    known = list(signature(optimize).parameters)[1:]
    for name in options.keys() - set(known):
        raise TypeError(f"There is no option {name!r}. {suggestion(name, known)}")
    as_method(options.get("method", "hybrid"))
    Closeness.checked(options.get("max_changes"), options.get("max_loss"), options.get("keep"))
    checked_budgets(options.get("budgets"))
    numbers = signature(checked_numbers).parameters
    checked_numbers(**{name: value for name, value in options.items() if name in numbers})
