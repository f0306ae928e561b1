"""Keeps other sites and other users of the machine out, as Jupyter does.

Any site can make a browser call the loopback address, also under a name of its own that is bound
to it anew. So a request needs the launch's key, our own `Host`, and to change anything, `Origin`.
"""

from dataclasses import dataclass
from secrets import compare_digest

from starlette.datastructures import MutableHeaders
from starlette.requests import HTTPConnection
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

ADDRESS = "127.0.0.1"
_HEADERS = {
    "Cache-Control": "no-store",
    "Content-Security-Policy": "default-src 'none'; frame-ancestors 'none'",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}
_REFUSAL = "Open Reachfront at the address that it printed when it started. Each start has its own."


@dataclass(frozen=True)
class Guard:
    app: ASGIApp
    key: str
    port: int

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        request = HTTPConnection(scope)
        has_key = self._is_key(request.query_params.get("key"))
        is_welcome = self._is_welcome(request, has_key=has_key)

        async def with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                for name, value in _HEADERS.items():
                    headers.setdefault(name, value)
                if has_key and is_welcome:
                    cookie = f"{self._cookie}={self.key}; HttpOnly; SameSite=Strict; Path=/"
                    headers.append("Set-Cookie", cookie)
            await send(message)

        app = self.app if is_welcome else PlainTextResponse(_REFUSAL, 403)
        await app(scope, receive, with_headers)

    @property
    def _cookie(self) -> str:
        """Browsers share cookies among ports."""
        return f"reachfront-{self.port}"

    def _is_key(self, given: str | None) -> bool:
        return given is not None and compare_digest(given.encode(), self.key.encode())

    def _is_welcome(self, request: HTTPConnection, *, has_key: bool) -> bool:
        host, origin = request.headers.get("host", ""), request.headers.get("origin")
        port = "" if self.port == 80 else f":{self.port}"
        if host not in (f"{ADDRESS}{port}", f"localhost{port}"):
            return False
        if origin is not None and origin != f"http://{host}":
            return False
        # A program sends no `Origin`. It gives the key, which no browser adds by itself.
        may_use_cookie = origin is not None or request.scope["method"] in ("GET", "HEAD")
        return has_key or (may_use_cookie and self._is_key(request.cookies.get(self._cookie)))
