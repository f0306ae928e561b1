import time

import pytest
import reachfront as rf
from reachfront.api import solve
from reachfront.basics.native import _core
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


def test_the_report_says_so_if_the_limit_cut_greedy_short(monkeypatch, tmp_path):
    result, limits, search = rf.optimize(rf.example("tiny"), time_limit=0.2), [], _core.search

    def never_in_time(*arguments, time_limit, **options):
        limits.append(time_limit)
        found = search(*arguments, time_limit=time_limit, **options)
        return found | {"is_cut_short": time_limit is not None}

    monkeypatch.setattr(_core, "search", never_in_time)
    result.write(tmp_path)
    assert limits == [0.05]
    assert "Greedy, cut short" in (tmp_path / "report.html").read_text(encoding="utf-8")
    assert result.greedy.mean_reach > 0
    assert limits == [0.05, None]
