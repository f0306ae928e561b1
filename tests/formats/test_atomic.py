import errno
import os
from pathlib import Path

import pytest
from reachfront.formats.disk.atomic import replacing_file, replacing_folder

OLD = {"a.csv": "old", "b.csv": "old", "stale.csv": "old"}
NEW = {"a.csv": "new", "b.csv": "new", "c.csv": "new"}
USERS = {"notes.txt": "mine", "mail/sent.txt": "mine too"}


def fill(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, "utf-8")


def contents(folder, hidden=True):
    files = {p.relative_to(folder).as_posix(): p for p in folder.rglob("*") if p.is_file()}
    return {name: p.read_text("utf-8") for name, p in files.items() if hidden or name[0] != "."}


def write_new(folder, then=lambda: None):
    with replacing_folder(folder, obsolete=["stale.csv", "absent.csv"]) as drafts:
        fill(drafts, NEW)
        then()


def disk_full(*_):
    raise OSError(errno.ENOSPC, "No space left on device")


@pytest.fixture
def folder(tmp_path):
    fill(tmp_path / "out", OLD | USERS)
    return tmp_path / "out"


def test_a_new_folder_appears_only_when_it_is_complete(tmp_path):
    folder, seen = tmp_path / "deep" / "out", []
    write_new(folder, then=lambda: seen.append(folder.exists()))
    assert seen == [False]
    assert contents(folder) == NEW


def test_results_are_replaced_and_the_users_files_stay(folder):
    write_new(folder)
    assert contents(folder) == NEW | USERS
    assert list(folder.parent.iterdir()) == [folder]
    assert not list(folder.glob(".*"))


def test_the_working_directory_can_be_written_to(folder, monkeypatch):
    monkeypatch.chdir(folder)
    write_new(".")
    assert contents(Path()) == NEW | USERS


def test_a_full_disk_changes_nothing(folder):
    with pytest.raises(OSError, match="No space"):
        write_new(folder, then=disk_full)
    assert contents(folder.parent) == {f"out/{name}": text for name, text in (OLD | USERS).items()}


@pytest.mark.parametrize("failing", range(6))
def test_a_file_that_cannot_be_moved_changes_nothing(folder, monkeypatch, failing):
    rename, calls = Path.rename, iter(range(100))
    monkeypatch.setattr(
        Path, "rename", lambda *paths: (disk_full if next(calls) == failing else rename)(*paths)
    )
    with pytest.raises(OSError, match="No space"):
        write_new(folder)
    assert contents(folder) == OLD | USERS


def test_a_users_folder_with_the_name_of_a_result_is_refused(tmp_path):
    fill(tmp_path, {"a.csv/kept.txt": "mine"})
    with pytest.raises(FileExistsError):
        write_new(tmp_path)
    assert contents(tmp_path) == {"a.csv/kept.txt": "mine"}


def test_a_kill_at_any_step_mixes_nothing_and_loses_no_earlier_file(folder, monkeypatch):
    rename, states = Path.rename, []

    def watched(*paths):
        rename(*paths)
        states.append((contents(folder, hidden=False), contents(folder)))

    monkeypatch.setattr(Path, "rename", watched)
    write_new(folder)
    assert len(states) == len(OLD) + len(NEW)
    for visible, everything in states:
        assert not {"old", "new"} <= set(visible.values())
        assert {Path(name).name for name, text in everything.items() if text == "old"} == set(OLD)


def test_a_locked_file_is_named_and_nothing_changes(folder, open_in_excel):
    open_in_excel(folder / "b.csv")
    with pytest.raises(PermissionError) as refusal:
        write_new(folder)
    assert refusal.value.filename == str(folder / "b.csv")
    assert contents(folder) == OLD | USERS


def test_an_error_names_the_users_file_and_not_the_draft(folder, open_in_excel):
    def locked_meanwhile():
        with replacing_file(folder / "a.csv") as draft:
            fill(draft.parent, {draft.name: "new"})
            open_in_excel(folder / "a.csv")

    with pytest.raises(PermissionError) as refusal:
        locked_meanwhile()
    assert refusal.value.filename == str(folder / "a.csv")
    assert contents(folder) == OLD | USERS


def test_drafts_that_a_kill_left_long_ago_are_cleared(tmp_path):
    fill(tmp_path, {".reachfront-draft-1/a.csv": "dead", ".reachfront-draft-2/a.csv": "busy"})
    os.utime(tmp_path / ".reachfront-draft-1", (0, 0))
    write_new(tmp_path)
    assert contents(tmp_path) == NEW | {".reachfront-draft-2/a.csv": "busy"}


def test_a_file_is_replaced_whole_and_keeps_its_access_rights(tmp_path, monkeypatch):
    path = tmp_path / "plan.csv"
    path.write_text("old")
    path.chmod(0o600)
    mode = path.stat().st_mode
    with replacing_file(path) as draft:
        draft.write_text("new")
        assert path.read_text("utf-8") == "old"
    monkeypatch.setattr(os, "fsync", disk_full)
    with pytest.raises(OSError, match="No space"), replacing_file(path) as draft:
        draft.write_text("newer")
    assert contents(tmp_path) == {"plan.csv": "new"}
    assert path.stat().st_mode == mode
