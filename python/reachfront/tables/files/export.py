"""Validated tables, turned back into the tables that users write."""

from typing import Any

import numpy as np
import polars as pl
from numpy.typing import NDArray

from reachfront.tables import schema
from reachfront.tables.layout.rating_headers import column_of
from reachfront.tables.parts.estimates import with_estimates
from reachfront.tables.parts.limits import EVERY_BRAND
from reachfront.tables.validated import Tables


def as_frames(tables: Tables, *, with_audience: bool = True) -> dict[str, pl.DataFrame]:
    """They read back as the same campaign. `brands` has every column, to serve as a template."""
    brands = tables.brands.sort("position").select(column.name for column in schema.BRANDS.columns)
    known = tables.known_reach
    optional = {
        "competitors": _named(tables, tables.competitors),
        "prices": _named(tables, tables.prices),
        "locked": _spots(tables, tables.locked),
        "limits": _limits(tables),
        "known_reach": known.drop("target_index").with_columns(
            target=pl.Series(tables.targets, dtype=pl.String).gather(known["target_index"])
        ),
    }
    frames = {
        "breaks": _breaks(tables),
        "brands": brands,
        "commercials": _named(tables, tables.commercials if tables.films is None else tables.films),
        **{name: frame for name, frame in optional.items() if frame.height},
        **(_audience(tables) if with_audience else {}),
        "settings": _settings(tables),
    }
    if tables.baseline is not None:
        further = [] if tables.booked_extras is None else tables.booked_extras.get_columns()
        frames["baseline"] = _spots(tables, tables.baseline).hstack(further)
    return frames


def as_template(tables: Tables) -> dict[str, pl.DataFrame]:
    """What a planner edits comes first, with headers for the tables that she may want to add."""
    headers = {
        "competitors": ["brand", "competitor"],
        "locked": ["break", "brand", "length", "channel", "start"],
        "limits": [column.name for column in schema.LIMITS.columns],
    }
    empty = {
        name: pl.DataFrame(schema=dict.fromkeys(own, pl.String)) for name, own in headers.items()
    }
    frames = empty | as_frames(tables)
    if tables.baseline is not None:
        # An id alone would not tell her which rows to copy to `locked`.
        places = frames["breaks"].select("channel", "start")[tables.baseline["break_index"]]
        frames["baseline"] = frames["baseline"].hstack(places)
    first = ["brands", "competitors", "commercials", "limits", "locked"]
    return {name: frames[name] for name in first} | frames


def _limits(tables: Tables) -> pl.DataFrame:
    """A row for every brand is one row again, so that it holds for a brand that is added, too."""
    limits, row = _named(tables, tables.limits.sort("row").drop("grouping_index")), pl.col("row")
    if limits["row"].is_duplicated().any():
        own = pl.col("brand").cast(pl.String)
        brand = pl.when(row.is_duplicated()).then(pl.lit(EVERY_BRAND)).otherwise(own)
        limits = limits.with_columns(brand=brand).filter(row.is_first_distinct())
    return limits.drop("row")


def _named(tables: Tables, frame: pl.DataFrame) -> pl.DataFrame:
    """With ids in place of indices."""
    ids = {
        "break": tables.breaks["break"],
        "brand": tables.brands["brand"],
        "competitor": tables.brands["brand"],
        "channel": pl.Series(tables.channels, dtype=pl.String),
    } | ({} if tables.panel is None else {"person": tables.panel["person"]})

    def column(cells: pl.Series) -> pl.Series:
        name = cells.name.removesuffix("_index")
        return cells if name == cells.name else ids[name].gather(cells).alias(name)

    return pl.DataFrame(map(column, frame))


def _spots(tables: Tables, spots: pl.DataFrame) -> pl.DataFrame:
    if tables.booked_films is not None:
        spots = spots.join(tables.booked_films, on=spots.columns, how="left", maintain_order="left")
    return _named(tables, spots)


def _breaks(tables: Tables) -> pl.DataFrame:
    breaks = tables.breaks
    own = breaks.select("break", "channel", "start", "length", "cost", "show", "rating")
    own = own.with_columns(_with_offset(tables, breaks["start"], breaks["time"]))
    if breaks["pod"].count():
        own = own.with_columns(breaks["pod"])
    return own.hstack(tables.break_extras.get_columns())


def _audience(tables: Tables) -> dict[str, pl.DataFrame]:
    frames = {} if tables.panel is None else {"panel": tables.panel}
    if (viewing := tables.viewing) is not None:
        frames["viewing"] = _named(
            tables, viewing.select("person_index", "channel_index")
        ).with_columns(
            _with_offset(tables, viewing[name], viewing[f"{name}_time"])
            for name in ("start", "end")
        )
    if tables.exposures is not None:
        frames["exposures"] = _named(tables, tables.exposures)
    if tables.ratings is not None and not all(
        np.array_equal(row, _rating_in_breaks(tables, target))
        for target, row in zip(tables.targets, tables.ratings, strict=True)
    ):
        frames["ratings"] = pl.concat(
            tables.breaks.select("break", target=pl.lit(target), rating=pl.Series(row))
            for target, row in zip(tables.targets, tables.ratings, strict=True)
            if target is not None
        )
    return frames


def _rating_in_breaks(tables: Tables, target: str | None) -> NDArray[Any]:
    """An empty cell stays empty, so that an estimate never passes for a rating."""
    header = column_of(target, tables.break_extras.columns)
    ratings = tables.breaks["rating"]
    if header is not None and tables.break_extras[header].dtype.is_numeric():
        ratings = tables.break_extras[header].cast(pl.Float64).fill_null(ratings)
    return with_estimates(ratings.to_numpy(), tables.breaks)


def _with_offset(tables: Tables, local: pl.Series, real: pl.Series) -> pl.Series:
    """As text with its offset from UTC, if the campaign has any."""
    if (tables.breaks["start"].dt.epoch("s") == tables.breaks["time"]).all():
        return local
    minutes = (local.dt.epoch("s") - real) // 60
    sign = (minutes < 0).replace_strict({True: "-", False: "+"}, return_dtype=pl.String)
    digits = (minutes.abs() // 60 * 100 + minutes.abs() % 60).cast(pl.String).str.zfill(4)
    return (local.dt.to_string("%Y-%m-%d %H:%M:%S") + sign + digits).alias(local.name)


def _settings(tables: Tables) -> pl.DataFrame:
    values = {
        "day_start": str(tables.day_start).zfill(8),
        "audience": tables.audience,
        "pods": tables.pods,
        "universe": None if tables.universe is None else repr(tables.universe).removesuffix(".0"),
        "decimal": ".",
    }
    given = tables.settings
    leeway = {
        "tolerance": given.tolerance,
        "swaps": None if given.swaps == "free" else given.swaps,
        "changes_from": given.changes_from,
    }
    values |= {name: str(value) for name, value in leeway.items() if value is not None}
    return pl.DataFrame({"setting": list(values), "value": list(values.values())})
