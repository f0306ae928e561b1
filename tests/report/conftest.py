"""A result whose plans are given by hand, so that every figure can be counted on ten fingers.

| plan   | A   | B  | mean | changes |
| booked | 40  | 60 | 50   | 0       |
| step 1 | 50  | 80 | 65   | 4       |
| best   | 100 | 50 | 75   | 8       |
"""

from dataclasses import replace

import pytest
import reachfront as rf
from reachfront.cli import app
from typer.testing import CliRunner

from tests.handmade import campaign, slot, spots

SEEN_BY = ["ab", "ab", "cde", "cde", "fg", "fg", "hij", "h"]
BOOKED = "b0:A b1:A b4:A b5:A b2:B b3:B b6:B b7:B"
STEP = "b0:A b1:A b4:A b7:A b2:B b3:B b6:B b5:B"
BEST = "b0:A b3:A b4:A b6:A b1:B b2:B"


@pytest.fixture(scope="session")
def pool():
    slots = [slot(people, channel="One" if n < 4 else "Two") for n, people in enumerate(SEEN_BY)]
    brands = {"A": {"budget": 40.0}, "B": {"budget": 40.0}}
    return campaign(slots, brands, baseline=spots(BOOKED), settings={"universe": 2_000_000})


@pytest.fixture(scope="session")
def stepped(pool):
    step, best = (rf.evaluate(pool, spots(text)) for text in (STEP, BEST))
    outcome = rf.optimize(pool, method="greedy")._outcome
    return rf.Result(replace(outcome, plans=(best,), steps=(step, best), notes=("Mind the gap.",)))


@pytest.fixture(scope="session")
def stepped_folder(stepped, tmp_path_factory):
    folder = tmp_path_factory.mktemp("stepped")
    stepped.write(folder)
    return folder


@pytest.fixture
def run():
    return lambda *words: CliRunner().invoke(app, list(map(str, words)), catch_exceptions=False)
