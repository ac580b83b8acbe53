"""The routes of the search box."""

from collections.abc import Callable

from flask import Flask

from setparse.errors import UsageError
from setparse.search.searcher import PARSED
from setparse.workbench import concordance
from setparse.workbench.concordance import MAX_LISTED, Search
from setparse.workbench.fields import json_fields
from setparse.workbench.uploads import Uploads
from setparse.workbench.view import Data
from setparse.workbench.worker import Worker


def add_search_routes(app: Flask, uploads: Uploads, worker: Worker) -> None:
    """Adds /api/search and /api/search/conllu to the application."""

    def answer(job: Callable[..., Data], fields: Data, *more: int) -> Data:
        if "query" not in fields:
            raise UsageError("send a query")
        search = Search(fields["query"], fields.get("trees", PARSED), fields.get("start", 0))
        if search.start < 0:
            raise UsageError("sentences count from 0")
        study, parse = uploads.study(fields), search.trees == PARSED
        worker.run(concordance.check, study, search)
        if progress := uploads.step(study, parse):
            return {"progress": progress}
        return uploads.run(job, study, parse, search, *more)

    @app.post("/api/search")
    def hits() -> Data:
        fields = json_fields(query=str, trees=str, start=int, limit=int)
        limit = fields.get("limit", MAX_LISTED)
        if not 0 <= limit <= MAX_LISTED:
            raise UsageError(f"limit must be from 0 to {MAX_LISTED}")
        return answer(concordance.listed, fields, limit)

    @app.post("/api/search/conllu")
    def conllu() -> Data:
        return answer(concordance.conllu, json_fields(query=str, trees=str, start=int))
