"""Listening on the loopback address, until Ctrl-C."""

import errno
import socket
from contextlib import suppress
from secrets import token_urlsafe
from urllib.parse import quote

import uvicorn

from reachfront.app.guard import ADDRESS, Guard
from reachfront.app.server import application
from reachfront.app.shelf import Shelf

_SECONDS_FOR_LAST_REQUESTS = 3


class Launch:
    """The address works as soon as this exists: requests wait until `serve` is called."""

    def __init__(self, shelf: Shelf, port: int = 0, project: str | None = None) -> None:
        try:
            self._socket = socket.create_server((ADDRESS, port))
        except OSError as error:
            problem = "is in use" if error.errno == errno.EADDRINUSE else "cannot be used"
            raise ValueError(f"Port {port} {problem}. Give another --port, or none.") from None
        # Or else an answer's second packet waits 40 ms for the first to be acknowledged.
        self._socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        port, key = self._socket.getsockname()[1], token_urlsafe(24)
        place = "" if project is None else f"&project={quote(project, safe='')}"
        self.address = f"http://{ADDRESS}:{port}/?key={key}{place}"
        self._shelf = shelf
        config = uvicorn.Config(
            Guard(application(shelf), key, port),
            log_config=None,
            access_log=False,  # It would hold the key.
            lifespan="off",
            ws="none",
            proxy_headers=False,
            server_header=False,
            timeout_graceful_shutdown=_SECONDS_FOR_LAST_REQUESTS,
        )
        self._server = uvicorn.Server(config)

    def serve(self) -> None:
        with self._socket, suppress(KeyboardInterrupt):
            self._server.run([self._socket])
        self._shelf.close()

    def stop(self) -> None:
        self._server.should_exit = True
