"""Whether the tables together make a campaign, and one of a size that can be worked on."""

from collections.abc import Mapping

from reachfront.formats.faults import Faults
from reachfront.tables import schema
from reachfront.tables.parse.table import Table
from reachfront.tables.parts.ratings import no_audience
from reachfront.tables.schema import sizes
from reachfront.tables.settings import AudienceSetting


def require_tables(read: Mapping[str, Table], faults: Faults) -> None:
    """Without them no further check means anything, so this raises at once."""
    needed = ["spots"] if "spots" in read else ["breaks", "brands", "commercials"]
    lacking = [name for name in needed if not len(read[name])]
    for name in lacking:
        if not read[name].is_unreadable:
            columns = ", ".join(c.name for c in schema.TABLES[name].columns if c.required)
            state = "has no rows" if read[name].is_given else "is missing"
            faults.error(f"{name}: the table {state}. A campaign needs it, with {columns}.")
    if lacking or any(table.is_unreadable for table in read.values()):
        faults.report()


def uses_panel(
    read: Mapping[str, Table], audience: AudienceSetting, has_rating_columns: bool, faults: Faults
) -> bool:
    """Whether the audience comes from a panel, and not from ratings."""
    watched = [name for name in ("viewing", "exposures") if read[name].is_given]
    has_ratings = read["ratings"].is_given or read["breaks"]["rating"].count() > 0
    has_ratings |= has_rating_columns or "rating" in read["breaks"].faulty
    # A list, or the workbook that was made of it, can be looked at and edited before it has any.
    awaits_ratings = "spots" in read or "rating" in read["breaks"].headers
    problem = None
    if audience == "ratings" or (audience == "auto" and not watched):
        if not has_ratings and not (awaits_ratings and audience == "auto"):
            problem = (
                no_audience(read["breaks"].extras)
                if audience == "auto"
                else "settings: audience is ratings, but there is no `ratings` or `breaks.rating`."
            )
        elif audience == "auto" and len(read["panel"]):
            faults.warn("panel: it is not used, as there is no `viewing` or `exposures`.")
        elif spare := [name for name in ("panel", *watched) if len(read[name])]:
            faults.notes.append(f"Not used, as audience is ratings: {', '.join(spare)}.")
        watched = []
    elif not watched or (audience == "forecast" and watched != ["viewing"]):
        problem = f"settings: audience is {audience}, which needs `panel` and `viewing`."
    elif len(watched) > 1:
        problem = "The campaign has both `viewing` and `exposures`. Keep one of them."
    elif not len(read["panel"]) and not len(read["viewing"]):
        problem = f"panel: {watched[0]} needs it, with a row for each person, even who saw nothing."
    else:
        for unused in (name for name in ("ratings", "known_reach") if len(read[name])):
            faults.warn(
                f"{unused}: it is not used, as there is a panel. Set audience to ratings to use it."
            )
    if problem is not None:
        faults.error(problem)
        faults.report()
    return bool(watched)


def require_modest_products(read: Mapping[str, Table], faults: Faults) -> None:
    brands, breaks = len(read["brands"]), len(read["breaks"])
    products = [
        (brands, "brands", breaks, "breaks", sizes.BRANDS_BY_BREAKS),
        (brands, "brands", len(read["panel"]), "people", sizes.BRANDS_BY_PEOPLE),
        (read["brands"]["target"].n_unique(), "targets", breaks, "breaks", sizes.TARGETS_BY_BREAKS),
    ]
    for rows, of_rows, columns, of_columns, most in products:
        if rows * columns > most:
            faults.error(
                f"{rows:,} {of_rows} times {columns:,} {of_columns} is beyond the limit of "
                f"{most:,}. Split the campaign."
            )
            faults.report()
