"""A project of the app as a campaign: its files, and all that the user has said of them."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any, TypeVar

import msgspec
import polars as pl
from msgspec import Struct

from reachfront.basics.errors import CampaignError
from reachfront.formats.faults import Faults
from reachfront.formats.sources import parts_of
from reachfront.tables.files.discovery import discover
from reachfront.tables.files.places import MANIFEST
from reachfront.tables.settings import Correction

FORMAT = 1
Row = dict[str, str | int | float | bool | None]
_Kind = TypeVar("_Kind")


class File(Struct, frozen=True):
    path: str
    """From the project's folder."""
    table: str | None = None
    """`None` leaves it to the file's name and headers. Only viewing adds to what those give."""

    def __post_init__(self) -> None:
        if not re.fullmatch(r"files/\w+/(?!\.\.$)[^/\\:]+", self.path):
            raise ValueError(f"{self.path!r} is no file of the project")

    @property
    def name(self) -> str:
        return self.path.rpartition("/")[2]

    def gave(self, origin: str) -> bool:
        """Whether that is this file, or one of its sheets."""
        return origin == self.name or origin.startswith(f"{self.name}, sheet ")


class Lists(Struct, frozen=True):
    files: list[File] = []
    columns: dict[str, str] = {}
    fill: dict[str, str] = {}
    only: dict[str, list[str]] = {}

    @property
    def options(self) -> dict[str, Any]:
        return {"columns": self.columns, "fill": self.fill, "only": self.only}


class Inputs(Struct, frozen=True):
    booked: Lists = Lists()
    corrections: list[Correction] = []
    typed: dict[str, list[Row]] = {}
    """Tables that take the place of those in the files."""
    settings: dict[str, str] = {}

    def arguments(self, folder: Path) -> tuple[list[Path], dict[str, Any]]:
        """Those of `Campaign.read`."""
        files = self.booked.files
        if not (paths := [folder / file.path for file in files if file.table is None]):
            raise CampaignError(f"The project {folder.name} has no booked spots yet.")
        tables: dict[str, Any] = {file.table: folder / file.path for file in files if file.table}
        if "viewing" in tables:
            found = parts_of(discover(paths, set(), Faults()).get("viewing", []))
            tables["viewing"] = found + [folder / f.path for f in files if f.table == "viewing"]
        tables |= {name: as_frame(rows) if rows else None for name, rows in self.typed.items()}
        return paths, tables | self.booked.options | {"settings": self.settings}


def as_frame(rows: list[Row]) -> pl.DataFrame:
    return pl.DataFrame(rows, infer_schema_length=None, strict=False)


class _Version(Struct):
    format: int


def read_manifest(path: Path, kind: type[_Kind]) -> _Kind:
    try:
        content = path.read_bytes()
        if (version := msgspec.json.decode(content, type=_Version).format) > FORMAT:
            raise CampaignError(
                f"{path} has format {version}, from a newer Reachfront. This one reads format "
                f"{FORMAT}. Upgrade to open it."
            )
        return msgspec.json.decode(content, type=kind)
    except msgspec.DecodeError as error:
        raise CampaignError(
            f"{path} is damaged: {error}. The files that were dropped are whole, in `files`."
        ) from None


class _State(Struct):
    campaign: Inputs


class _Manifest(Struct):
    state: _State


def read_inputs(folder: Path) -> Inputs:
    return read_manifest(folder / MANIFEST, _Manifest).state.campaign


def with_overrides(own: Mapping[str, Any], overrides: Mapping[str, Any]) -> dict[str, Any]:
    """A caller's settings and options go on top of the project's, one by one."""
    both = (n for n, given in overrides.items() if n in own and isinstance(given, Mapping))
    return {**own, **overrides} | {name: {**own[name], **overrides[name]} for name in both}
