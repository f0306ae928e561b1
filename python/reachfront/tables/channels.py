"""One list of channels for `breaks` and `viewing`."""

import polars as pl

from reachfront.formats.faults import quoted
from reachfront.formats.names import name_key
from reachfront.tables import sizes
from reachfront.tables.table import Table


def index_channels(breaks: Table, viewing: Table) -> tuple[tuple[str, ...], pl.Series, pl.Series]:
    """The channels in order of name, and the position among them of each row of either table."""
    bought, watched = (set(t["channel"].unique().drop_nulls()) for t in (breaks, viewing))
    channels = tuple(sorted(bought | watched))
    if len(channels) > sizes.CHANNELS:
        breaks.faults.error(
            f"breaks and viewing name {len(channels):,} channels, beyond the limit of "
            f"{sizes.CHANNELS:,}. Check that `channel` is the right column."
        )
        breaks.faults.report()
    spelt = {name_key(name) + "+" * name.count("+"): name for name in sorted(watched - bought)}
    for name in sorted(bought - watched):
        if other := spelt.get(name_key(name) + "+" * name.count("+")):
            breaks.reject_row(
                int((breaks["channel"] == name).arg_true()[0]),
                "channel",
                f"is spelt {quoted(other)} in viewing. Use one spelling in both.",
            )
    names = pl.Enum(channels)
    of_breaks, of_viewing = (
        t["channel"].cast(names).to_physical().cast(pl.UInt32) for t in (breaks, viewing)
    )
    return channels, of_breaks, of_viewing
