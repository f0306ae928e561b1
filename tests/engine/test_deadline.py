import time

import pytest
import reachfront as rf
from reachfront.api import solve
from reachfront.engine.deadline import Deadline


def test_the_search_gets_what_is_left_but_always_a_little():
    now = time.perf_counter()
    assert Deadline(1_000, now - 400).seconds_to_search() == pytest.approx(600, abs=60)
    assert Deadline(1_000, now - 2_000).seconds_to_search() == 80
    assert Deadline(2, now - 2_000).seconds_to_search() == 0.7
    assert Deadline(0.2, now - 2_000).seconds_to_search() == 0.1
    assert Deadline(0).seconds_to_search() == 0
    assert Deadline(None).seconds_to_search() is None


def test_a_set_up_that_takes_the_whole_limit_does_not_leave_the_baseline(monkeypatch):
    monkeypatch.setattr(solve, "Deadline", lambda limit, started: Deadline(limit, started - limit))
    result = rf.optimize(rf.example("small"), time_limit=2)
    assert result.best.mean_reach > result.baseline.mean_reach
