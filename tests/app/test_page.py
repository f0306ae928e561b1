"""The page: by keyboard, with any names, in two tabs, and with many rows."""

import polars as pl
import pytest
import reachfront as rf

from tests.app.browsing import choose_files, drop_files, expect, go_to, press, settled
from tests.app.planner import Planner, running
from tests.trades.cases import booked_list, two_trades

VIEWS = ["Spots", "Brands", "Trades", "Send", "Whole plan", "Curves", "Review"]
MARKUP = '<img src=x onerror="alert(1)">'


@pytest.fixture
def opened(page, planner, address):
    planner.drop_campaign(two_trades())
    page.goto(address)
    return settled(page)


def tab_to(page, name):
    for _ in range(80):
        page.keyboard.press("Tab")
        focused = "(e = document.activeElement).ariaLabel ?? (e.labels?.[0] ?? e).textContent"
        if page.locator(":focus").count() and page.evaluate(focused).startswith(name):
            return page.keyboard
    pytest.fail(f"Tab never reaches {name!r}")


def test_from_the_grid_to_an_answer_by_keyboard_alone(opened, planner):
    page = opened
    tab_to(page, "Next: brands").press("Enter")
    expect(page.locator("#grid")).to_be_visible()
    tab_to(page, "Budget of A").type("41\t")
    tab_to(page, "Budget of B").type("42")
    expect(settled(page).get_by_label("Budget of B")).to_be_focused()
    page.keyboard.type(".5\n")
    tab_to(settled(page), "Trades").press("Enter")
    expect(page.locator(".trade")).to_have_count(2)
    tab_to(page, "Trade 2").press("Space")
    expect(page.locator("#tiles")).to_contain_text("+30.00 points")
    tab_to(page, "Veto").press("Enter")
    expect(settled(page).locator(".trade input:focus")).to_have_count(1)
    page.keyboard.press("Control+z")
    expect(page.locator("#alert")).to_contain_text("Undone: veto")
    tab_to(settled(page), "Prepare the emails for 1 trade").press("Enter")
    expect(page.locator(".round")).to_be_visible()
    tab_to(page, "Answer for").type("R")
    expect(settled(page).locator("select.refused")).to_be_focused()
    assert [brand["budget"] for brand in planner.view("brands")["brands"]] == [41, 42.5]


def test_every_view_fits_and_keeps_names_as_text_in_their_own_direction(page, address, tmp_path):
    names = {
        "Brisko Cola": "קולה זירו",
        "Norvik Razors": MARKUP,
        "Lumora Shampoo": "Long " * 30 + "name",
    }
    rows = booked_list().with_columns(
        pl.col("Product").replace(names),
        pl.col("Station").replace({"TV1": "قناة 1", "TV2": MARKUP}),
    )
    rows.rename({"Net net": MARKUP}).write_csv(export := tmp_path / "הזמנות & 100%.csv")
    page.goto(address)
    choose_files(settled(page), "Choose files", export)
    actions = {"Send": "Prepare the emails", "Whole plan": "Search", "Curves": "Draw the curves"}
    for view in VIEWS:
        go_to(page, view)
        if view in actions:
            press(page, actions[view])
        elif view == "Review":
            drop_files(page, export)
        shown = page.frame_locator("iframe") if page.locator("iframe").is_visible() else page
        expect(shown.get_by_text(MARKUP).filter(visible=True).first).to_be_visible()
        assert shown.locator("img").count() == 0
        assert page.evaluate("document.documentElement.scrollWidth") <= 1280
    # Unless it is isolated, the gain after a Hebrew name jumps to its left.
    name = go_to(page, "Trades").locator(".trade .parts > :last-child tr", has_text="קולה").first
    assert name.locator("bdi").bounding_box()["x"] < name.locator("b").bounding_box()["x"]


def test_an_empty_project_says_in_every_view_where_to_begin(page, planner, address):
    page.goto(address)
    for view in VIEWS[1:]:
        expect(go_to(page, view).get_by_role("link", name="Drop it under Spots")).to_be_visible()


def test_a_tab_that_is_behind_overwrites_nothing_and_catches_up(opened, planner):
    go_to(opened, "Trades")
    planner.take("Tick", ticked=[2])
    opened.locator(".trade input").nth(1).click()
    expect(opened.locator("#alert")).to_contain_text("changed in another tab")
    expect(opened.locator(".trade input").first).not_to_be_checked()
    assert planner.view("trades")["ticked"] == [2]


def test_a_second_click_on_veto_does_not_hit_the_next_list(opened, planner):
    veto = go_to(opened, "Trades").get_by_role("button", name="Veto").first
    veto.evaluate("(button) => { button.click(); button.click(); }")
    settled(opened)
    assert len(planner.view("trades")["vetoes"]) == 1


def test_a_new_launch_opens_the_view_and_the_plan_that_she_left(browser, projects):
    page = browser.new_page()
    with running(projects) as address:
        Planner(address, projects).drop_campaign(two_trades())
        page.goto(address)
        press(go_to(page, "Whole plan"), "Search")
        page.frame_locator("iframe").locator(".card", has_text="Few changes").click()
        expect(page.locator("#undo")).to_have_attribute("title", "Undo: choose a plan")
        headline = page.frame_locator("iframe").locator("#headline").inner_text()
    page.get_by_role("button", name="Search again").click()
    expect(page.locator("#alert")).to_contain_text("no longer running")
    with running(projects) as address:
        page.goto(address)
        expect(page.frame_locator("iframe").locator("#headline")).to_have_text(headline)
        assert "key" not in page.url
    page.close()


def test_the_button_stops_a_search(page, planner, address):
    planner.drop_campaign(rf.example("small"))
    page.goto(address)
    go_to(page, "Whole plan").get_by_label("Seconds").fill("3600")
    page.get_by_role("button", name="Search").click()
    expect(page.locator("#busy")).to_contain_text("best so far: mean reach")
    page.get_by_role("button", name="Stop, and keep the best so far").click()
    expect(page.frame_locator("iframe").locator("#headline")).to_be_visible()


@pytest.mark.parametrize("rows", [3, 1_000, 400_000])
def test_the_last_of_any_number_of_rows_can_be_reached(page, planner, address, rows):
    planner.drop({"a.csv": booked_list().head(1)})
    planner.drop({"people.csv": pl.select(person=pl.int_range(rows))}, table="panel")
    page.goto(address)
    press(settled(page), f"people.csv {rows:,} rows")
    grid = page.locator("#rows")
    last = grid.get_by_role("gridcell", name=str(rows - 1), exact=True)
    grid.evaluate("(grid) => grid.scrollTo(0, 1e9)")
    grid.scroll_into_view_if_needed()
    expect(last).to_be_in_viewport(ratio=0.9)
    grid.press("Home")
    expect(page.locator("#active-cell")).to_have_text("0")
    grid.press("End")
    expect(page.locator("#active-cell")).to_be_in_viewport(ratio=0.9)
    assert grid.locator("tr").count() < 30


def test_nothing_of_one_project_is_left_in_the_next(opened):
    expect(go_to(opened, "Brands").get_by_label("Budget of A")).to_be_visible()
    opened.get_by_role("link", name="Reachfront").click()
    press(opened, "Open the example")
    expect(opened.get_by_role("heading", name="420 booked spots")).to_be_visible()
    expect(opened.get_by_label("Budget of A")).to_have_count(0)
