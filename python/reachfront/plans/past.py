"""Whether changes fall in breaks that seem to have aired."""

from datetime import datetime

import polars as pl

from reachfront.basics.wording import counted
from reachfront.engine.model import Model
from reachfront.tables.change_lists import SPOT
from reachfront.tables.validated import Tables

_ADVICE = "To leave the past alone, set `changes_from`, or give `--changes-from` or `--notice`."


def past_note(model: Model, changed: pl.Series, now: datetime) -> str | None:
    """`changed` are the indices of the breaks in which something changes."""
    tables = model.tables
    if model.leeway.changes_from is not None or changed.is_empty():
        return None
    last_locked, aired = _last_of_a_locked_past(tables), tables.breaks_before(now)
    if last_locked is not None and (early := changed.filter(changed < last_locked).n_unique()):
        return (
            f"Every booked spot up to {tables.breaks['start'][last_locked]:%Y-%m-%d %H:%M} is "
            f"locked, as if it had aired, but {counted(early, 'earlier break')} would change. "
            f"{_ADVICE}"
        )
    # A campaign that is over is studied in hindsight.
    if aired < tables.breaks.height and (early := changed.filter(changed < aired).n_unique()):
        return f"The changes fall in {counted(early, 'break')} before this moment. {_ADVICE}"
    return None


def _last_of_a_locked_past(tables: Tables) -> int | None:
    """The break of the last locked spot that comes before every booked spot which is not locked."""
    if tables.baseline is None:
        return None
    loose = tables.baseline.join(tables.locked, on=SPOT, how="anti")["break_index"].sort()
    locked = tables.locked["break_index"]
    past = locked.filter(locked < loose[0]) if len(loose) else locked
    return int(past[-1]) if len(past) else None
