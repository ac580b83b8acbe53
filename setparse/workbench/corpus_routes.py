"""The routes that load a file and list its sentences."""

from flask import Flask, request

from setparse.errors import UsageError
from setparse.read import ReadOptions
from setparse.read.options import SKIP
from setparse.workbench.corpus import Upload
from setparse.workbench.fields import json_fields
from setparse.workbench.guards import UPLOAD_PATH
from setparse.workbench.listing import listing
from setparse.workbench.uploads import Uploads
from setparse.workbench.view import Data

_OPTIONS = ("name", "format", "encoding", "columns")
_BYTES = "application/octet-stream"


def add_corpus_routes(app: Flask, uploads: Uploads) -> None:
    """Adds /api/corpus and /api/corpus/sentences to the application."""

    @app.post(UPLOAD_PATH)
    def upload() -> Data:
        # A form's wrapping would be read as the file's first words.
        if request.mimetype != _BYTES:
            raise UsageError(f"send the file's bytes, with the Content-Type {_BYTES}")
        for key in request.args.keys() - _OPTIONS:
            raise UsageError.unknown("option", key, _OPTIONS)
        name, format, encoding, columns = (request.args.get(key) or None for key in _OPTIONS)
        options = ReadOptions(format, encoding, columns, SKIP)
        return {"corpus": uploads.add(Upload(request.get_data(), name or "<input>", options))}

    @app.post("/api/corpus/sentences")
    def sentences() -> Data:
        study = uploads.study(json_fields())
        progress = uploads.step(study)
        return {"progress": progress} if progress else uploads.run(listing, study, True)
