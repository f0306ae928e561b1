import numpy as np
import pytest
from reachfront.audience.forecast.history import Slots
from reachfront.audience.stays import Stays

from tests.audience.panels import HALF, campaign, history_of, watch

HOUR = 3600
MIDNIGHT = {"settings": {"day_start": "00:00"}}


def test_records_that_touch_or_overlap_are_one_stay():
    # Channel, person, start, end.
    records = [(0, 0, 10, 20), (0, 0, 20, 30), (0, 0, 12, 15), (0, 0, 31, 40), (1, 0, 30, 35)]
    records += [(0, 1, 0, 11)]
    joined = Stays(*np.array(records).T).joined()
    expected = [[0, 0, 10, 30], [0, 0, 31, 40], [0, 1, 0, 11], [1, 0, 30, 35]]
    assert np.array(joined).T.tolist() == expected


def test_a_stay_is_cut_where_the_broadcast_day_ends():
    viewing = watch([0], "One", [0], 23, 25) + watch([1], "One", [1], 0, 2)
    history = history_of(campaign(viewing, **MIDNIGHT))
    stays = np.array([history.person, history.day, history.start / HOUR, history.end / HOUR])
    assert stays.T.tolist() == [[0, 0, 23, 24], [0, 1, 0, 1], [1, 1, 0, 2]]


def test_a_long_silence_is_absence_only_for_somebody_who_usually_watches():
    viewing = watch([0], "One", range(28)) + watch([1], "One", range(14, 28))
    viewing += watch([2], "One", range(20)) + watch([3], "One", [10, 17])
    present = history_of(campaign(viewing)).present
    assert present[:4].sum(axis=1).tolist() == [28, 14, 20, 28]
    assert not present[1, :14].any()


def test_tuning_in_within_two_minutes_of_other_days_is_a_repeat():
    viewing = watch([0], "One", [0, 1], 20) + watch([0], "One", [2], 20 + 1 / 60)
    viewing += watch([0], "One", [3], 20.5) + watch([1], "One", [0], 20)
    assert sorted(history_of(campaign(viewing)).repeats()) == [1, 1, 3, 3, 3]


def test_a_day_counts_half_as_much_a_week_later():
    history = history_of(campaign(watch(HALF, "One", [0, 7, 14])))
    assert history.recency().tolist() == [0.25, 0.5, 1]


def test_somebody_who_is_watching_is_more_often_in_a_long_stay():
    viewing = watch([0], "One", [0], 19, 20) + watch([1], "One", [0], 19, 22)
    lengths = history_of(campaign(viewing)).stay_lengths()
    assert np.mean(lengths == 3 * HOUR) == pytest.approx(0.75, abs=0.01)


def test_only_times_between_the_first_record_and_the_last_are_covered():
    history = history_of(campaign(watch(HALF, "One", range(3)), **MIDNIGHT))
    slots = Slots(np.zeros(2, int), np.zeros(2, int), np.array([20 * HOUR, 23 * HOUR]))
    assert history.days_covered(slots).tolist() == [3, 2]
