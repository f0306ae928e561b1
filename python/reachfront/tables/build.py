"""From the user's frames and files to `Tables`, with one error for all that is wrong."""

from collections.abc import Mapping
from dataclasses import replace

from reachfront.formats.faults import Faults
from reachfront.formats.sources import Source
from reachfront.tables import schema
from reachfront.tables.brands import (
    build_allowed,
    build_competitors,
    build_roster,
)
from reachfront.tables.breaks import build_pool
from reachfront.tables.cells import read_table
from reachfront.tables.channels import index_channels
from reachfront.tables.commercials import build_commercials
from reachfront.tables.completeness import require_modest_products, require_tables, uses_panel
from reachfront.tables.limits import build_limits
from reachfront.tables.moments import align_clocks
from reachfront.tables.people import build_exposures, build_members, build_panel, build_viewing
from reachfront.tables.ratings import build_known_reach, build_ratings
from reachfront.tables.settings import Settings
from reachfront.tables.spots import build_baseline, build_booked_films, build_locked, build_prices
from reachfront.tables.table import Table
from reachfront.tables.validated import Tables


def build_tables(sources: Mapping[str, Source], settings: Settings, faults: Faults) -> Tables:
    read = _read_all(sources, settings, faults)
    require_tables(read, faults)
    has_panel = uses_panel(read, settings.audience, faults)
    require_modest_products(read, faults)
    breaks, brands, viewing = read["breaks"], read["brands"], read["viewing"]
    align_clocks(breaks, viewing)

    channels, break_channels, viewing_channels = index_channels(breaks, viewing)
    pool = build_pool(breaks, break_channels, settings)
    roster = build_roster(brands)
    commercials, films = build_commercials(read["commercials"], brands, roster)
    sound_commercials = None if read["commercials"].faulty else commercials
    limits, groupings = build_limits(read["limits"], pool, roster.ids)
    panel = build_panel(read["panel"]) if has_panel else None
    baseline, exposures = read["baseline"], read["exposures"]
    tables = Tables(
        breaks=pool.breaks,
        break_extras=pool.extras,
        brands=roster.brands,
        allowed=build_allowed(brands, roster, pool),
        commercials=commercials,
        competitors=build_competitors(read["competitors"], roster),
        prices=build_prices(read["prices"], pool.ids, roster.ids),
        locked=build_locked(read["locked"], pool.ids, roster.ids, sound_commercials),
        baseline=build_baseline(baseline, pool.ids, roster.ids) if len(baseline) else None,
        limits=limits,
        groupings=groupings,
        channels=channels,
        targets=roster.targets,
        panel=panel.people if panel else None,
        members=build_members(brands, roster.targets, panel) if panel else None,
        viewing=build_viewing(viewing, panel, viewing_channels)
        if panel and viewing.headers
        else None,
        exposures=build_exposures(exposures, panel, pool.ids)
        if panel and exposures.headers
        else None,
        ratings=None
        if panel
        else build_ratings(read["ratings"], brands, breaks, pool, roster.targets),
        known_reach=build_known_reach(read["known_reach"], roster.targets),
        day_start=settings.day_start,
        audience=settings.audience,
        pods=settings.pods,
        universe=settings.universe,
        films=films,
        booked_films=None
        if films is None
        else build_booked_films([read["locked"], baseline], pool.ids, roster.ids),
    )
    faults.report()
    return tables


def _read_all(
    sources: Mapping[str, Source], settings: Settings, faults: Faults
) -> dict[str, Table]:
    read = {}
    for name, table in schema.TABLES.items():
        if table is not schema.SETTINGS:
            read[name] = read_table(sources.get(name), table, settings, faults)
        if name == "breaks" and read[name].time_zone is not None:
            settings = replace(settings, time_zone=read[name].time_zone)
    return read
