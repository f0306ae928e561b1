"""Who pays whom, where a tolerance lets money move."""

import json

import openpyxl
import pytest

from tests.cli.test_commands import QUICK
from tests.handmade import campaign, slot, spots

BOOKED = spots("b0:A b1:A b2:A b3:B b4:C")
SENTENCE = "Who pays whom: A pays 1,200 to B and A pays 700 to C."


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """A sees the same people three times. B and C have room for just one of its spots each."""
    monkeypatch.chdir(tmp_path)
    slots = [
        slot(people, cost=cost)
        for people, cost in zip(
            ("ab", "ab", "ab", "c", "d", "e"),
            (9000.0, 1200.0, 700.0, 1400.0, 800.0, 50.0),
            strict=True,
        )
    ]
    budgets = {"A": 10_900.0, "B": 1400.0, "C": 800.0}
    brands = {name: {"budget": budget} for name, budget in budgets.items()}
    campaign(slots, brands, baseline=BOOKED).write("c")
    return tmp_path


def test_the_screen_the_page_and_the_workbooks_say_who_pays_whom(folder, run, show):
    wide = ["optimize", "c", "--like-for-like", "--tolerance", "90%", "--max-changes", 4, *QUICK]
    assert SENTENCE in run(*wide).stdout
    first = json.loads(run(*wide, "--json").stdout)["payments"][0]
    assert first == {"payer": "A", "payee": "B", "amount": pytest.approx(1200)}
    run("export", "c-results", "--out", "later.xlsx")
    for book in ("c-results/plan.xlsx", "later.xlsx"):
        rows = list(openpyxl.load_workbook(book)["Who pays whom"].values)
        assert [row[:3] for row in rows[-2:]] == [("A", "B", 1200), ("A", "C", 700)]
    page = show(folder / "c-results")
    assert SENTENCE in page.locator("#share").text_content()
    assert page.locator("#payments tbody td").all_text_contents() == ["B", "1,200", "C", "700"]
    assert "-1,200" in page.locator("#brands td").all_text_contents()
    page.locator(".card", has_text="Booked").first.click()
    assert page.locator("#who-pays").is_hidden()


@pytest.mark.parametrize(
    ("plan", "rest"),
    [
        ("b0:A b1:B b2:C b3:B b4:C b5:C", "A pays 700 to C. Another 50.00 is new money."),
        ("b0:A b1:B b3:B b4:C", "A pays 1,200 to B. Another 700 is left unspent."),
    ],
)
def test_money_that_comes_or_goes_is_nobodys_payment(folder, run, plan, rest):
    spots(plan).write_csv(folder / "plan.csv")
    assert rest in run("evaluate", "c", "plan.csv", "--tolerance", "99%").stdout
    assert "Who pays" not in run("evaluate", "c", "plan.csv").stdout
