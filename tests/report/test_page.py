"""The report in a real browser."""

import graphlib
import re
from itertools import pairwise
from pathlib import Path

import polars as pl
import pytest
import reachfront as rf
from reachfront import report
from reachfront.report.page import swap_lists

from tests.handmade import campaign, optimize_quietly, slot, spots
from tests.naive import random_tables

HOSTILE = ["</script><img src=x onerror=alert(1)>", "<b>%{x}</b>"]


def column(page, table, place):
    return page.locator(f"{table} tbody tr > :nth-child({place})").all_text_contents()


def assert_shows_step_1(page):
    assert "step 1 gains 15.00 points" in page.inner_text("h1")
    assert "65.00%" in page.inner_text("#tiles")
    assert page.inner_text("#export") == "reachfront export . --plan step1 --out plan-step1.xlsx"
    assert column(page, "#brands", 4) == ["50.00", "80.00"]
    assert column(page, "#swaps", 3) == ["b5", "b7"]
    assert page.inner_text("#plans .current th") == "Step 1"


@pytest.mark.parametrize(("brands", "width"), [(1, 1366), (2, 360), (30, 1366), (75, 360)])
def test_the_page_fits_the_screen_and_shows_the_chosen_plan(show, brands, width):
    given = rf.Campaign(**random_tables(1, breaks=4 + 2 * brands, brands=brands, goals=False))
    result = optimize_quietly(given, method=rf.Hybrid(effort=0.02), max_plans=3)
    page, last = show(result, width), len(result.plans) - 1
    assert page.locator("#brands tbody tr").count() == brands
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    page.select_option("#plan", str(last))
    assert f"--plan {last} " in page.inner_text("#export")
    assert page.inner_text("#plans .current th") == f"Plan {last}"


def test_choosing_anywhere_by_mouse_or_keyboard_updates_everything(show, stepped_folder):
    page = show(stepped_folder)
    assert page.inner_text(".notice") == "Mind the gap."
    ways = [
        lambda: page.click(".card:has-text('Few changes')"),
        lambda: page.press(".card input:checked", "ArrowLeft"),
        lambda: page.click("#step-1"),
        lambda: page.press("#step-1", "Enter"),
        lambda: page.press("#plan-1", "Enter"),
        lambda: page.locator("#front circle.others").click(),
    ]
    for choose in ways:
        page.select_option("#plan", "0")
        assert "the best plan gains 25.00 points" in page.inner_text("h1")
        choose()
        assert_shows_step_1(page)


def test_the_keyboard_keeps_its_place(show, stepped_folder):
    page = show(stepped_folder)
    page.press("#step-1", "Enter")
    page.keyboard.press("Tab")
    page.keyboard.press("Space")
    assert page.input_value("#plan") == "0"


def test_brands_are_sorted_and_filtered_and_losers_stand_out(show, stepped_folder):
    page = show(stepped_folder)
    assert page.locator("#brands .losing th").all_text_contents() == ["B"]
    page.get_by_role("button", name="Reach %", exact=True).press("Enter")
    assert column(page, "#brands", 4) == ["50.00", "100.00"]
    page.keyboard.press("Enter")
    assert column(page, "#brands", 4) == ["100.00", "50.00"]
    page.check("#only-losers")
    assert column(page, "#brands", 1) == ["B"]
    assert "B: 20.00 of 40.00 unspent" in page.inner_text("#unspent")
    page.uncheck("#only-losers")
    page.fill("#brand-filter", "a")
    assert column(page, "#brands", 1) == ["A"]


def test_one_stations_list_is_printed_alone(show, stepped_folder):
    page = show(stepped_folder)
    page.select_option("#station", label="One (2)")
    page.evaluate("() => { window.print = () => {}; }")
    page.click("#print-swaps")
    page.emulate_media(media="print")
    assert " ".join(page.inner_text("body").split()) == (
        "One 2 lines Date Time Break Show Take out Put in "
        "Mon 3 Mar 2025 21:00 b1 show 1 A, 30 s B, 30 s "
        "Mon 3 Mar 2025 23:00 b3 show 3 B, 30 s A, 30 s"
    )


def test_the_list_is_copied_as_text_for_all_stations_or_one(show, stepped_folder):
    page = show(stepped_folder)
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    one = [
        "Changes for One",
        "Mon 3 Mar 2025 21:00, break b1 (show 1): take out A, 30 s; put in B, 30 s",
        "Mon 3 Mar 2025 23:00, break b3 (show 3): take out B, 30 s; put in A, 30 s",
    ]
    two = [
        "Changes for Two",
        "Tue 4 Mar 2025 01:00, break b5 (show 5): take out A, 30 s",
        "Tue 4 Mar 2025 02:00, break b6 (show 6): take out B, 30 s; put in A, 30 s",
        "Tue 4 Mar 2025 03:00, break b7 (show 7): take out B, 30 s",
    ]
    for station, lines in (("All stations", [*one, "", *two]), ("Two (3)", two)):
        page.select_option("#station", label=station)
        page.get_by_role("button", name="Copy as text").click()
        page.get_by_role("button", name="Copied").wait_for()
        assert page.evaluate("navigator.clipboard.readText()").splitlines() == lines


def test_a_refusal_to_copy_is_shown(show, stepped_folder):
    page = show(stepped_folder)
    page.evaluate("() => { navigator.clipboard.writeText = () => Promise.reject(); }")
    page.click("#copy-swaps")
    page.get_by_role("button", name="The browser does not allow copying").wait_for()


def test_a_list_that_is_too_long_for_the_page_is_left_to_export(show, stepped, monkeypatch):
    monkeypatch.setattr(swap_lists, "_MOST_CHANGES_IN_A_LIST", 4)
    page = show(stepped)
    assert page.is_hidden("#swaps")
    assert "--plan 0 --swaps" in page.inner_text("#send")
    page.click("#step-1")
    assert_shows_step_1(page)


def test_her_own_plans_come_with_their_broken_rules(show, run, pool, tmp_path):
    pool.write(tmp_path / "campaign")
    for name, text in (("mine", "b0:A"), ("theirs", "b6:A b6:B")):
        spots(text).write_csv(tmp_path / f"{name}.csv")
    files = [tmp_path / name for name in ("campaign", "mine.csv", "theirs.csv")]
    run("evaluate", *files, "--out", tmp_path / "out")
    page = show(tmp_path / "out")
    assert page.inner_text("#faults") == ""
    page.click(".card:has-text('theirs.csv')")
    assert "break b6: 60 s of spots in a break of 30 s" in page.inner_text("#faults")


def test_names_stay_text_and_a_missed_goal_is_on_top(show):
    slots = [slot("abc", channel=HOSTILE[1]), slot("de", show=HOSTILE[0])]
    brands = {HOSTILE[0]: {}, HOSTILE[1]: {}, "Late": {"min_reach": 5, "allowed": "hour = 3"}}
    pool = campaign(slots, brands, baseline=spots("b0:Late b1:Late"))
    page = show(optimize_quietly(pool, method=rf.Hybrid(effort=0.05)))
    assert column(page, "#brands", 1)[:2] == HOSTILE
    assert HOSTILE[1] in page.locator("#by-channel .tick").all_text_contents()
    assert HOSTILE[0] in column(page, "#swaps", 4)
    assert page.locator("img").count() == 0
    assert "Late: reach is 0" in page.inner_text("#faults")


@pytest.mark.parametrize("name", ["TV{}", "W{}", "Channel number {}"])
def test_the_labels_of_twenty_channels_never_touch(show, name):
    slots = [slot("a", channel=name.format(number)) for number in range(10, 30)]
    result = optimize_quietly(campaign(slots), method="greedy")
    for width in (390, 960, 1280):
        boxes = [
            tick.bounding_box() for tick in show(result, width).locator("#by-channel .tick").all()
        ]
        assert len(boxes) == 20
        assert all(one["x"] + one["width"] <= other["x"] for one, other in pairwise(boxes))


def test_a_name_that_runs_from_right_to_left_leaves_figures_with_their_units(show):
    name = "מותג 2024"
    booked = campaign(
        [slot("a"), slot("bc")],
        {name: {"budget": 10.0}},
        baseline=pl.DataFrame({"break": "b0", "brand": name, "length": 30}),
    )
    page = show(optimize_quietly(booked, method="greedy"))
    assert page.locator("#swaps bdi", has_text=name).count() == 2
    assert f"{name}, 30 s" in page.inner_text("#swaps")


def test_the_page_says_that_best_is_best_under_weights(show, pool):
    page = show(optimize_quietly(pool, method="greedy", weights={"B": 3}))
    assert "B counts 3 times" in page.inner_text("header")
    assert "Best, weighted" in page.inner_text("#cards")


def test_paper_has_the_whole_list_or_says_that_it_has_not(show):
    slots = [slot("a", minute=n) for n in range(14)]
    booked = " ".join(f"b{n}:A" for n in range(14))
    brands = {"A": {"budget": 10.0, "allowed": "hour = 3"}}
    page = show(optimize_quietly(campaign(slots, brands, baseline=spots(booked)), method="greedy"))
    page.emulate_media(media="print")
    assert "2 of 14 lines are left out" in page.inner_text("#send")
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    assert (len(column(page, "#swaps", 3)), "left out" in page.inner_text("#send")) == (14, False)


def test_every_command_that_the_page_shows_works(show, run, stepped, tmp_path, monkeypatch):
    page = show(stepped)
    monkeypatch.chdir(tmp_path)
    commands = []
    for plan in range(page.locator("#plan option").count()):
        page.select_option("#plan", str(plan))
        commands += page.locator(".command code:visible").all_inner_texts()
    assert len(commands) == 5
    for _, *words in map(str.split, commands):
        assert "Wrote" in run(*words).stdout
        assert (tmp_path / words[-1]).exists()


def test_a_script_that_got_into_the_page_would_not_run(browser, stepped_folder, tmp_path):
    foreign = '<script>ran = 1</script><script src="data:text/javascript,ran = 1"></script>'
    text = (stepped_folder / "report.html").read_text("utf-8")
    (tmp_path / "report.html").write_text(text.replace("<main>", f"<main>{foreign}"), "utf-8")
    with browser.new_context(offline=True) as context:
        page = context.new_page()
        page.goto((tmp_path / "report.html").as_uri())
        assert page.locator("main script").count() == 2
        assert (page.evaluate("'ran' in window"), column(page, "#brands", 1)) == (False, ["A", "B"])


def test_modules_have_no_cycles_and_export_just_what_is_imported():
    """Deno's linter sees one file at a time."""
    root = Path(report.__file__).parent
    graph, exported, imported = {}, set(), set()
    for path in root.parent.rglob("*.js"):
        module = f"{path.parent.name if root in path.parents else 'app'}/{path.name}"
        source = path.read_text("utf-8")
        imports = re.findall(r'^import {([^}]*)} from "(.+)";$', source, re.MULTILINE)
        graph[module] = [other for _, other in imports]
        imported |= {
            (other, name) for names, other in imports for name in re.findall(r"\w+", names)
        }
        exported |= {
            (module, name)
            for name in re.findall(r"^export (?:async )?\w+ (\w+)", source, re.MULTILINE)
        }
    graphlib.TopologicalSorter(graph).prepare()
    assert exported == imported != set()
