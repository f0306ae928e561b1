"""What a planner does in the browser, by the words that she sees."""

import pytest

expect = pytest.importorskip("playwright.sync_api").expect
expect.set_options(timeout=60_000)


def settled(page):
    """Every step is saved, and the view is no longer busy."""
    page.wait_for_selector("body[data-is-settled=true]")
    return page


def go_to(page, view):
    page.get_by_role("navigation").get_by_role("link", name=view, exact=True).click()
    expect(page.locator("#tabs [aria-current]")).to_have_text(view)
    return settled(page)


def press(page, name, within=None):
    (within or page).get_by_role("button", name=name).first.click()
    return settled(page)


def choose_files(page, name, *paths):
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name=name).click()
    chooser.value.set_files(paths)
    return settled(page)


def drop_files(page, *paths):
    files = [(path.name, list(path.read_bytes())) for path in paths]
    dragged = page.evaluate_handle(
        """(files) => {
          const dragged = new DataTransfer();
          for (const [name, bytes] of files)
            dragged.items.add(new File([new Uint8Array(bytes)], name));
          return dragged;
        }""",
        files,
    )
    page.dispatch_event("main", "drop", {"dataTransfer": dragged})
    return settled(page)


def saved(page, name, within=None):
    with page.expect_download() as download:
        (within or page).get_by_role("button", name=name, exact=True).first.click()
    return download.value.path()
