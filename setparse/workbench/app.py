"""The workbench's routes."""

from collections.abc import Mapping
from http import HTTPStatus

from flask import Flask, Response, request
from werkzeug.exceptions import HTTPException

from setparse.errors import PatternError, SetparseError, UsageError
from setparse.workbench import jobs
from setparse.workbench.check_routes import add_check_routes
from setparse.workbench.grammars import Setup
from setparse.workbench.guards import MAX_REQUEST, guard
from setparse.workbench.view import Data
from setparse.workbench.worker import OverrunError, Worker

_FIELDS = {
    "language": (str, "a string"),
    "text": (str, "a string"),
    "sentence": (int, "a whole number"),
    "format": (str, "a string"),
    "ranking": (str, "a string"),
    "style": (str, "a string"),
    "edits": (dict, "an object"),
}


def create_app(setups: Mapping[str, Setup], worker: Worker, host: str = "127.0.0.1") -> Flask:
    """The Flask application. `setups` are the languages on offer, by code."""
    app = Flask(__name__)
    guard(app, host)
    app.register_error_handler(SetparseError, _mendable)
    app.register_error_handler(HTTPException, _refused)

    def setup_of(code: str) -> Setup:
        if code not in setups:
            raise UsageError.unknown("language", code, setups)
        return setups[code]

    @app.get("/")
    def page() -> Response:
        return app.send_static_file("index.html")

    @app.get("/api/languages")
    def languages() -> Data:
        return {"languages": list(setups)}

    @app.get("/api/languages/<code>")
    def language(code: str) -> Data:
        return worker.run(jobs.describe, setup_of(code))

    @app.post("/api/parse")
    def parse() -> Data:
        fields = _fields()
        setup = setup_of(fields.pop("language", next(iter(setups))))
        fields["edits"] = tuple(sorted(fields.get("edits", {}).items()))
        return worker.run(jobs.parse, setup, jobs.Question(**fields))

    add_check_routes(app, setups, worker)
    return app


def _fields() -> Data:
    try:
        body = request.get_json()
    except RecursionError:
        body = None
    if not isinstance(body, dict) or body.get("text") is None:
        raise UsageError("send a JSON object with a text")
    fields = {key: value for key, value in body.items() if value is not None}
    for key, value in fields.items():
        if key not in _FIELDS:
            raise UsageError.unknown("field", key, _FIELDS)
        if type(value) is not _FIELDS[key][0]:
            raise UsageError(f"{key} must be {_FIELDS[key][1]}")
    if fields.get("sentence", 0) < 0:
        raise UsageError("sentences count from 0")
    if not all(isinstance(text, str) for text in fields.get("edits", {}).values()):
        raise UsageError("edits must give a string for each file")
    return fields


def _mendable(error: SetparseError) -> tuple[Data, int]:
    fault: Data = {"message": str(error)}
    if isinstance(error, PatternError):
        fault |= {"file": error.source, "line": error.line, "column": error.column}
    return {"error": fault}, HTTPStatus.UNPROCESSABLE_ENTITY if isinstance(
        error, OverrunError
    ) else HTTPStatus.BAD_REQUEST


def _refused(error: HTTPException) -> tuple[Data, int]:
    too_large = f"a request may have {MAX_REQUEST >> 20} MiB at most"
    message = too_large if error.code == HTTPStatus.REQUEST_ENTITY_TOO_LARGE else error.description
    return {"error": {"message": message}}, error.code or HTTPStatus.INTERNAL_SERVER_ERROR
