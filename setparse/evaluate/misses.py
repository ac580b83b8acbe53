"""Sorts the words that have a wrong head into kinds."""

from collections import defaultdict

from setparse.evaluate.gold import Arc
from setparse.evaluate.report import Miss, MissKind, MissRecord
from setparse.grammar.language import Language
from setparse.sentence import Sentence
from setparse.trees.hybrid import ROOT, HybridTree

EXAMPLES_KEPT = 3


class MissCounter:
    """Counts wrong heads by kind, and keeps the shortest examples of each."""

    def __init__(self, language: Language) -> None:
        self._tagsets = language.load_tagsets()
        self._records: dict[MissKind, MissRecord] = defaultdict(MissRecord)

    def add(self, tree: HybridTree, token: int, gold: Arc, proposed: bool) -> None:
        """Counts a word with a wrong head. `proposed` says if a match offered the gold arc."""
        sentence, head = tree.sentence, tree.heads[token]
        own, wanted, given = (self._word_class(sentence, i) for i in (token, gold.head, head))
        record = self._records[MissKind(own, gold.label, wanted, given, tree.rules[token])]
        record.count += 1
        record.unproposed += not proposed
        if all(example.sentence is not sentence for example in record.examples):
            record.examples.append(Miss(sentence, token, gold.head, head, proposed))
            record.examples.sort(key=lambda example: len(example.sentence.tokens))
            del record.examples[EXAMPLES_KEPT:]

    def commonest_first(self) -> dict[MissKind, MissRecord]:
        """The record of each kind of miss, the commonest first."""
        return dict(sorted(self._records.items(), key=lambda item: (-item[1].count, item[0])))

    def _word_class(self, sentence: Sentence, index: int) -> str:
        if index == ROOT:
            return "ROOT"
        word, readings = sentence.tokens[index]
        classes: set[str] = set()
        for reading in readings:
            decoded = (tagset.decode(reading, word) for tagset in self._tagsets)
            classes.update(next((found.get("pos", ()) for found in decoded if found), ()))
        return "|".join(sorted(classes)) or "X"
