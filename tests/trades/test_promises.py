"""The three promises, on random bookings and against code that the product does not share."""

from functools import cache
from itertools import combinations, pairwise, permutations

import polars as pl
import pytest
import reachfront as rf

from tests.handmade import broken_rules
from tests.naive import as_list
from tests.naive_trades import NaiveTrades, listed, random_booking
from tests.trades.cases import gain, propose_quietly, two_trades

SEEDS = range(30)


@cache
def case(seed):
    given, tolerance = random_booking(seed, breaks=24), (0.02, 0.15, 0.4)[seed % 3]
    proposal = propose_quietly(rf.Campaign(**given), max_spots=14, tolerance=tolerance, seed=seed)
    return NaiveTrades(given, tolerance), proposal, listed(proposal)


def test_the_random_bookings_have_trades_of_every_size():
    lists = [case(seed)[2] for seed in SEEDS]
    assert sum(len(trades) > 1 for trades in lists) >= len(lists) / 3
    assert {len(trade) for trades in lists for trade in trades.values()} >= {2, 3, 4, 5}


@pytest.mark.parametrize("seed", SEEDS)
def test_every_subset_keeps_the_rules_the_money_and_the_goals(seed):
    naive, proposal, trades = case(seed)
    spots = [spot for trade in trades.values() for spot in trade]
    assert len(set(spots)) == len(spots) == proposal.trades.height <= 14
    for trade in trades.values():
        assert len(trade) <= 6
        assert not any((at, brand, length) in trade for (at, _, length), brand in trade.items())
    for size in range(len(trades) + 1):
        for numbers in combinations(trades, size):
            plan = naive.after(trades[number] for number in numbers)
            assert naive.faults(plan) == set()
            assert sorted(as_list(proposal.plan(numbers))) == sorted(plan)
    assert set(broken_rules(proposal.plan())) <= set(broken_rules(proposal.plan([])))


def in_turn(naive, trades):
    plans = [naive.after(trades[:count]) for count in range(len(trades) + 1)]
    return [naive.gains(*pair) for pair in pairwise(plans)], plans


@pytest.mark.parametrize("seed", SEEDS)
def test_no_brand_loses_alone_or_in_order_and_the_effects_are_true(seed):
    naive, proposal, trades = case(seed)
    gains, plans = in_turn(naive, list(trades.values()))
    alone = [naive.gains(naive.booked, naive.after([trade])) for trade in trades.values()]
    assert all(min(each) >= 0 and max(each) > 0 for each in gains + alone)
    assert all(naive.missed(plan) <= naive.missed(naive.booked) for plan in plans)
    assert list(trades) == list(range(1, len(trades) + 1))
    for trade, brand, *effects in proposal.effects.rows():
        then, now = (naive.figures(plans[at], brand) for at in (trade - 1, trade))
        assert effects == pytest.approx([now[n] - then[n] for n in ("reach", "grp", "spend")])


@pytest.mark.parametrize("seed", SEEDS)
def test_no_trade_could_move_up_past_one_that_gains_less_for_each_spot(seed):
    naive, _, numbered = case(seed)
    if any(brand["maximize"] == "grp" for brand in naive.brands.values()):
        return  # GRP is scaled before it is added to reach
    trades = list(numbered.values())
    gains, _ = in_turn(naive, trades)
    for high, low in filter(lambda pair: pair[0] < pair[1], permutations(range(len(trades)), 2)):
        moved = [*trades[:high], trades[low], *trades[high:low], *trades[low + 1 :]]
        other, _ = in_turn(naive, moved)
        if min(map(min, other)) >= 0:
            assert (
                sum(other[high]) / len(moved[high]) <= sum(gains[high]) / len(trades[high]) + 1e-4
            )


def test_a_short_list_gains_nearly_all_that_brute_force_does():
    pairs = []
    for seed in range(12):
        given = random_booking(seed, breaks=13)
        given["brands"] = given["brands"].with_columns(maximize=pl.lit("reach"), min_spend=0.0)
        naive = NaiveTrades(given, 0.9)
        trades = listed(propose_quietly(rf.Campaign(**given), max_spots=3, tolerance=0.9))
        pairs.append(
            (sum(naive.gains(naive.booked, naive.after(trades.values()))), naive.best_gain(3))
        )
    found, best = zip(*pairs, strict=True)
    assert sum(map(bool, best)) >= 6
    assert all(own <= most + 1e-3 and bool(own) == bool(most) for own, most in pairs)
    assert sum(found) >= 0.97 * sum(best)


def test_two_trades_counted_by_hand():
    proposal = rf.propose(two_trades())
    assert proposal.effects.rows() == [
        (1, "A", 30, 0, 0),
        (1, "B", 30, 0, 0),
        (2, "A", 20, 0, 0),
        (2, "B", 20, 0, 0),
    ]
    assert (proposal.plan([2]).mean_reach, proposal.plan().mean_reach) == (70, 100)
    assert gain(rf.propose(two_trades(), max_spots=3)) == 30
    assert "2 trades of 4 spots" in repr(proposal)


def test_one_seed_gives_one_list_on_any_number_of_threads():
    campaign = rf.example("small")
    one, other = (rf.propose(campaign, max_spots=12, threads=n).trades for n in (1, 3))
    assert one.height
    assert one.equals(other)


@pytest.mark.parametrize("name", ["forecast", "ratings"])
def test_no_brand_loses_in_the_reported_figures_of_a_modelled_audience(name):
    proposal = propose_quietly(rf.example(name), max_spots=16, time_limit=1.5)
    numbers = proposal.trades["trade"].unique().sort().to_list()
    reach = [proposal.plan(numbers[:n]).summary["reach"] for n in range(len(numbers) + 1)]
    alone = [proposal.plan([number]).summary["reach"] - reach[0] for number in numbers]
    assert numbers
    assert all(gains.min() > -1e-9 for gains in alone + [b - a for a, b in pairwise(reach)])
    assert proposal.effects["reach"].sum() == pytest.approx((reach[-1] - reach[0]).sum())


@pytest.mark.parametrize("name", ["case1", "case2", "czech"])
def test_the_referee_finds_no_fault(shared, referee, monkeypatch, name):
    monkeypatch.syspath_prepend(shared)
    import trades_referee

    folder = shared / "campaigns" / name
    trades, judged = propose_quietly(folder, max_spots=20).trades, referee.Campaign.read(folder)
    assert trades_referee.faults(judged, trades) == []
    assert trades_referee.gain(judged, trades) > 0
