"""How close plans must stay to the baseline: `max_changes`, `max_loss` and `keep`."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import repeat
from typing import TypeAlias

import numpy as np

from reachfront.basics.arguments import MOST_CHANGES, real_number, whole_number
from reachfront.basics.native import _core
from reachfront.basics.wording import joined
from reachfront.tables.conditions.tokens import ConditionError
from reachfront.tables.parts.limits import grouping_by
from reachfront.tables.schema import sizes
from reachfront.tables.validated import Grouping, Tables

KeepOption: TypeAlias = str | Iterable[str] | Mapping[str, float] | None

DEFAULT_SHARE = 0.1


@dataclass(frozen=True)
class Closeness:
    max_changes: int | None = None
    max_loss: float | None = None
    keep: tuple[tuple[str, float], ...] = ()
    """Columns and their shares."""
    rebudgeted: tuple[tuple[int, float], ...] = ()
    """The indices of the brands with another budget in this call, and its share of their own."""

    @classmethod
    def checked(cls, max_changes: object, max_loss: object, keep: object) -> Closeness:
        return cls(
            None
            if max_changes is None
            else whole_number("max_changes", max_changes, 0, MOST_CHANGES),
            None if max_loss is None else real_number("max_loss", max_loss, least=0, most=100),
            _checked_keep(keep),
        )

    @property
    def names(self) -> list[str]:
        """Of the arguments that are in force, ready to show."""
        given = {
            "max_changes": self.max_changes,
            "max_loss": self.max_loss,
            "keep": self.keep or None,
        }
        return [f"`{name}`" for name, value in given.items() if value is not None]

    @property
    def cut(self) -> list[int]:
        """The brands that `max_loss` does not protect."""
        return [brand for brand, share in self.rebudgeted if share < 1]

    def groupings(self, tables: Tables) -> list[Grouping]:
        """For each column of `keep`.

        Raises:
            ValueError: If the campaign cannot be held close in this way.
        """
        if self.names and tables.baseline is None:
            raise ValueError(
                f"{joined(self.names)} {'needs' if len(self.names) == 1 else 'need'} a plan to "
                "stay close to, and the campaign has no `baseline`. Give the booked spots as that "
                "table."
            )
        try:
            groupings = [grouping_by(tables, column) for column, _ in self.keep]
        except ConditionError as problem:
            raise ValueError(f"keep {problem}") from None
        if sum(len(each.labels) for each in groupings) * tables.brands.height > sizes.LIMIT_CELLS:
            raise ValueError(
                f"keep: the values of its columns, times the brands, are beyond the limit of "
                f"{sizes.LIMIT_CELLS:,}. Keep a column with fewer values."
            )
        return groupings

    def in_core(self, groupings: list[Grouping]) -> _core._Closeness:
        cells = [np.ascontiguousarray(grouping.cell, np.int32) for grouping in groupings]
        keep = [(own, share) for own, (_, share) in zip(cells, self.keep, strict=True)]
        return {
            "max_changes": self.max_changes,
            "max_loss": self.max_loss,
            "keep": keep,
            "rebudgeted": list(self.rebudgeted),
        }


def _checked_keep(keep: object) -> tuple[tuple[str, float], ...]:
    wanted = (
        "keep must list columns of breaks, as in ['week'], or map them to shares, as in "
        f"{{'week': 0.1}}, not {keep!r}"
    )
    columns = [] if keep is None else [keep] if isinstance(keep, str) else keep
    if not isinstance(columns, Iterable):
        raise TypeError(wanted)
    pairs = list(
        columns.items() if isinstance(columns, Mapping) else zip(columns, repeat(DEFAULT_SHARE))
    )
    if not all(isinstance(column, str) for column, _ in pairs):
        raise TypeError(wanted)
    shares = dict(pairs)
    return tuple(
        (
            column,
            real_number(f"keep: the share for {column!r} (0.1 is 10%)", share, least=0, most=1),
        )
        for column, share in shares.items()
    )
