import subprocess
import sys
from datetime import datetime

import pandas as pd
import polars as pl
import pytest
import reachfront as rf

from tests.handmade import campaign, frame, slot, spots, tables
from tests.same import assert_same

TWO = [slot("ab"), slot("c")]


def test_one_error_lists_every_fault_with_its_place():
    given = tables(
        [slot("a", cost=-1.0), slot("b", cost=float("inf"), **{"break": "b0"})],
        {"A": {"target": "wieght > 1"}, "B": {"target": "weight > 1"}},
        commercials=[
            {"brand": "A", "length": 30, "share": 0.5},
            {"brand": "B", "length": 30, "share": 1.0},
        ],
        competitors=[{"brand": "A", "competitor": "Z"}],
    )
    with pytest.raises(rf.CampaignError) as error:
        rf.Campaign(**given)
    for fault in [
        "breaks, row 1, column cost: -1.0 must not be negative",
        "breaks, row 2, column cost: inf is not a finite number",
        "breaks, row 2, column break: 'b0' repeats row 1",
        "Did you mean 'weight'?",
        "brands, row 2, column target: 'weight > 1' matches nobody",
        "add up to 0.5",
        "competitors, row 1, column competitor: 'Z' is not in brands",
    ]:
        assert fault in str(error.value)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"breaks": tables(TWO)["breaks"].drop("cost")}, "the column `cost` is missing"),
        ({"exposures": None}, "no audience"),
        ({"panel": None}, "exposures needs it"),
        ({"settings": {"day_strat": "5:00"}}, "Did you mean 'day_start'"),
        ({"settings": {"day_start": "24:00"}}, "day_start"),
        ({"settings": {"day_start": "06:60"}}, "day_start"),
        ({"settings": {"time_zone": "Mars/Base"}}, "such as Europe/Berlin"),
        ({"settings": {"audience": "forecast"}}, "needs `panel` and `viewing`"),
    ],
)
def test_faults_of_whole_tables(change, message):
    with pytest.raises(rf.CampaignError, match=message):
        rf.Campaign(**tables(TWO) | change)


def test_lazy_and_pandas_frames_are_the_same_campaign():
    given = tables(TWO, {"A": {"min_gap": None}})
    for convert in (pl.DataFrame.lazy, lambda table: pd.DataFrame(table.to_dicts())):
        assert_same(
            rf.Campaign(**{name: convert(table) for name, table in given.items()}),
            rf.Campaign(**given),
        )


def test_ids_are_matched_by_name_and_come_back_as_given():
    ids = campaign([slot("a", **{"break": "007"}), slot("bc", **{"break": "7"})])
    plan = rf.evaluate(ids, pl.DataFrame({"break": [7], "brand": "A", "length": 30}))
    assert (plan.spots["break"][0], plan.mean_reach) == ("7", 20)


@pytest.mark.parametrize(
    ("condition", "allowed"),
    [
        ("genre NOT IN ('news', 'kids')", [False, True, False]),
        ("weekday = 'Mon' AND hour < 6", [False, True, False]),
        ("date >= '2025-03-04' OR genre LIKE 'n%'", [True, False, True]),
        ("genre IS NULL AND week BETWEEN 10 AND 10", [False, False, True]),
    ],
)
def test_conditions_follow_sql_and_the_broadcast_day(condition, allowed):
    slots = [
        slot("a", genre="news"),
        slot("a", genre="film", minute=300),
        slot("a", genre=None, minute=700),
    ]
    assert campaign(slots, {"A": {"allowed": condition}})._tables.allowed[0].tolist() == allowed


@pytest.mark.parametrize(
    "condition",
    [
        "cost IN (FROM read_csv('x'))",
        "RANDOM() < 0.5",
        "cost > 1 stray",
        "(" * 5000 + "cost > 1",
        " OR ".join(["cost = 1"] * 10_000),
    ],
    ids=["file", "random", "alias", "deep", "long"],
)
def test_a_condition_is_only_data(condition):
    with pytest.raises(rf.CampaignError, match="column allowed"):
        campaign(TWO, {"A": {"allowed": condition}})


def members(target, **columns):
    panel = pl.DataFrame({"person": list("abcd"), **columns})
    found = campaign(TWO, {"A": {"target": target}}, panel=panel)._tables.members[0]
    return "".join(panel["person"].filter(found))


@pytest.mark.parametrize(
    "sexes", ["FFMM", "wwmm", [2, 2, 1, 1], ["Female", "female", "Male", "MALE"]]
)
def test_the_trades_shorthand_for_targets(sexes):
    expected = {
        "W18-34": "a",
        "A25-54": "bc",
        "M35+": "d",
        "P2+": "abcd",
        "Women 18–49": "ab",
        "Men": "cd",
    }
    for target, people in expected.items():
        assert members(target, Gender=list(sexes), Age=[18, 35, 34, 55]) == people


def test_shorthand_never_guesses():
    bands = ["18-24", "25-34", "35-54", "55+"]
    assert members("A25+", age=bands) == "bcd"
    with pytest.raises(rf.CampaignError, match="aged '35-54'"):
        members("A18-49", age=bands)
    with pytest.raises(rf.CampaignError, match="who is a woman"):
        members("W18+", sex=[0, 0, 1, 1], age=bands)


CLOCK_CHANGE = [datetime(2025, 3, 30, 1, 55), datetime(2025, 3, 30, 3, 5)]


@pytest.mark.parametrize(
    ("start", "settings"),
    [
        (pl.Series(CLOCK_CHANGE).dt.replace_time_zone("Europe/Berlin"), None),
        (pl.Series(["2025-03-30T01:55+01:00", "2025-03-30 03:05:00 +0200"]), None),
        (pl.Series(CLOCK_CHANGE), {"time_zone": "Europe/Berlin"}),
        (pl.Series(["2025-03-30 00:55Z", "2025-03-30 01:05Z"]), {"time_zone": "Europe/Berlin"}),
    ],
)
def test_gaps_are_real_time_across_a_clock_change(start, settings, tmp_path):
    given = tables(TWO, {"A": {"min_gap": 30}})
    zoned = rf.Campaign(
        **given | {"breaks": given["breaks"].with_columns(start=start), "settings": settings}
    )
    plan = rf.evaluate(zoned, spots("b0:A b1:A"))
    assert plan.violations["detail"][0].startswith("10 minutes")
    assert plan.spots["start"].to_list() == CLOCK_CHANGE
    zoned.write(tmp_path)
    assert_same(rf.Campaign.read(tmp_path), zoned)


def test_viewing_counts_from_its_start_up_to_its_end_and_past_midnight():
    records = [
        ("a", "20:00", "20:01"),
        ("a", "19:00", "20:30"),
        ("b", "19:00", "20:00"),
        ("c", "23:50", "00:40"),
    ]
    viewing = frame(
        [
            {"person": p, "channel": "One", "date": "2025-03-03", "start": s, "end": e}
            for p, s, e in records
        ]
    )
    watched = rf.Campaign(
        **tables([slot(""), slot("", minute=270)]) | {"exposures": None, "viewing": viewing}
    )
    assert [rf.evaluate(watched, spots(each)).summary["grp"][0] for each in ("b0:A", "b1:A")] == [
        10,
        10,
    ]


TOO_LARGE = """
import resource, sys, polars as pl, reachfront as rf
from tests.handmade import slot, tables
given = tables([slot("a")])
rf.Campaign(**given)
resource.setrlimit(resource.RLIMIT_DATA, (6 * 2**30,) * 2)
def many(name, rows):
    ids = given[name].columns[0] if name != "brands" else "brand"
    numbered = pl.LazyFrame().select(pl.int_range(rows).alias(ids))
    return numbered.join(given[name].head(1).drop(ids).lazy(), how="cross")
for change in (
    {"breaks": many("breaks", 5_000_001)},
    {"brands": many("brands", 10_001)},
    {"panel": many("panel", 2_000_001)},
    {"breaks": many("breaks", 30_000), "brands": many("brands", 10_000)},
    {"brands": given["brands"].with_columns(frequency=10**9)},
):
    try:
        rf.Campaign(**given | change)
    except rf.CampaignError as error:
        assert "limit of" in str(error), error
    else:
        sys.exit("accepted")
"""


@pytest.mark.skipif(sys.platform != "linux", reason="caps memory with setrlimit")
def test_beyond_the_limits_a_campaign_is_refused_within_a_cap_on_memory_and_time(pytestconfig):
    run = subprocess.run(
        [sys.executable, "-c", TOO_LARGE],
        cwd=pytestconfig.rootpath,
        capture_output=True,
        text=True,
        timeout=120,
    )
    assert run.returncode == 0, run.stderr
