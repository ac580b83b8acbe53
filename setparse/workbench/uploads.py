"""The loaded files as the server holds them, so that they outlast the worker process."""

import threading
from collections.abc import Callable, Mapping
from typing import Concatenate, ParamSpec, TypeVar

from setparse.errors import UsageError
from setparse.read import ReadOptions
from setparse.workbench import corpus
from setparse.workbench.corpus import NotOpenError, Study, Upload
from setparse.workbench.grammars import Setup, setup_of
from setparse.workbench.view import Data
from setparse.workbench.worker import Worker

KEPT_UPLOADS = 4

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")


class Uploads:
    """The files that were last used, and the way to run a job on one of them."""

    def __init__(self, setups: Mapping[str, Setup], worker: Worker) -> None:
        self._setups = setups
        self._worker = worker
        # Typed texts are kept apart, so that typing drops no file.
        self._files: dict[str, Upload] = {}
        self._texts: dict[str, Upload] = {}
        self._lock = threading.Lock()
        # Held from a job's last step to the job, so that no other request undoes the steps.
        self._turn = threading.RLock()

    def add(self, upload: Upload, typed: bool = False) -> str:
        """Keeps a file, and returns its id."""
        key, kept = upload.digest(), self._texts if typed else self._files
        with self._lock:
            kept.pop(key, None)
            kept[key] = upload
            if len(kept) > KEPT_UPLOADS:
                del kept[next(iter(kept))]
        return key

    def _upload(self, key: str) -> Upload:
        with self._lock:
            for kept in (self._files, self._texts):
                if key in kept:
                    kept[key] = kept.pop(key)
                    return kept[key]
        raise UsageError("the server no longer holds this file; load it again")

    def study(self, fields: Data) -> Study:
        """What the `json_fields` of a request ask about: a loaded file, or a text of its own."""
        setup = setup_of(self._setups, fields.get("language"))
        key = fields.get("corpus")
        if key is None:
            data = fields["text"].encode(errors="surrogatepass")
            options = ReadOptions(fields.get("format"), "utf-8")
            key = self.add(Upload(data, "<input>", options), typed=True)
        return Study(key, setup, fields.get("ranking"), fields.get("style"), fields["edits"])

    def step(self, study: Study, parse: bool = True) -> Data | None:
        """Reads or parses a little more. Returns the progress, or None when all is done."""
        upload = self._upload(study.corpus)
        with self._turn:
            try:
                return self._worker.run(corpus.step, study, parse)
            except NotOpenError:
                self._worker.run(corpus.open_corpus, study, upload)
                return self._worker.run(corpus.step, study, parse)

    def run(
        self,
        job: Callable[Concatenate[Study, Arguments], Result],
        study: Study,
        parse: bool,
        *args: Arguments.args,
        **kwargs: Arguments.kwargs,
    ) -> Result:
        """Calls `job(study, …)` in the worker, once the file is read and, with `parse`, parsed.

        The job gets the sentences and the gold from `corpus_of`, and the parses from `run_of`.
        """
        while True:
            with self._turn:
                if self.step(study, parse) is None:
                    return self._worker.run(job, study, *args, **kwargs)
