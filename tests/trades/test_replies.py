"""Going on from what the stations said."""

import random

import polars as pl
import pytest
import reachfront as rf

from tests.handmade import booked, campaign, slot, spots
from tests.naive import as_list
from tests.naive_trades import NaiveTrades, listed, random_booking
from tests.trades.cases import answered, gain, propose_quietly, two_trades


@pytest.fixture(scope="module")
def made():
    return two_trades()


@pytest.fixture(scope="module")
def first(made):
    return rf.propose(made)


def test_an_accepted_trade_is_made_and_an_open_one_keeps_its_number(made, first):
    second = rf.propose(made, replies=answered(first, "accepted", " Accepted"), seed=5)
    assert listed(second) == {2: listed(first)[2]}
    assert (second.plan([]).mean_reach, second.plan().mean_reach) == (80, 100)


def test_a_refused_spot_is_never_asked_for_again_and_new_trades_get_new_numbers(made, first):
    with pytest.warns(rf.CampaignWarning, match="No longer listed: trade 1"):
        second = rf.propose(made, replies=answered(first, "refused"))
    assert first.trades["break"][0] not in second.trades["break"]
    assert (list(listed(second)), gain(second)) == ([3, 2], 50)


def test_a_vetoed_spot_may_go_to_another_brand():
    slots = [slot(seen) for seen in ["ab", "ab", "cd", "cd", "ef", "ef"]]
    made = campaign(
        slots, {"A": {}, "B": {}, "C": {}}, baseline=spots("b0:A b1:A b2:B b3:B b4:C b5:C")
    )
    vetoes = pl.DataFrame(
        {"break": ["b0", "b1", "b2", "b3"], "brand_out": list("AABB"), "brand_in": list("BBCC")}
    ).with_columns(trade=1, length=30, reply=pl.lit("vetoed"))
    swaps = set(rf.propose(made, replies=vetoes).trades["brand_out", "brand_in"].rows())
    assert ("A", "C") in swaps
    assert not swaps & {("A", "B"), ("B", "C")}


def test_half_a_trade_is_mended_with_another_spot_and_then_counts_as_made(made, first):
    replies = [answered(first, "accepted", "refused")]
    with pytest.warns(rf.CampaignWarning, match="Send trade 3 first: only a part of trade 1"):
        second = rf.propose(made, replies=replies)
    mend = second.trades.row(0, named=True)
    assert (mend["trade"], mend["needed"], mend["mends"], mend["brand_out"]) == (3, True, 1, "B")
    assert second.plan([3]).summary["reach", "spend"].rows() == [(80, 40), (80, 40)]
    third = rf.propose(made, replies=[*replies, answered(second, "accepted")])
    assert (list(listed(third)), third.plan([]).mean_reach) == ([2], 80)


def test_half_a_trade_that_cannot_be_mended_is_taken_back():
    made = campaign(
        [slot(seen) for seen in ["ab", "ab", "cd", "cd"]],
        {"A": {}, "B": {}},
        baseline=spots("b0:A b1:A b2:B b3:B"),
        locked=spots("b3:B"),
    )
    first = rf.propose(made)
    replies = [answered(first, "accepted", "refused")]
    second = propose_quietly(made, replies=replies)
    assert second.trades["break", "brand_out", "brand_in", "needed"].rows() == [
        (first.trades["break"][0], "B", "A", True)
    ]
    assert listed(propose_quietly(made, replies=[*replies, answered(second)])) == listed(second)
    third = propose_quietly(made, replies=[*replies, answered(second, "accepted")])
    assert (third.trades.height, booked(third.plan())) == (0, "b0:A b1:A b2:B b3:B")


def test_one_stations_reply_alone_does_not_pass_for_the_whole_trade(made, first):
    with pytest.warns(rf.CampaignWarning, match="lack rows of trade 1.*give the whole workbook"):
        second = rf.propose(made, replies=answered(first, "accepted").head(1))
    assert second.trades["needed"][0]
    assert second.plan().summary["spend"].to_list() == [40, 40]


def test_the_open_half_of_a_trade_is_asked_for_under_its_number(made, first):
    second = propose_quietly(made, replies=answered(first, "accepted"))
    assert second.trades["trade", "needed"].rows() == [(1, True), (2, False), (2, False)]
    third = propose_quietly(
        made, replies=[answered(first, "accepted"), answered(second, "accepted")]
    )
    assert (list(listed(third)), third.plan([]).mean_reach) == ([2], 80)


@pytest.mark.parametrize("seed", range(15))
def test_three_rounds_of_random_replies_keep_the_promises(seed):
    rng, given = random.Random(seed), random_booking(seed, breaks=24)
    made, naive, rounds = rf.Campaign(**given), NaiveTrades(given, 0.3), []
    words = ["accepted"] * 5 + ["refused", "vetoed", None, None]
    for _ in range(4):
        proposal = propose_quietly(made, max_spots=10, tolerance=0.3, replies=rounds, seed=seed)
        trades, plain = proposal.trades, proposal.trades.filter(~pl.col("needed"))
        needed = trades.filter("needed")["trade"].unique().to_list()
        said = pl.concat(rounds or [answered(proposal).clear()])
        spot = ["break", "brand_out", "length"]
        assert trades.join(said.filter(reply="refused"), on=spot).is_empty()
        assert plain.join(said.filter(reply="vetoed"), on=[*spot, "brand_in"]).is_empty()
        assert plain.join(said.filter(reply="accepted"), on=spot).is_empty()
        reused = plain.filter(pl.col("trade").is_in(said["trade"].implode()))
        assert reused.join(said, on=["trade", *spot, "brand_in"], how="anti").is_empty()
        before = as_list(proposal.plan(needed))
        # Only a way back that was itself refused leaves a fault.
        if said.filter("needed", pl.col("reply").is_in(["refused", "vetoed"])).is_empty():
            assert naive.faults(before) == naive.faults(as_list(proposal.plan())) == set()
        for number in plain["trade"].unique():
            assert min(naive.gains(before, as_list(proposal.plan([*needed, number])))) >= 0
        rounds.append(answered(proposal, *rng.choices(words, k=trades.height)))


@pytest.mark.parametrize(
    ("column", "value", "message"),
    [
        ("reply", "maybe", r"replies.*row 2.*reply.*'maybe'.*accepted"),
        ("break", "b99", r"replies.*row 2.*'b99' is not in breaks"),
        ("break", "b0", r"replies.*row 2.*has no booked spot of 30 s in break 'b0'"),
        ("brand_in", "Z", r"replies.*row 2.*'Z'"),
        ("brand_in", "B", r"replies.*row 2.*never proposed"),
    ],
)
def test_a_bad_reply_is_named_with_its_row(made, first, column, value, message):
    replies = answered(first, "accepted", "accepted").drop("channel", "start")
    replies[1, column] = value
    with pytest.raises(rf.CampaignError, match=f"(?s){message}"):
        rf.propose(made, replies=replies)


def test_a_fault_that_cannot_be_mended_is_named(made, first):
    settled = two_trades(settings={"changes_from": "2025-04-01"})
    with pytest.warns(rf.CampaignWarning, match="nothing here mends.*spends"):
        rf.propose(settled, replies=answered(first, "accepted", "refused"))


def test_evaluate_says_that_a_later_list_lacks_the_accepted_trades(made, first):
    second = propose_quietly(made, replies=answered(first, "accepted", "refused"))
    with pytest.warns(rf.CampaignWarning, match="without the trades that were accepted"):
        rf.evaluate(made, second.trades)


def test_replies_need_their_column(made, first):
    with pytest.raises(rf.CampaignError, match="`reply` is missing"):
        rf.propose(made, replies=first.trades)


def test_rounds_in_one_frame_find_their_spots_in_a_list_that_was_sorted_anew():
    """Two units share each start, and one spot is named by two rounds."""
    starts = ["2027-03-15 20:00:00"] * 2 + ["2027-03-15 21:00:00"] * 2
    booked = pl.DataFrame({"brand": list("ABCD"), "start": starts}).with_columns(
        channel=pl.lit("One"), length=30, cost=1, rating=2
    )
    asked = {"station": "One", "date": "2027-03-15", "time": "20:00:00", "length": 30, "our ref": 4}
    rounds = pl.DataFrame(
        [
            asked | {"trade": 1, "brand_out": "A", "brand_in": "C", "reply": "vetoed"},
            asked | {"trade": 2, "brand_out": "A", "brand_in": "D", "reply": "accepted"},
        ]
    )
    spots = propose_quietly(rf.Campaign(spots=booked), replies=rounds).plan([]).spots
    assert sorted(spots["break", "brand"].rows()) == [(1, "D"), (2, "B"), (3, "C"), (4, "D")]
