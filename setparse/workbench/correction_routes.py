"""The routes that turn a corrected arc into rules, and count what a rule would change."""

from flask import Flask

from setparse.errors import UsageError
from setparse.workbench import effect, suggestions
from setparse.workbench.fields import json_fields
from setparse.workbench.suggestions import Correction
from setparse.workbench.uploads import Uploads
from setparse.workbench.view import Data


def add_correction_routes(app: Flask, uploads: Uploads) -> None:
    """Adds /api/suggest and /api/effect to the application."""

    @app.post("/api/suggest")
    def suggest() -> Data:
        fields = json_fields(sentence=int, word=int, head=int, label=str)
        if "word" not in fields or "head" not in fields:
            raise UsageError("send a word and its new head")
        correction = Correction(
            fields.get("sentence", 0), fields["word"], fields["head"], fields.get("label", "")
        )
        study = uploads.study(fields)
        if progress := uploads.step(study, parse=False):
            return {"progress": progress}
        # Each job has the whole timeout, and other requests get their turn between them.
        found = uploads.run(suggestions.find, study, False, correction)
        describe, number = suggestions.describe, correction.sentence
        return {"rules": [uploads.run(describe, study, False, number, one) for one in found]}

    @app.post("/api/effect")
    def count() -> Data:
        fields = json_fields(rule=str, start=int)
        if "rule" not in fields:
            raise UsageError("send a rule")
        if fields.get("start", 0) < 0:
            raise UsageError("sentences count from 0")
        study = uploads.study(fields)
        if progress := uploads.step(study):
            return {"progress": progress}
        return uploads.run(effect.count, study, True, fields["rule"], fields.get("start", 0))
