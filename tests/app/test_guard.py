"""Who may use the app, and what may be written through it."""

import pytest
from reachfront.app import server
from reachfront.app.launch import Launch
from reachfront.app.shelf import Shelf

from tests.app.planner import RefusedError, httpx, running, visitor

PATHS = ["/", "/page/app/start.js", "/api/projects", "/api/projects/March/views/spots", "/nothing"]


def get(url, **options):
    return httpx.get(url, trust_env=False, **options)


def test_it_listens_on_the_loopback_address_alone(projects):
    with Launch(Shelf(projects))._socket as listening:
        assert listening.getsockname()[0] == "127.0.0.1"


@pytest.mark.parametrize("query", ["", "?key=", "?key=wrong", "?key=ключ"])
def test_nothing_is_served_without_the_key(address, planner, query):
    origin = address.partition("/?")[0]
    answers = [get(f"{origin}{path}{query}") for path in PATHS]
    assert {answer.status_code for answer in answers} == {403}
    assert not any(answer.cookies for answer in answers)


def test_the_key_gives_a_cookie_that_no_script_or_other_site_gets(address):
    answer = get(address)
    assert answer.status_code == 200
    assert "HttpOnly; SameSite=Strict" in answer.headers["set-cookie"]
    assert visitor(address).get("/api/projects").status_code == 200


def test_each_launch_has_a_key_of_its_own(address, projects):
    with running(projects) as other:
        assert get(f"{other.partition('?')[0]}?{address.partition('?')[2]}").status_code == 403


@pytest.mark.parametrize(
    "host", ["elsewhere.test:{}", "127.0.0.1.elsewhere.test:{}", "127.0.0.1:1"]
)
def test_another_host_is_refused_even_with_the_key(address, host):
    port = httpx.URL(address).port
    assert get(address, headers={"Host": f"localhost:{port}"}).status_code == 200
    assert get(address, headers={"Host": host.format(port)}).status_code == 403


@pytest.mark.parametrize("origin", ["http://elsewhere.test", "http://127.0.0.1:1", "null", None])
def test_a_change_needs_our_own_origin(address, projects, origin):
    client = visitor(address)
    client.headers = {} if origin is None else {"Origin": origin}
    assert client.post("/api/projects", json={"name": "Theirs"}).status_code == 403
    assert not projects.exists()


def test_a_program_may_give_the_key_in_place_of_an_origin(address):
    url = address.replace("/?", "/api/projects?")
    assert httpx.post(url, json={"name": "Mine"}, trust_env=False).json() == {"name": "Mine"}


def test_the_page_runs_no_script_but_its_own(address):
    policy = get(address).headers["content-security-policy"]
    assert policy.startswith("default-src 'none'")
    assert "frame-ancestors 'none'" in policy
    assert "unsafe" not in policy


@pytest.mark.parametrize("name", ["app/__init__.py", "app/%2e%2e/guard.py", "page/frame.html"])
def test_only_scripts_and_styles_are_served(address, name):
    assert visitor(address).get(f"/page/{name}").status_code == 404


@pytest.mark.parametrize(
    ("given", "kept"),
    [
        ("../../../out.csv", "out.csv"),
        ("..\\..\\out.csv", "out.csv"),
        ("/out.csv", "out.csv"),
        ("a\0b?.csv", "a_b_.csv"),
        ("nul.csv", "_nul.csv"),
        (".hidden.csv", "hidden.csv"),
        ("ש" * 300 + ".csv", "ש" * 50 + ".csv"),
    ],
    ids=range(7),
)
def test_an_upload_stays_in_the_project(planner, tmp_path, given, kept):
    path = planner.folder / planner.upload(given, b"cells")
    assert list(tmp_path.rglob("*.csv")) == [path]
    assert (path.name, path.parent.parent) == (kept, planner.folder / "files")


@pytest.mark.parametrize("name", ["../Out", "..", "a/b", ""])
def test_a_project_stays_in_the_folder_of_projects(address, projects, tmp_path, name):
    made = visitor(address).post("/api/projects", json={"name": name}).json()["name"]
    assert [each.parent for each in tmp_path.rglob("*.json")] == [projects / made]
    assert list(projects.iterdir()) == [projects / made]


@pytest.mark.parametrize("path", ["../outside.csv", "files/a/../../../outside.csv", "files/a/.."])
def test_a_step_cannot_name_a_file_outside_the_project(planner, projects, path):
    (projects / "outside.csv").write_text("brand")
    for do, fields in (("AddFiles", {"side": "booked"}), ("ReadAnswers", {})):
        with pytest.raises(RefusedError, match="is no file of the project"):
            planner.take(do, paths=[path], **fields)


def test_an_upload_beyond_the_limit_leaves_nothing(planner, monkeypatch):
    monkeypatch.setattr(server, "MOST_MEGABYTES", 1)
    with pytest.raises(RefusedError, match=r"413: large\.csv is beyond the limit of 1 MB"):
        planner.upload("large.csv", iter([b"x" * 500_000, b"x" * 500_001]))
    with pytest.raises(RefusedError, match=r"'notes\.pdf' is no table"):
        planner.upload("notes.pdf", b"x")
    assert list(planner.folder.glob("files/*")) == []
    assert (planner.folder / planner.upload("fits.csv", b"x" * 1_000_000)).is_file()


@pytest.mark.parametrize("body", [b"", b"[]", b'{"revision": 0, "step": {"do": "Fly"}}'])
def test_a_request_that_makes_no_sense_is_a_message(planner, body):
    answer = planner.client.post(f"{planner.root}/steps", content=body)
    assert (answer.status_code, list(answer.json())) == (400, ["error"])
