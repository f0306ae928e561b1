import pytest

from tests.importing.logs import Read, write


@pytest.fixture
def read(tmp_path):
    """Reads the text as a file. Its rows may be parted by ` / `."""
    return lambda text, name="log.csv", **options: Read.of(write(tmp_path / name, text), **options)
