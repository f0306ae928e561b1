"""What the brands' rules make impossible, and which of them the booking itself breaks."""

import polars as pl

from reachfront.api.campaign import Campaign, tables_of
from reachfront.api.review import plan_meant_to_air
from reachfront.basics.wording import counted


def findings(campaign: Campaign) -> list[str]:
    tables = tables_of(campaign)
    first = tables.settings.changes_from
    if first is not None and tables.breaks_before(first) == tables.breaks.height:
        return ["Every spot airs before the notice ends, so none can change. Shorten or empty it."]
    found = campaign.check()["brand", "detail"].rows()
    checked = [detail if brand is None else f"{brand}: {detail}" for brand, detail in found]
    return checked if tables.baseline is None else [*_broken_by_the_booking(campaign), *checked]


def _broken_by_the_booking(campaign: Campaign) -> list[str]:
    places = tables_of(campaign).breaks["break", "channel", "start"]
    broken = plan_meant_to_air(campaign, None).violations.filter(kind="rule")
    kinds = (
        broken.join(places, on="break", how="left", maintain_order="left")
        .group_by("brand", "rule", maintain_order=True)
        .agg(pl.col("detail", "channel", "start").first(), more=pl.len() - 1)
    )
    return [
        f"As booked, {brand or 'a break'} breaks a rule"
        + (f" on {channel}, {start:%a %d %b %H:%M}" if start else "")
        + f": {detail}."
        + f" The same goes for {counted(more, 'other spot')}." * bool(more)
        for brand, _, detail, channel, start, more in kinds.iter_rows()
    ]
