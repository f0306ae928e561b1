"""Each brand's commercials. Its films of one length are one commercial to the search."""

import polars as pl

from reachfront.basics.sums import steady_sum
from reachfront.formats.faults import quoted
from reachfront.tables.parse.ids import look_up, positions, reject_repeats
from reachfront.tables.parse.table import Table
from reachfront.tables.parts.brands import Roster
from reachfront.tables.validated import COMMERCIAL

# Three shares of 33.3% are meant to be whole; the budget is never stretched to make them so.
_SHARES_MAY_LACK = 0.0011
_SHARES_MAY_EXCEED = 0.0011


def build_commercials(
    table: Table, brands: Table, roster: Roster
) -> tuple[pl.DataFrame, pl.DataFrame | None]:
    """`Tables.commercials` and `Tables.films`."""
    owner = look_up(table, "brand", roster.ids, "brands")
    table.reject(table["price_factor"] == 0, "price_factor", "must be above 0.")
    if (
        roster.ids is not None
        and "brand" not in table.faulty
        and owner.n_unique() < roster.ids.n_unique()
    ):
        brands.reject(
            positions(brands["brand"], table["brand"]).is_null(),
            "brand",
            "has no commercial. Add a row with its length to commercials.",
        )
    films = table.frame("length", "film", "share", "price_factor", brand_index=owner)
    shares_a_length = films.select(COMMERCIAL).is_duplicated().any()
    if shares_a_length and not (owner.has_nulls() or table["length"].has_nulls()):
        _check_films(table, films)
    share, total = pl.col("share"), pl.col("total")
    left = (1 - steady_sum(share)).clip(0) / share.null_count()
    films = (
        films.with_row_index("row")
        .sort(*COMMERCIAL, "film")
        .with_columns(share.fill_null(left).over("brand_index"))
        .with_columns(total=steady_sum(share).over("brand_index"))
    )
    if not table.faulty and roster.ids is not None:
        _check_shares(table, owner, films.sort("row")["total"])
    within_budget = pl.when(total > 1 + 1e-6).then(share / total).otherwise(share).alias("share")
    films = films.select(*COMMERCIAL, "film", within_budget, "price_factor")
    commercials = films.drop("film")
    if shares_a_length:
        commercials = commercials.group_by(COMMERCIAL, maintain_order=True).agg(
            steady_sum(share).clip(upper_bound=1), pl.col("price_factor").first()
        )
    return commercials, films if films["film"].count() else None


def _check_films(table: Table, films: pl.DataFrame) -> None:
    reject_repeats(
        table, "film", *films.select(*COMMERCIAL, "film"), advice="Give each film one row."
    )
    factor, film = pl.col("price_factor"), pl.col("film")
    differs, lacks_name, repeats = films.select(
        differs=(factor != factor.first()).over(COMMERCIAL),
        lacks_name=(film.is_null() & (film.count() > 0)).over(COMMERCIAL),
        repeats=((film.count() == 0) & (pl.int_range(pl.len()) > 0)).over(COMMERCIAL),
    )
    table.reject(
        differs,
        "price_factor",
        "differs from that of the brand's other film of this length. Give them one factor.",
    )
    table.reject(lacks_name, "film", "needs a name, as the brand's other film of this length has.")
    table.warn(
        repeats,
        "length",
        "is the brand's second film of this length, so their shares are added. To see which spot "
        "gets which, name them in a column `film`.",
    )


def _check_shares(table: Table, owner: pl.Series, total: pl.Series) -> None:
    wrong = ~total.is_between(1 - _SHARES_MAY_LACK, 1 + _SHARES_MAY_EXCEED)
    table.reject(
        wrong & owner.is_first_distinct(),
        "share",
        lambda row: (
            f"and the other shares of {quoted(table['brand'][row])} add up to "
            f"{total[row]:.6g}. Make them add up to 1 (100%)."
        ),
    )
