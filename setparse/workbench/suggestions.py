"""Rules that would make one correction, in words and as JSON data."""

import re
from dataclasses import dataclass

from setparse.errors import UsageError
from setparse.grammar.lexer import coloured_lines
from setparse.induce.correction import correct
from setparse.induce.learner import Suggestion
from setparse.induce.trial import Bench
from setparse.induce.wording import Evidenced, Witness, word_rules
from setparse.parser import Parser
from setparse.sentence import Sentence
from setparse.workbench.corpus import Study, corpus_of
from setparse.workbench.grammars import page_names, parser_of
from setparse.workbench.jobs import check_length
from setparse.workbench.view import Data

# A label is written into the rule, so it must be one word of the pattern language.
_LABEL = re.compile(r"[\w:-]*")


@dataclass(frozen=True, slots=True)
class Correction:
    """A word's new head and label. With no label, any will do."""

    sentence: int
    word: int
    head: int
    label: str = ""


def find(study: Study, correction: Correction) -> list[Suggestion]:
    """Up to three rules that make a correction, drawn from the text's gold trees if it has any."""
    corpus = corpus_of(study)
    treebank = (one for one, gold in zip(corpus.sentences, corpus.gold, strict=True) if gold)
    word, head, label = correction.word, correction.head, correction.label
    if not _LABEL.fullmatch(label):
        raise UsageError(f"{label!r} is not a label")
    with page_names(study.setup):
        parser, sentence, style = _setting(study, correction.sentence)
        return correct(parser, sentence, word, head, label, treebank, style=style)


def describe(study: Study, number: int, suggestion: Suggestion) -> Data:
    """A rule in words, and the arcs that it changes in the sentence of this number."""
    witnesses = [Witness(mend.sentence, mend.word, mend.head) for mend in suggestion.mends]
    with page_names(study.setup):
        parser, sentence, style = _setting(study, number)
        [rule] = word_rules(parser.language, [Evidenced(suggestion.draft, witnesses)])
        bench = Bench(parser, [sentence], [], style)
        old, new = bench.outcomes[0].arcs, bench.run([suggestion.draft], [0])[0].arcs
    return {
        "layer": rule.layer,
        "text": rule.text,
        "description": rule.description,
        "rule": rule.rule,
        "colours": coloured_lines(rule.rule),
        "arcs": [
            {"word": word, "head": head, "label": label}
            for word, (head, label) in enumerate(zip(*new, strict=True))
            if (head, label) != (old.heads[word], old.labels[word])
        ],
    }


def _setting(study: Study, number: int) -> tuple[Parser, Sentence, str]:
    """The study's parser, a sentence with the words and tags that the page shows, and the style."""
    corpus = corpus_of(study)
    if not 0 <= number < len(corpus.sentences):
        raise UsageError(f"the text's sentences are numbered 0 to {len(corpus.sentences) - 1}")
    check_length(corpus.sentences[number])
    parser, style = parser_of(study.setup, study.ranking, study.edits), corpus.style_for(study)
    return parser, parser.parse_for(style, corpus.sentences[number]).tree.sentence, style
