"""Turns a rule's FIX actions into suggestions, by inflecting words anew."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from setparse.analyse import Analyser
from setparse.check.finding import Suggestion
from setparse.engine.conditions.lexicon import Lexicon
from setparse.grammar.model import Fix
from setparse.morphology.tagset import Features
from setparse.sentence import Reading
from setparse.trees.hybrid import HybridTree

MOST_SUGGESTIONS = 5
CACHE_SIZE = 100_000
Change = dict[str, frozenset[str]]


class Option(NamedTuple):
    """One reading that a word of a match may have."""

    reading: Reading
    features: Features


class Corrector:
    """Makes the corrections that FIX actions describe, with the language's morphology."""

    def __init__(self, analyser: Analyser | None, lexicon: Lexicon) -> None:
        self._analyser = analyser
        self._lexicon = lexicon
        self._inflected: dict[object, list[str]] = {}
        self._tags: dict[frozenset[tuple[str, frozenset[str]]], list[str]] = {}
        for tag in analyser.tags if analyser else ():
            self._tags.setdefault(frozenset(self._decode(tag).items()), []).append(tag)

    def _decode(self, tag: str) -> Features:
        """The features of a tag alone. A word could add features that no tag has."""
        return self._lexicon.decode(Reading("", tag), "")[1]

    def suggestions(
        self,
        fixes: Sequence[Fix],
        tree: HybridTree,
        elements: Mapping[int, int],
        options: Mapping[int, Sequence[Option]],
    ) -> tuple[Suggestion, ...]:
        """The corrections for one match. The best of each FIX comes before any second best."""
        ranked: list[tuple[int, int, Suggestion]] = []
        for number, fix in enumerate(fixes):
            if all(index is None or index in elements for index in fix.indices()):
                found = list(dict.fromkeys(self._apply(fix, tree, elements[fix.element], options)))
                if also := fix.also:
                    more = next(self._apply(also, tree, elements[also.element], options), None)
                    edits = dict(more.edits if more else ())
                    found = [
                        Suggestion(tuple(sorted((edits | dict(s.edits)).items()))) for s in found
                    ]
                ranked += [(place, number, one) for place, one in enumerate(found)]
        ranked.sort(key=lambda item: item[:2])
        return tuple(dict.fromkeys(one for _, _, one in ranked))[:MOST_SUGGESTIONS]

    def _apply(
        self, fix: Fix, tree: HybridTree, token: int, options: Mapping[int, Sequence[Option]]
    ) -> Iterator[Suggestion]:
        if not fix.features and not fix.values:
            yield Suggestion(((token, fix.word),))
            return
        word = tree.sentence.tokens[token].word
        models: list[Features] = [{}]
        if fix.model is not None:
            models = [option.features for option in options[fix.model]]
        changes = []
        for own_place, own in enumerate(options[fix.element]):
            for place, model in enumerate(models):
                change = {name: model[name] for name in fix.features if name in model}
                change |= {name: frozenset([value]) for name, value in fix.values}
                count = sum(own.features.get(name, new) != new for name, new in change.items())
                changes.append((place, count, own_place, own.reading, change))
        for *_, reading, change in sorted(changes, key=lambda item: item[:3]):
            forms = self._forms(word, reading, change)
            along = list(self._along(fix, tree, token, change)) if forms else []
            # A form that already fits is not swapped for a variant of itself.
            if word not in forms:
                yield from (Suggestion(tuple(sorted([(token, f), *along]))) for f in forms)
            elif along:
                yield Suggestion(tuple(along))

    def _along(
        self, fix: Fix, tree: HybridTree, head: int, change: Change
    ) -> Iterator[tuple[int, str]]:
        """The new forms of the dependents that change together with their head."""
        for token, (word, readings) in enumerate(tree.sentence.tokens):
            if tree.heads[token] == head and tree.labels[token] in fix.along:
                forms = self._forms(word, readings[0], change)
                if forms and word not in forms:
                    yield token, forms[0]

    def _forms(self, word: str, reading: Reading, change: Change) -> list[str]:
        key = (word, reading, frozenset(change.items()))
        if key not in self._inflected:
            if len(self._inflected) >= CACHE_SIZE:
                self._inflected.clear()
            self._inflected[key] = self._inflect(word, reading, change)
        return self._inflected[key]

    def _inflect(self, word: str, reading: Reading, change: Change) -> list[str]:
        if self._analyser is None:
            return []
        features = self._decode(reading.tag)
        wanted = frozenset((name, change.get(name, old)) for name, old in features.items())
        inflect = self._analyser.inflect
        return [f for tag in self._tags.get(wanted, ()) for f in inflect(reading.lemma, tag, word)]
