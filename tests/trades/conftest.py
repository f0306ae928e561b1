import pytest

from tests.trades.cases import booked_list


@pytest.fixture
def in_folder(tmp_path, monkeypatch):
    """A planner's folder, which holds her export as booked.csv."""
    monkeypatch.chdir(tmp_path)
    booked_list().write_csv("booked.csv")
    return tmp_path
