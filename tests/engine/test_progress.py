import sys
from types import SimpleNamespace

import pytest
import reachfront as rf

from tests.handmade import METHODS, booked, campaign, slot


def search(**options):
    return rf.optimize(campaign([slot("ab"), slot("c")]), threads=1, **options)


@pytest.mark.parametrize("method", METHODS, ids=lambda method: method.name)
def test_a_callable_gets_updates_and_need_return_nothing(method):
    updates = []
    assert booked(search(method=method, progress=updates.append).best) == "b0:A b1:A"
    assert updates
    assert all(0 <= update.fraction <= 1 and update.seconds > 0 for update in updates)
    assert all(update.mean_reach is None or update.mean_reach <= 30.001 for update in updates)


@pytest.mark.parametrize(
    ("progress", "terminal", "shown"),
    [(None, False, False), (None, True, True), (True, False, True), (False, True, False)],
)
def test_the_bar_goes_to_standard_error(progress, terminal, shown, capsys, monkeypatch):
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr(sys.stderr, "isatty", lambda: terminal)
    search(method="greedy", progress=progress)
    out, err = capsys.readouterr()
    assert out == ""
    assert ("Searching" in err) if shown else (err == "")


def test_a_notebook_gets_a_bar_that_is_cleared_at_the_end(monkeypatch, capsys):
    shown = []
    handle = SimpleNamespace(update=lambda content, **_: shown.append(content))
    ipython = SimpleNamespace(
        get_ipython=lambda: SimpleNamespace(kernel=object()),
        display=SimpleNamespace(display=lambda _content, **_: handle),
    )
    monkeypatch.setitem(sys.modules, "IPython", ipython)
    search(method="greedy")
    *bars, last = shown
    assert "Searching" in bars[-1]._repr_mimebundle_(None, None)["text/html"]
    assert last == {"text/plain": ""}
    assert capsys.readouterr().err == ""
