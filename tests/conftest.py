import importlib.util
import sys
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
