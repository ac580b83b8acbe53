"""The workbench's routes."""

from collections.abc import Mapping
from http import HTTPStatus

from flask import Flask, Response
from werkzeug.exceptions import HTTPException

from setparse.errors import PatternError, SetparseError, UsageError
from setparse.grammar.lexer import coloured_lines
from setparse.workbench import jobs
from setparse.workbench.check_routes import add_check_routes
from setparse.workbench.corpus_routes import add_corpus_routes
from setparse.workbench.correction_routes import add_correction_routes
from setparse.workbench.fields import json_fields
from setparse.workbench.grammars import Setup, setup_of
from setparse.workbench.guards import guard, size_limit
from setparse.workbench.search_routes import add_search_routes
from setparse.workbench.uploads import Uploads
from setparse.workbench.view import Data
from setparse.workbench.worker import OverrunError, Worker


def create_app(setups: Mapping[str, Setup], worker: Worker, host: str = "127.0.0.1") -> Flask:
    """The Flask application. `setups` are the languages on offer, by code."""
    app = Flask(__name__)
    guard(app, host)
    app.register_error_handler(SetparseError, _mendable)
    app.register_error_handler(HTTPException, _refused)
    uploads = Uploads(setups, worker)

    @app.get("/")
    def page() -> Response:
        return app.send_static_file("index.html")

    @app.get("/api/languages")
    def languages() -> Data:
        return {"languages": list(setups)}

    @app.get("/api/languages/<code>")
    def language(code: str) -> Data:
        return worker.run(jobs.describe, setup_of(setups, code))

    @app.post("/api/parse")
    def parse() -> Data:
        fields = json_fields(sentence=int)
        if fields.get("sentence", 0) < 0:
            raise UsageError("sentences count from 0")
        if "corpus" in fields:
            study = uploads.study(fields)
            return uploads.run(jobs.parse_loaded, study, False, fields.get("sentence", 0))
        setup = setup_of(setups, fields.pop("language", None))
        return worker.run(jobs.parse, setup, jobs.Question(**fields))

    # Lexing takes linear time and runs no pattern, so it need not wait for the worker's jobs.
    @app.post("/api/colours")
    def colours() -> Data:
        fields = json_fields()
        if "text" not in fields:
            raise UsageError("send a JSON object with a text")
        return {"lines": coloured_lines(fields["text"])}

    add_corpus_routes(app, uploads)
    add_search_routes(app, uploads, worker)
    add_correction_routes(app, uploads)
    add_check_routes(app, setups, worker)
    return app


def _mendable(error: SetparseError) -> tuple[Data, int]:
    fault: Data = {"message": str(error)}
    if isinstance(error, PatternError):
        fault |= {"file": error.source, "line": error.line, "column": error.column}
    return {"error": fault}, HTTPStatus.UNPROCESSABLE_ENTITY if isinstance(
        error, OverrunError
    ) else HTTPStatus.BAD_REQUEST


def _refused(error: HTTPException) -> tuple[Data, int]:
    too_large = f"this request may have {size_limit() >> 20} MiB at most"
    message = too_large if error.code == HTTPStatus.REQUEST_ENTITY_TOO_LARGE else error.description
    return {"error": {"message": message}}, error.code or HTTPStatus.INTERNAL_SERVER_ERROR
