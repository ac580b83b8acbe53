"""The search box's jobs in the worker process: a query's hits in a loaded text, and their CoNLL-U.

A job searches for a moment and says where to go on, so that a large file stays within the timeout.
"""

import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from setparse.errors import InputError, UsageError
from setparse.search.given import has_tree
from setparse.search.hit import Hit
from setparse.search.searcher import GIVEN, Searcher
from setparse.workbench.corpus import STEP_SECONDS, Study, corpus_of, run_of
from setparse.workbench.grammars import page_names, parser_of
from setparse.workbench.view import Data
from setparse.write.given import given_conllu_text

# The most hits that one answer lists.
MAX_LISTED = 5000
# Fewer than on the command line, so that no one sentence holds the worker for seconds.
MAX_TRIES = 100_000
# The page's words for advice that names an option of the command line.
_ON_THE_PAGE = {"use --trees parsed": "search our trees", "use --style ud": "set Style to ud"}


@dataclass(frozen=True, slots=True)
class Search:
    """A query, the trees to run it on, and the sentence to start from, counting from 0."""

    query: str
    trees: str
    start: int = 0


def check(study: Study, search: Search) -> None:
    """Raises the error of a faulty query, so that it need not wait for the file to be parsed."""
    _Stretch(study, search)


def listed(study: Study, search: Search, limit: int) -> Data:
    """Counts the hits in a stretch of sentences, and lists the first `limit` of them."""
    stretch = _Stretch(study, search)
    rows: list[Data] = []
    hits = sentences = 0
    for number, found in stretch:
        if shown := found[: max(0, limit - hits)]:
            places = [{"tokens": hit.tokens, "elements": hit.elements} for hit in shown]
            rows.append({"number": number, "words": shown[0].source.words, "hits": places})
        hits += len(found)
        sentences += 1
    counts = {"hits": hits, "sentences": sentences}
    return counts | {"listed": rows, "notes": stretch.notes, "next": stretch.next}


def conllu(study: Study, search: Search) -> Data:
    """The CoNLL-U of a stretch's sentences that have a hit, with the trees that were searched."""
    stretch = _Stretch(study, search)
    if search.trees == GIVEN:
        texts = [given_conllu_text(hits[0].source) for _, hits in stretch]
    else:
        run = run_of(study)
        texts = [run.parses[number].to("conllu", style=run.style) for number, _ in stretch]
    return {"conllu": "".join(texts), "next": stretch.next}


class _Stretch:
    """The sentences with hits, by number, for as long as one step lasts."""

    def __init__(self, study: Study, search: Search) -> None:
        self._study, self._search = study, search
        self.notes: list[str] = []
        self._searcher = _searcher(study, search, self._note)
        # The sentence to go on from, if the step ended before the text did.
        self.next: int | None = None

    def _note(self, message: str) -> None:
        for option, control in _ON_THE_PAGE.items():
            message = message.replace(option, control)
        self.notes.append(message)

    def __iter__(self) -> Iterator[tuple[int, list[Hit]]]:
        corpus, searcher = corpus_of(self._study), self._searcher
        run = None if self._search.trees == GIVEN else run_of(self._study)
        if run is None and not any(map(has_tree, corpus.sentences)):
            raise UsageError("this text has no trees of its own; search our trees, or load CoNLL-U")
        until = time.monotonic() + STEP_SECONDS
        for number in range(self._search.start, len(corpus.sentences)):
            if number > self._search.start and time.monotonic() > until:
                self.next = number
                return
            try:
                with page_names(self._study.setup):
                    if run is None:
                        hits = searcher.in_sentence(corpus.sentences[number], number)
                    else:
                        hits = searcher.in_parse(run.parses[number], number, run.style)
            except InputError as error:
                self._note(f"Not searched: {error}")
            else:
                if hits:
                    yield number, hits


def _searcher(study: Study, search: Search, warn: Callable[[str], object]) -> Searcher:
    with page_names(study.setup):
        parser = parser_of(study.setup, study.ranking, study.edits)
        searcher = Searcher(
            parser, search.query, trees=search.trees, warn=warn, max_tries=MAX_TRIES
        )
    for warning in searcher.query.warnings if searcher.query else ():
        warn(warning)
    return searcher
