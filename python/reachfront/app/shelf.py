"""The folder of projects: which there are, and the making of a new one."""

import filecmp
import shutil
import threading
from collections.abc import Callable
from contextlib import suppress
from itertools import count
from pathlib import Path

from msgspec.structs import replace

from reachfront.app.desk import Desk
from reachfront.app.project import Project, safe_name, stored_name
from reachfront.app.state import State
from reachfront.example.month import booked_files
from reachfront.tables.files.places import files_in, is_project
from reachfront.tables.files.project import File, Inputs, Lists

# Each may hold an audience of some gigabytes.
_DESKS_KEPT = 2


class Shelf:
    def __init__(self, folder: Path) -> None:
        self.folder = folder.absolute()
        self._elsewhere: dict[str, Path] = {}
        self._desks: dict[str, Desk] = {}
        self._lock = threading.Lock()

    def projects(self) -> dict[str, Project]:
        """By name, the latest used first."""
        own = self.folder.iterdir() if self.folder.is_dir() else []
        folders = {each.name: each for each in own if is_project(each)} | self._elsewhere
        projects = [(name, Project(folder)) for name, folder in folders.items()]
        return dict(sorted(projects, key=lambda each: -each[1].last_used))

    def desk(self, name: str) -> Desk:
        """A name is only ever looked up, never made into a path."""
        with self._lock:
            if (desk := self._desks.pop(name, None)) is None:
                if (project := self.projects().get(name)) is None:
                    raise ValueError(f"There is no project {name!r} in {self.folder}.")
                desk = Desk(project)
            self._desks[name] = desk
            for other in list(self._desks)[:-_DESKS_KEPT]:
                if not self._desks[other].is_busy:
                    del self._desks[other]
            return desk

    def create(self, name: str, fill: Callable[[Project], State] = lambda _: State()) -> str:
        """The name that it got."""
        stem = safe_name(name)
        self.folder.mkdir(parents=True, exist_ok=True)
        for free in (stem if number == 1 else f"{stem} {number}" for number in count(1)):
            with suppress(FileExistsError):
                if free not in self._elsewhere:
                    (self.folder / free).mkdir()
                    break
        project = Project(self.folder / free)
        try:
            project.begin(fill(project))
        except BaseException:
            shutil.rmtree(project.folder, ignore_errors=True)
            raise
        return free

    def create_example(self) -> str:
        def fill(project: Project) -> State:
            files = [add_file(project, *each) for each in booked_files().items()]
            return replace(_with_files(files), is_example=True)

        return self.create("Example", fill)

    def open(self, campaign: Path) -> str:
        """A project where it lies. Other files are copied, unless a project already has them."""
        if is_project(campaign):
            folder = campaign.resolve()
            Project(folder).read()
            if folder.parent == self.folder.resolve():
                return folder.name
            name = folder.name + " (elsewhere)" * (self.folder / folder.name).exists()
            self._elsewhere[name] = folder
            return name
        if not (sources := files_in(campaign)):
            raise ValueError(f"{campaign} holds no table and no project.")
        for name, project in self.projects().items():
            if _holds(project, sources):
                return name
        stem = campaign.resolve().name if campaign.is_dir() else campaign.stem
        return self.create(
            stem, lambda project: _with_files([add_file(project, s.name, s) for s in sources])
        )

    def close(self) -> None:
        for desk in list(self._desks.values()):
            desk.close()


def add_file(project: Project, name: str, content: bytes | Path) -> File:
    with project.adding(name) as (file, draft):
        if isinstance(content, Path):
            shutil.copyfile(content, draft)
        else:
            draft.write_bytes(content)
    return file


def _with_files(files: list[File]) -> State:
    return State(Inputs(Lists(files)))


def _holds(project: Project, sources: list[Path]) -> bool:
    with suppress(ValueError, OSError, KeyError):
        own = {file.name: file.path for file in project.read().state.campaign.booked.files}
        copies = [project.folder / own[stored_name(each.name)] for each in sources]
        return all(filecmp.cmp(*pair, shallow=False) for pair in zip(sources, copies, strict=True))
    return False
