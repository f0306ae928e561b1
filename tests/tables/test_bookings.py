"""A list of booked spots as a whole campaign."""

import polars as pl
import pytest
import reachfront as rf
from reachfront.cli import app
from reachfront.formats.workbook.spreadsheet import write_tables
from typer.testing import CliRunner

from tests.handmade import optimize_quietly
from tests.same import assert_same

pytestmark = pytest.mark.usefixtures("quiet")

LIST = """
    Product,Station,Date,Time,Programme,Seconds,TVR,Cost
    Alpha,One,15/03/2027,20:15,News,30,5,100
    Beta,One,16/03/2027,20:20,Film,20,4,70
    Beta,Two,17/03/2027,21:00,Quiz,30,3,100
"""


def rows():
    return pl.read_csv("\n".join(map(str.strip, LIST.strip().splitlines())).encode())


def booked(campaign):
    return optimize_quietly(campaign, method="greedy").baseline


def assert_is_the_list(campaign):
    plan = booked(campaign)
    assert plan.violations.is_empty()
    assert plan.summary["brand", "budget", "spend", "spots"].rows() == [
        ("Alpha", 100, 100, 1),
        ("Beta", 170, 170, 2),
    ]
    assert plan.summary["grp"].to_list() == pytest.approx([5, 7], abs=0.05)


@pytest.mark.parametrize("name", ["spots", "breaks", "baseline", "November bookings", "Bookings"])
def test_a_list_is_a_campaign_under_any_name(folder, name):
    home = folder(**{name: LIST})
    assert_is_the_list(rf.Campaign.read(home))
    assert_same(rf.Campaign.read(home / f"{name}.csv"), rf.Campaign.read(home))


def test_a_list_in_a_workbook_a_parquet_file_or_a_frame(tmp_path):
    rivals = pl.DataFrame({"brand": ["Alpha"], "competitor": ["Beta"]})
    write_tables(tmp_path / "book.xlsx", {"Clashes": rivals, "Sheet1": rows()})
    rows().write_parquet(tmp_path / "list.parquet")
    expected = rf.Campaign(spots=rows(), competitors=rivals)
    assert_is_the_list(expected)
    assert_same(rf.Campaign.read(tmp_path / "book.xlsx"), expected)
    assert_same(rf.Campaign.read(tmp_path / "list.parquet", competitors=rivals), expected)


def test_without_costs_money_is_rating_times_length():
    with pytest.warns(rf.CampaignWarning, match="cost follows its rating times its length"):
        made = rf.Campaign(spots=rows().drop("Cost"))
    assert booked(made).summary["budget"].to_list() == pytest.approx([5, 4 * 20 / 30 + 3])


def test_free_spots_leave_the_booked_plan_valid():
    plan = booked(rf.Campaign(spots=rows().with_columns(Cost=pl.Series([0, 0, 100]))))
    assert (plan.spots.height, plan.violations.height) == (3, 0)


def test_brands_adds_to_the_list_and_overrides_it(folder):
    home = folder(
        spots=LIST,
        brands="brand,budget,min_gap / Beta,,10 / Gamma,50,",
        commercials="brand,length / Gamma,20",
    )
    brands = rf.Campaign.read(home)._tables.brands
    assert brands["brand", "budget", "min_gap"].rows() == [
        ("Alpha", 100, 0),
        ("Beta", 170, 10),
        ("Gamma", 50, 0),
    ]
    with pytest.raises(rf.CampaignError, match=r"row 2.*'Betta' has no booked spot.*mean 'Beta'"):
        rf.Campaign.read(folder(brands="brand,min_gap / Betta,10"), commercials=None)


@pytest.mark.parametrize(
    ("table", "budgets"),
    [
        ({"prices": "break,brand,cost / 1,Alpha,150 / 1,Beta,1"}, [150, 170]),
        ({"commercials": "brand,length,price_factor / Beta,20,2 / Beta,30,"}, [100, 240]),
        ({"commercials": "brand,length,film / Beta,20,a / Beta,30,b / Beta,30,c"}, [100, 170]),
    ],
)
def test_the_booked_plan_stays_valid_under_the_campaigns_own_terms(folder, table, budgets):
    plan = booked(rf.Campaign.read(folder(spots=LIST, **table)))
    assert plan.violations.is_empty()
    assert plan.summary["budget"].to_list() == pytest.approx(budgets)


def test_breaks_beside_the_list_are_the_pool(folder):
    pool = """
        channel,start,length,cost,rating
        One,2027-03-15 20:15,60,200,5
        One,2027-03-16 20:20,20,70,4
        Two,2027-03-17 21:00,30,100,3
        Two,2027-03-18 21:00,30,100,9
    """
    made = rf.Campaign.read(folder(spots=LIST, breaks=pool))
    assert_is_the_list(made)
    assert made._tables.breaks.height == 4
    assert "Costs and ratings are those of `breaks`" in made._notes[0]


def test_a_panel_beside_the_list_is_the_audience(folder):
    home = folder(
        spots=LIST,
        panel="person / a / b",
        viewing="""
            person,channel,start,end
            a,One,2027-03-15 20:00,2027-03-15 21:00
            b,One,2027-03-16 20:00,2027-03-16 21:00
            a,Two,2027-03-17 20:00,2027-03-17 22:00
        """,
    )
    made = rf.Campaign.read(home)
    assert booked(made).summary["reach"].to_list() == [50, 100]
    assert "'TVR' is used only to scale a forecast" in made._notes[-1]


TOP_AND_TAIL = """
    brand,channel,start,length,cost,rating
    Alpha,One,2027-03-15 20:15:00,30,100,5
    Beta,One,2027-03-15 20:15:30,30,100,5
    Alpha,One,2027-03-15 20:16:00,10,40,5
    Alpha,One,2027-03-16 20:15:00,30,100,5
    Beta,One,2027-03-16 20:15:30,30,100,5
"""


def test_pods_give_way_only_where_the_booked_plan_breaks_them(folder, tmp_path):
    with pytest.warns(rf.CampaignWarning, match="row 4.*'Alpha' is booked twice in one pod"):
        made = rf.Campaign.read(folder(spots=TOP_AND_TAIL))
    assert made._tables.breaks["pod_index"].to_list() == [0, 0, 0, 1, 1]
    assert booked(made).violations.is_empty()
    made.write(tmp_path / "again")
    assert_same(rf.Campaign.read(tmp_path / "again"), made)


@pytest.mark.parametrize("header", ["Break No", "Pod"])
def test_a_break_number_that_starts_again_each_day_gives_pods(folder, header):
    spots = f"""
        {header},brand,channel,start,length,cost,rating
        1,Alpha,One,2027-03-15 20:15,30,100,5
        1,Beta,One,2027-03-15 20:17,30,100,5
        1,Alpha,One,2027-03-16 20:15,30,100,5
    """
    assert rf.Campaign.read(folder(spots=spots))._tables.breaks["pod_index"].to_list() == [0, 0, 1]


def test_films_and_targets_come_from_the_list():
    spots = rows().with_columns(
        pl.Series("Creative", ["a", "b", "c"]),
        pl.Series("Target", ["W25-54", "M18-44", "M18-44"]),
        pl.Series("TVR M18-44", [1, 2, 8]),
        Seconds=30,
    )
    plan = booked(rf.Campaign(spots=spots.rename({"TVR": "TVR W25-54"})))
    assert plan.spots["film"].to_list() == ["a", "b", "c"]
    assert plan.summary["grp"].to_list() == pytest.approx([5, 10], abs=0.05)
    with pytest.warns(rf.CampaignWarning, match="2 targets, but each spot has one rating"):
        rf.Campaign(spots=spots.drop("TVR M18-44"))


def test_further_columns_are_not_taken_for_lengths_or_ratings():
    more = {"Break length": 180, "Cost per TVR": 250, "Advertiser": "Acme", "Status": "Booked"}
    spots = rows().with_columns(pl.lit(value).alias(name) for name, value in more.items())
    assert_is_the_list(rf.Campaign(spots=spots))
    with pytest.warns(rf.CampaignWarning, match="row 1, column Status: 'Cancelled' is read as"):
        rf.Campaign(spots=spots.with_columns(Status=pl.lit("Cancelled")))


def test_lists_of_several_markets_can_be_partitioned():
    both = pl.concat([rows().with_columns(market=pl.lit(name)) for name in ("north", "south")])
    assert_is_the_list(rf.Campaign.partition("market", spots=both)["south"])


def test_a_fault_names_the_lists_own_cell(folder):
    with pytest.raises(rf.CampaignError, match=r"spots \(x\.csv\), row 3, column cost: the empty"):
        rf.Campaign.read(folder(x=LIST.replace(",70", ",")) / "x.csv")


def test_optimize_says_what_it_took_and_assumed(folder, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    source = folder(November=LIST) / "November.csv"
    ran = CliRunner().invoke(app, ["optimize", str(source), "--method", "greedy"])
    said = " ".join(ran.output.split())
    assert ran.exit_code == 0, said
    assert "channel from 'Station' sure: a known header" in said
    assert "its budget is what its spots cost" in said
    assert (tmp_path / "November-results" / "report.html").exists()


@pytest.mark.parametrize("name", ["plan.xlsx", "plan"])
def test_init_writes_the_same_campaign_and_never_over_edits(folder, tmp_path, name):
    source, out = folder(November=LIST) / "November.csv", tmp_path / name
    command = ["init", str(source), "--out", str(out)]
    assert CliRunner().invoke(app, command).exit_code == 0
    assert_same(rf.Campaign.read(out), rf.Campaign.read(source))
    assert out.is_file() or "competitor" in (out / "competitors.csv").read_text("utf-8")
    assert CliRunner().invoke(app, command).exit_code == 2


def test_rows_of_inits_baseline_say_where_they_are_and_can_be_locked(folder, tmp_path):
    out = tmp_path / "plan"
    CliRunner().invoke(app, ["init", str(folder(spots=LIST)), "--out", str(out)])
    quiz = pl.read_csv(out / "baseline.csv").filter(channel="Two", start="2027-03-17 21:00:00")
    assert pl.read_csv(out / "locked.csv").columns == quiz.columns
    quiz.write_csv(out / "locked.csv")
    assert rf.Campaign.read(out)._tables.locked.rows() == [(2, 1, 30)]
