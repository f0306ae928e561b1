"""Offsets from UTC, such as `+05:30`, which Polars takes for a time zone only in whole hours."""

import re

_OFFSET = re.compile(r"(?i)(?:utc|gmt)?\s*([+-])(1[0-4]|0?[0-9]):?([0-5][0-9])?")


def fixed_offset(zone: str) -> int | None:
    """Seconds ahead of UTC, or `None` if it is no offset."""
    found = _OFFSET.fullmatch(zone)
    if found is None:
        return None
    return int(f"{found[1]}1") * (3600 * int(found[2]) + 60 * int(found[3] or 0))
