"""Ticks, vetoes, locks, rounds and replies, on a campaign whose trades can be seen at a glance."""

import json
from datetime import datetime, timedelta

import polars as pl
import pytest
from reachfront.app.views import trades

from tests.app.planner import RefusedError, sheets, with_replies
from tests.trades.cases import booked_list, propose_quietly, two_trades

STATIONS = ["One", "One", "Two", "Two"] * 2
# Trade 1 then has no equal.
ONLY_CHOICE = "break,brand,length\nb5,A,30\nb7,B,30"


@pytest.fixture
def planner(planner):
    """Each trade has a spot on One, and then one on Two."""
    return planner.drop_campaign(two_trades(columns={"channel": STATIONS}))


def answer(planner, reply_to, path="stations.xlsx?round=1"):
    answered = with_replies(planner.download(path), reply_to)
    return planner.take("ReadAnswers", paths=[planner.upload("Re.xlsx", answered)])


def replies(planner):
    stations = (each for round in planner.view("send")["rounds"] for each in round["stations"])
    rows = sorted((row for each in stations for row in each["rows"]), key=lambda row: row["place"])
    return [row["reply"] for row in rows]


def test_a_tick_gives_the_gain_of_just_those_trades(planner):
    for ticked, gain in (([1, 2], 50), ([2], 20), ([], 0)):
        planner.take("Tick", ticked=ticked)
        assert [total["reach"] for total in planner.view("trades")["totals"]] == [gain, gain]


@pytest.mark.filterwarnings("ignore::reachfront.CampaignWarning")
def test_the_reach_of_a_choice_is_exact_and_no_sum(planner):
    planner.take("Undo")
    planner.drop({"list.csv": booked_list()})
    proposal = propose_quietly(planner.folder)
    chosen = proposal.trades["trade"].unique().to_list()[1::2]
    planner.take("Tick", ticked=chosen)
    shown = pl.DataFrame(planner.view("trades")["totals"])
    figures = (proposal.plan(each).summary["reach", "grp", "spend"] for each in (chosen, []))
    assert shown.equals(next(figures) - next(figures))
    summed = proposal.effects.filter(pl.col("trade").is_in(chosen))["reach"].sum()
    assert shown["reach"].sum() != pytest.approx(summed)


@pytest.mark.parametrize(("do", "lift"), [("Veto", "LiftVeto"), ("Lock", "Unlock")])
def test_a_spot_that_is_ruled_out_leaves_the_other_trades_as_they_were(planner, do, lift):
    before = planner.trades()
    planner.take("Tick", ticked=[1])
    planner.take(do, row=0)
    after = planner.trades()
    assert before[1].split()[0] not in " ".join(after.values())
    assert after[2] == before[2]
    assert planner.view("trades")["ticked"] == []
    planner.take(lift, place=0)
    assert planner.trades() == before


def test_once_she_has_sent_a_new_trade_is_ticked_and_one_that_she_left_is_not(planner):
    planner.drop({"locked.csv": ONLY_CHOICE})
    planner.take("Tick", ticked=[2])
    planner.take("Send")
    planner.take("SetTerms", terms={"max_spots": 30})
    assert (list(planner.trades()), planner.view("trades")["ticked"]) == ([3, 2], [2])
    planner.take("Veto", row=2)
    assert (list(planner.trades()), planner.view("trades")["ticked"]) == ([3, 4], [4])


def test_a_request_that_a_new_trade_takes_over_is_neither_withdrawn_nor_repeated(planner):
    planner.drop({"locked.csv": ONLY_CHOICE})
    planner.take("Tick", ticked=[1])
    planner.take("Send")
    manifest = json.loads((path := planner.folder / "reachfront-project.json").read_bytes())
    # As if that trade had had a third spot, which was refused.
    first, _ = manifest["state"]["sent"]
    other = {"break": "b0", "date": "2025-03-03", "time": "20:00:00", "show": "show 0"}
    manifest["state"]["sent"].append({"round": 1, "cells": first["cells"] | other})
    for row in manifest["state"]["sent"]:
        row["cells"]["trade_size"] = 3
    path.write_text(json.dumps(manifest), "utf-8")
    planner.take("Mark", places=[2], reply="refused")
    first_sheets = planner.download("stations.xlsx?round=1")
    (again,) = (n for n, spots in planner.trades().items() if first["cells"]["break"] in spots)
    planner.take("Tick", ticked=[again])
    new = planner.view("send")["new"]
    assert (again > 1, new["trades"], new["spots"], new["withdrawn"]) == (True, 1, 0, 0)
    planner.take("Send")
    answered = with_replies(first_sheets, lambda row: "no" if row["break"] == "b0" else "OK")
    planner.take("ReadAnswers", paths=[planner.upload("Re.xlsx", answered)])
    assert replies(planner) == ["refused", "accepted", "accepted"]
    assert "2 spots accepted and 1 refused so far, for +30.00" in planner.view("send")["replies"]


def test_accepting_what_was_withdrawn_is_pointed_out(planner):
    planner.take("Send")
    planner.take("Mark", places=[0], reply="refused")
    planner.take("Tick", ticked=[])
    planner.take("Send")
    assert planner.take("Mark", places=[2], reply="accepted")["remarks"] == []
    (remark,) = planner.take("Mark", places=[1], reply="accepted")["remarks"]
    assert "1 request that you had withdrawn" in remark


def test_an_answered_sheet_is_no_list_of_spots(planner):
    planner.take("Send")
    with pytest.raises(RefusedError, match=r"Re\.xlsx is a list of trades\. Drop it on Send"):
        planner.drop({"Re.xlsx": planner.download("stations.xlsx?round=1")})


def test_each_station_gets_its_own_rows_and_no_price(planner):
    planner.take("Tick", ticked=[1])
    listed = planner.trades()
    planner.take("Send")
    ((name, (headers, row)),) = sheets(
        planner.download("stations.xlsx?round=1&station=Two")
    ).items()
    cells = dict(zip(headers, row, strict=True))
    assert (name, f"{cells['break']}:{cells['brand_in']}") == ("Two", listed[1].split()[1])
    assert not {"cost", "reach"} & cells.keys()
    email = planner.view("send")["rounds"][0]["stations"][1]["email"]
    number = int(cells["break"][1])
    when = {6: "Tue 4 Mar 2025, 02", 7: "Tue 4 Mar 2025, 03"}[number]
    assert [line for line in email.splitlines() if line.startswith("-")] == [
        f"- {when}:00:00 (show {number}, break b{number}), 30 s: take out B; put in A"
    ]


def test_only_what_is_new_goes_out_and_sending_changes_no_list(planner):
    before = planner.view("trades")["list"]
    planner.take("Tick", ticked=[2])
    planner.take("Send")
    with pytest.raises(RefusedError, match="nothing new"):
        planner.take("Send")
    planner.take("Tick", ticked=[1])
    planner.take("Send")
    view = planner.view("trades")
    assert (view["list"], view["ticked"], view["to_send"]) == (before, [1, 2], 0)
    second = sheets(planner.download("stations.xlsx?round=2"))
    assert [row[0] for rows in second.values() for row in rows[1:]] == [1, 1]


def test_a_refusal_withdraws_the_rest_of_its_trade(planner):
    planner.take("Send")
    planner.take("Mark", places=[0], reply="refused")
    assert planner.view("send")["new"]["withdrawn"] == 1
    planner.take("Send")
    view = planner.view("send")
    one, two = view["rounds"][0]["stations"]
    assert ("We withdraw 1" in one["email"], "We withdraw 1" in two["email"]) == (False, True)
    assert (view["new"]["trades"], view["new"]["withdrawn"]) == (0, 0)
    planner.take("Mark", places=[2, 3], reply="accepted")
    assert list(planner.trades()) == [3]


def test_a_half_made_trade_is_mended_even_for_the_client(planner):
    planner.take("Send")
    answer(planner, lambda row: "refused" if row["station"] == "Two" else "accepted")
    new = planner.view("send")["new"]
    assert (new["trades"], new["needed"], new["stations"]) == (2, 2, 1)
    page = planner.download("client.html").decode()
    data = json.loads(page.partition('id="data">')[2].partition("</script>")[0])
    assert data["plans"][0]["gain"] == 50


def test_sheets_come_back_one_by_one_and_an_empty_cell_takes_nothing_back(planner):
    planner.take("Send")
    answer(planner, lambda _: "Accepted", "stations.xlsx?round=1&station=One")
    assert replies(planner) == ["accepted", None] * 2
    assert planner.view("send")["new"]["trades"] == 0
    answer(
        planner, lambda row: "accepted" if (row["station"], row["trade"]) == ("Two", 1) else None
    )
    assert replies(planner) == ["accepted", "accepted", "accepted", None]
    assert "3 spots accepted and 0 refused" in planner.view("send")["replies"]


@pytest.mark.parametrize(
    ("reply", "problem"),
    [
        (None, "the column `reply` is empty"),
        ("no problem", "row 2, column reply: 'no problem' is not one of"),
    ],
)
def test_a_sheet_with_no_clear_answer_is_refused_whole(planner, reply, problem):
    planner.take("Send")
    with pytest.raises(RefusedError, match=problem):
        answer(planner, lambda _: reply)
    with pytest.raises(RefusedError, match=r"list\.csv has no column `reply`"):
        planner.take("ReadAnswers", paths=[planner.upload("list.csv", booked_list())])
    assert replies(planner) == [None] * 4


def test_an_answer_to_what_was_never_asked_is_refused(planner):
    spare = next(at for at in ("b4", "b5") if at not in planner.trades()[1])
    sheet = f"trade,break,length,brand_out,brand_in,reply\n1,{spare},30,A,B,accepted"
    with pytest.raises(RefusedError, match=r"row 2, .* that this project never sent"):
        planner.take("ReadAnswers", paths=[planner.upload("Re.csv", sheet)])


def test_answers_to_a_list_that_went_out_by_another_way_count(planner):
    data = planner.view("trades")["data"]
    rows = pl.DataFrame(data["rows"], data["headers"], orient="row")
    rows = rows.with_columns(reply=pl.Series(["accepted", None, "vetoed", None]))
    planner.take("ReadAnswers", paths=[planner.upload("Re.csv", rows)])
    assert replies(planner) == ["accepted", None]
    assert len(planner.view("trades")["vetoes"]) == 1


def test_a_list_that_differs_after_an_upgrade_takes_no_number_that_was_sent(planner):
    planner.take("Send")
    manifest = json.loads((path := planner.folder / "reachfront-project.json").read_bytes())
    for row in manifest["state"]["sent"]:
        row["cells"]["trade"] = 3 - row["cells"]["trade"]
    manifest["state"]["terms"]["max_spots"] = 41  # so that it is made again
    path.write_text(json.dumps(manifest), "utf-8")
    view = planner.view("trades")
    assert (view["ticked"], view["to_send"]) == ([2, 1], 0)


def test_the_terms_bound_the_list(planner):
    planner.take("SetTerms", terms={"max_spots": 2})
    assert len(planner.trades()) == 1
    planner.take("SetTerms", terms={"is_by_station": True})
    data = planner.view("trades")["data"]
    assert all(len({data["rows"][n][1] for n in each["rows"]}) == 1 for each in data["trades"])


def test_notice_holds_from_the_clock_and_says_when_it_has_run_out(planner, monkeypatch):
    planner.take("Undo")
    delay = datetime.now().date() - datetime(2026, 8, 31).date()
    days = pl.col("Date").str.to_date("%d/%m/%Y") + delay
    planner.drop({"list.csv": booked_list().with_columns(days)})
    planner.take("SetTerms", terms={"notice_hours": 96})
    view = planner.view("trades")
    first = min(datetime.fromisoformat(f"{row[2]} {row[3]}") for row in view["data"]["rows"])
    assert first > datetime.now() + timedelta(hours=96)
    assert not view["is_overtaken"]

    class Later(datetime):
        now = staticmethod(lambda: first - timedelta(hours=94))

    monkeypatch.setattr(trades, "datetime", Later)
    assert planner.view("trades")["is_overtaken"]
    planner.take("SetTerms", terms={})
    assert planner.view("brands")["changes_from"] is None
