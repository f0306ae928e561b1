"""The report in a real browser."""

import shutil
from pathlib import Path

import pytest
import reachfront as rf
from playwright.sync_api import sync_playwright

from tests.handmade import campaign, optimize_quietly, slot
from tests.naive import random_tables

HOSTILE = ["</script><img src=x onerror=alert(1)>", "<b>%{x}</b>"]


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        found = [
            *map(shutil.which, ("chromium", "chromium-browser", "google-chrome")),
            playwright.chromium.executable_path,
        ]
        path = next((path for path in found if path and Path(path).exists()), None)
        if path is None:
            pytest.skip("no Chromium: install one, or run `playwright install chromium`")
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture
def show(browser, tmp_path):
    """Opens a result's report, offline. Any error, dialog or request fails the test."""
    page, surprises = browser.new_context(offline=True).new_page(), []
    page.on("pageerror", surprises.append)
    page.on("dialog", surprises.append)
    page.on("console", lambda message: message.type == "error" and surprises.append(message.text))
    page.on(
        "request", lambda request: request.url.startswith("http") and surprises.append(request.url)
    )

    def show(result):
        result.write(tmp_path)
        page.goto((tmp_path / "report.html").as_uri())
        page.wait_for_selector("#by-hour .main-svg")
        return page

    yield show
    assert surprises == []


@pytest.mark.parametrize("brands", [1, 3, 75])
def test_the_page_leads_with_the_answer_and_shows_the_chosen_plan(show, brands):
    given = rf.Campaign(**random_tables(1, breaks=4 + 3 * brands, brands=brands, goals=False))
    result = optimize_quietly(given, method=rf.Hybrid(effort=0.02))
    page, last = show(result), len(result.plans) - 1
    assert f"{result.best.mean_reach:.2f}%" in page.inner_text(".cards")
    assert page.locator("#brands tbody tr").count() == brands
    page.select_option("#plan", str(last))
    assert f"{result.plans[last].mean_reach:.2f}%" in page.inner_text("#chosen")
    assert f"--plan {last} " in page.inner_text("#export")
    page.click("#shortlist tbody tr")
    assert page.input_value("#plan") == "0"


def test_names_stay_text_a_missed_goal_is_on_top_and_a_point_can_be_clicked(show):
    slots = [slot("abc", channel=HOSTILE[1]), slot("de", show=HOSTILE[0])]
    brands = {
        HOSTILE[0]: {"min_spend": 0},
        HOSTILE[1]: {},
        "Late": {"min_reach": 5, "allowed": "hour = 3"},
    }
    page = show(optimize_quietly(campaign(slots, brands), method=rf.Hybrid(effort=0.05)))
    assert page.locator("#brands tbody td:first-child").all_text_contents()[:2] == HOSTILE
    assert HOSTILE[1] in page.locator("#by-channel .xtick").all_text_contents()
    assert page.locator("img").count() == 0
    assert "Late: reach is 0" in page.inner_text(".missed")
    page.locator("#scatters .trace").first.locator(".point").nth(2).click(force=True)
    page.wait_for_selector("#export:has-text('--plan 2')")
