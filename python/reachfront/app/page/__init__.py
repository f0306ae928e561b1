"""The app's one page, and the scripts and styles that it shares with the reports."""

import json
from base64 import b64encode
from functools import cache
from hashlib import sha256
from importlib.resources import files
from importlib.resources.abc import Traversable

from starlette.requests import Request
from starlette.responses import HTMLResponse, Response

_FOLDERS = {
    "app": "reachfront.app.page",
    "page": "reachfront.report.page",
    "trades": "reachfront.report.trades",
}
_TYPES = {"js": "text/javascript", "css": "text/css"}
_IMPORT_MAP = json.dumps({"imports": {f"{name}/": f"/page/{name}/" for name in _FOLDERS}})
_POLICY = (
    "default-src 'none'; "
    f"script-src 'self' 'sha256-{b64encode(sha256(_IMPORT_MAP.encode()).digest()).decode()}'; "
    "style-src 'self'; img-src data:; connect-src 'self'; frame-src 'self'; "
    "frame-ancestors 'none'; base-uri 'none'; form-action 'none'"
)


def index(_: Request) -> Response:
    html = (files(__name__) / "index.html").read_text("utf-8").replace("IMPORT_MAP", _IMPORT_MAP)
    return HTMLResponse(html, headers={"Content-Security-Policy": _POLICY})


def part(request: Request) -> Response:
    if (file := _parts().get(request.path_params["name"])) is None:
        return Response(status_code=404)
    return Response(file.read_bytes(), media_type=_TYPES[file.name.rpartition(".")[2]])


@cache
def _parts() -> dict[str, Traversable]:
    return {
        f"{name}/{file.name}": file
        for name, package in _FOLDERS.items()
        for file in files(package).iterdir()
        if file.name.rpartition(".")[2] in _TYPES
    }
