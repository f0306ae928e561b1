"""The core's passes over viewing records, against a loop over each record."""

import numpy as np
import pytest
from reachfront import _core
from reachfront.audience.exposures import records_in_core, viewer_lists, viewers_of_breaks

DAY, QUARTER = 86_400, 900
CHANNELS, PEOPLE = 4, 30


def random_records(rng, count, step, steps):
    """On a coarse grid, so that many begin or end exactly at a break or a quarter hour."""
    start = step * rng.integers(-steps, steps, count)
    length = step * rng.choice([0, 1, 2, 5, steps // 4], count)
    return rng.integers(CHANNELS, size=count), start, start + length


def as_lists(offsets, viewers):
    return [each.tolist() for each in np.split(viewers, offsets[1:-1])]


@pytest.mark.parametrize("seed", range(30))
def test_a_break_is_seen_by_whoever_is_watching_as_it_starts(seed):
    rng = np.random.default_rng(seed)
    step, breaks = rng.choice([1, 60, 10**7]), rng.choice([1, 5, 80])
    on, time = rng.integers(CHANNELS - 1, size=breaks), step * rng.integers(-30, 30, breaks)
    time[0] += step * 10**4 * (seed % 2)  # The others then crowd into a few buckets.
    channel, start, end = records = random_records(rng, 400, step, 40)
    person, wanted = rng.integers(PEOPLE, size=400), rng.random(PEOPLE) < 0.8

    expected = []
    for at in range(breaks):
        watching = person[(channel == on[at]) & (start <= time[at]) & (time[at] < end)]
        expected.append([new for new, old in enumerate(np.flatnonzero(wanted)) if old in watching])
    assert as_lists(*viewers_of_breaks((on, time), records, person, wanted)) == expected


def test_no_record_is_lost_between_two_tasks():
    person = np.arange(200_000)[::-1]
    zeros, everybody = np.zeros_like(person), np.ones(len(person), np.bool_)
    _, viewers = viewers_of_breaks(([0], [0]), (zeros, zeros, zeros + 1), person, everybody)
    assert np.array_equal(viewers, person[::-1])


def test_without_records_nobody_sees_a_break():
    found = viewers_of_breaks(([0, 1], [5, 5]), ([], [], []), [], np.ones(3, np.bool_))
    assert as_lists(*found) == [[], []]


def test_pairs_are_listed_by_break_and_then_by_person():
    found = viewer_lists(np.array([2, 0, 2]), np.array([7, 9, 3]), breaks=4)
    assert as_lists(*found) == [[9], [], [3, 7], []]


@pytest.mark.parametrize("seed", range(30))
def test_heads_are_counted_in_each_quarter_that_a_record_touches(seed):
    rng = np.random.default_rng(seed)
    records = random_records(rng, rng.choice([1, 6, 200]), rng.choice([7, 450, 4_500]), 400)
    dates = sorted({start // DAY for start in records[1]})
    tune_ins, watching = np.zeros((2, CHANNELS, len(dates) * DAY // QUARTER), int)
    for channel, start, end in zip(*records, strict=True):
        first = (dates.index(start // DAY) * DAY + start % DAY) // QUARTER
        quarters = len(range(start - start % QUARTER, min(end, start + 2 * DAY), QUARTER))
        tune_ins[channel, first] += 1
        watching[channel, first : first + min(quarters, DAY // QUARTER + 1)] += 1

    found = _core.head_counts(records_in_core(*records), CHANNELS)
    assert found[0].tolist() == dates
    assert np.array_equal(found[1], tune_ins.reshape(CHANNELS, len(dates), -1))
    assert np.array_equal(found[2], watching.reshape(CHANNELS, len(dates), -1))


@pytest.mark.parametrize(
    ("records", "need"),
    [
        (([], [], []), "real times"),
        (([0], [2**62], [2**62]), "real times"),
        (([CHANNELS], [0], [1]), "known channels"),
        (([0, 0], [0], [1]), "whole records"),
    ],
)
def test_unsound_records_are_refused(records, need):
    with pytest.raises(ValueError, match=need):
        _core.head_counts(records_in_core(*records), CHANNELS)


def test_an_unknown_person_is_refused():
    with pytest.raises(ValueError, match="a known person"):
        viewers_of_breaks(([0], [0]), ([0], [0], [1]), [3], np.ones(3, np.bool_))
