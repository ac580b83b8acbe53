"""Checks the JSON objects that the routes are sent."""

from collections.abc import Mapping

from flask import request

from setparse.errors import UsageError
from setparse.workbench.view import Data

_KINDS = {str: "a string", int: "a whole number", dict: "an object", bool: "true or false"}
# What every request about a text may say: which text it is, and how to parse it.
TEXT_FIELDS: Mapping[str, type] = {
    "language": str,
    "text": str,
    "corpus": str,
    "format": str,
    "ranking": str,
    "style": str,
    "edits": dict,
}


def json_fields(**more: type) -> Data:
    """The request's fields, which may be TEXT_FIELDS and `more`. Nulls are left out.

    It has a `text` or a `corpus`, and its `edits` are sorted pairs.
    """
    known = {**TEXT_FIELDS, **more}
    try:
        body = request.get_json()
    except RecursionError:
        body = None
    if not isinstance(body, dict) or (body.get("text") is None) == (body.get("corpus") is None):
        raise UsageError("send a JSON object with a text, or else with a corpus")
    fields = {key: value for key, value in body.items() if value is not None}
    for key, value in fields.items():
        if key not in known:
            raise UsageError.unknown("field", key, known)
        if type(value) is not known[key]:
            raise UsageError(f"{key} must be {_KINDS[known[key]]}")
    if "corpus" in fields and "format" in fields:
        raise UsageError("the format of a corpus is given when it is uploaded")
    edits = fields.get("edits", {})
    if not all(isinstance(text, str) for text in edits.values()):
        raise UsageError("edits must give a string for each file")
    return fields | {"edits": tuple(sorted(edits.items()))}
