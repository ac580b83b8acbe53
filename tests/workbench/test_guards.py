"""Walks the application's own list of routes, so that a new route is tested unasked."""

import pytest

pytest.importorskip("flask")

from setparse.workbench.app import create_app
from setparse.workbench.grammars import ADDED, offered
from setparse.workbench.guards import HEADERS, MAX_REQUEST, MAX_UPLOAD, UPLOAD_PATH
from setparse.workbench.worker import Worker
from tests.support.small_treebank import TREEBANK

_ARGUMENTS = {"code": "cs", "filename": "core.js"}
_FORMS = {"/api/check", "/v2/check"}
# The JSON routes that parse nothing, and so take no file and no edits.
_NO_GRAMMAR = {"/api/colours"}
# What the routes under a path need beside the text.
_FIELDS = {
    "/api/search": {"query": "noun"},
    "/api/suggest": {"word": 0, "head": 2},
    "/api/effect": {"rule": ""},
}
_MALFORMED = ["{", "[]", "{}", "[" * 100_000, '{"text": 1}', '{"text": "a", "what": 1}']


def _routes():
    for rule in create_app(offered(), Worker(1)).url_map.iter_rules():
        path = rule.build({name: _ARGUMENTS[name] for name in rule.arguments})[1]
        yield from ((method, path) for method in sorted(rule.methods - {"HEAD", "OPTIONS"}))


ROUTES = list(_routes())
JSON_PATHS = [p for method, p in ROUTES if method == "POST" and p not in {*_FORMS, UPLOAD_PATH}]
PARSING_PATHS = [path for path in JSON_PATHS if path not in _NO_GRAMMAR]


def loaded(client):
    return client.post(UPLOAD_PATH, data=TREEBANK, content_type="application/octet-stream").json


def answer(client, path, fields):
    needed = next((more for start, more in _FIELDS.items() if path.startswith(start)), {})
    while True:
        response = client.post(path, json=needed | fields)
        if "progress" not in (response.json or {}):
            return response


@pytest.mark.parametrize(("method", "path"), ROUTES)
def test_foreign_and_large_requests_are_refused(client, method, path):
    limit = MAX_UPLOAD if path == UPLOAD_PATH else MAX_REQUEST
    for status, request in (
        (403, {"headers": {"Host": "other.test"}}),
        (403, {"headers": {"Origin": "http://other.test"}}),
        (403, {"headers": {"Origin": "null"}}),
        (413, {"data": bytes(limit + 1)}),
    ):
        response = client.open(path, method=method, **request)
        assert response.status_code == status
        assert HEADERS.items() <= dict(response.headers).items()


@pytest.mark.parametrize("path", [*JSON_PATHS, UPLOAD_PATH])
def test_malformed_json_is_refused(client, path):
    for body in _MALFORMED:
        response = client.post(path, data=body, content_type="application/json")
        assert response.status_code == 400
        assert response.json["error"]["message"]


@pytest.mark.parametrize("path", PARSING_PATHS)
@pytest.mark.parametrize(
    "line", ["INCLUDE {}", "LIST x FROM {}\nTMPL: [word @x] noun MARK 0 DEP 1"]
)
def test_an_edit_reads_no_file(client, tmp_path, path, line):
    (tmp_path / "x").write_text("")
    edits = {ADDED: "::: dependencies :::\n" + line.format(tmp_path / "x")}
    for text in ({"text": TREEBANK}, loaded(client)):
        error = answer(client, path, text | {"edits": edits}).json["error"]
        assert "cannot name another file" in error["message"]
        assert (error["file"], error["line"]) == (ADDED, 2)


def test_the_timeout_holds_and_the_file_outlasts_it(client, worker, monkeypatch):
    fields = loaded(client)
    for path in PARSING_PATHS:
        # A new process cannot load a grammar in no time.
        worker.close()
        with monkeypatch.context() as patch:
            patch.setattr(worker, "timeout", 0.001)
            assert answer(client, path, fields).status_code == 422
    assert {answer(client, path, fields).status_code for path in PARSING_PATHS} == {200}
