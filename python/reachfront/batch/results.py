"""What `optimize_many` returns."""

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from typing import Any

import polars as pl

from reachfront.api.result import Result
from reachfront.basics.wording import counted
from reachfront.batch.attempt import Ending

_FRONT = (
    {"plan": pl.Int64, "brand": pl.String}
    | dict.fromkeys(("reach", "grp", "spend", "budget"), pl.Float64)
    | {
        "spots": pl.Int64,
        "cost_per_reach": pl.Float64,
        "cost_per_grp": pl.Float64,
        "goals_met": pl.Boolean,
    }
)
_SPOTS = {
    "break": pl.String,
    "brand": pl.String,
    "length": pl.Int64,
    "cost": pl.Float64,
    "channel": pl.String,
    "start": pl.Datetime("us"),
    "show": pl.String,
}


class BatchResult(Mapping[Any, Result]):
    """The `Result` of each campaign that succeeded, by its key.

    The frames start with the key: the columns of `Campaign.partition`, or else `campaign`.
    """

    def __init__(
        self, endings: Mapping[Hashable, Ending[Result]], by: Sequence[str] | None
    ) -> None:
        self._results = {key: end.value for key, end in endings.items() if end.value is not None}
        self._errors = {key: end.error for key, end in endings.items() if end.error is not None}
        self._row_of = {key: row for row, key in enumerate(endings)}
        self._keys = key_frame(list(endings), by)

    def __getitem__(self, key: Any) -> Result:
        if key in self._errors:
            raise KeyError(f"Campaign {key!r} failed: {self._errors[key]}")
        return self._results[key]

    def __iter__(self) -> Iterator[Any]:
        return iter(self._results)

    def __len__(self) -> int:
        return len(self._results)

    @property
    def results(self) -> dict[Any, Result]:
        return dict(self._results)

    @property
    def front(self) -> pl.DataFrame:
        """Every campaign's `front`, stacked."""
        return self._stacked(lambda result: result.front, _FRONT)

    @property
    def spots(self) -> pl.DataFrame:
        """The spots of every campaign's best plan, stacked."""
        return self._stacked(lambda result: result.best.spots, _SPOTS)

    @property
    def errors(self) -> pl.DataFrame:
        """The `error` of each campaign that failed."""
        keys = self._keys[[self._row_of[key] for key in self._errors]]
        return keys.with_columns(error=pl.Series(list(self._errors.values()), dtype=pl.String))

    def __repr__(self) -> str:
        return f"<Batch: {counted(len(self), 'result')}, {counted(len(self._errors), 'error')}>"

    def _stacked(
        self, frame_of: Callable[[Result], pl.DataFrame], empty: Mapping[str, Any]
    ) -> pl.DataFrame:
        frames = {self._row_of[key]: frame_of(result) for key, result in self._results.items()}
        keyed = [
            self._keys.select(pl.all().gather(pl.repeat(row, frame.height))).hstack(
                frame.drop(self._keys.columns, strict=False)
            )
            for row, frame in frames.items()
        ]
        return (
            pl.concat(keyed, how="vertical_relaxed")
            if keyed
            else pl.DataFrame(schema={**empty, **self._keys.schema}).select(
                *self._keys.columns, pl.exclude(self._keys.columns)
            )
        )


def key_frame(keys: list[Any], by: Sequence[str] | None) -> pl.DataFrame:
    if by and all(isinstance(key, tuple) and len(key) == len(by) for key in keys):
        return pl.DataFrame(keys, schema=list(by), orient="row")
    name = by[0] if by and len(by) == 1 else "campaign"
    is_plain = (
        len({type(key) for key in keys}) == 1
        and not pl.Series(keys[:1]).dtype.is_nested()
        and pl.Series(keys[:1]).dtype != pl.Object
    )
    return pl.DataFrame(
        {name: keys if is_plain else pl.Series(list(map(str, keys)), dtype=pl.String)}
    )
