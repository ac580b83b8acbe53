"""The clues that the tagger or the parser erred, and not the writer."""

from collections.abc import Mapping
from itertools import product
from math import log, prod

from setparse.check.candidates import Proposal
from setparse.check.clash import differing
from setparse.check.clues import (
    CHANCE_SCALE,
    CHANCE_SMOOTHING,
    DAMPED,
    FALLBACK_SCALE,
    WEAK,
    Clues,
)
from setparse.check.survey import Survey
from setparse.grammar.model import Agreement
from setparse.trees.hybrid import FALLBACK

# In words: the longest sentence that counts as short, and a sentence of usual length.
SHORT_SENTENCE, USUAL_SENTENCE = 10, 20
# Less likely readings are left out of the chance that words agree.
LEAST_CHANCE = 1e-4
MOST_FALLBACKS = 4


def doubts(survey: Survey, proposal: Proposal, rule_keys: Mapping[str, str]) -> Clues:
    """The clues of a match, whatever its correction. `rule_keys` has the weights' rule names."""
    tree, words = survey.tree, survey.words
    first, last = proposal.marked[0], proposal.marked[-1]
    lookups, subclass = survey.tagging.lookups, survey.settings.subclass
    clues = {
        "certain": float(proposal.certain),
        "tagger-sure": prod(map(survey.sureness, proposal.marked)),
        "plain": float(proposal.plain),
        "short": float(len(words) <= SHORT_SENTENCE),
        "distance": log(max(last - first, 1)),
        "sentence-length": log(len(words) / USUAL_SENTENCE),
        "capital": float(any(i and tree.sentence.tokens[i].word.istitle() for i in (first, last))),
        "unknown-word": float(not all(lookups[token].known for token in proposal.marked)),
        f"before {survey.word_class(first - 1)}": 1.0,
        f"after {survey.word_class(last + 1)}": 1.0,
        f"first {tree.labels[first]}": 1.0,
        f"last {tree.labels[last]}": 1.0,
        f"first-tag {words[first].tag[:subclass]}": 1.0,
        f"last-tag {words[last].tag[:subclass]}": 1.0,
        f"first-lemma {words[first].lemma}": 1.0,
        f"last-lemma {words[last].lemma}": 1.0,
        f"word-before {words[first - 1].form if first else ''}": DAMPED,
        f"word-after {words[last + 1].form if last + 1 < len(words) else ''}": DAMPED,
        f"first-by {rule_keys.get(tree.rules[first], FALLBACK)}": DAMPED,
        f"last-by {rule_keys.get(tree.rules[last], FALLBACK)}": DAMPED,
        "fallbacks": min(tree.rules.count(FALLBACK), MOST_FALLBACKS) / FALLBACK_SCALE,
        f"clash {'+'.join(proposal.features)}": 1.0,
    }
    for token in range(first + 1, last):
        clues[f"between {survey.word_class(token)}"] = WEAK
    for token, head in enumerate(tree.heads):
        if head in (first, last) and token not in proposal.marked:
            clues[f"{'first' if head == first else 'last'}-governs {tree.labels[token]}"] = WEAK
    for test in proposal.tests:
        chance = _agreeing(survey, proposal, test) + CHANCE_SMOOTHING
        clues["chance-of-agreeing"] = log(chance) / CHANCE_SCALE + 1
    return clues


def _agreeing(survey: Survey, proposal: Proposal, test: Agreement) -> float:
    """The probability, by the tagger, that the words of an agreement test do agree."""
    decode, odds = survey.lexicon.decode, survey.odds
    tokens = [proposal.elements[i] for i in test.elements if i in proposal.elements]
    choices = [
        [(decode(r, survey.words[t].form)[1], p) for r, p in odds[t].items() if p > LEAST_CHANCE]
        for t in tokens
    ]
    return sum(
        prod(chance for _, chance in choice)
        for choice in product(*choices)
        if not differing([features for features, _ in choice], test.features)
    )
