"""Interruptions, copies, threads, processes and other ways for one seed to give two results."""

import copy
import gc
import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
import weakref
from concurrent.futures import ThreadPoolExecutor

import polars as pl
import pytest
import reachfront as rf
from reachfront.api.ending import until_interrupted
from reachfront.engine import model

from tests.handmade import METHODS, booked, broken_rules, optimize_quietly, slot, tables
from tests.naive import random_tables
from tests.naive_trades import random_booking

ENDLESS = [rf.Hybrid(effort=1e6), rf.Moga(generations=10**9)]
each_endless_method = pytest.mark.parametrize("endless", ENDLESS, ids=lambda method: method.name)


@pytest.fixture(scope="module")
def given():
    return random_tables(3, breaks=40, brands=4, goals=False)


@pytest.fixture(scope="module")
def crowded(given):
    return rf.Campaign(**given)


def plans(campaign, **options):
    return [booked(plan) for plan in optimize_quietly(campaign, max_plans=8, **options).plans]


def press_ctrl_c(_update):
    signal.raise_signal(signal.SIGINT)


@each_endless_method
def test_ctrl_c_raises_keyboard_interrupt(crowded, endless):
    with pytest.raises(KeyboardInterrupt):
        rf.optimize(crowded, method=endless, threads=1, progress=press_ctrl_c)


@each_endless_method
def test_ctrl_c_from_outside_stops_a_silent_search(endless):
    script = (
        "import signal, threading, reachfront as rf\n"
        "signal.signal(signal.SIGINT, signal.default_int_handler)\n"
        "campaign = rf.example('tiny')\n"
        "rf.optimize(campaign, method='greedy')\n"
        "threading.Timer(0.2, signal.raise_signal, [signal.SIGINT]).start()\n"
        f"rf.optimize(campaign, method=rf.{endless!r}, threads=1)"
    )
    run = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, timeout=120
    )
    assert run.stderr.splitlines()[-1] == "KeyboardInterrupt"


@each_endless_method
def test_the_command_line_gets_the_plans_so_far(crowded, endless):
    result, interruption = until_interrupted(
        lambda: rf.optimize(crowded, method=endless, threads=1, progress=press_ctrl_c)
    )
    assert isinstance(interruption, KeyboardInterrupt)
    assert broken_rules(result.best) == []


def test_an_exception_in_the_callback_comes_out_unchanged(crowded, method):
    mine = LookupError("mine")

    def fail(_update):
        raise mine

    with pytest.raises(LookupError) as caught:
        rf.optimize(crowded, method=method, threads=1, progress=fail)
    assert caught.value is mine
    assert caught.traceback[-1].name == "fail"


@each_endless_method
def test_a_callback_stops_the_search_by_returning_false(crowded, endless):
    result = rf.optimize(crowded, method=endless, threads=1, progress=lambda _update: False)
    assert broken_rules(result.best) == []


@pytest.mark.parametrize("clone", [copy.deepcopy, lambda it: pickle.loads(pickle.dumps(it))])
def test_campaigns_results_and_plans_can_be_copied(crowded, clone):
    options = {"method": METHODS[0], "holdout": 0.3}
    result = optimize_quietly(crowded, max_plans=8, **options)
    twin = clone(result)
    assert twin.front.equals(result.front)
    assert twin.history.equals(result.history)
    assert twin.greedy.spots.equals(result.greedy.spots)
    assert clone(result.best).frequency.equals(result.best.frequency)
    assert plans(clone(crowded), **options) == [booked(plan) for plan in result.plans]


def test_a_search_adds_nothing_to_a_campaigns_pickle(given):
    campaign = rf.Campaign(**given)
    before = len(pickle.dumps(campaign))
    plans(campaign, method="greedy")
    assert len(pickle.dumps(campaign)) == before


def test_a_campaigns_audience_is_freed_with_it(given):
    result = optimize_quietly(rf.Campaign(**given), method="greedy")
    audience = weakref.ref(result._outcome.model.audience)
    del result
    gc.collect()
    assert audience() is None


def test_python_threads_share_one_campaign_and_build_its_audience_once(given, method, monkeypatch):
    built, build = [], model.build_audience
    monkeypatch.setattr(model, "build_audience", lambda *given: built.append(1) or build(*given))
    campaign = rf.Campaign(**given)

    def search(seed):
        return booked(rf.optimize(campaign, method=method, seed=seed, threads=2).best)

    with ThreadPoolExecutor(4) as pool:
        together = list(pool.map(search, range(4)))
    assert together == list(map(search, range(4)))
    assert built == [1]


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
@pytest.mark.filterwarnings("ignore:.*fork")
def test_the_core_does_not_hang_in_a_forked_child(method):
    """With all that a result's notes look at."""
    given = random_booking(1, breaks=40)
    given["breaks"] = given["breaks"].with_columns(deal=pl.col("show"))
    crowded = rf.Campaign(**given, settings={"tolerance": 0.02})

    def reach():
        return rf.optimize(crowded, method=method, threads=2).best.mean_reach

    expected = reach()
    child = multiprocessing.get_context("fork").Process(
        target=lambda: sys.exit(reach() != expected)
    )
    child.start()
    child.join(60)
    child.kill()
    assert child.exitcode == 0


def test_one_seed_gives_one_result_on_any_number_of_threads(crowded, method):
    one = plans(crowded, method=method, seed=5)
    assert plans(crowded, method=method, seed=5, threads=2) == one
    assert plans(crowded, method=method, seed=5, threads=7) == one


def test_one_seed_gives_one_result_in_another_process(crowded):
    script = (
        "import pickle, sys, reachfront as rf\n"
        "campaign, methods = pickle.load(sys.stdin.buffer)\n"
        "results = [rf.optimize(campaign, method=m, max_plans=8, threads=1) for m in methods]\n"
        "pickle.dump(results, sys.stdout.buffer)"
    )
    run = subprocess.run(
        [sys.executable, "-c", script],
        input=pickle.dumps((crowded, METHODS)),
        env=os.environ | {"PYTHONHASHSEED": "123"},
        capture_output=True,
        check=True,
    )
    for method, result in zip(METHODS, pickle.loads(run.stdout), strict=True):
        assert [booked(plan) for plan in result.plans] == plans(crowded, method=method)


def identical_brands_and_breaks():
    slots = [slot(seen_by, minute=0, show="Film") for seen_by in ("abc", "abc", "de", "de", "f")]
    return tables(slots, {name: {"budget": 20.0} for name in "ABC"})


@pytest.mark.parametrize("twins", [False, True], ids=["varied", "identical"])
def test_the_order_of_the_input_rows_does_not_matter(given, twins, method):
    given = identical_brands_and_breaks() if twins else given
    expected = plans(rf.Campaign(**given), method=method)
    for seed in range(2):
        shuffled = {
            name: t.sample(fraction=1, shuffle=True, seed=seed) for name, t in given.items()
        }
        assert plans(rf.Campaign(**shuffled), method=method) == expected


def in_other_money(given, factor):
    scaled = dict(given)
    for table, column in [("breaks", "cost"), ("brands", "budget"), ("prices", "cost")]:
        if table in given:
            scaled[table] = given[table].with_columns(pl.col(column) * factor)
    allowed = pl.col("allowed").cast(pl.String).str.replace("cost < 25", f"cost < {25 * factor:f}")
    scaled["brands"] = scaled["brands"].with_columns(allowed)
    if "limits" in given:
        unit = pl.when(pl.col("measure") == "spend").then(factor).otherwise(1)
        scaled["limits"] = given["limits"].with_columns(pl.col("min", "max").cast(float) * unit)
    return rf.Campaign(**scaled)


@pytest.mark.parametrize("factor", [1e6, 1e-6])
@pytest.mark.parametrize("seed", range(3))
def test_the_unit_of_money_changes_no_plans_validity(seed, factor, method):
    given = random_tables(seed, breaks=24, brands=3)
    campaigns = [rf.Campaign(**given), in_other_money(given, factor)]
    for searched, other in (campaigns, campaigns[::-1]):
        for plan in optimize_quietly(searched, method=method, max_plans=3).plans:
            converted = rf.evaluate(other, plan)
            assert broken_rules(converted) == []
            assert converted.summary["goals_met"].equals(plan.summary["goals_met"])
