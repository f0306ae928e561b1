"""From the user's frames and files to `Tables`, with one error for all that is wrong."""

from collections.abc import Mapping
from dataclasses import replace

import polars as pl

from reachfront.formats.faults import Faults
from reachfront.formats.sources import Source
from reachfront.tables import schema
from reachfront.tables.bookings import airtime
from reachfront.tables.bookings.brands import complete_brands
from reachfront.tables.bookings.budgets import booked_costs
from reachfront.tables.bookings.rows import respell_brands
from reachfront.tables.build.completeness import require_modest_products, require_tables, uses_panel
from reachfront.tables.build.reading import read_tables
from reachfront.tables.importing.lengths import round_measured_lengths
from reachfront.tables.layout.choice import Reading
from reachfront.tables.parse.cells import read_table
from reachfront.tables.parse.moments import align_clocks
from reachfront.tables.parse.table import Table
from reachfront.tables.parts.bands import join_bands
from reachfront.tables.parts.brands import build_allowed, build_competitors, build_roster
from reachfront.tables.parts.breaks import Pool, build_pool
from reachfront.tables.parts.channels import Channels, index_channels, name_unmatched_channels
from reachfront.tables.parts.commercials import build_commercials
from reachfront.tables.parts.limits import build_limits
from reachfront.tables.parts.people import (
    build_exposures,
    build_members,
    build_panel,
    build_viewing,
    people_in,
)
from reachfront.tables.parts.rating_columns import RatingColumns
from reachfront.tables.parts.ratings import build_known_reach, build_ratings
from reachfront.tables.settings import Settings
from reachfront.tables.spots.lists import (
    booked_extras,
    booked_films,
    build_baseline,
    build_locked,
    build_prices,
    place_baseline,
    without_films,
)
from reachfront.tables.spots.references import booked_kinds
from reachfront.tables.validated import Tables


def build_tables(
    sources: Mapping[str, Source], settings: Settings, faults: Faults
) -> tuple[Tables, dict[str, Source], tuple[Reading, ...]]:
    """Also what can stand in for each source the next time, and how its list was read."""
    read, settings, inputs = read_tables(sources, settings, faults)
    require_tables(read, faults)
    if "spots" in read and not read["breaks"].is_given:
        read["breaks"] = read["spots"]
    breaks, viewing, exposures = read["breaks"], read["viewing"], read["exposures"]
    rated = RatingColumns(read, settings)
    has_panel = uses_panel(read, settings.audience, rated.has_any, faults)
    align_clocks(breaks, viewing)
    channels = index_channels(breaks, viewing)
    if "from" in read["ratings"].headers and not has_panel:
        join_bands(read["ratings"], breaks, settings)
        read["ratings"] = read_table(None, schema.RATINGS, settings, faults)
        rated = RatingColumns(read, settings)
    if not has_panel or breaks is read.get("spots"):
        rated.adopt_first(is_list=breaks is read.get("spots"))
    pool, baseline_breaks = _pool_and_baseline(read, channels, rated, settings)
    if read["baseline"] is breaks and airtime.has_doubles(breaks, pool):
        settings = replace(settings, pods="booked")
    if settings.swaps == "like_for_like" and not len(read["baseline"]):
        faults.error(
            "settings: `swaps` is like_for_like, which gives booked spots to other brands, and "
            "the campaign has no `baseline`. Give the booked spots as that table."
        )
    require_modest_products(read, faults)

    brands = read["brands"]
    roster = build_roster(brands)
    commercials, films = build_commercials(read["commercials"], brands, roster)
    sound_commercials = None if read["commercials"].faulty else commercials
    limits, groupings = build_limits(read["limits"], pool, roster.ids)
    baseline = build_baseline(read["baseline"], baseline_breaks, roster.ids)
    locked = build_locked(read["locked"], pool, roster.ids, sound_commercials, baseline, settings)
    panel = None
    if has_panel:
        panel = build_panel(read["panel"] if len(read["panel"]) else people_in(viewing, settings))
        name_unmatched_channels(breaks, viewing, channels)
    tables = Tables(
        breaks=pool.breaks,
        break_extras=pool.extras,
        brands=roster.brands,
        allowed=build_allowed(brands, roster, pool),
        commercials=commercials,
        competitors=build_competitors(read["competitors"], roster),
        prices=build_prices(read["prices"], pool.ids, roster.ids),
        locked=without_films(locked),
        baseline=without_films(baseline) if len(read["baseline"]) else None,
        limits=limits,
        groupings=groupings,
        channels=channels.names,
        targets=roster.targets,
        panel=panel.people if panel else None,
        members=build_members(brands, roster.targets, panel) if panel else None,
        viewing=build_viewing(viewing, panel, channels.of_viewing)
        if panel and viewing.is_given
        else None,
        exposures=build_exposures(exposures, panel, pool.ids)
        if panel and exposures.is_given
        else None,
        ratings=None
        if panel
        else build_ratings(read["ratings"], brands, rated, pool, roster.targets),
        known_reach=build_known_reach(read["known_reach"], roster.targets),
        day_start=settings.day_start,
        audience=settings.audience,
        pods=settings.pods,
        universe=settings.universe,
        films=films,
        booked_films=None if films is None else booked_films(locked, baseline),
        booked_extras=None
        if read["baseline"] is breaks
        else booked_extras(read["baseline"], baseline_breaks, baseline, settings),
        settings=settings,
    )
    rated.name_unused(has_panel)
    faults.report()
    readings = read["spots"].readings if "spots" in read else ()
    return replace(tables, booked_kinds=booked_kinds(tables)), inputs, readings


def _pool_and_baseline(
    read: dict[str, Table], channels: Channels, rated: RatingColumns, settings: Settings
) -> tuple[Pool, pl.Series]:
    """The pool, and the break of each baseline spot. A list of booked spots fills in `read`."""
    breaks, spots = read["breaks"], read.get("spots")
    if spots is not None:
        if spots.faulty:
            spots.faults.report()
        respell_brands(spots, read["brands"])
    if spots is breaks:
        named = pl.concat(read[name]["length"] for name in ("commercials", "baseline", "locked"))
        round_measured_lengths(spots, named.drop_nulls().unique().to_list())
        if not rated.headers and not read["ratings"].is_given and not len(read["panel"]):
            airtime.warn_of_mixed_ratings(breaks)
        airtime.assume_costs(breaks)
        airtime.number_pods(breaks, settings)
    pool = build_pool(breaks, channels.of_breaks, settings)
    if spots is not None:
        if breaks.faulty:
            spots.faults.report()
        if spots is not breaks:
            spots.faults.notes.append("Costs and ratings are those of `breaks`, not of the list.")
        where = pool.order.arg_sort() if spots is breaks else place_baseline(spots, pool, settings)
        costs = booked_costs(spots, pool.breaks[where], read["prices"], read["commercials"])
        read["brands"], read["commercials"] = complete_brands(
            spots, costs, read["brands"], read["commercials"]
        )
        if not len(read["baseline"]):
            read["baseline"] = spots
            return pool, where
        spots.faults.notes.append("The booked plan to compare with is `baseline`, not that list.")
    return pool, place_baseline(read["baseline"], pool, settings)
