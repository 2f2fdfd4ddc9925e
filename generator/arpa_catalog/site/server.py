"""Serving a built site on this machine alone."""

from contextlib import suppress
from functools import partial
from http import HTTPStatus
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from mimetypes import MimeTypes
from os import PathLike
from pathlib import Path

from arpa_catalog.errors import ArpaError

# Python's own table alone. The module's functions also read the Windows registry, which can call
# a script text/plain, and browsers run no module of that type.
_TYPES = MimeTypes().types_map[True]


class _Handler(SimpleHTTPRequestHandler):
    """Answers a missing address with the site's own page, as static hosts do."""

    not_found: Path

    def guess_type(self, path: str | PathLike[str]) -> str:
        return (_TYPES | self.extensions_map).get(Path(path).suffix, "application/octet-stream")

    def send_error(self, code: int, message: str | None = None, explain: str | None = None) -> None:
        if code == HTTPStatus.NOT_FOUND and self.not_found.exists():
            self.error_message_format = self.not_found.read_text("utf-8").replace("%", "%%")
        super().send_error(code, message, explain)

    def handle(self) -> None:
        with suppress(ConnectionError):  # the reader went to another page
            super().handle()

    def log_message(self, format: str, *args: object) -> None:
        """Stay quiet."""


def local_server(root: Path, port: int, site: str = ".") -> ThreadingHTTPServer:
    """Bind a server for a folder that holds the site, at its top or under the path `site`."""
    handler = type("Handler", (_Handler,), {"not_found": root / site / "404.html"})
    try:
        return ThreadingHTTPServer(("127.0.0.1", port), partial(handler, directory=str(root)))
    except OSError as error:
        raise ArpaError(f"cannot serve on port {port}: {error.strerror}; try --port") from None
