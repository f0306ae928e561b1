import pytest
import reachfront as rf

from tests.handmade import campaign, slot
from tests.naive import random_tables
from tests.same import assert_same

CAMPAIGNS = {
    "viewing": lambda: rf.example("tiny"),
    "ratings": lambda: rf.example("ratings"),
    "every rule": lambda: rf.Campaign(**random_tables(7, breaks=9, brands=6)),
    "odd names": lambda: campaign(
        [
            slot("a", cost=1.234, show='"x", y', live=True),
            slot("b", cost=2.345, show="@home", live=False),
        ],
        {"=1+1": {"allowed": "live"}, "</script>": {}, "007": {}, "'-": {}},
    ),
}


@pytest.mark.parametrize("name", ["folder", "book.xlsx"])
@pytest.mark.parametrize("kind", CAMPAIGNS)
def test_a_written_campaign_reads_back_the_same(kind, name, tmp_path):
    written = CAMPAIGNS[kind]()
    written.write(tmp_path / name)
    assert_same(rf.Campaign.read(tmp_path / name), written)


def test_an_earlier_campaigns_tables_do_not_linger(tmp_path):
    rf.example("tiny").write(tmp_path)
    (tmp_path / "notes.txt").write_text("mine")
    CAMPAIGNS["odd names"]().write(tmp_path)
    assert_same(rf.Campaign.read(tmp_path), CAMPAIGNS["odd names"]())
    assert (tmp_path / "notes.txt").read_text("utf-8") == "mine"


@pytest.mark.parametrize("name", ["folder", "book.xlsx"])
def test_a_campaign_never_overwrites_its_input(name, tmp_path):
    rf.example("tiny").write(tmp_path / name)
    with pytest.raises(rf.CampaignError, match="this campaign's input"):
        rf.Campaign.read(tmp_path / name).write(tmp_path / name)
