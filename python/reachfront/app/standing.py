"""The campaign that a whole plan and curves start from."""

from dataclasses import replace

import polars as pl

from reachfront.api.campaign import Campaign, tables_of
from reachfront.app import ledger
from reachfront.app.state import State
from reachfront.engine.leeway import Leeway
from reachfront.formats.sources import Source
from reachfront.tables.files.export import as_frames
from reachfront.trades.replies import read_replies
from reachfront.trades.trade_list import with_swaps


def as_it_stands(campaign: Campaign, state: State, *, is_like_for_like: bool) -> Campaign:
    """With the tolerance of the trades, the accepted ones as booked, and refused spots locked."""
    tables = tables_of(campaign)
    if tables.baseline is None:
        return campaign
    changes: dict[str, Source] = {}
    if any(row.reply for row in state.sent):
        answers = read_replies(tables, ledger.replies(state))
        baseline = with_swaps(tables.baseline, answers.accepted)
        locked = pl.concat([tables.locked, baseline[answers.frozen]]).unique(maintain_order=True)
        frames = as_frames(replace(tables, baseline=baseline, locked=locked), with_audience=False)
        changes = {"baseline": frames["baseline"], "locked": frames.get("locked")}
    swaps = "like_for_like" if is_like_for_like else "free"
    settings = {"swaps": swaps, "tolerance": Leeway.for_trades(tables).tolerance}
    return campaign.replace(**changes, settings=settings)
