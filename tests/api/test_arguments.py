import dataclasses
import math

import numpy as np
import pytest
import reachfront as rf

from tests.handmade import booked, campaign, slot, spots


@pytest.fixture(scope="module")
def contested():
    return campaign([slot("abc")], {"Soap": {}, "Tea": {}})


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"method": "hybird"}, ValueError, "no method 'hybird'. Did you mean 'hybrid'"),
        ({"method": "x"}, ValueError, "Choose from 'hybrid', 'moga', 'greedy'"),
        ({"method": rf.Hybrid}, TypeError, r"settings such as Hybrid\(effort=2\)"),
        ({"time_limit": -1}, ValueError, "time_limit must be .*at least 0.* not -1"),
        ({"time_limit": math.nan}, ValueError, "time_limit must be a finite number"),
        ({"time_limit": 10**400}, ValueError, "time_limit must be a finite number"),
        ({"time_limit": "10"}, TypeError, "time_limit must be .* not '10'"),
        ({"seed": -1}, ValueError, "seed must be a whole number from 0"),
        ({"seed": 2**64}, ValueError, "seed must be a whole number from 0"),
        ({"seed": 1.5}, TypeError, "seed must be a whole number"),
        ({"threads": 0}, ValueError, "threads must be a whole number from 1"),
        ({"threads": True}, TypeError, "threads must be a whole number"),
        ({"max_plans": 0}, ValueError, "max_plans must be a whole number from 1"),
        ({"holdout": 1}, ValueError, "holdout must be .*below 1, not 1"),
        ({"weights": [1, 2]}, TypeError, "weights must map brands to numbers"),
        ({"weights": {"soap": 2}}, ValueError, "no brand 'soap'. Did you mean 'Soap'"),
        ({"weights": {"Tea": -1}}, ValueError, "weight of 'Tea' must be .*at least 0"),
        ({"weights": {"Tea": 0, "Soap": 0}}, ValueError, "at least one brand a weight above 0"),
        ({"progress": "yes"}, TypeError, "progress must be None, True, False or a callable"),
    ],
)
def test_a_bad_argument_is_named_with_what_would_do(contested, options, error, message):
    with pytest.raises(error, match=message):
        rf.optimize(contested, **options)


def test_frames_are_not_a_campaign():
    with pytest.raises(TypeError, match=r"not a dict. For frames, use Campaign\("):
        rf.optimize({"breaks": spots("")})


def test_numpy_numbers_and_extreme_weights_will_do(contested):
    result = rf.optimize(
        contested,
        method=rf.Hybrid(effort=np.float32(0.05)),
        seed=np.uint64(2**64 - 1),
        threads=np.int8(1),
        weights={"Soap": 1e308, "Tea": 1.7e308},
    )
    assert booked(result.best) == "b0:Tea"


@pytest.mark.parametrize(
    ("method", "settings"),
    [
        (rf.Hybrid, {"effort": 0}),
        (rf.Hybrid, {"effort": math.inf}),
        (rf.Greedy, {"round_share": 5}),
        (rf.Moga, {"population": 1}),
        (rf.Moga, {"generations": 2.5}),
        (rf.Moga, {"mutation_rate": 1.01}),
        (rf.Moga, {"selective_pressure": 0.5}),
        (rf.Moga, {"adaptive_rates": "no"}),
        (rf.Moga, {"populaton": 10}),
    ],
)
def test_a_bad_setting_is_refused_by_name(method, settings):
    with pytest.raises((TypeError, ValueError), match=next(iter(settings))):
        method(**settings)


def test_settings_are_frozen():
    with pytest.raises(dataclasses.FrozenInstanceError):
        rf.Moga().population = 3


def test_evaluate_takes_a_path_a_pandas_frame_or_a_plan(contested, tmp_path):
    plan = rf.evaluate(contested, spots("b0:Tea"))
    contested.write(tmp_path / "campaign")
    plan.spots.write_csv(tmp_path / "spots.csv")
    for given in (tmp_path / "spots.csv", plan.spots.to_pandas(), plan):
        assert rf.evaluate(tmp_path / "campaign", given).summary.equals(plan.summary)


def test_evaluate_names_a_break_that_does_not_exist(contested):
    with pytest.raises(rf.CampaignError, match="b7"):
        rf.evaluate(contested, spots("b7:Tea"))
