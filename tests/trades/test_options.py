"""What narrows a list, and why it may be empty."""

import pickle
import signal
from datetime import date

import polars as pl
import pytest
import reachfront as rf

from tests.handmade import DAY, campaign, slot, spots
from tests.trades.cases import BOOKED, gain, propose_quietly, two_trades

BY_BRAND = ["x", "x", "y", "y", "x", "x", "y", "y"]
BY_TRADE = ["x"] * 4 + ["y"] * 4
# A is on air on days 0 and 1, and B on days 2 and 3.
APART = {"minute": [day * DAY + hour * 60 for hour in (0, 1) for day in range(4)]}


def test_within_keeps_a_trade_to_one_value():
    made = two_trades(columns={"channel": ["One", "Two"] * 4})
    trades = rf.propose(made, within=["channel"]).trades
    assert trades.height == 4
    assert trades.n_unique(["trade", "channel"]) == 2


@pytest.mark.parametrize("column", ["Spot type", "Deal", "Werbeform"])
def test_a_type_or_a_deal_is_kept_unless_within_says_otherwise(column):
    assert gain(rf.propose(two_trades(columns={column: BY_TRADE}))) == 50
    assert gain(propose_quietly(two_trades(columns={column: BY_BRAND}))) == 0
    with pytest.warns(rf.CampaignWarning, match="Some trades mix"):
        assert gain(rf.propose(two_trades(columns={column: BY_BRAND}), within=[])) == 50


def test_the_baselines_own_columns_come_along_and_count():
    order = [f"X{number}" for number in range(8)]
    baseline = spots(BOOKED).with_columns(pl.Series("Order no", order))[::-1]
    trades = rf.propose(two_trades(baseline=baseline)).trades
    assert trades["Order no"].to_list() == [f"X{name[1]}" for name in trades["break"]]
    typed = spots(BOOKED).with_columns(pl.Series("Spot type", BY_BRAND))
    assert gain(propose_quietly(two_trades(baseline=typed))) == 0


def test_typed_flights_replace_the_booked_days():
    wide = {"first_day": date(2025, 3, 1)}
    assert gain(propose_quietly(two_trades(columns=APART))) == 0
    assert gain(rf.propose(two_trades({"A": wide, "B": wide}, APART))) == 50


@pytest.mark.parametrize(("dark_days", "has_trade"), [(6, True), (7, False)])
def test_seven_dark_days_end_a_flight(dark_days, has_trade):
    last = (dark_days + 1) * DAY
    minutes = [0, last, 2 * DAY, 60, last + 60]
    slots = [
        slot(seen, minute=m) for seen, m in zip(["a", "a", "bc", "", ""], minutes, strict=True)
    ]
    slots.append(slot("bc", minute=2 * DAY + 60))
    made = campaign(slots, {"A": {}, "B": {}}, baseline=spots("b0:A b1:A b2:B b3:B b4:B b5:B"))
    assert bool(gain(propose_quietly(made))) == has_trade


def test_locked_spots_and_the_past_stay():
    assert gain(rf.propose(two_trades(locked=spots("b0:A b1:A b4:A b5:A")[2:]))) == 20
    assert gain(rf.propose(two_trades(settings={"changes_from": "2025-03-04 00:00"}))) == 30


def test_a_weight_decides_between_trades():
    slots = [slot(seen) for seen in ["ab", "ab", "cde", "cde", "f", "f"]]
    made = campaign(
        slots, {"A": {}, "B": {}, "C": {}}, baseline=spots("b0:A b1:A b2:B b3:B b4:C b5:C")
    )
    taken = [set(rf.propose(made, 2, 0.45, weights=w).trades["brand_in"]) for w in (None, {"C": 9})]
    assert taken == [{"A", "B"}, {"B", "C"}]


def lengths_apart():
    films = [{"brand": "A", "length": 30}, {"brand": "B", "length": 15}]
    return two_trades(commercials=films, baseline=spots("b0:A b1:A b2:B:15 b3:B:15"))


@pytest.mark.parametrize(
    ("made", "reason"),
    [
        (two_trades(baseline=spots("b0:A b1:A")), "Only one brand"),
        (lengths_apart(), "No two brands share a length"),
        (two_trades(columns=APART), "flights do not overlap"),
        (
            two_trades(columns={"cost": [10.0, 10.0, 11.5, 11.5] * 2}),
            "tolerance of 2%.*of 5% there",
        ),
        (two_trades(columns={"Deal": BY_BRAND}), "agree in 'Deal'"),
        (two_trades(settings={"changes_from": "2025-04-01"}), "before `changes_from`"),
        (two_trades(baseline=spots("b0:A b2:A b1:B b3:B")), "Whatever the tolerance"),
    ],
)
def test_an_empty_list_says_why(made, reason, tmp_path):
    with pytest.warns(rf.CampaignWarning, match=f"No trade was found.*{reason}"):
        proposal = rf.propose(made)
    assert (proposal.trades.height, proposal.effects.height, gain(proposal)) == (0, 0, 0)
    proposal.write(tmp_path)
    assert "No trade was found" in (tmp_path / "report.html").read_text("utf-8")


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"tolerance": 2}, ValueError, "0.02 is 2%"),
        ({"tolerance": -0.1}, ValueError, "-0.1"),
        ({"max_spots": -1}, ValueError, "max_spots"),
        ({"within": ["chanel"]}, ValueError, "Did you mean 'channel'"),
        ({"within": [3]}, TypeError, "list columns"),
    ],
)
def test_a_bad_argument_is_named(options, error, message):
    with pytest.raises(error, match=message):
        rf.propose(two_trades(), **options)


def test_trades_need_a_baseline_and_a_plan_needs_their_numbers():
    with pytest.raises(rf.CampaignError, match="no `baseline`"):
        rf.propose(two_trades(baseline=None))
    with pytest.raises(ValueError, match=r"no trade 3 in this list\. It has 1, 2"):
        rf.propose(two_trades()).plan([3])


def test_a_proposal_survives_pickling():
    proposal = rf.propose(two_trades())
    again = pickle.loads(pickle.dumps(proposal))
    assert again.trades.equals(proposal.trades)
    assert again.plan([1]).mean_reach == 80


def test_ctrl_c_stops_the_search():
    with pytest.raises(KeyboardInterrupt):
        rf.propose(
            rf.example("small"),
            time_limit=1e3,
            progress=lambda _: signal.raise_signal(signal.SIGINT),
        )
