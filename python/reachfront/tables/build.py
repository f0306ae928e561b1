"""From the user's frames and files to `Tables`, with one error for all that is wrong."""

from collections.abc import Mapping

from reachfront.reading.faults import Faults
from reachfront.reading.sources import Source
from reachfront.tables import schema, sizes
from reachfront.tables.brands import (
    build_allowed,
    build_commercials,
    build_competitors,
    build_roster,
)
from reachfront.tables.breaks import build_pool
from reachfront.tables.cells import read_table
from reachfront.tables.channels import index_channels
from reachfront.tables.limits import build_limits
from reachfront.tables.people import build_exposures, build_members, build_panel, build_viewing
from reachfront.tables.ratings import build_known_reach, build_ratings
from reachfront.tables.settings import Settings
from reachfront.tables.spots import build_baseline, build_locked, build_prices
from reachfront.tables.validated import Tables


def build_tables(sources: Mapping[str, Source], faults: Faults) -> Tables:
    given = sources.get("settings")
    settings = Settings(**given) if isinstance(given, dict) else Settings()
    t = {
        n: read_table(sources.get(n), s, settings, faults)
        for n, s in schema.TABLES.items()
        if n != "settings"
    }
    channels, break_channels, viewing_channels = index_channels(t["breaks"], t["viewing"])
    pool = build_pool(t["breaks"], break_channels, settings.day_start)
    roster = build_roster(t["brands"])
    commercials = build_commercials(t["commercials"], t["brands"], roster)
    panel = build_panel(t["panel"]) if "panel" in sources else None
    limits, groupings = build_limits(t["limits"], pool, roster.ids)
    tables = Tables(
        breaks=pool.breaks,
        break_extras=pool.extras,
        brands=roster.brands,
        allowed=build_allowed(t["brands"], roster, pool),
        commercials=commercials,
        competitors=build_competitors(t["competitors"], roster),
        prices=build_prices(t["prices"], pool.ids, roster.ids),
        locked=build_locked(t["locked"], pool.ids, roster.ids, commercials),
        baseline=build_baseline(t["baseline"], pool.ids, roster.ids)
        if len(t["baseline"])
        else None,
        limits=limits,
        groupings=groupings,
        channels=channels,
        targets=roster.targets,
        panel=panel.people if panel else None,
        members=build_members(t["brands"], roster.targets, panel) if panel else None,
        viewing=build_viewing(t["viewing"], panel, viewing_channels)
        if panel and "viewing" in sources
        else None,
        exposures=build_exposures(t["exposures"], panel, pool.ids)
        if panel and "exposures" in sources
        else None,
        ratings=None
        if panel
        else build_ratings(t["ratings"], t["brands"], t["breaks"], pool, roster.targets),
        known_reach=build_known_reach(t["known_reach"], roster.targets),
        day_start=settings.day_start,
        audience=settings.audience,
    )
    faults.report()
    return tables
