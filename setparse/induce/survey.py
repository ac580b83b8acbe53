"""What rules can tell about each word of a treebank, and where its present parse is wrong."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from setparse.engine.machine import Machine
from setparse.engine.token_matrix import Signature
from setparse.grammar.conditions import tests_a_note
from setparse.grammar.language import Language
from setparse.grammar.model import AGREEMENT_LETTERS
from setparse.induce.draft import Kind
from setparse.induce.placement import Schedule, Turn
from setparse.induce.trial import Arcs, Bench, Outcome, same_label
from setparse.morphology.features import Features
from setparse.trees.hybrid import ROOT, HybridTree

# The search starts from these unions of the classes that every language has, and narrows them.
BASES = (
    ("verb",),
    ("noun", "pronoun", "numeral"),
    ("adjective",),
    ("preposition",),
    ("conjunction",),
    ("adverb", "particle"),
    ("punctuation",),
    ("interjection",),
    (),
)
_COMMON = {name for base in BASES for name in base} | {"comma"}
# How many of the commonest lemmas and features a rule may ask for beside or between its words.
_CONTEXT_LEMMAS = 25
_CONTEXT_FEATURES = 30
# How many of the commonest labels GOVERNS may ask for.
_TESTED_LABELS = 24


@dataclass(slots=True)
class Scene:
    """One sentence as the search sees it. Each list has an entry for each word."""

    number: int
    tree: HybridTree
    # The heads that it should have, in the grammar's style.
    gold: list[int]
    # The LABEL that each arc should have and has: what a word relays, if it does; no suffix.
    wanted: list[str]
    given: list[str]
    # The label of RELAY that each arc should have, or "".
    relays: list[str]
    # Bits by the index of `Survey.kinds`.
    masks: list[int]
    bases: list[int]
    lemmas: list[str]
    features: list[Features]
    turns: list[Turn]
    segments: list[list[int]]

    def errors(self) -> Iterator[int]:
        """The words whose head or label is wrong."""
        for word, head in enumerate(self.gold):
            if head != self.tree.heads[word] or not same_label(self.wanted[word], self.given[word]):
                yield word


class Functions:
    """Finds the label that a rule must give to an arc, seeing through RELAY and suffixes."""

    def __init__(self, language: Language) -> None:
        grammar = language.grammar
        self.relays = {mark.relay for rule in grammar.rules for mark in rule.marks} - {""}
        self._groups = {kind.relay: kind.suffix for kind in grammar.phrases.values() if kind.relay}
        self._suffixes = [kind.suffix for kind in grammar.phrases.values() if kind.suffix]
        self._minor = {label for _, label in grammar.default_labels} | self.relays

    def of(self, arcs: Arcs) -> tuple[list[str], list[str]]:
        """For each word the LABEL of its arc, and the arc's RELAY. An arc has only one of them."""
        if not (self.relays or self._groups or self._suffixes):
            return arcs.labels, [""] * len(arcs.labels)
        bare = list(map(self._bare, arcs.labels))
        carriers: dict[int, int] = {}
        for word, head in enumerate(arcs.heads):
            if head >= 0 and bare[head] in self._groups:
                if (
                    arcs.labels[word].endswith(self._groups[bare[head]])
                    or bare[word] in self.relays
                ):
                    carriers[head] = word
            elif head >= 0 and bare[head] in self.relays:
                rival = carriers.get(head)
                if rival is None or bare[rival] in self._minor:
                    carriers[head] = word
        labels, relays = [], []
        for word, head in enumerate(arcs.heads):
            last = word
            # Bounded, since gold arcs may form a cycle.
            for _ in carriers:
                last = carriers.get(last, last)
            relayed = carriers.get(head) == word and bare[head] in self.relays
            relays.append(bare[head] if relayed else "")
            inherits = relayed or (
                head >= 0 and bare[head] in self._groups and self._member(arcs, word)
            )
            labels.append("" if inherits else bare[last])
        return labels, relays

    def _member(self, arcs: Arcs, word: int) -> bool:
        return arcs.labels[word] != self._bare(arcs.labels[word])

    def _bare(self, label: str) -> str:
        for suffix in self._suffixes:
            label = label.removesuffix(suffix)
        return label


class Survey:
    """The scenes of some sentences, and the kinds of word that their masks tell of."""

    def __init__(self, bench: Bench, numbers: Sequence[int]) -> None:
        language = bench.language
        self.schedule = Schedule(language.grammar)
        self.learned = bench.weights is not None
        self.closed_phrases = {n for n, kind in language.grammar.phrases.items() if kind.closed}
        classes = language.grammar.classes
        names = sorted(classes, key=lambda name: name not in _COMMON)
        self.noted = {name for name in names if tests_a_note(classes[name])}
        self._functions = Functions(language)
        self._own_labels = self._label_map(bench, numbers) if bench.converts else {}
        # A DEFAULT with no label changes no tree, and makes the machine test its condition.
        probes = [*language.grammar.default_labels, *((classes[name], "") for name in names)]
        machine = Machine(
            replace(language, grammar=replace(language.grammar, default_labels=probes))
        )
        self._bits = list(machine.program.default_conditions)[len(probes) - len(names) :]
        self._class_masks: dict[object, int] = {}
        self._analyses: dict[object, tuple[str, str, Features]] = {}
        self._segment_layer = max(
            (layer.number for layer in machine.program.layers if not layer.whole), default=-1
        )
        self.scenes = [self._scene(bench, machine, number) for number in numbers]
        self.kinds = [Kind(classes=(name,)) for name in names]
        self._set_bases(names)
        self._add_features()
        labels = Counter(label for scene in self.scenes for label in scene.given if label)
        # The two lowest bits of `Stage.arcs` are taken.
        common = labels.most_common(_TESTED_LABELS)
        self.label_bits = {label: 4 << bit for bit, (label, _) in enumerate(common)}
        self._agreements: dict[tuple[int, int], int] = {}

    def within(self, kind: Kind, base: int) -> bool:
        """Whether every word of a class is of a base too, so that a rule need not name the base."""
        bit = 1 << self.kinds.index(kind)
        return all(own == base for mask, own in self._bases.items() if mask & bit)

    def agreement(self, one: Features, other: Features) -> int:
        """A bit for each letter of AGREE by which two words agree."""
        key = id(one), id(other)
        if key not in self._agreements:
            self._agreements[key] = sum(
                all(one[f] & other[f] for f in names if f in one and f in other) << bit
                for bit, names in enumerate(AGREEMENT_LETTERS.values())
            )
        return self._agreements[key]

    def _scene(self, bench: Bench, machine: Machine, number: int) -> Scene:
        sentence, outcome = bench.sentences[number], bench.outcomes[number]
        tree, size = outcome.tree, len(sentence.tokens)
        cuts = self.schedule.settled > 0
        machine.run_layers(sentence, tracing=cuts)
        rounds = machine.selector.rounds
        segments = [words for layer, words, _ in rounds if layer == self._segment_layer and words]
        masks = [self._class_mask(entry.signature) for entry in machine.matrix.entries]
        analyses = [
            self._analyses.get(token)
            or self._analyses.setdefault(token, machine.lexicon.analyse(token))
            for token in sentence.plain_tokens
        ]
        given, given_relays = self._functions.of(Arcs(tree.heads, tree.labels))
        if bench.converts:
            gold, wanted = self._unconverted(outcome, bench.gold[number], given)
            relays = [r if gold[w] == tree.heads[w] else "" for w, r in enumerate(given_relays)]
        else:
            gold = bench.gold[number].heads
            wanted, relays = self._functions.of(_unrepaired(outcome, bench.gold[number]))
        return Scene(
            number, tree, gold, wanted, given, relays, masks, [],
            [lemma for _, lemma, _ in analyses], [features for _, _, features in analyses],
            list(map(self.schedule.turn, tree.rules)), segments if cuts else [list(range(size))],
        )  # fmt: skip

    def _class_mask(self, signature: Signature) -> int:
        if signature not in self._class_masks:
            bits = (signature.holds(bit) << index for index, bit in enumerate(self._bits))
            self._class_masks[signature] = sum(bits)
        return self._class_masks[signature]

    def _set_bases(self, names: list[str]) -> None:
        unions = [sum(1 << names.index(name) for name in base if name in names) for base in BASES]
        self._bases = {
            mask: next((at for at, union in enumerate(unions) if mask & union), len(BASES) - 1)
            for mask in self._class_masks.values()
        }
        for scene in self.scenes:
            scene.bases = [self._bases[mask] for mask in scene.masks]

    def _add_features(self) -> None:
        """Adds kinds for lemmas and features, with those that a context may test first."""
        lemmas = Counter(lemma for scene in self.scenes for lemma in scene.lemmas)
        sets = {id(one): one for scene in self.scenes for one in scene.features}
        pairs: Counter[tuple[str, str]] = Counter()
        for key, count in Counter(id(f) for s in self.scenes for f in s.features).items():
            pairs.update(dict.fromkeys(_pairs(sets[key]), count))
        lemma_bits, pair_bits = {}, {}
        for lemma, _ in lemmas.most_common(_CONTEXT_LEMMAS):
            lemma_bits[lemma] = 1 << len(self.kinds)
            self.kinds.append(Kind(lemmas=(lemma,)))
        # So many of the first kinds may be tested of other words than the rule's two.
        self.context_kinds = len(self.kinds) + min(_CONTEXT_FEATURES, len(pairs))
        for pair, _ in pairs.most_common():
            pair_bits[pair] = 1 << len(self.kinds)
            self.kinds.append(Kind(pos=pair[1:]) if pair[0] == "pos" else Kind(features=(pair,)))
        masks = {key: sum(pair_bits[pair] for pair in _pairs(one)) for key, one in sets.items()}
        for scene in self.scenes:
            rows = zip(scene.masks, scene.lemmas, scene.features, strict=True)
            scene.masks = [m | lemma_bits.get(lemma, 0) | masks[id(f)] for m, lemma, f in rows]

    def _label_map(self, bench: Bench, numbers: Sequence[int]) -> dict[str, str]:
        """For each UD relation, the grammar's label that is most often converted to it."""
        counts: Counter[tuple[str, str]] = Counter()
        for tree, arcs in (bench.outcomes[number] for number in numbers):
            own, _ = self._functions.of(Arcs(tree.heads, tree.labels))
            counts.update((label, own[_top(tree, arcs, w)]) for w, label in enumerate(arcs.labels))
        return {relation: own for (relation, own), _ in reversed(counts.most_common()) if own}

    def _unconverted(
        self, outcome: Outcome, gold: Arcs, given: list[str]
    ) -> tuple[list[int], list[str]]:
        """A guess at UD gold in the grammar's style: its own tree, with the wrong phrases moved."""
        tree, arcs = outcome
        heads, labels = tree.heads[:], given[:]
        for word, (head, label) in enumerate(zip(*gold, strict=True)):
            top = _top(tree, arcs, word)
            if arcs.heads[word] != head and head != top:
                heads[top] = head
            if not same_label(arcs.labels[word], label):
                labels[top] = self._own_labels.get(label, labels[top])
        return heads, labels


def _unrepaired(outcome: Outcome, gold: Arcs) -> Arcs:
    """The gold, but with the grammar's own label where UD's repairs turn that into the gold one."""
    tree, arcs = outcome
    rows = zip(tree.labels, arcs.labels, gold.labels, strict=True)
    return Arcs(gold.heads, [own if shown == label else label for own, shown, label in rows])


def _top(tree: HybridTree, converted: Arcs, word: int) -> int:
    """The word that heads this word's phrase before conversion, such as its preposition."""
    top = word
    while tree.heads[top] != ROOT and converted.heads[tree.heads[top]] == word:
        top = tree.heads[top]
    return top


def _pairs(features: Features) -> Iterable[tuple[str, str]]:
    return [(name, value) for name, values in features.items() for value in sorted(values)]
