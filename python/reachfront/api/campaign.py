"""A campaign: the tables that a search is about, validated once."""

import os
from collections.abc import Hashable, Mapping, Sequence
from copy import copy
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

import polars as pl

from reachfront.basics.arguments import suggestion
from reachfront.basics.errors import CampaignError
from reachfront.basics.forks import require_own_threads
from reachfront.engine.model import share_audience
from reachfront.formats.faults import Faults
from reachfront.formats.sources import Source, paths_of
from reachfront.formats.workbook import parsing_once
from reachfront.plans.check import check
from reachfront.tables import schema
from reachfront.tables.build.assembly import build_tables
from reachfront.tables.build.partition import Partition, split_tables
from reachfront.tables.files.discovery import discover
from reachfront.tables.files.export import as_frames
from reachfront.tables.files.places import is_project
from reachfront.tables.files.saving import save
from reachfront.tables.importing.options import OPTIONS, read_options
from reachfront.tables.layout.choice import Reading
from reachfront.tables.parse.read_settings import read_settings
from reachfront.tables.settings import ListOptions, Settings
from reachfront.tables.validated import Tables

if TYPE_CHECKING:
    from reachfront.tables.files.project import Inputs

_ARGUMENTS = (*schema.TABLES, *OPTIONS)
_Path = str | os.PathLike[str]
WHERE_SETTINGS_GO = (
    "A setting is given as --setting NAME=VALUE, as settings={...} in Python, or in a sheet or "
    "file `settings` with the columns setting and value."
)


class Campaign:
    """Airtime, brands and an audience, validated once. It can be reused, shared and pickled.

    Each table is a Polars frame (eager or lazy), a pandas frame or a path; `settings` may also be a
    dict. `breaks`, `brands`, `commercials` and one source of audience are required. A list of
    booked `spots`, each with its channel and time, stands in for any of them that is left out.
    `spots` and `viewing` may be lists of several.

    Of that list, `columns` gives a column's header, `fill` a value for a column that is missing or
    for its empty cells, and `only` the value, or the values, that a row must have under a header.

    Raises:
        CampaignError: Listing every fault found, with its table, row, column and value.
    """

    _notes: tuple[str, ...] = ()
    """How the input was understood, for the commands to print."""
    _readings: tuple[Reading, ...] = ()
    _given: tuple[Mapping[str, Source], Settings] | None = None
    """What it was built from. Older pickles have none."""

    def __init__(
        self,
        *,
        breaks: Source = None,
        brands: Source = None,
        commercials: Source = None,
        competitors: Source = None,
        prices: Source = None,
        baseline: Source = None,
        locked: Source = None,
        limits: Source = None,
        panel: Source = None,
        viewing: Source = None,
        exposures: Source = None,
        ratings: Source = None,
        known_reach: Source = None,
        settings: Source | Mapping[str, object] = None,
        spots: Source = None,
        columns: Mapping[str, str | None] | None = None,
        fill: Mapping[str, object] | None = None,
        only: Mapping[str, object] | None = None,
    ) -> None:
        given = locals()
        self._build({name: given[name] for name in _ARGUMENTS}, [settings], Faults())

    @classmethod
    def read(cls, path: _Path | Sequence[_Path], **overrides: Source) -> Self:
        """Read a folder of tables, a workbook, a list of booked spots, or a project of the app.

        Several paths are read as the files of one folder are. Their lists are one list.

        `overrides` are the constructor's arguments. Each replaces a table, or with `None` leaves it
        out; a dict of `settings` changes only the settings that it names.
        """
        require_own_threads()
        _require_known(overrides)
        given = [path] if isinstance(path, str | os.PathLike) else path
        if not (paths := list(dict.fromkeys(map(Path, given)))):
            raise ValueError("path is an empty list. Give a file or a folder.")
        if not paths[1:] and is_project(paths[0]):
            from reachfront.tables.files.project import read_inputs

            return cls._of_project(paths[0], read_inputs(paths[0]), overrides)
        return cls._read(paths, overrides)

    @classmethod
    @parsing_once()
    def _of_project(cls, folder: Path, inputs: "Inputs", overrides: Mapping[str, Source]) -> Self:
        from reachfront.tables.files.project import with_overrides

        paths, own = inputs.arguments(folder)
        base = Settings(list_options=ListOptions(corrections=tuple(inputs.corrections)))
        return cls._read(paths, with_overrides(own, overrides), base)

    @classmethod
    @parsing_once()
    def _read(
        cls, paths: list[Path], overrides: Mapping[str, Source], base: Settings | None = None
    ) -> Self:
        faults = Faults()
        found = discover(paths, set(overrides), faults)
        sources = {**found, **overrides}
        settings = [sources.get("settings")]
        if isinstance(settings[0], Mapping):
            settings.insert(0, found.get("settings"))
        campaign: Self = cls.__new__(cls)
        try:
            campaign._build(sources, settings, faults, list(found.values()), base)
        except CampaignError as error:
            if found.keys() == {"spots"} and "`settings`" in str(error):
                raise CampaignError(f"{error}\n{WHERE_SETTINGS_GO}") from None
            raise
        return campaign

    @classmethod
    def partition(cls, by: str | Sequence[str], **tables: Source) -> dict[Hashable, Self]:
        """One campaign for each value of the key column `by`. Tables without it are shared.

        With several key columns the keys are tuples. A part with faults raises its error when it is
        used, so that in `optimize_many` it costs the others nothing.
        """
        _require_known(tables)
        return Partition(by, {key: cls._deferring(part) for key, part in split_tables(by, tables)})

    def replace(self, **overrides: Source) -> Self:
        """A new campaign with some tables or settings replaced. `overrides` are those of `read`.

        The other tables are not read again, and the audience is shared if its inputs are the same.
        """
        _require_known(overrides)
        faults = Faults()
        kept, base = self._given or _as_if_written(self._tables, faults)
        if not isinstance(settings := overrides.get("settings", {}), Mapping):
            base = Settings(list_options=base.list_options)
        campaign: Self = copy(self)
        campaign._build({**kept, **overrides}, [settings], faults, self._sources, base)
        share_audience(self._tables, tables_of(campaign))
        return campaign

    def write(self, path: _Path) -> None:
        """Write a folder, or a workbook if `path` ends in `.xlsx`, that reads back the same."""
        save(as_frames(self._tables), Path(path), self._sources)

    def check(self) -> pl.DataFrame:
        """What cannot work, found without searching: severity, brand, topic and detail.

        `severity` is `impossible` where that is proved, and otherwise `warning`.
        """
        return check(self._tables)

    def __repr__(self) -> str:
        if (tables := self._validated) is None:
            return "<Campaign with faults>"
        people = "ratings only" if tables.has_audience else "no audience yet"
        if tables.panel is not None:
            people = f"{tables.panel.height:,} people"
        return (
            f"<Campaign: {tables.breaks.height:,} breaks, {tables.brands.height} brands, {people}>"
        )

    @property
    def _tables(self) -> Tables:
        if self._validated is None:
            raise CampaignError(self._fault)
        return self._validated

    @classmethod
    def _deferring(cls, tables: Mapping[str, Any]) -> Self:
        try:
            return cls(**tables)
        except CampaignError as error:
            campaign: Self = cls.__new__(cls)
            campaign._validated, campaign._fault, campaign._sources = None, str(error), ()
            return campaign

    @parsing_once()
    def _build(
        self,
        sources: Mapping[str, Source],
        settings: list[Source],
        faults: Faults,
        also_read: Sequence[Source] = (),
        base: Settings | None = None,
    ) -> None:
        require_own_threads()
        paths = paths_of([*(sources.get(name) for name in schema.TABLES), *also_read])
        self._fault: str | None = None
        self._sources = tuple(dict.fromkeys(path.resolve() for path in paths))
        chosen = read_settings([each for each in settings if each is not None], faults, base)
        chosen = replace(chosen, list_options=read_options(sources, chosen.list_options, faults))
        tables, inputs, self._readings = build_tables(sources, chosen, faults)
        self._validated: Tables | None = tables
        self._given = inputs, chosen
        self._notes = tuple(faults.notes)


# A user sees every public attribute of a campaign, so the rest of the package asks these instead.


def tables_of(campaign: Campaign) -> Tables:
    return campaign._tables  # noqa: SLF001


def booked_tables_of(campaign: Campaign, why: str) -> Tables:
    """`why` begins the refusal of a campaign without a baseline."""
    if (tables := tables_of(campaign)).baseline is None:
        raise CampaignError(
            f"{why}, and the campaign has no `baseline`. Give the booked spots as that table, or "
            "give their list as the campaign."
        )
    return tables


def files_of(campaign: Campaign) -> tuple[Path, ...]:
    """Those that it was read from, which nothing may overwrite."""
    return campaign._sources  # noqa: SLF001


def notes_of(campaign: Campaign) -> tuple[str, ...]:
    return campaign._notes  # noqa: SLF001


def readings_of(campaign: Campaign) -> tuple[Reading, ...]:
    """What each column of its list was taken from, and why, file by file."""
    return campaign._readings  # noqa: SLF001


def read_project(folder: Path, inputs: "Inputs", **overrides: Source) -> Campaign:
    """As `Campaign.read` does, but of any of the project's steps."""
    return Campaign._of_project(folder, inputs, overrides)  # noqa: SLF001


def without_files(campaign: Campaign) -> Campaign:
    """For another machine, where a `Path` from this one may not even load. Only to search."""
    twin = copy(campaign)
    twin._sources, twin._given = (), None  # noqa: SLF001
    return twin


def as_campaign(campaign: object) -> Campaign:
    if isinstance(campaign, Campaign):
        return campaign
    if isinstance(campaign, str | os.PathLike):
        return Campaign.read(campaign)
    raise TypeError(
        "campaign must be a Campaign, or the path of a folder or a workbook, "
        f"not a {type(campaign).__name__}. For frames, use Campaign(breaks=..., brands=..., ...)"
    )


def _as_if_written(tables: Tables, faults: Faults) -> tuple[Mapping[str, Source], Settings]:
    frames = as_frames(tables)
    return frames, read_settings([frames.pop("settings")], faults)


def _require_known(tables: Mapping[str, Any]) -> None:
    for name in tables.keys() - set(_ARGUMENTS):
        raise TypeError(f"There is no table {name!r}. {suggestion(name, _ARGUMENTS)}")
