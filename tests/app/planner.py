"""The app on a port of its own, and a planner who uses it as the page does."""

import threading
from contextlib import contextmanager
from io import BytesIO
from pathlib import Path
from urllib.parse import quote

import openpyxl
import polars as pl
import pytest
from reachfront.app.launch import Launch
from reachfront.app.shelf import Shelf

httpx = pytest.importorskip("httpx")


@contextmanager
def running(folder):
    launch = Launch(Shelf(folder))
    thread = threading.Thread(target=launch.serve)
    thread.start()
    try:
        yield launch.address
    finally:
        launch.stop()
        thread.join()


def visitor(address):
    """With the cookie, as after opening the address."""
    origin = address.partition("/?")[0]
    client = httpx.Client(base_url=origin, headers={"Origin": origin}, trust_env=False, timeout=60)
    client.get(address).raise_for_status()
    return client


class RefusedError(Exception):
    pass


class Planner:
    def __init__(self, address, folder, name=None):
        self.client = visitor(address)
        self.name = name or self.client.post("/api/projects", json={"name": "March"}).json()["name"]
        self.folder, self.root = folder / self.name, f"/api/projects/{quote(self.name)}"
        self.revision = self.view("spots")["revision"]

    def view(self, name, *, waits=True):
        while "busy" in (view := _answer(self.client.get(f"{self.root}/views/{name}")).json()):
            if not waits:
                break
        return view

    def take(self, do, **fields):
        asked = {"revision": self.revision, "step": {"do": do, **fields}}
        taken = _answer(self.client.post(f"{self.root}/steps", json=asked)).json()
        self.revision = taken["revision"]
        return taken

    def upload(self, name, content):
        if isinstance(content, pl.DataFrame):
            content = content.write_csv()
        answer = self.client.post(f"{self.root}/files", params={"name": name}, content=content)
        return _answer(answer).json()["path"]

    def drop(self, files, side="booked", table=None):
        paths = [self.upload(*each) for each in files.items()]
        return self.take("AddFiles", side=side, paths=paths, table=table)

    def drop_campaign(self, campaign):
        campaign.write(written := self.folder.parent.parent / "written")
        self.drop({file.name: file.read_bytes() for file in written.iterdir()})
        return self

    def download(self, name):
        return _answer(self.client.get(f"{self.root}/downloads/{name}")).content

    def rows(self, sheet=0, first=0, side="booked"):
        return _answer(self.client.get(f"{self.root}/rows/{side}/{sheet}/{first}")).json()

    def trades(self):
        """As `number: "b0:B b2:A"`, with the brand that comes in."""
        data = self.view("trades")["data"]
        rows = [dict(zip(data["headers"], row, strict=True)) for row in data["rows"]]
        return {
            trade["trade"]: " ".join(
                f"{rows[n]['break']}:{rows[n]['brand_in']}" for n in trade["rows"]
            )
            for trade in data["trades"]
        }


def _answer(response):
    if response.is_error:
        raise RefusedError(f"{response.status_code}: {response.json()['error']}")
    return response


def texts(messages):
    """With each button in brackets."""
    return [
        "".join(part if isinstance(part, str) else f"[{part['label']}]" for part in each["parts"])
        for each in messages
    ]


def sheets(workbook):
    """The cells of a file or of its content, by sheet."""
    content = workbook.read_bytes() if isinstance(workbook, Path) else workbook
    return {sheet.title: list(sheet.values) for sheet in openpyxl.load_workbook(BytesIO(content))}


def with_replies(content, reply_to):
    """As a station would send it back. `reply_to` gets each row, by header."""
    book = openpyxl.load_workbook(BytesIO(content))
    for sheet in book:
        headers = [cell.value for cell in sheet[1]]
        for cells in sheet.iter_rows(min_row=2):
            row = dict(zip(headers, (cell.value for cell in cells), strict=True))
            cells[headers.index("reply")].value = reply_to(row)
    book.save(answered := BytesIO())
    return answered.getvalue()
