"""Corrects a sentence until the checker has nothing more to change."""

from collections.abc import Collection
from typing import NamedTuple

from setparse.check.checker import Checker
from setparse.check.finding import Suggestion
from setparse.check.protocols import Parsed
from setparse.sentence import Sentence, Token

# One correction may uncover another. A sentence that has not settled by then is left as it was.
MOST_ROUNDS = 8


class Mending(NamedTuple):
    """All the changes to a sentence as one suggestion, and the findings mended and left."""

    changes: Suggestion
    mended: int
    left: int


def mend(checker: Checker, parse: Parsed, disabled: Collection[str], everything: bool) -> Mending:
    """Applies the sure findings, or with `everything` all, so that a second run changes nothing."""
    sentence = parse.tree.sentence
    # By token of the written sentence. A deleted word is empty.
    words = sentence.words
    findings = first = checker.check(parse, disabled)
    mended = 0
    for _ in range(MOST_ROUNDS):
        chosen = [one for one in findings if one.suggestions and (one.sure or everything)]
        if not chosen:
            changed = zip(sentence.words, words, strict=True)
            edits = tuple((token, new) for token, (old, new) in enumerate(changed) if old != new)
            return Mending(Suggestion(edits), mended, len(findings))
        places = [token for token, word in enumerate(words) if word]
        for finding in chosen:
            for token, form in finding.suggestions[0].edits:
                words[places[token]] = form
        mended += len(chosen)
        kept = list(filter(None, words))
        # With a text, the words lose their soft hyphens and emphasis as they did the first time.
        again = Sentence(list(map(Token, kept)), text=sentence.text and " ".join(kept))
        findings = checker.check(checker.parse_again(again), disabled)
    return Mending(Suggestion(()), 0, len(first))
