"""`Campaign.replace` gives what building afresh gives, and repeats no work."""

import pickle
import shutil
from datetime import timedelta

import polars as pl
import pytest
import reachfront as rf
from reachfront.api.campaign import files_of
from reachfront.audience.forecast import build as forecast
from reachfront.audience.ratings import build as ratings
from reachfront.engine.model import Model
from reachfront.tables.build import reading

from tests.audience.panels import at, by_chance
from tests.handmade import frame, slot, spots, tables
from tests.same import assert_same

pytestmark = pytest.mark.filterwarnings("ignore::reachfront.CampaignWarning")

PLAN = spots("b0:A b1:A b2:B b3:B")
LOCKED = spots("b1:A")
BOOKED = (
    "brand,channel,start,length,cost,rating\n"
    "Käse,One,2027-03-08 20:00,30,100,2\n"
    "Lime,One,2027-03-09 03:00,30,50,3\n"
)


def watched(first_day=14):
    """Two weeks of viewing. From day 14 on, the breaks are forecast."""
    viewing = by_chance([0.2, 0.6] * 20, "One", range(14)) + by_chance([0.3] * 40, "Two", range(14))
    breaks = [(f"b{n}", "One", at(first_day + n, 20), 30, 10.0) for n in range(4)]
    return {
        "breaks": pl.DataFrame(
            breaks, ["break", "channel", "start", "length", "cost"], orient="row"
        ),
        "brands": pl.DataFrame({"brand": ["A", "B"], "budget": 20.0, "target": ["age < 30", None]}),
        "commercials": pl.DataFrame({"brand": ["A", "B"], "length": 30}),
        "panel": pl.DataFrame({"person": range(40), "age": range(10, 50)}),
        "viewing": pl.DataFrame(viewing, ["person", "channel", "start", "end"], orient="row"),
        "baseline": PLAN,
    }


def rated():
    given = watched() | {"panel": None, "viewing": None}
    return given | {
        "breaks": given["breaks"].with_columns(rating=pl.Series([9.0, 12, 15, 8])),
        "known_reach": frame([{"grp": 20, "reach": 16, "target": "age < 30"}]),
    }


def exposed():
    return tables([slot("abc"), slot("cd"), slot("e"), slot("ef")], {"A": {}, "B": {}})


def edit(table, **columns):
    return lambda given: {table: given[table].with_columns(**columns)}


def to(**overrides):
    return lambda _given: overrides


def third_brand(given):
    return {
        name: pl.concat([given[name], given[name].tail(1).with_columns(brand=pl.lit("C"))])
        for name in ("brands", "commercials")
    }


def audience(campaign):
    return Model(campaign._tables).audience


def assert_alike(one, other, plan=PLAN):
    assert_same(one, other)
    assert one._tables.break_extras.columns == other._tables.break_extras.columns
    assert one._tables.settings == other._tables.settings
    assert rf.evaluate(one, plan).outlook.equals(rf.evaluate(other, plan).outlook)
    assert rf.evaluate(one, plan).summary.equals(rf.evaluate(other, plan).summary)


@pytest.fixture(autouse=True)
def small_samples(monkeypatch):
    monkeypatch.setattr(forecast, "_EXPOSURES", 200)
    monkeypatch.setattr(ratings, "_EXPOSURES_PER_BREAK", 100)


@pytest.fixture(params=["as built", "unpickled"])
def clone(request):
    return lambda it: it if request.param == "as built" else pickle.loads(pickle.dumps(it))


@pytest.mark.parametrize(
    ("make", "change", "is_shared"),
    [
        (watched, to(), True),
        (watched, to(locked=LOCKED), True),
        (watched, to(baseline=None), True),
        (watched, to(settings={"tolerance": "2%", "changes_from": "2027-03-23"}), True),
        (watched, edit("brands", budget=10), True),
        (watched, edit("breaks", cost=7), True),
        (watched, edit("breaks", start=pl.col("start") + timedelta(hours=3)), False),
        (watched, edit("breaks", channel=pl.lit("Two")), False),
        (watched, edit("breaks", rating=5), False),
        (watched, edit("brands", target=pl.Series(["age < 20", None])), False),
        (watched, edit("panel", weight="age"), False),
        (watched, edit("viewing", person=39 - pl.col("person")), False),
        (watched, third_brand, False),
        (watched, to(settings={"day_start": "21:00"}), False),
        (watched, to(settings={"time_zone": "Europe/Berlin"}), False),
        (lambda: watched(9), to(settings={"audience": "forecast"}), False),
        (exposed, to(locked=LOCKED), True),
        (exposed, edit("exposures", person=pl.lit("a")), False),
        (rated, to(locked=LOCKED), True),
        (rated, to(baseline=spots("b0:A b2:A b3:A")), False),
        (rated, edit("brands", target=pl.col("target").reverse()), False),
        (rated, edit("known_reach", reach=18), False),
        (rated, edit("breaks", **{"rating age < 30": 4}), False),
        (rated, lambda _: {name: watched()[name] for name in ("panel", "viewing")}, False),
    ],
)
def test_it_equals_a_fresh_campaign_and_shares_only_the_same_audience(make, change, is_shared):
    given = make()
    old, overrides = rf.Campaign(**given), change(given)
    new = old.replace(**overrides)
    assert (audience(new) is audience(old)) == is_shared
    assert_alike(new, rf.Campaign(**given | overrides))
    assert_alike(old.replace(), rf.Campaign(**given))


@pytest.mark.parametrize("make", [watched, rated])
def test_samples_are_neither_drawn_nor_converted_again(make):
    old = rf.Campaign(**make())
    larger, scoring = audience(old).larger(20_000), audience(old).scoring.in_core()
    new = audience(old.replace(locked=LOCKED).replace(locked=None))
    assert larger is not None
    assert new.larger(1) is None
    assert new.larger(20_000) is larger
    assert new.scoring.in_core() is scoring


def test_a_search_keeps_the_new_locks_and_finds_what_it_would_afresh(method):
    old = rf.Campaign(**watched())
    plan = rf.optimize(old, method=method, threads=1).best
    locked = spots("b0:B b3:A")
    new, fresh = (
        rf.optimize(campaign, method=method, start=plan, threads=1)
        for campaign in (old.replace(locked=locked), rf.Campaign(**watched(), locked=locked))
    )
    assert new.front.equals(fresh.front)
    assert new.best.spots.join(locked, on=locked.columns).height == 2


def test_viewing_is_not_typed_again(monkeypatch):
    old = rf.Campaign(**watched())
    monkeypatch.setattr(reading, "typed_viewing", None)
    old.replace(locked=LOCKED).replace(settings={"tolerance": "2%"})


@pytest.mark.parametrize("name", ["folder", "book.xlsx"])
def test_files_are_not_needed_again_and_stay_protected(tmp_path, name, clone):
    path = tmp_path / "home" / name
    path.parent.mkdir()
    rf.Campaign(**watched(), settings={"universe": 1000}).write(path)
    overrides = {"locked": LOCKED, "settings": {"day_start": "05:00"}}
    old, fresh = rf.Campaign.read(path), rf.Campaign.read(path, **overrides)
    shutil.rmtree(path.parent)
    new = clone(old).replace(**overrides)
    assert_alike(new, fresh)
    assert set(files_of(new)) == set(files_of(old))


@pytest.mark.parametrize("table", ["spots", "breaks"])
@pytest.mark.parametrize(
    "overrides",
    [
        {"brands": frame([{"brand": "Käse", "min_gap": 5}, {"brand": "Lime", "min_gap": 0}])},
        {"settings": {"dates": "broadcast"}},
        {"settings": {"encoding": "cp1251"}},
        {"settings": None},
    ],
)
def test_what_a_list_of_spots_implies_is_worked_out_again(
    tmp_path, monkeypatch, clone, table, overrides
):
    (tmp_path / "list.csv").write_bytes(BOOKED.encode("cp1252"))
    monkeypatch.chdir(tmp_path)
    given = {table: "list.csv", "settings": {"encoding": "cp1252"}}
    old = clone(rf.Campaign(**given))
    if overrides.get("settings"):
        overrides = {"settings": given["settings"] | overrides["settings"]}
    fresh = rf.Campaign(**given | overrides)
    monkeypatch.chdir(tmp_path.parent)
    assert_same(old.replace(**overrides), fresh)


def test_a_dict_of_settings_adds_and_a_table_replaces():
    old = rf.Campaign(**exposed(), settings={"universe": 1000, "brands.budget": "budget"})
    added = old.replace(settings={"tolerance": "2%"})._tables.settings
    assert (added.universe, added.tolerance) == (1000, 0.02)
    assert added.headers == {"brands": {"budget": "budget"}}
    table = frame([{"setting": "tolerance", "value": "2%"}])
    assert old.replace(settings=table)._tables.universe is None


@pytest.mark.parametrize(
    "overrides",
    [
        {"locked": spots("b9:A b0:Z")},
        {"panel": pl.DataFrame({"person": range(39), "age": 20})},
        {"brands": frame([{"brand": "A", "budget": 5}])},
        {"breaks": None},
        {"prices": "absent.csv"},
        {"settings": {"tolerance": "much"}},
        {"lockd": LOCKED},
        {"locked": 7},
    ],
)
def test_errors_are_those_of_reading_afresh(tmp_path, overrides):
    rf.Campaign(**watched()).write(tmp_path)
    with pytest.raises((rf.CampaignError, TypeError)) as fresh:
        rf.Campaign.read(tmp_path, **overrides)
    with pytest.raises(fresh.type) as replaced:
        rf.Campaign.read(tmp_path).replace(**overrides)
    assert str(replaced.value) == str(fresh.value)


def test_a_budget_is_required_once_no_list_of_spots_gives_it():
    given = rated()
    booked = PLAN.join(given["breaks"].drop("length"), on="break")
    old = rf.Campaign(**given | {"brands": given["brands"].drop("budget"), "spots": booked})
    with pytest.raises(rf.CampaignError, match="budget"):
        old.replace(spots=None)


def test_a_list_of_spots_is_only_breaks_beside_brands_and_commercials():
    given = rated()
    breaks = given["breaks"].with_columns(brand=pl.Series(list("AABB")))
    rest = {name: given[name] for name in ("brands", "commercials")}
    assert_alike(rf.Campaign(breaks=breaks).replace(**rest), rf.Campaign(breaks=breaks, **rest))


def test_later_edits_of_a_frame_do_not_show():
    given = exposed()
    given["panel"] = given["panel"].to_pandas()
    old = rf.Campaign(**given)
    given["brands"][0, "budget"] = 1.0
    given["panel"].loc[0, "weight"] = 9.0
    assert_same(old.replace(settings={"decimal": "."}), rf.Campaign(**exposed()))


def test_a_spare_column_of_objects_does_not_stop_a_pickle():
    given = exposed()
    given["exposures"] = given["exposures"].with_columns(
        pl.Series("note", [object()] * given["exposures"].height, pl.Object)
    )
    old = pickle.loads(pickle.dumps(rf.Campaign(**given)))
    assert_alike(old.replace(locked=LOCKED), rf.Campaign(**exposed(), locked=LOCKED))
