import errno
import importlib.util
import os
import shutil
import sys
from contextlib import ExitStack
from pathlib import Path

import pytest

from tests.wine import UNDER_WINE

SHARED = Path(__file__).resolve().parents[2] / "shared"


@pytest.fixture(scope="session")
def shared():
    """The folder of reference campaigns beside the checkout, which is optional."""
    if not (SHARED / "campaigns").is_dir():
        pytest.skip("no reference campaigns beside the checkout")
    return SHARED


@pytest.fixture(scope="session")
def referee(shared):
    """A scorer of plans that shares no code with the package."""
    spec = importlib.util.spec_from_file_location("referee", shared / "referee.py")
    module = importlib.util.module_from_spec(spec)
    sys.modules[spec.name] = module  # dataclasses look their module up
    spec.loader.exec_module(module)
    return module


@pytest.fixture
def open_in_excel(monkeypatch):
    """Keeps a file from being moved or replaced: really on Windows, and by imitation elsewhere."""
    if sys.platform == "win32":
        with ExitStack() as files:
            yield lambda path: files.enter_context(path.open("rb"))
        return
    locked = set()

    def refusing(move):
        def checked(source, destination):
            if locked & {Path(source).resolve(), Path(destination).resolve()}:
                raise PermissionError(errno.EACCES, "Access is denied", str(source))
            move(source, destination)

        return checked

    monkeypatch.setattr(os, "rename", refusing(os.rename))
    monkeypatch.setattr(os, "replace", refusing(os.replace))
    yield lambda path: locked.add(path.resolve())


@pytest.fixture(scope="module")
def browser():
    if UNDER_WINE:
        pytest.skip("Playwright's driver crashes under Wine")
    from playwright.sync_api import sync_playwright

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
    """Opens a report, offline. Any error, dialog or request fails the test."""
    page, surprises = browser.new_context(offline=True).new_page(), []
    page.on("pageerror", surprises.append)
    page.on("dialog", surprises.append)
    page.on("console", lambda message: message.type == "error" and surprises.append(message.text))
    page.on(
        "request", lambda request: request.url.startswith("http") and surprises.append(request.url)
    )

    def show(results, width=1366):
        if not isinstance(results, Path):
            results.write(tmp_path)
            results = tmp_path
        page.set_viewport_size({"width": width, "height": 768})
        page.goto((results / "report.html").as_uri())
        return page

    yield show
    page.context.close()
    assert surprises == []
