"""Which rows of airtime are one commercial break, worked out pair by pair."""

from datetime import timedelta
from itertools import permutations


def pods_of(breaks):
    """For each break's id, the ids of all the units of its pod."""
    by_column = any(row.get("pod") is not None for row in breaks)
    pods = {row["break"]: frozenset([row["break"]]) for row in breaks}
    for one, other in permutations(breaks, 2):
        if _share_a_value(one, other) if by_column else _touch(one, other):
            joined = pods[one["break"]] | pods[other["break"]]
            pods |= dict.fromkeys(joined, joined)
    return pods


def _share_a_value(one, other):
    return one["pod"] is not None and one["pod"] == other["pod"]


def _touch(one, other):
    pause = other["start"] - one["start"] - timedelta(seconds=one["length"])
    in_time = one["start"] == other["start"] or abs(pause.total_seconds()) <= 2
    return in_time and one["channel"] == other["channel"]
