"""The checker's page and its routes, and LanguageTool's."""

from collections.abc import Mapping
from functools import cache
from http import HTTPStatus

from flask import Flask, Response, request

from setparse import __version__
from setparse.errors import SetparseError, UsageError
from setparse.workbench import checking
from setparse.workbench.grammars import Setup
from setparse.workbench.languagetool import (
    MAX_TEXT_LENGTH,
    TEXT_LEVEL,
    Submitted,
    TooLongError,
    check_length,
    disabled_rules,
    mode_of,
)
from setparse.workbench.view import Data
from setparse.workbench.worker import Worker

# The codes under which LanguageTool's clients know these languages.
_LONG_CODES = {"is": "is-IS", "cs": "cs-CZ", "fo": "fo-FO"}
_AUTO = "auto"
# What is detected of a text in none of the languages.
_NO_LANGUAGE = {"name": "Unknown", "code": "zz"}


def add_check_routes(app: Flask, setups: Mapping[str, Setup], worker: Worker) -> None:
    """Adds /check, /api/checks, /api/check and LanguageTool's /v2 routes to the application."""

    @cache
    def checked() -> dict[str, tuple[str, dict[str, tuple[str, ...]]]]:
        known = {code: worker.run(checking.rule_names, setup) for code, setup in setups.items()}
        return {code: (name, rules) for code, (name, rules) in known.items() if rules}

    def code_of(asked: str) -> str:
        for code in checked():
            if asked.lower() in (_AUTO, code.lower(), _LONG_CODES.get(code, code).lower()):
                return code
        raise UsageError.unknown("language with checks", asked, checked())

    @app.get("/check")
    def check_page() -> Response:
        return app.send_static_file("check.html")

    @app.get("/api/checks")
    def checks() -> Data:
        return {
            "languages": [{"code": c, "rules": [*rules]} for c, (_, rules) in checked().items()]
        }

    @app.post("/api/check")
    def check() -> Data:
        if "text" not in request.form:
            raise UsageError("send a form with a text")
        setup = setups[code_of(request.form.get("language", _AUTO))]
        text, disabled = request.form["text"], request.form.getlist("disable")
        check_length(text)
        return worker.run(checking.page_data, setup, text, disabled)

    @app.get("/v2/languages")
    def tool_languages() -> list[Data]:
        return [
            {"name": name, "code": code, "longCode": _LONG_CODES.get(code, code)}
            for code, (name, _) in checked().items()
        ]

    @app.get("/v2/maxtextlength")
    def tool_limit() -> Response:
        return Response(str(MAX_TEXT_LENGTH), mimetype="text/plain")

    @app.route("/v2/check", methods=["GET", "POST"])
    def tool_check() -> Data | Response:
        try:
            return matches(request.values)
        except SetparseError as error:
            too_long = isinstance(error, TooLongError)
            status = HTTPStatus.REQUEST_ENTITY_TOO_LARGE if too_long else HTTPStatus.BAD_REQUEST
            # Plain text, since clients would take any JSON for a result.
            return Response(f"Error: {error}", status, mimetype="text/plain")

    def detected(text: str) -> str | None:
        return next((c for c in checked() if worker.run(checking.speaks, setups[c], text)), None)

    def matches(form: Mapping[str, str]) -> Data:
        asked = form.get("language", "")
        code: str | None = code_of(asked)
        text, mode = Submitted(form), mode_of(form)
        if asked.lower() == _AUTO:
            code = detected(text.plain)
        found, language = [], _NO_LANGUAGE
        if code is not None:
            name, rules = checked()[code]
            language = {"name": name, "code": _LONG_CODES.get(code, code)}
            off = disabled_rules(form, rules)
            if mode != TEXT_LEVEL:
                found = worker.run(checking.findings, setups[code], text.plain, off)
        spoken = form.get("motherTongue", "").partition("-")[0]
        return {
            "software": {"name": "setparse", "version": __version__, "apiVersion": 1},
            "warnings": {"incompleteResults": False},
            "language": language | {"detectedLanguage": language},
            "matches": [text.match(one, spoken) for one in found],
        }
