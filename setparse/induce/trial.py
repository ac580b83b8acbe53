"""Tries drafts with the real parser, and counts the arcs that they mend and break."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from setparse.engine.machine import Machine
from setparse.grammar.builder import extend_grammar
from setparse.grammar.language import UD, Language
from setparse.grammar.statements import split_statements
from setparse.induce.draft import Draft
from setparse.induce.spelling import layer_line, rule_text
from setparse.parser import Parser
from setparse.rankings import new_machine
from setparse.sentence import Sentence
from setparse.styles.converter import Converter
from setparse.trees.hybrid import FALLBACK, HybridTree

# A right label is worth this much of a right head.
LABEL_WORTH = 0.125


class Arcs(NamedTuple):
    """The heads of a sentence's words, from 0 with -1 for the root, and their labels."""

    heads: list[int]
    labels: list[str]


class Outcome(NamedTuple):
    """A sentence's tree as the grammar builds it, and its arcs in the style of the gold."""

    tree: HybridTree
    arcs: Arcs


@dataclass(frozen=True, slots=True)
class Effect:
    """What a rule changes in so many words. A label counts where the head was and stays right."""

    mended: int = 0
    broken: int = 0
    labels_mended: int = 0
    labels_broken: int = 0
    words: int = 0

    @property
    def gain(self) -> float:
        """The heads won less those lost, with labels at `LABEL_WORTH`."""
        return self.mended - self.broken + LABEL_WORTH * (self.labels_mended - self.labels_broken)

    def __add__(self, other: "Effect") -> "Effect":
        return Effect(
            self.mended + other.mended,
            self.broken + other.broken,
            self.labels_mended + other.labels_mended,
            self.labels_broken + other.labels_broken,
            self.words + other.words,
        )


def same_label(one: str, other: str) -> bool:
    """Whether two labels are equal as `eval` compares them: up to any colon."""
    return one == other or (one.partition(":")[0] or "dep") == (other.partition(":")[0] or "dep")


def compare(gold: Arcs, old: Arcs, new: Arcs) -> tuple[Effect, list[int]]:
    """What changed between two parses of a sentence, and the words that were mended."""
    if old == new:
        return Effect(words=len(gold.heads)), []
    heads, labels = [], []
    broken = labels_broken = 0
    for word, (head, label) in enumerate(zip(*gold, strict=True)):
        if new.heads[word] != head:
            broken += old.heads[word] == head
        elif old.heads[word] != head:
            heads.append(word)
        elif same_label(new.labels[word], label):
            labels += [] if same_label(old.labels[word], label) else [word]
        else:
            labels_broken += same_label(old.labels[word], label)
    return Effect(len(heads), broken, len(labels), labels_broken, len(gold.heads)), heads + labels


def with_drafts(language: Language, drafts: Iterable[Draft]) -> Language:
    """A copy of a language with the drafts added, as a pattern file would add them."""
    taken = {name for rule in language.grammar.rules for name in rule.names}
    parts = []
    for number, draft in enumerate(drafts, len(taken)):
        name = f"draft-{number}"
        while name in taken:
            name += "+"
        parts += [layer_line(draft), rule_text(draft, name)]
    statements = split_statements("\n".join(parts), "<draft>")
    return replace(language, grammar=extend_grammar(language.grammar, statements))


class Bench:
    """Tagged sentences with their gold arcs, and their parses under the drafts adopted so far."""

    def __init__(
        self, parser: Parser, sentences: Sequence[Sentence], gold: Sequence[Arcs], style: str
    ) -> None:
        self.language = parser.language
        self.weights = parser.weights
        self.sentences = [tagging.chosen for tagging in parser.tag_batch(sentences)]
        self.gold = list(gold)
        self._converter = Converter(self.language) if style == UD else None
        # Whether the gold is in another style than the grammar's trees.
        self.converts = style == UD and self.language.style != UD
        self.everything = range(len(self.sentences))
        self.outcomes = self.run([], self.everything)

    def machine(self, language: Language) -> Machine:
        """A machine for a language, with the parser's ranking."""
        return new_machine(language, self.weights)

    def rule_names(self) -> set[str]:
        """The names that the present parses may give as an arc's rule."""
        return {rule.name for rule in self.language.grammar.rules} | {FALLBACK}

    def run(self, drafts: Sequence[Draft], numbers: Sequence[int]) -> dict[int, Outcome]:
        """Parses some sentences with drafts added to the grammar."""
        machine = self.machine(with_drafts(self.language, drafts))
        trees = machine.parse_batch([self.sentences[number] for number in numbers])
        outcomes = {}
        for number, tree in zip(numbers, trees, strict=True):
            known = self.outcomes[number] if drafts else None
            if known and known.tree.heads == tree.heads and known.tree.labels == tree.labels:
                outcomes[number] = Outcome(tree, known.arcs)
            else:
                styled = self._converter.convert(tree, 1) if self._converter else tree
                outcomes[number] = Outcome(tree, Arcs(styled.heads, styled.labels))
        return outcomes

    def effect(self, outcomes: dict[int, Outcome]) -> tuple[Effect, list[tuple[int, int]]]:
        """How new parses differ from the present ones, and the sentence and word of each mend."""
        total, unchanged = Effect(), 0
        mends = []
        for number, (_, arcs) in outcomes.items():
            if arcs is self.outcomes[number].arcs:
                unchanged += len(arcs.heads)
                continue
            effect, words = compare(self.gold[number], self.outcomes[number].arcs, arcs)
            total += effect
            mends += [(number, word) for word in words]
        return total + Effect(words=unchanged), mends

    def adopt(self, draft: Draft, outcomes: dict[int, Outcome]) -> None:
        """Makes a draft a part of the grammar, given the parses that it leads to."""
        self.language = with_drafts(self.language, [draft])
        self.outcomes |= outcomes
