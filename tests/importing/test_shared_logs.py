"""The reference logs beside the checkout, where it has them."""

import pytest

from tests.importing.logs import Read

USUAL = (4, 700, 14, "15 08:10", "17 21:30")
CASES = {
    "xlsx-time-on-day-one/log.xlsx": (4, 700, 14, "15 07:10", "17 21:30"),
    "night-after-the-evening": (8, 900, 18, "15 18:10", "17 01:05"),
    "running-total-as-rating": (6, 800, 10, "15 08:10", "15 23:05"),
    "next-date-and-hour-24": (5, 550, 11, "15 09:10", "16 00:40"),
    "measured-lengths": (6, 600, 60, "15 20:10", "16 09:40"),
    "one-spot-on-two-feeds": (4, 400, 40, "15 17:10", "16 10:25"),
    "post-log-without-ratings": (4, 700, 0, "15 08:10", "17 21:30"),
    "air-time-beside-window": (4, 700, 14, "15 08:12", "17 21:33"),
    "some-ratings-empty": (5, 760, 17, "15 08:10", "18 15:55"),
    "spots-not-yet-aired": (3, 450, 9, "15 08:10", "16 12:05"),
    **{f"other-trade-headers/{n}.csv": USUAL for n in ("english", "german", "spanish", "japanese")},
    "cost-header-missed": USUAL,
    "a-list-for-each-station": USUAL,
    "log-without-its-station": USUAL,
    "group-heading-rows": USUAL,
    "audience-in-thousands": USUAL,
    "date-in-three-columns": USUAL,
    "xlsx-spot-over-two-rows": USUAL,
    "xls-of-excel-4": USUAL,
    "length-with-days": USUAL,
    "list-of-one-brand": USUAL,
}
WARNINGS = {
    "one-spot-on-two-feeds": "repeats an id",
    "some-ratings-empty": "has no rating",
    "spots-not-yet-aired": "has not aired",
    "log-without-its-station": "the channel 'WQQA'",
}


@pytest.mark.parametrize("case", CASES)
def test_spots_spend_grp_and_times(shared, case):
    made = Read.of(shared / "inputs" / "logs" / case)
    grp, starts = sum(filter(None, made.column("rating"))), made.column("start")
    assert (len(starts), sum(made.column("cost")), grp, starts[0], starts[-1]) == CASES[case]
    assert set(made.column("length")) <= {20, 30}
    assert WARNINGS.get(case, "") in made.warnings
