import errno
import importlib.util
import os
import sys
from contextlib import ExitStack
from pathlib import Path

import pytest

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
