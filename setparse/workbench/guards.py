"""Keeps other web sites away from the server, and other content out of the page."""

import re
from http import HTTPStatus
from urllib.parse import urlsplit

from flask import Flask, Response, abort, request

MAX_REQUEST = 1 << 20
# The one route that takes more: a whole file.
UPLOAD_PATH = "/api/corpus"
MAX_UPLOAD = 32 << 20
LOOPBACK = frozenset(["127.0.0.1", "localhost", "::1"])
_EXTENSION = re.compile(r"(moz|chrome)-extension://[A-Za-z0-9-]+")
HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; "
        "img-src 'self' data: blob:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-cache",
}


def size_limit() -> int:
    """The most bytes that the present request may have."""
    return MAX_UPLOAD if request.path == UPLOAD_PATH else MAX_REQUEST


def guard(app: Flask, host: str) -> None:
    """Adds the size limit, the Host and Origin checks and the security headers to every route."""
    hosts = LOOPBACK | {host.lower()}

    @app.before_request
    def refuse_strangers() -> None:
        # A foreign name that resolves to this machine is how DNS rebinding gets in.
        given = request.headers.get("Host", "")
        if _host_name(given) not in hosts:
            abort(HTTPStatus.FORBIDDEN, "foreign Host; use the address that setparse serve printed")
        if request.headers.get("Origin") not in (None, f"http://{given}") and not _from_extension():
            abort(HTTPStatus.FORBIDDEN, "foreign Origin; only the workbench's own page may call it")
        request.max_content_length = size_limit()
        if (request.content_length or 0) > size_limit():
            abort(HTTPStatus.REQUEST_ENTITY_TOO_LARGE)

    @app.after_request
    def add_headers(response: Response) -> Response:
        response.headers.update(HEADERS)
        if _from_extension():
            response.headers["Access-Control-Allow-Origin"] = request.headers["Origin"]
            response.headers["Access-Control-Allow-Headers"] = "Content-Type"
            response.vary.add("Origin")
        return response


def _from_extension() -> bool:
    """Whether a browser add-on is calling LanguageTool's routes, the only ones it may use."""
    origin = request.headers.get("Origin", "")
    return request.path.startswith("/v2/") and _EXTENSION.fullmatch(origin) is not None


def _host_name(header: str) -> str | None:
    try:
        parts = urlsplit(f"//{header}")
    except ValueError:
        return None
    return parts.hostname if parts.netloc == header and "@" not in header else None
