import textwrap
import warnings

import pytest
import reachfront as rf


@pytest.fixture
def folder(tmp_path):
    """Writes CSV files, whose rows may be parted by ` / `, and returns their folder."""

    def write(**files):
        home = tmp_path / "campaign"
        home.mkdir(exist_ok=True)
        for name, text in files.items():
            if text is not None:
                rows = textwrap.dedent(text).strip().replace(" / ", "\n")
                (home / f"{name}.csv").write_text(rows + "\n", encoding="utf-8")
        return home

    return write


@pytest.fixture
def quiet():
    """Fails on any warning about the input."""
    with warnings.catch_warnings():
        warnings.simplefilter("error", rf.CampaignWarning)
        yield
