"""The whole plan, curves and the review in the app."""

from datetime import datetime
from io import BytesIO
from zipfile import ZipFile

import pytest
import reachfront as rf
from reachfront.app import desk, steps
from reachfront.report.store.stored import read_stored

from tests.app.planner import Planner, RefusedError, running, sheets, texts
from tests.trades.cases import booked_list, two_trades


def search(planner, **wishes):
    planner.take("BeginSearch", kind="plan", wishes=wishes)
    return planner.view("plan")


def stored(planner):
    return read_stored(planner.folder / "results" / f"plan {planner.view('plan')['report']}")


def test_a_search_shows_its_progress_and_a_stop_keeps_the_best_so_far(planner):
    planner.drop_campaign(rf.example("small"))
    planner.take("BeginSearch", kind="plan", wishes={"time_limit": 3600})
    while not (busy := planner.view("plan", waits=False)["busy"])["mean_reach"]:
        pass
    assert 0 <= busy["fraction"] < 1
    planner.client.post(f"{planner.root}/stop/plan")
    assert stored(planner).digest.summary(0)["reach"].mean() >= busy["mean_reach"] - 1e-9


def test_ending_the_app_keeps_the_best_so_far_too(projects):
    with running(projects) as address:
        planner = Planner(address, projects).drop_campaign(rf.example("small"))
        planner.take("BeginSearch", kind="plan", wishes={"time_limit": 3600})
    with running(projects) as address:
        assert b"report" in Planner(address, projects, planner.name).download("plan.html")


def test_undoing_a_search_stops_it_and_brings_back_the_one_before(planner):
    first = search(planner.drop_campaign(rf.example("small")), time_limit=0)["report"]
    planner.take("BeginSearch", kind="plan", wishes={"time_limit": 3600})
    planner.take("Undo")
    assert planner.view("plan")["report"] == first
    planner.take("Redo")
    assert planner.view("plan")["report"] != first


class PanicError(BaseException):
    pass


@pytest.mark.parametrize(
    ("error", "said"),
    [(PanicError("at the core"), "at the core"), (MemoryError(), "enough memory")],
)
def test_a_failed_search_is_a_message_and_the_next_one_runs(planner, monkeypatch, error, said):
    def fail(*_, **__):
        raise error

    planner.drop_campaign(two_trades())
    with monkeypatch.context() as patched:
        for name in ("optimize", "propose"):
            patched.setattr(desk, name, fail)
        for view in (search(planner), planner.view("trades")):
            assert said in texts(view["failed"]["messages"])[0]
    planner.client.post(f"{planner.root}/retry")
    assert search(planner)["report"]
    assert len(planner.trades()) == 2


def test_a_whole_plan_starts_from_what_was_accepted_and_leaves_what_was_refused(planner):
    listed = planner.drop_campaign(two_trades()).trades()
    assert not search(planner)["is_stale"]
    planner.take("Send")
    planner.take("Mark", places=[0, 1], reply="accepted")
    planner.take("Mark", places=[2, 3], reply="refused")
    assert planner.view("plan")["is_stale"]
    search(planner)
    result = stored(planner)
    held = {f"{at}:{brand}" for at, brand in result.spots(0)["break", "brand"].rows()}
    assert result.digest.summary(result.digest.baseline)["reach"].to_list() == [80, 80]
    assert result.digest.summary(0)["reach"].to_list() == [100, 100]
    assert not held & set(listed[2].split())


def test_each_station_gets_a_workbook_of_the_chosen_plan(planner):
    planner.drop_campaign(
        two_trades(columns={"channel": ["A/" + "x" * 40 + end for end in "1122"] * 2})
    )
    search(planner)
    books = ZipFile(BytesIO(planner.download("swaps.zip")))
    names = books.namelist()
    assert len(set(names)) == 4
    assert all("/" not in name and len(sheets(books.read(name))) == 1 for name in names[::2])
    assert all(b"The attached sheet has 2 changes" in books.read(name) for name in names[1::2])
    planner.take("ChoosePlan", chosen=stored(planner).digest.baseline)
    with pytest.raises(RefusedError, match="nothing to send"):
        planner.download("swaps.zip")
    planner.take("ChoosePlan", chosen=stored(planner).digest.greedy)
    with pytest.raises(RefusedError, match="only to compare"):
        planner.download("plan.xlsx")


def test_curves_take_accepted_trades_within_the_tolerance_for_no_fault(planner):
    planner.drop({"list.csv": booked_list()})
    planner.take("Send")
    places = list(range(len(planner.view("trades")["data"]["rows"])))
    planner.take("Mark", places=places, reply="accepted")
    planner.take("BeginSearch", kind="curves")
    planner.view("curves")
    assert b"breaks rules" not in planner.download("curves.html")


def test_a_log_is_corrected_like_a_list_and_held_against_what_she_chose(planner):
    planner.drop({"list.csv": booked_list()})
    log = booked_list().cast(str)
    log[0, "Seconds"] = "?"
    planner.drop({"list.csv": log}, side="logs")
    assert planner.view("review")["messages"][0]["cell"] == {"sheet": 0, "row": 0, "column": 5}
    search(planner, time_limit=1)
    cell = {"table": "aired", "origin": "list.csv", "row": 2, "header": "Seconds", "value": "30"}
    planner.take("Correct", correction=cell)
    assert not planner.view("plan")["is_stale"]
    assert b"102 of 102 spots aired as booked" in planner.download("review.html")
    planner.take("SetMeantToAir", is_whole_plan=True)
    assert b"102 of 102" not in planner.download("review.html")
    meant = stored(planner).spots(0).select("brand", "channel", "start", "length")
    planner.drop({"list.csv": meant}, side="logs")
    assert b"102 of 102 spots aired as booked" in planner.download("review.html")


def test_the_example_goes_all_the_way_to_a_review(planner, address, projects):
    name = planner.client.post("/api/projects", json={}).json()["name"]
    example = Planner(address, projects, name)
    example.take("SetTerms", terms={"notice_hours": 48})
    assert texts(example.view("spots")["messages"]) == []
    assert example.view("trades")["headline"].startswith("Forecast: ")
    example.take("AirExample")
    assert b"Aired reach is the exact panel figure" in example.download("review.html")
    with pytest.raises(RefusedError, match="Only the example"):
        planner.take("AirExample")


def test_a_search_gives_notice_from_now_and_not_from_the_last_list(planner, monkeypatch):
    planner.drop_campaign(two_trades()).take("SetTerms", terms={"notice_hours": 48})

    class Earlier(datetime):
        now = staticmethod(lambda: datetime(2025, 3, 1, 23, 30))

    monkeypatch.setattr(steps, "datetime", Earlier)
    search(planner)
    result = stored(planner)
    assert result.digest.summary(0)["reach"].to_list() == [80, 80]  # from b4 on, at midnight


def test_a_review_waits_for_the_whole_plan_that_it_is_held_against(planner):
    planner.drop_campaign(campaign := rf.example("small"))
    log = rf.propose(campaign).plan([]).spots["brand", "channel", "start", "length"]
    planner.drop({"log.csv": log}, side="logs")
    planner.take("BeginSearch", kind="plan", wishes={"time_limit": 3600})
    planner.take("SetMeantToAir", is_whole_plan=True)
    assert "no whole plan yet" in texts(planner.view("review")["messages"])[0]
    planner.client.post(f"{planner.root}/stop/plan")
    planner.view("plan")
    assert planner.view("review")["report"]
