import pytest


@pytest.fixture
def projects(tmp_path):
    return tmp_path / "projects"


@pytest.fixture
def address(projects):
    from tests.app.planner import running  # which skips the test if httpx is missing

    with running(projects) as address:
        yield address


@pytest.fixture
def planner(address, projects):
    from tests.app.planner import Planner

    return Planner(address, projects)


@pytest.fixture
def page(browser, address):
    """At 1,280 pixels. An error, a dialog or a request to anywhere else fails the test."""
    context = browser.new_context(viewport={"width": 1280, "height": 800})
    page, surprises, origin = context.new_page(), [], address.partition("?")[0]
    own = (origin, "blob:", "data:")
    page.set_default_timeout(60_000)
    page.on("pageerror", surprises.append)
    page.on("dialog", surprises.append)
    page.on("console", lambda said: "Policy" in said.text and surprises.append(said.text))
    page.on("request", lambda asked: asked.url.startswith(own) or surprises.append(asked.url))
    yield page
    context.close()
    assert surprises == []
