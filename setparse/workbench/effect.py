"""What one more rule would change in a loaded text, counted by parsing it with the rule."""

import time

from setparse.evaluate.comparison import compare
from setparse.evaluate.report import Comparison
from setparse.parser import Parser
from setparse.workbench.corpus import STEP_SECONDS, Study, corpus_of, run_of
from setparse.workbench.grammars import ADDED, edited_parser, page_names
from setparse.workbench.listing import changed_words
from setparse.workbench.view import Data


def _parser_with(study: Study, rule: str) -> Parser:
    """The study's parser, with this text at the end of the page's added file."""
    edits = dict(study.edits)
    edits[ADDED] = "\n".join(filter(None, (edits.get(ADDED), rule)))
    with page_names(study.setup):
        return edited_parser(study.setup, study.ranking, tuple(sorted(edits.items())))


def count(study: Study, rule: str, start: int) -> Data:
    """Counts the arcs that a rule changes, mends and breaks, from a sentence on, for one step."""
    corpus, run, parser = corpus_of(study), run_of(study), _parser_with(study, rule)
    until = time.monotonic() + STEP_SECONDS
    comparison, changed, following = Comparison(), 0, None
    for number in range(start, len(corpus.sentences)):
        if number > start and time.monotonic() > until:
            following = number
            break
        with page_names(study.setup):
            new = parser.parse_for(run.style, corpus.sentences[number]).styled(run.style)
        old = run.trees[number]
        changed += len(changed_words(old, new))
        if gold := corpus.gold[number]:
            compare(comparison, gold, old, new)
    sentences = comparison.mended + comparison.broken + comparison.traded
    mends = [word.mended for sentence in sentences for word in sentence.words]
    scored = any(corpus.gold)
    return {
        "changed": changed,
        "mended": mends.count(True) if scored else None,
        "broken": mends.count(False) if scored else None,
        "next": following,
    }
