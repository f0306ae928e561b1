import errno
import os
import subprocess
import sys
from pathlib import Path

import pytest
from reachfront.formats import atomic
from reachfront.formats.atomic import replacing_file, replacing_folder

OLD = {"a.csv": "old", "b.csv": "old", "stale.csv": "old"}
NEW = {"a.csv": "new", "b.csv": "new", "c.csv": "new"}
USERS = {"notes.txt": "mine", "mail/sent.txt": "mine too"}


def fill(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)


def contents(folder, hidden=True):
    files = {p.relative_to(folder).as_posix(): p for p in folder.rglob("*") if p.is_file()}
    return {name: p.read_text() for name, p in files.items() if hidden or name[0] != "."}


def write_new(folder, then=lambda: None):
    with replacing_folder(folder, obsolete=["stale.csv", "absent.csv"]) as drafts:
        fill(drafts, NEW)
        then()


def disk_full(*_):
    raise OSError(errno.ENOSPC, "No space left on device")


@pytest.fixture(params=["swap", "no swap"])
def folder(request, tmp_path, monkeypatch):
    if request.param == "no swap":
        monkeypatch.setattr(atomic, "_swap", disk_full)
    fill(tmp_path / "out", OLD | USERS)
    return tmp_path / "out"


def test_a_new_folder_appears_only_when_it_is_complete(tmp_path):
    folder, seen = tmp_path / "deep" / "out", []
    write_new(folder, then=lambda: seen.append(folder.exists()))
    assert seen == [False]
    assert contents(folder) == NEW


def test_results_are_replaced_and_the_users_files_stay(folder):
    (folder / "shortcut").symlink_to("nowhere")
    write_new(folder)
    assert contents(folder) == NEW | USERS
    assert (folder / "shortcut").readlink() == Path("nowhere")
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


KILLED_AT_A_STEP = f"""
import itertools, os, runpy, sys
replacing_folder = runpy.run_path({atomic.__file__!r})["replacing_folder"]
steps = itertools.count()
def die(event, _):
    if event.startswith(("os.", "ctypes.")) and next(steps) == int(sys.argv[2]):
        os._exit(9)
with replacing_folder(sys.argv[1], obsolete=["stale.csv"]) as drafts:
    for name, text in {NEW!r}.items():
        (drafts / name).write_text(text)
    sys.addaudithook(die)
"""


@pytest.mark.skipif(sys.platform == "win32", reason="Windows cannot swap folders")
def test_a_kill_at_any_step_leaves_the_old_results_or_the_new(tmp_path):
    states = []
    for step in range(0, 200, 2):
        folder = tmp_path / str(step)
        fill(folder, OLD | USERS)
        run = subprocess.run([sys.executable, "-IS", "-c", KILLED_AT_A_STEP, folder, str(step)])
        states.append(contents(folder, hidden=False))
        assert states[-1] in (OLD | USERS, NEW | USERS)
        if run.returncode != 9:
            break
    assert (run.returncode, states[0], states[-1]) == (0, OLD | USERS, NEW | USERS)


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
        assert path.read_text() == "old"
    monkeypatch.setattr(os, "fsync", disk_full)
    with pytest.raises(OSError, match="No space"), replacing_file(path) as draft:
        draft.write_text("newer")
    assert contents(tmp_path) == {"plan.csv": "new"}
    assert path.stat().st_mode == mode
