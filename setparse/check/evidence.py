"""The clues (the classifier's features) that compare a correction with what was written.

The saved weights depend on the clues' names and scales, so a change to either needs retraining.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import product
from math import log, prod
from typing import NamedTuple

from setparse.check.clash import differing
from setparse.check.finding import Suggestion
from setparse.check.settings import CASE, NUMBER, CheckSettings
from setparse.check.usage import Frame, Word, frames, keys, word_pairs
from setparse.engine.conditions.lexicon import Lexicon
from setparse.grammar.model import Agreement
from setparse.read.tokens import sentence_from
from setparse.sentence import Reading, Sentence
from setparse.tagging.tagger import Tagging
from setparse.trees.hybrid import FALLBACK, HybridTree

Clues = dict[str, float]
# The words on each side of a correction that are tagged again with it.
WINDOW = 5
# How far a word looks for others that it agrees with.
REACH = 8
# How much commoner, as a logarithm, a correction's word pairs must be for it to be worth tagging.
LEAST_GAIN, LEAST_GAIN_WITHOUT_A_CLASH = -2.0, -0.5
# These clues count differently when no plausible reading escapes the rule.
IF_CLEAR = ("bias", "gain", "short", "distance", "tagger-sure", "capital", "between")
# The words on each side of a correction whose new readings are compared with their old ones.
COMPARED = 2
# Distances from this one up share a clue.
FAR = 3
# In words: the longest sentence that counts as short, and a sentence of usual length.
SHORT_SENTENCE, USUAL_SENTENCE = 10, 20
# Added before a logarithm is taken. That of an unseen count is negative, and all others positive.
COUNT_SMOOTHING, CHANCE_SMOOTHING = 0.7, 1e-4
# Less likely readings are left out of the chance that words agree.
LEAST_CHANCE = 1e-4
# A clue that is true has the value 1. These lower values make training trust it less.
DAMPED, WEAK = 0.7, 0.5
# Divisors that bring the numeric clues to about the same size as the others.
GAIN_SCALE, CHANCE_SCALE, FALLBACK_SCALE = 3, 4, 2
MOST_FALLBACKS = 4


class Proposal(NamedTuple):
    """A possible error: the words that a report rule matched, and how sure their clash is."""

    rule: str
    marked: Sequence[int]
    elements: Mapping[int, int]
    tests: Sequence[Agreement]
    # The features in which the tagger's choices differ, and whether all plausible readings do.
    features: tuple[str, ...]
    certain: bool
    # Whether every plausible reading of its words meets the template.
    plain: bool

    @property
    def clear(self) -> bool:
        """Whether no choice of plausible readings escapes the rule."""
        return self.certain if self.tests else self.plain

    def words_with(self, suggestion: Suggestion) -> list[int]:
        """The marked tokens, together with those that a suggestion changes."""
        return sorted({*self.marked, *dict(suggestion.edits)})


class Evidence:
    """Computes the clues for the corrections of one sentence.

    `tag` tags a corrected stretch of words, and `count` looks up a key in the usage counts.
    `rule_keys` has the name under which the weights know each rule.
    """

    def __init__(
        self,
        tree: HybridTree,
        lexicon: Lexicon,
        tagging: Tagging,
        odds: Sequence[Mapping[Reading, float]],
        tag: Callable[[Sentence], Tagging],
        count: Callable[[str, int], int],
        settings: CheckSettings,
        rule_keys: Mapping[str, str],
    ) -> None:
        self._tree, self._lexicon, self._tagging = tree, lexicon, tagging
        self._odds, self._tag, self._count = odds, tag, count
        self._settings, self._rule_keys = settings, rule_keys
        self._compared: dict[Suggestion, Clues] = {}

    @cached_property
    def words(self) -> list[Word]:
        """The sentence's words, with their chosen readings."""
        return [self._word(word, readings[0]) for word, readings in self._tree.sentence.tokens]

    @cached_property
    def frames(self) -> list[Frame]:
        """What may govern the case of each word."""
        return frames(
            self.words, self._tree.heads, self._tree.labels, self._settings.preposition_label
        )

    def _word(self, word: str, reading: Reading) -> Word:
        features = self._lexicon.decode(reading, word)[1]
        values = {name: min(some) for name, some in features.items() if some}
        return Word(word.lower(), reading.lemma.lower(), reading.tag, values)

    def _log(self, key: str) -> float:
        return log(self._count(key, 0) + COUNT_SMOOTHING)

    def clues(self, proposal: Proposal, suggestion: Suggestion, place: int) -> Clues | None:
        """The clues for one suggestion; None if its word pairs are too rare to consider it.

        `place` is the suggestion's rank among those of its match, from 0.
        """
        least = LEAST_GAIN if proposal.tests else LEAST_GAIN_WITHOUT_A_CLASH
        if not proposal.certain and self._pair_gain(suggestion) < least:
            return None
        if suggestion not in self._compared:
            self._compared[suggestion] = self._compare(suggestion)
        shared = self._compared[suggestion] | self._doubts(proposal)
        shared[f"suggestion-{place + 1}"] = 1.0
        shared["bias"] = 1.0
        if proposal.clear:
            shared |= {f"clear and {n}": v for n, v in shared.items() if n.startswith(IF_CLEAR)}
        # Each clue has one weight for all rules, and one for this rule.
        rule = self._rule_keys[proposal.rule]
        return shared | {f"{rule}: {name}": value for name, value in shared.items()}

    def _pair_gain(self, suggestion: Suggestion) -> float:
        old = [word.form for word in self.words]
        new = list(old)
        for token, form in suggestion.edits:
            new[token] = form.lower()
        return sum(
            self._log(after) - self._log(before)
            for token, _ in suggestion.edits
            for before, after in zip(word_pairs(old, token), word_pairs(new, token), strict=True)
        )

    def _compare(self, suggestion: Suggestion) -> Clues:
        """Tags the corrected words, and compares their usage with that of the written ones."""
        edits, old = dict(suggestion.edits), self.words
        start, end = max(min(edits) - WINDOW, 0), max(edits) + WINDOW + 1
        written = self._tree.sentence.words[start:end]
        corrected = [edits.get(i) or word for i, word in enumerate(written, start)]
        tagging = self._tag(sentence_from(corrected))
        new = list(old)
        fit = 0.0
        for index, (form, readings) in enumerate(tagging.chosen.tokens):
            token = start + index
            if min(edits) - COMPARED <= token <= max(edits) + COMPARED:
                new[token] = self._word(form, readings[0])
                fit += _log_share(tagging, index) - _log_share(self._tagging, token)
        clues = {"gain reading": fit / GAIN_SCALE, "several-words": float(len(edits) > 1)}
        for token in edits:
            before, after = (keys(words, token, self.frames[token]) for words in (old, new))
            for name in before.keys() & after.keys():
                was, now = self._log(before[name]), self._log(after[name])
                gain = (now - was) / GAIN_SCALE / len(edits)
                clues[f"gain {name}"] = clues.get(f"gain {name}", 0) + gain
                if was < 0:
                    clues[f"unseen {name}" if now < 0 else f"only-corrected {name}"] = WEAK
        token = max(edits)
        word, fixed = old[token], new[token]
        inflection = self._settings.inflection
        was_form, new_form = (one.value(CASE) + one.value(NUMBER) for one in (word, fixed))
        clues[f"change {was_form} {new_form}"] = 1.0
        clues[f"class {self._word_class(word)} {self._word_class(fixed)}"] = 1.0
        clues[f"label {self._tree.labels[token]}"] = 1.0
        clues["other-lemma"] = float(word.lemma != fixed.lemma)
        clues["one-letter"] = float(self._as_heard(word.form) == self._as_heard(fixed.form))
        clues[f"written {word.form}"] = clues[f"lemma {word.lemma}"] = 1.0
        clues[f"tags {word.tag[:inflection]} {fixed.tag[:inflection]}"] = DAMPED
        clues["retagged"] = sum(
            a.tag != b.tag for i, (a, b) in enumerate(zip(old, new, strict=True)) if i not in edits
        )
        for state, words in (("written", old), ("corrected", new)):
            clues |= dict.fromkeys((f"{state} {x}" for x in self._company(words, token)), 1.0)
        return clues

    def _company(self, words: Sequence[Word], token: int) -> Iterator[str]:
        """Names the nearby words that a word agrees with. Any of them may be its true partner."""
        tree, word = self._tree, words[token]
        for other in range(max(token - REACH, 0), min(token + REACH + 1, len(words))):
            near = words[other]
            if other == token or not near.case:
                continue
            side = "left" if other < token else "right"
            fits = self._agrees(word, near)
            if fits:
                distance = min(abs(other - token), FAR)
                yield f"fits {side} {distance} {'case' if word.case else 'verb'}"
                if tree.heads[other] in (token, tree.heads[token]):
                    yield f"fits its {tree.labels[other]}"
            if other == tree.heads[token]:
                yield f"{'fits' if fits else 'misfits'} its head as {tree.labels[token]}"

    def _agrees(self, word: Word, near: Word) -> bool:
        """Whether a word agrees with one that has a case: as a nominal, or else as its verb."""
        settings = self._settings
        if not word.case:
            return near.case == settings.subject_case and _share(word, near, settings.verbal)
        present = [name for name in settings.nominal_if_present if near.value(name)]
        return _share(word, near, [*settings.nominal, *present])

    def _word_class(self, word: Word) -> str:
        return word.tag[: self._settings.word_class]

    def _as_heard(self, form: str) -> str:
        """A form without its doubled last letter, if the language does not pronounce that."""
        silent = self._settings.silent_final_doubling and form[-2:-1] == form[-1:]
        return form[:-1] if silent else form

    def _doubts(self, proposal: Proposal) -> Clues:
        """Reasons to think that the tagger or the parser erred, and not the writer."""
        tree, words, odds = self._tree, self.words, self._odds
        first, last = proposal.marked[0], proposal.marked[-1]
        tokens = [tree.sentence.tokens[token] for token in proposal.marked]
        sure = prod(
            odds[index].get(token.readings[0], 0.0)
            for index, token in zip(proposal.marked, tokens, strict=True)
        )
        lookups, subclass = self._tagging.lookups, self._settings.subclass
        clues = {
            "certain": float(proposal.certain),
            "tagger-sure": sure,
            "plain": float(proposal.plain),
            "short": float(len(words) <= SHORT_SENTENCE),
            "distance": log(max(last - first, 1)),
            "sentence-length": log(len(words) / USUAL_SENTENCE),
            "capital": float(
                any(i and tree.sentence.tokens[i].word.istitle() for i in (first, last))
            ),
            "unknown-word": float(not all(lookups[token].known for token in proposal.marked)),
            f"before {self._word_class(words[first - 1]) if first else ''}": 1.0,
            f"after {self._word_class(words[last + 1]) if last + 1 < len(words) else ''}": 1.0,
            f"first {tree.labels[first]}": 1.0,
            f"last {tree.labels[last]}": 1.0,
            f"first-tag {words[first].tag[:subclass]}": 1.0,
            f"last-tag {words[last].tag[:subclass]}": 1.0,
            f"first-lemma {words[first].lemma}": 1.0,
            f"last-lemma {words[last].lemma}": 1.0,
            f"word-before {words[first - 1].form if first else ''}": DAMPED,
            f"word-after {words[last + 1].form if last + 1 < len(words) else ''}": DAMPED,
            f"first-by {self._rule_keys.get(tree.rules[first], FALLBACK)}": DAMPED,
            f"last-by {self._rule_keys.get(tree.rules[last], FALLBACK)}": DAMPED,
            "fallbacks": min(tree.rules.count(FALLBACK), MOST_FALLBACKS) / FALLBACK_SCALE,
            f"clash {'+'.join(proposal.features)}": 1.0,
        }
        for token in range(first + 1, last):
            clues[f"between {self._word_class(words[token])}"] = WEAK
        for token, head in enumerate(tree.heads):
            if head in (first, last) and token not in proposal.marked:
                clues[f"{'first' if head == first else 'last'}-governs {tree.labels[token]}"] = WEAK
        for test in proposal.tests:
            chance = self._agreeing(proposal, test) + CHANCE_SMOOTHING
            clues["chance-of-agreeing"] = log(chance) / CHANCE_SCALE + 1
        return clues

    def _agreeing(self, proposal: Proposal, test: Agreement) -> float:
        """The probability, by the tagger, that the words of an agreement test do agree."""
        decode, odds = self._lexicon.decode, self._odds
        tokens = [proposal.elements[i] for i in test.elements if i in proposal.elements]
        choices = [
            [(decode(r, self.words[t].form)[1], p) for r, p in odds[t].items() if p > LEAST_CHANCE]
            for t in tokens
        ]
        return sum(
            prod(chance for _, chance in choice)
            for choice in product(*choices)
            if not differing([features for features, _ in choice], test.features)
        )


def _log_share(tagging: Tagging, index: int) -> float:
    """How usual the chosen reading is for its word."""
    lookup = tagging.lookups[index]
    odds = lookup.odds
    place = lookup.token.readings.index(tagging.picked[index].readings[0])
    return log(odds[place] / sum(odds) + CHANCE_SMOOTHING)


def _share(one: Word, other: Word, features: Sequence[str]) -> bool:
    return all(one.value(name) == other.value(name) for name in features)
