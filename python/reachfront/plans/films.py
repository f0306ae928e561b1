"""Which film airs in each spot, where a brand has several of one length."""

import numpy as np
import polars as pl
from numpy.typing import NDArray

from reachfront.tables.validated import COMMERCIAL, SPOT, Tables

# Spots. Two films in rotation fall into such runs by chance once in ten at most.
_SHORTEST_RUN = 3


def rotate_films(tables: Tables, spots: pl.DataFrame) -> list[pl.Series]:
    """The column `film` for indexed spots in order of time, or none if no film has a name.

    A spot that the user booked with a film keeps it. Another spot of the baseline keeps the film
    that it has there, as far as the shares allow. The rest take turns.
    """
    if tables.films is None:
        return []
    booked = _film_in(tables.booked_films, spots)
    usual = booked
    if tables.baseline is not None:
        before = tables.baseline.select(SPOT)
        given = _film_in(tables.booked_films, before)
        before = before.with_columns(_rotated(tables.films, before, given, given))
        usual = _film_in(before, spots)
    return [_with_copy_changes(tables, spots, _rotated(tables.films, spots, booked, usual), booked)]


def _with_copy_changes(
    tables: Tables, spots: pl.DataFrame, films: pl.Series, fixed: pl.Series
) -> pl.Series:
    """Where a commercial's booked films follow one another, a spot gets that of its time."""
    if tables.baseline is None or tables.booked_films is None:
        return films
    booked = tables.baseline.with_columns(film=_film_in(tables.booked_films, tables.baseline))
    time = tables.breaks["time"]
    for (brand, length), own in booked.partition_by(COMMERCIAL, as_dict=True).items():
        runs = own["film"].rle().struct.unnest()
        is_in_sequence = 1 < runs.height == own["film"].drop_nulls().n_unique()
        if is_in_sequence and (runs["len"] >= _SHORTEST_RUN).all():
            is_own = (spots["brand_index"] == brand) & (spots["length"] == length)
            rows = (is_own & fixed.is_null()).arg_true()
            times = time.gather(own["break_index"]).to_numpy()
            nearest = np.searchsorted(
                (times[:-1] + times[1:]) / 2, time.gather(spots["break_index"].gather(rows))
            )
            if len(rows):
                films.scatter(rows, own["film"].gather(nearest))
    return films


def _film_in(known: pl.DataFrame | None, spots: pl.DataFrame) -> pl.Series:
    if known is None:
        return pl.repeat(None, spots.height, dtype=pl.String, eager=True)
    copy = pl.int_range(pl.len()).over(SPOT).alias("copy")
    known, spots = (
        frame.with_columns(pl.col(SPOT).cast(pl.Int64), copy) for frame in (known, spots)
    )
    return spots.join(known, on=[*SPOT, "copy"], how="left", maintain_order="left")["film"]


def _rotated(
    films: pl.DataFrame, spots: pl.DataFrame, fixed: pl.Series, preferred: pl.Series
) -> pl.Series:
    rows = spots.select(COMMERCIAL).with_row_index("row").partition_by(COMMERCIAL, as_dict=True)
    result = fixed.clone().alias("film")
    for commercial, own in films.drop_nulls("film").partition_by(COMMERCIAL, as_dict=True).items():
        if commercial not in rows:
            continue
        row = rows[commercial]["row"]
        is_open = fixed.gather(row).is_null().to_numpy()
        place = pl.Enum(own["film"])
        wish = fixed.gather(row).fill_null(preferred.gather(row)).cast(place, strict=False)
        turns = _turns(
            own["share"].to_numpy(),
            wish.to_physical().cast(pl.Int64).fill_null(-1).to_numpy(),
            is_open,
        )
        if is_open.any():
            result.scatter(row.filter(is_open), own["film"].gather(turns[is_open]))
    return result


def _turns(
    shares: NDArray[np.float64], wish: NDArray[np.int64], is_open: NDArray[np.bool_]
) -> NDArray[np.int64]:
    """The film of each open spot: the one it wishes for (or -1) while that has spots to come."""
    due = np.bincount(_in_turn(shares, len(wish)), minlength=len(shares))
    film = np.where(is_open, -1, wish)
    for each in range(len(shares)):
        room = max(due[each] - (film == each).sum(), 0)
        staying = np.flatnonzero(is_open & (wish == each))[:room]
        film[staying] = each
        due[each] = room - len(staying)
    is_left = is_open & (film < 0)
    film[is_left] = _in_turn(due.astype(np.float64), int(is_left.sum()))
    return film


def _in_turn(shares: NDArray[np.float64], count: int) -> NDArray[np.int64]:
    """Sainte-Laguë's order, in which every run from the start is close to the shares."""
    shares = shares if shares.any() else np.ones(len(shares))
    with np.errstate(divide="ignore"):
        due_at = (np.arange(count)[:, None] + 0.5) / shares
    return np.argsort(due_at, axis=None, kind="stable")[:count] % len(shares)
