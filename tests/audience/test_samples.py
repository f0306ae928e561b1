import os
import subprocess
import sys

import numpy as np
import pytest
import reachfront as rf
from reachfront.audience import build_audience
from reachfront.audience.forecast import build
from reachfront.engine.deadline import Deadline
from reachfront.engine.model import Model

from tests.audience.panels import audience_of, by_chance, campaign
from tests.handmade import Tuned

FINGERPRINT = """
import zlib, reachfront as rf
from reachfront.engine.model import Model
from reachfront.example.simulation import simulate
from reachfront.example.sizes import Size
for kind in ("forecast", "ratings"):
    tables = simulate(Size(breaks=200, brands=1, channels=3, people=300, audience=kind)).tables
    audience = Model(rf.Campaign(**tables | {"known_reach": None})._tables).audience
    print(zlib.crc32(audience.scoring.viewers))
"""


@pytest.fixture
def cramped(monkeypatch):
    """A forecast whose usual samples have room for few copies."""
    monkeypatch.setattr(build, "_EXPOSURES", 2_000)
    viewing = by_chance(np.repeat([0.05, 0.6], 100), "One", range(14))
    return campaign(viewing, [("One", day, 20) for day in range(14, 21)])


def test_samples_have_the_size_asked_for_and_the_panels_weights(cramped):
    audience = audience_of(cramped)
    for sample, exposures in ((audience.search, 2_000), (audience.larger(8_000), 8_000)):
        assert len(sample.viewers) == pytest.approx(exposures, rel=0.1)
        assert np.bincount(sample.panellist, sample.weights) == pytest.approx(np.ones(200))
        assert np.array_equal(sample.ratings, audience.scoring.ratings)
    assert audience.larger(2_400) is None


def test_light_viewers_get_more_copies(cramped):
    light, heavy = np.bincount(audience_of(cramped).search.panellist).reshape(2, -1).mean(axis=1)
    assert light > 1.5 * heavy


def test_a_foreseen_larger_sample_is_the_same_and_changes_no_other(cramped):
    plain, foreseen = audience_of(cramped), build_audience(cramped._tables, 8_000)
    assert np.array_equal(plain.scoring.viewers, foreseen.scoring.viewers)
    for _ in range(2):
        assert np.array_equal(plain.larger(8_000).viewers, foreseen.larger(8_000).viewers)


def test_only_the_default_search_with_time_to_spare_gets_a_larger_sample(cramped):
    model, hiding = Model(cramped._tables), Model(cramped._tables, holdout=0.3)
    assert model.search_for(rf.Hybrid(), Deadline(10)) is not model.search
    assert model.search_for(rf.Hybrid(), Deadline(0)) is model.search
    assert model.search_for(rf.Greedy(), Deadline(10)) is model.search
    assert hiding.search_for(rf.Hybrid(), Deadline(10)) is hiding.search


def test_a_sample_grows_faster_with_the_time_while_its_breaks_have_few_viewers():
    small, large = (Model(rf.example(name)._tables) for name in ("tiny", "week"))
    assert [small._exposures_for(seconds) for seconds in (1, 2, 100)] == [0.75e6, 1.5e6, 60e6]
    ample = 500 * large.tables.breaks.height
    assert [large._exposures_for(seconds) for seconds in (1, 3, 20)] == [3e6, ample, 15e6]


def test_smoothing_that_lasts_reaches_more_of_the_people_whom_the_search_never_saw():
    germany = rf.example("germany", seed=1)

    def hidden_reach(**params):
        result = rf.optimize(germany, method=Tuned(0.05, params), holdout=0.5, max_plans=2)
        return result.best.summary["holdout_reach"].mean()

    assert hidden_reach() > hidden_reach(few_viewers=0) + 0.3


def test_a_search_that_is_short_of_time_gets_a_thinner_sample_that_reaches_alike(monkeypatch):
    viewing = by_chance(np.full(1_000, 0.3), "One", range(14))
    ahead = campaign(viewing, [("One", day, 20) for day in range(14, 21)], people=1_000)
    model = Model(ahead._tables)
    monkeypatch.setattr("reachfront.engine.model._FEWEST_EXPOSURES", 1)
    assert model.search.thinned(len(model.audience.search.viewers) * 0.6) is None
    thinned = model.search_for(rf.Hybrid(), Deadline(0))
    spots = rf.optimize(ahead, method="greedy").best._spots
    whole, part = (each.score(spots) for each in (model.search, thinned))
    assert part["reach"] != whole["reach"]
    assert part["reach"] == pytest.approx(whole["reach"], abs=1)
    assert part["grp"] == whole["grp"]


def test_an_audience_is_the_same_on_any_number_of_threads():
    def drawn(threads):
        limits = dict.fromkeys(("POLARS_MAX_THREADS", "OPENBLAS_NUM_THREADS"), threads)
        command = [sys.executable, "-c", FINGERPRINT]
        return subprocess.check_output(command, env=os.environ | limits).split()

    one = drawn("1")
    assert len(one) == 2
    assert drawn("3") == one
