import pytest
from reachfront import CampaignWarning
from reachfront.formats.disk.locks import replacing_around_locks, require_replaceable

from tests.formats.test_atomic import NEW, OLD, contents, fill


def test_a_locked_file_gets_its_successor_beside_it(tmp_path, open_in_excel):
    fill(tmp_path, OLD | {"b (2).csv": "mine"})
    open_in_excel(tmp_path / "b.csv")
    with (
        pytest.warns(CampaignWarning, match=r"b\.csv is open .* The new one is b \(3\)\.csv"),
        replacing_around_locks(tmp_path, obsolete=["stale.csv"]) as drafts,
    ):
        fill(drafts, NEW)
    assert contents(tmp_path) == NEW | {"b.csv": "old", "b (2).csv": "mine", "b (3).csv": "new"}


def test_a_locked_file_without_a_successor_costs_nothing(tmp_path, open_in_excel):
    fill(tmp_path, OLD)
    open_in_excel(tmp_path / "stale.csv")
    with replacing_around_locks(tmp_path, obsolete=["stale.csv"]) as drafts:
        fill(drafts, NEW)
    assert contents(tmp_path) == NEW | {"stale.csv": "old"}


def test_a_lock_is_found_beforehand(tmp_path, open_in_excel):
    fill(tmp_path, OLD)
    open_in_excel(tmp_path / "b.csv")
    require_replaceable(tmp_path / "a.csv")
    with pytest.raises(PermissionError, match=r"b\.csv"):
        require_replaceable(tmp_path / "b.csv")
    assert contents(tmp_path) == OLD
