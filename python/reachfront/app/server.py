"""The routes. A view is read with GET, and a step is taken with POST at a known revision."""

from collections.abc import Awaitable, Callable
from contextlib import suppress
from functools import partial
from typing import Any

import msgspec
from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response
from starlette.routing import Route

from reachfront.app import downloads, page, views
from reachfront.app.desk import Desk
from reachfront.app.jobs import BusyError, message_of, patiently
from reachfront.app.messages import plain_message
from reachfront.app.project import OutOfDateError
from reachfront.app.shelf import Shelf
from reachfront.app.steps import AnyStep, taken
from reachfront.app.views.sheets import page_of_rows
from reachfront.basics.notices import collecting_warnings
from reachfront.formats.sources import SUFFIXES

MOST_MEGABYTES = 500
_LARGEST_STEP = 10_000_000  # bytes
# A view that takes longer says that it is busy, and is asked for again.
_SECONDS_TO_WAIT = 0.3
_OUT_OF_DATE = (
    "This project was changed in another tab, so your last step was not taken. "
    "You now see it as it is."
)


class _TooLargeError(Exception):
    pass


class _Asked(msgspec.Struct):
    revision: int
    step: AnyStep


class _New(msgspec.Struct):
    name: str | None = None
    """`None` is the example."""


def application(shelf: Shelf) -> Starlette:
    def desk(request: Request) -> Desk:
        return shelf.desk(request.path_params["project"])

    def projects(_: Request, __: bytes) -> object:
        own = shelf.projects().items()
        return {
            "folder": str(shelf.folder),
            "projects": [{"name": n, "used": p.last_used, "view": p.view} for n, p in own],
            "most_megabytes": MOST_MEGABYTES,
            "suffixes": SUFFIXES,
        }

    def create(_: Request, body: bytes) -> object:
        name = msgspec.json.decode(body, type=_New).name
        return {"name": shelf.create_example() if name is None else shelf.create(name)}

    def view(request: Request, _: bytes) -> object:
        own, name = desk(request), request.path_params["view"]
        now = own.project.read()
        with suppress(BusyError):
            return patiently(partial(views.shown, name, own, now), _SECONDS_TO_WAIT)
        return views.shown(name, own, now, is_content_to_wait=True)

    def rows(request: Request, _: bytes) -> object:
        own, asked = desk(request), request.path_params
        state = own.project.read().state
        return patiently(lambda: page_of_rows(own, state, asked["side"], asked["at"], asked["row"]))

    def step(request: Request, body: bytes) -> object:
        own, asked = desk(request), msgspec.json.decode(body, type=_Asked)
        with collecting_warnings() as remarks:
            now = patiently(lambda: taken(asked.step, own, asked.revision))
        return views.history(now) | {"remarks": list(map(plain_message, remarks))}

    def remember(request: Request, _: bytes) -> object:
        desk(request).project.remember(views.known(request.path_params["view"]))
        return {}

    def stop(request: Request, _: bytes) -> object:
        own, kind = desk(request), request.path_params["kind"]
        search = own.project.read().state.searches.get(kind)
        if search is not None and (job := own.searching(kind, search)) is not None:
            job.stop()
        return {}

    def retry(request: Request, _: bytes) -> object:
        desk(request).forget_failures()
        return {}

    def download(request: Request, _: bytes) -> object:
        own, name = desk(request), request.path_params["name"]
        state = own.project.read().state
        return patiently(lambda: downloads.response(name, own, state, request.query_params))

    async def upload(request: Request) -> Response:
        own, name = await run_in_threadpool(desk, request), request.query_params.get("name", "")
        with own.project.adding(name) as (file, draft), draft.open("wb") as written:
            async for chunk in request.stream():
                if written.tell() + len(chunk) > MOST_MEGABYTES * 1_000_000:
                    raise _TooLargeError(f"{name} is beyond the limit of {MOST_MEGABYTES} MB.")
                written.write(chunk)
        return _json({"path": file.path})

    within = "/api/projects/{project}"
    routes = [
        Route("/", page.index),
        Route("/page/{name:path}", page.part),
        Route("/api/projects", _threaded(projects)),
        Route("/api/projects", _threaded(create), methods=["POST"]),
        Route(f"{within}/views/{{view}}", _threaded(view)),
        Route(f"{within}/views/{{view}}", _threaded(remember), methods=["POST"]),
        Route(f"{within}/rows/{{side}}/{{at:int}}/{{row:int}}", _threaded(rows)),
        Route(f"{within}/steps", _threaded(step), methods=["POST"]),
        Route(f"{within}/stop/{{kind}}", _threaded(stop), methods=["POST"]),
        Route(f"{within}/retry", _threaded(retry), methods=["POST"]),
        Route(f"{within}/files", _answering(upload), methods=["POST"]),
        Route(f"{within}/downloads/{{name}}", _threaded(download)),
    ]
    return Starlette(routes=routes)


_Endpoint = Callable[[Request], Awaitable[Response]]


def _threaded(answer: Callable[[Request, bytes], object]) -> _Endpoint:
    async def endpoint(request: Request) -> Response:
        body = b""
        async for chunk in request.stream():
            if len(body := body + chunk) > _LARGEST_STEP:
                raise _TooLargeError("The request is too large.")
        answered = await run_in_threadpool(answer, request, body)
        return answered if isinstance(answered, Response) else _json(answered)

    return _answering(endpoint)


def _answering(endpoint: _Endpoint) -> _Endpoint:
    """Whatever goes wrong is a message."""

    async def answer(request: Request) -> Response:
        try:
            return await endpoint(request)
        except OutOfDateError:
            return _refusal(_OUT_OF_DATE, 409)
        except _TooLargeError as error:
            return _refusal(str(error), 413)
        except ClientDisconnect:
            return _refusal("The request was cut off.", 400)
        except Exception as error:
            status = 400 if isinstance(error, ValueError | OSError) else 500
            return _refusal(plain_message(message_of(error)), status)

    return answer


def _refusal(message: str, status: int) -> Response:
    return _json({"error": message}, status)


def _json(value: Any, status: int = 200) -> Response:
    return Response(msgspec.json.encode(value), status, media_type="application/json")
