"""Tests a column of conditions, each distinct one once."""

from collections.abc import Callable, Iterator

import numpy as np
from numpy.typing import NDArray

from reachfront.tables.conditions.tokens import ConditionError
from reachfront.tables.parse.table import Table

Matcher = Callable[[str], tuple[NDArray[np.bool_], str | None]]


def tested(table: Table, column: str, matches: Matcher) -> Iterator[tuple[str, NDArray[np.bool_]]]:
    """Each sound condition with the rows that it matches. The others are reported."""
    first_rows: dict[str, int] = {}
    for row, condition in enumerate(table[column]):
        if condition is not None:
            first_rows.setdefault(condition, row)
    for condition, row in first_rows.items():
        try:
            rows, doubt = matches(condition)
        except ConditionError as problem:
            table.reject_row(row, column, str(problem))
            continue
        if doubt is not None:
            table.warn(table[column] == condition, column, doubt)
        yield condition, rows
