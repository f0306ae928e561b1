"""The page of trades in a real browser."""

import polars as pl
import pytest
import reachfront as rf

from tests.handmade import campaign, optimize_quietly, slot, spots
from tests.trades.cases import BOOKED, answered, propose_quietly, two_trades

NAMES = ["מותג 2024", "=1+1 </script><img src=x onerror=alert(1)>"]


@pytest.fixture(scope="module")
def made():
    ordered = spots(BOOKED).with_columns(pl.format("X-{}", "break").alias("Order no"))
    return two_trades(columns={"channel": ["One"] * 4 + ["Two"] * 4}, baseline=ordered)


def tile(page, place):
    return page.locator(".tile b").nth(place).text_content()


def brand_cells(page, name):
    return page.locator("#brands tbody tr", has_text=name).first.locator("td").all_text_contents()


@pytest.mark.parametrize("width", [390, 1366])
def test_ticking_updates_the_totals_and_the_list_and_says_what_is_only_a_sum(show, made, width):
    page = show(rf.propose(made), width)
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    assert (tile(page, 0), page.locator("#swaps tbody tr").count()) == ("+50.00 points", 4)
    page.locator("#trades input").nth(1).uncheck()
    assert (tile(page, 0), page.locator("#only-a-sum").text_content()) == ("+30.00 points", "")
    assert brand_cells(page, "A")[2:4] == ["80.00", "+30.00"]
    assert page.locator("#swaps h3").all_text_contents() == ["Two 2 lines"]
    page.locator("#tick-all").click()
    page.locator("#trades input").nth(0).uncheck()
    assert tile(page, 0) == "≈ +20.00 points"
    assert "≈ only a sum" in brand_cells(page, "A")
    page.locator("#curve circle.choosable").first.click()
    assert "nothing to send" in page.locator("#swaps-note").text_content()


def test_the_saved_list_has_the_ticked_trades_and_reads_back(show, made, tmp_path):
    page = show(rf.propose(made))
    page.locator("#trades input").nth(0).uncheck()
    assert "Order no X-b" in page.locator("#swaps").text_content()
    with page.expect_download() as download:
        page.locator("#save").click()
    download.value.save_as(saved := tmp_path / "ticked.csv")
    assert rf.evaluate(made, saved).mean_reach == 70
    replies = pl.read_csv(saved).with_columns(reply=pl.lit("accepted"))
    assert rf.propose(made, replies=replies).plan([]).mean_reach == 70


def test_the_ticked_trades_are_copied_as_text(show, made):
    page = show(rf.propose(made))
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.locator("#trades input").nth(0).uncheck()
    page.get_by_role("button", name="Copy as text").click()
    page.get_by_role("button", name="Copied").wait_for()
    assert page.evaluate("navigator.clipboard.readText()").splitlines() == [
        "Changes for One",
        "Trade 2: Mon 3 Mar 2025, 20:00 (break b0, Order no X-b0, show 0): "
        "take out A, 30 s; put in B, 30 s",
        "Trade 2: Mon 3 Mar 2025, 22:00 (break b2, Order no X-b2, show 2): "
        "take out B, 30 s; put in A, 30 s",
    ]


def test_a_needed_trade_is_marked_and_missed(show, made):
    page = show(propose_quietly(made, replies=answered(rf.propose(made), "accepted", "refused")))
    assert page.locator(".needed").all_text_contents() == ["Needed: it mends trade 1"]
    page.locator("#trades input").first.uncheck()
    assert "A needed trade is left out" in page.locator("#swaps-note").text_content()


def test_a_page_without_trades_says_why(show):
    page = show(propose_quietly(two_trades(baseline=spots("b0:A"))))
    assert "Only one brand" in page.locator(".notice").text_content()
    assert page.locator("#brands tbody tr").count() == 2


# The left edge of each character of a cell.
EDGES = """cell => {
  const walker = document.createTreeWalker(cell, NodeFilter.SHOW_TEXT), edges = [];
  while (walker.nextNode()) for (let at = 0; at < walker.currentNode.length; at++) {
    const range = new Range();
    range.setStart(walker.currentNode, at);
    range.setEnd(walker.currentNode, at + 1);
    edges.push(range.getBoundingClientRect().left);
  }
  return edges;
}"""


@pytest.mark.parametrize("search", [rf.propose, optimize_quietly])
def test_names_stay_text_and_keep_apart_from_the_figures_beside_them(show, search, tmp_path):
    baseline = spots("b0:A b1:A b2:B b3:B").with_columns(pl.col("brand").replace(["A", "B"], NAMES))
    slots = [slot(seen) for seen in ["ab", "ab", "cd", "cd"]]
    made = campaign(slots, {name: {"budget": 20.0} for name in NAMES}, baseline=baseline)
    page = show(search(made))
    assert NAMES[1] in page.locator("#swaps").text_content()
    edges = page.locator("#swaps td.out", has_text=NAMES[0]).first.evaluate(EDGES)
    name, rest = edges[: len(NAMES[0])], edges[len(NAMES[0]) :]
    assert (max(name) < rest[0], rest == sorted(rest)) == (True, True)
    if search is rf.propose:
        with page.expect_download() as download:
            page.locator("#save").click()
        download.value.save_as(saved := tmp_path / "ticked.csv")
        assert "\"'=1+1" in saved.read_text("utf-8")
        assert rf.evaluate(made, saved).mean_reach == 40
