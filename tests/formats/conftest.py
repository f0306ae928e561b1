import pytest

CLEAN = {
    "breaks.csv": "break,channel,start,length,cost,show\n"
    "1,Één,2024-11-13 20:15:00,30,1234.5,Café\n"
    "2,Two,2024-11-14 01:30:00,45,80,Film\n",
    "brands.csv": "brand,budget,target,min_spend\n"
    "Müsli,2000.5,sex = 'F' AND age BETWEEN 18 AND 34,0.4\n",
    "commercials.csv": "brand,length,share\nMüsli,15,0.4\nMüsli,30,0.6\n",
    "panel.csv": "person,weight,sex,age\n1,1.5,F,18\n2,1,F,35\n3,2,M,34\n4,1,F,34\n",
    "exposures.csv": "person,break\n1,1\n4,2\n",
}


@pytest.fixture
def folder(tmp_path):
    """Makes a campaign folder: the clean one, with some files replaced, or left out if `None`."""
    made = []

    def make(**files):
        path = tmp_path / str(len(made))
        path.mkdir()
        made.append(path)
        changed = {".".join(name.rsplit("_", 1)): content for name, content in files.items()}
        for name, content in (CLEAN | changed).items():
            if content is not None:
                (path / name).write_bytes(
                    content if isinstance(content, bytes) else content.encode()
                )
        return path

    return make


@pytest.fixture
def clean():
    return CLEAN
