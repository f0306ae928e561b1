"""What follows from a project's state, by the same calls that the commands make.

Each answer is a job, kept until the state asks for another. One that is not ready raises
`BusyError`.
"""

import threading
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, TypeVar

import polars as pl
from msgspec.structs import replace

from reachfront.api.campaign import Campaign, read_project, tables_of
from reachfront.api.curves import Curves, curves
from reachfront.api.propose import propose
from reachfront.api.result import Result
from reachfront.api.review import review
from reachfront.api.solve import optimize
from reachfront.app import ledger
from reachfront.app.findings import findings
from reachfront.app.jobs import BusyError, FailedError, Job
from reachfront.app.ledger import Listed
from reachfront.app.project import Project
from reachfront.app.standing import as_it_stands
from reachfront.app.state import Kind, Search, State, Wishes, fingerprint
from reachfront.engine.model import share_audience
from reachfront.report.store.stored import Stored, read_stored
from reachfront.tables.files.project import as_frame

_Value = TypeVar("_Value")
_NO_AUDIENCE = dict.fromkeys(("ratings", "panel", "viewing", "known_reach"))


class Desk:
    def __init__(self, project: Project) -> None:
        self.project = project
        self._jobs: dict[str, Job[Any]] = {}
        self._lock = threading.Lock()
        self._latest: Campaign | None = None

    def reading(self, state: State) -> Job[Campaign]:
        def read(_: Job[Any]) -> Campaign:
            campaign = read_project(self.project.folder, state.campaign)
            if self._latest is not None:
                share_audience(tables_of(self._latest), tables_of(campaign))
            self._latest = campaign
            return campaign

        return self._job("reading", fingerprint(state.campaign), "Reading your files", read)

    def roster(self, state: State) -> Job[Campaign]:
        """The campaign, or if it has faults that the grid of brands may mend, its files alone."""
        with suppress(FailedError):
            _ = (job := self.reading(state)).value
            return job
        bare = replace(state.campaign, typed={})

        def read(_: Job[Any]) -> Campaign:
            if state.campaign.typed:  # Or else this is the reading that has just failed.
                with suppress(ValueError):
                    return read_project(self.project.folder, bare)
            return read_project(self.project.folder, bare, **_NO_AUDIENCE)

        return self._job("roster", fingerprint(bare), "Reading your files", read)

    def listing(self, state: State) -> Job[Listed]:
        campaign, terms, known = self.reading(state).value, state.terms, state.sent_before_list
        kinds = [name for name, _ in tables_of(campaign).booked_kinds]
        within = ["channel", *kinds] if terms.is_by_station else None

        def listed(job: Job[Any], known: int | None) -> Listed:
            job.warnings.clear()
            replies = ledger.replies(state, known)
            options: dict[str, Any] = {"within": within, "replies": replies, "progress": job.watch}
            return Listed(propose(campaign, terms.max_spots, **options))

        def find(job: Job[Any]) -> Listed:
            found = listed(job, known)
            # Another release may list other trades than those that were sent, under their numbers.
            is_same = all(found.has(row.cells) for row in state.sent[known:])
            return found if is_same else listed(job, None)

        key = fingerprint(state.campaign, terms, state.offered, state.vetoes, state.sent[:known])
        return self._job("listing", key, "Finding trades", find)

    def findings(self, state: State) -> list[str]:
        campaign, key = self.reading(state).value, fingerprint(state.campaign)
        return self._job("findings", key, "Checking the brands", lambda _: findings(campaign)).value

    def finished_list(self, state: State) -> Listed | None:
        with suppress(BusyError, FailedError):
            return self.listing(state).value
        return None

    def begin(self, kind: Kind, search: Search, state: State) -> None:
        campaign = self.reading(state).value

        def find(job: Job[Any]) -> None:
            is_alike = kind == "plan" and search.wishes.is_like_for_like
            standing = as_it_stands(campaign, state, is_like_for_like=is_alike)
            found: Result | Curves = (
                _whole_plan(standing, search.wishes, job)
                if kind == "plan"
                else curves(standing, progress=job.watch)
            )
            job.go_on_to("Writing the report")
            found.write(self.project.results(kind, search))

        self._job(kind, search.name, "Searching", find)

    def searching(self, kind: Kind, search: Search) -> Job[None] | None:
        """`None` if this launch did not begin it."""
        job = self._jobs.get(kind)
        return job if job is not None and job.key == search.name else None

    def whole_plan(self, state: State) -> tuple[Stored, int]:
        """Also the place of the plan that she has chosen."""
        if (search := self._finished_plan(state)) is None:
            raise ValueError("There is no whole plan yet. Search for one, and let it finish.")
        stored = read_stored(self.project.results("plan", search))
        if search.chosen == stored.digest.greedy or search.chosen >= len(stored.digest.entries):
            raise ValueError("The greedy plan is there only to compare with. Choose another.")
        return stored.telling_of(search.chosen), search.chosen

    def reviewing(self, state: State) -> Job[dict[str, bytes]]:
        """The review's files, by name."""
        campaign, logs = self.reading(state).value, state.logs
        whole = state.reviews_whole_plan and self._finished_plan(state)

        def hold_against_booking(_: Job[Any]) -> dict[str, bytes]:
            paths = [self.project.folder / file.path for file in logs.files]
            done = review(campaign, paths, self.meant_to_air(state), **logs.options)
            with TemporaryDirectory() as scratch:
                done.write(scratch)
                return {file.name: file.read_bytes() for file in Path(scratch).iterdir()}

        key = fingerprint(state.campaign, logs, state.sent, whole)
        return self._job("reviewing", key, "Reviewing what aired", hold_against_booking)

    def meant_to_air(self, state: State) -> pl.DataFrame | None:
        """`None` is the booking."""
        if state.reviews_whole_plan:
            stored, chosen = self.whole_plan(state)
            return stored.spots(chosen).select("break", "brand", "length")
        is_changed = any(row.reply == "accepted" for row in state.sent)
        return as_frame(ledger.answered(state)) if is_changed else None

    @property
    def is_busy(self) -> bool:
        return any(job.is_running for job in list(self._jobs.values()))

    def stop_what_is_undone(self, state: State) -> None:
        for kind in ("plan", "curves"):
            job, search = self._jobs.get(kind), state.searches.get(kind)
            if job is not None and (search is None or self.searching(kind, search) is None):
                job.stop()

    def forget_failures(self) -> None:
        with self._lock:
            self._jobs = {slot: job for slot, job in self._jobs.items() if job.error is None}

    def close(self) -> None:
        """A search still writes the best that it has."""
        for job in (jobs := list(self._jobs.values())):
            job.stop()
        for job in jobs:
            job.wait()

    def _finished_plan(self, state: State) -> Search | None:
        search = state.searches.get("plan")
        return search if search and self.project.results("plan", search).is_dir() else None

    def _job(
        self, slot: str, key: str, label: str, work: Callable[[Job[Any]], _Value]
    ) -> Job[_Value]:
        with self._lock:
            if (job := self._jobs.get(slot)) is None or job.key != key:
                if job is not None:
                    job.stop()
                job = self._jobs[slot] = Job(key, label, work)
            return job


def _whole_plan(campaign: Campaign, wishes: Wishes, job: Job[Any]) -> Result:
    is_booked = tables_of(campaign).baseline is not None
    return optimize(
        campaign,
        max_loss=0 if wishes.spares_every_brand and is_booked else None,
        max_changes=wishes.max_changes,
        time_limit=wishes.time_limit,
        progress=job.watch,
    )
