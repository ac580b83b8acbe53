"""Says in plain sentences what a UD treebank shows: word order, agreement and cases."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from setparse.display import printable
from setparse.sentence import Sentence

# Fewer arcs than this support no statement.
FEWEST = 5
# The shares from which a tendency is stated as the rule, and as the usual case.
AS_A_RULE = 0.9
MOSTLY = 0.65
# An agreeing feature is on both words in this share of the arcs, and matches this much more
# often than it would by chance.
AGREEMENT_MARKED = 0.3
ABOVE_CHANCE = 0.05
# A case or a word order is named if it has this share.
NOTABLE = 0.1
WORDS_SHOWN = 6

NOUNS = ("NOUN", "PROPN")
NOMINALS = (*NOUNS, "PRON")


class Word(NamedTuple):
    """A word of the treebank. Its `name` is its lemma, or its form if it has none."""

    position: int
    form: str
    name: str
    pos: str
    features: dict[str, str]


class Link(NamedTuple):
    """A gold arc, with the number of its sentence."""

    dependent: Word
    head: Word
    sentence: int


class Survey:
    """A treebank's arcs by relation. Each method gives the sentences on one phenomenon."""

    def __init__(self, sentences: Sequence[Sentence]) -> None:
        self._links: dict[str, list[Link]] = defaultdict(list)
        for number, sentence in enumerate(sentences):
            words = _words(sentence)
            for word, arc in zip(words, sentence.annotations, strict=True):
                if head := int(arc.head):
                    link = Link(word, words[head - 1], number)
                    self._links[arc.label.partition(":")[0]].append(link)

    def links(
        self, relation: str, dependents: Sequence[str] = (), heads: Sequence[str] = ()
    ) -> list[Link]:
        """The arcs of a relation and its subtypes, between these parts of speech or any."""
        return [
            link
            for link in self._links[relation]
            if (not dependents or link.dependent.pos in dependents)
            and (not heads or link.head.pos in heads)
        ]

    def noun_groups(self) -> list[str]:
        """On the modifiers of a noun."""
        facts = []
        for relation, name in (
            ("amod", "Adjectives"),
            ("det", "Determiners"),
            ("nummod", "Numerals"),
        ):
            links = self.links(relation, heads=NOUNS)
            facts += _order(name, "their noun", links) + _agreement(links)
        return facts

    def nominal_modifiers(self) -> list[str]:
        """On the noun groups that modify a noun."""
        marked = self._with_adposition()
        modifiers = self.links("nmod", NOMINALS, NOUNS)
        bare = [x for x in modifiers if (x.sentence, x.dependent.position) not in marked]
        phrases = [x for x in modifiers if (x.sentence, x.dependent.position) in marked]
        facts = _order("Bare nominal modifiers", "their noun", bare) + _cases(bare)
        return facts + _order("Modifiers with an adposition", "their noun", phrases)

    def adpositions(self) -> list[str]:
        """On prepositions and postpositions, and the cases that they govern."""
        links = self.links("case", ("ADP",))
        facts = _order("Adpositions", "their noun", links)
        governed = []
        for name in _commonest(links):
            cases = _case_counts(link.head for link in links if link.dependent.name == name)
            usual = [case for case, n in cases.most_common() if n >= NOTABLE * cases.total()]
            governed.append(f"{name} (with {' or '.join(usual)})" if usual else name)
        if facts:
            facts.append(f"{_the_commonest(governed)}.")
        return facts

    def arguments(self) -> list[str]:
        """On subjects, objects and obliques."""
        facts = self.basic_order()
        for relation, name in (
            ("nsubj", "Subjects"),
            ("obj", "Objects"),
            ("iobj", "Indirect objects"),
        ):
            links = self.links(relation, heads=("VERB",))
            facts += _order(name, "their verb", links) + _cases(links)
            facts += _agreement(links) if relation == "nsubj" else []
        marked = self._with_adposition()
        obliques = self.links("obl", heads=("VERB",))
        bare = [x for x in obliques if (x.sentence, x.dependent.position) not in marked]
        facts += _order("Obliques", "their verb", obliques)
        return facts + _cases(bare, "Those with no adposition")

    def basic_order(self) -> list[str]:
        """On the order of subject, verb and object."""
        subjects = {(x.sentence, x.head.position): x for x in self.links("nsubj", heads=("VERB",))}
        orders: Counter[str] = Counter()
        for link in self.links("obj"):
            if subject := subjects.get((link.sentence, link.head.position)):
                words = {"S": subject.dependent, "V": link.head, "O": link.dependent}
                places = sorted((word.position, letter) for letter, word in words.items())
                orders["".join(letter for _, letter in places)] += 1
        if orders.total() < FEWEST:
            return []
        clauses = f"the {orders.total():,} clauses with a subject (S), a verb (V) and an object (O)"
        return [f"In {clauses}, the order is {_shares(orders)}."]

    def verb_groups(self) -> list[str]:
        """On auxiliaries, copulas and open complements."""
        facts = []
        for relation, name, head in (
            ("aux", "Auxiliaries", "their verb"),
            ("cop", "Copulas", "their predicate"),
        ):
            facts += _order(name, head, self.links(relation)) + _listed(self.links(relation))
        return facts

    def adverbials(self) -> list[str]:
        """On adverbs and particles."""
        verbal = self.links("advmod", heads=("VERB",))
        degree = self.links("advmod", heads=("ADJ", "ADV"))
        return [
            *_order("Adverbs and particles", "their verb", verbal),
            *_listed(verbal),
            *_order("Those that modify an adjective or an adverb", "it", degree),
        ]

    def coordination(self) -> list[str]:
        """On conjuncts and conjunctions."""
        conjuncts, conjunctions = self.links("conj"), self.links("cc")
        facts = _order("Conjunctions", "the conjunct that they depend on", conjunctions)
        facts += _listed(conjunctions)
        if len(conjuncts) >= FEWEST:
            alike = sum(link.dependent.pos == link.head.pos for link in conjuncts)
            share = _share(alike, len(conjuncts))
            facts.append(f"A conjunct has the part of speech of the first one in {share}.")
        if features := _agreeing(self.links("conj", NOUNS, NOUNS)):
            facts.append(f"Coordinated nouns agree in {features}.")
        return facts

    def subordinators(self) -> list[str]:
        """On the markers of subordinate clauses."""
        marks = self.links("mark")
        return _order("Subordinators", "the head of their clause", marks) + _listed(marks)

    def clauses(self) -> list[str]:
        """On subordinate clauses."""
        return [
            *_order("Relative and other adnominal clauses", "their noun", self.links("acl")),
            *_order("Complement clauses", "their head", self.links("ccomp")),
            *_order("Open complements (xcomp)", "their head", self.links("xcomp")),
            *_order("Adverbial clauses", "their head", self.links("advcl")),
        ]

    def punctuation(self) -> list[str]:
        """On where the commonest marks are attached."""
        links = self.links("punct")
        facts = []
        for name in _commonest(links)[: WORDS_SHOWN // 2]:
            own = [link for link in links if link.dependent.name == name]
            facts += _order(f'The marks "{name}"', "their head", own)
        return facts

    def fixed_expressions(self) -> list[str]:
        """On names, compounds and fixed expressions."""
        return [
            *_order("The further parts of a name (flat)", "their head", self.links("flat")),
            *_order("The parts of a compound", "their head", self.links("compound")),
            *_order("The further words of a fixed expression", "their head", self.links("fixed")),
        ]

    def _with_adposition(self) -> set[tuple[int, int]]:
        return {(link.sentence, link.head.position) for link in self.links("case")}


def joined(items: Sequence[str], conjunction: str = "and") -> str:
    """Items as an English list: "a, b and c"."""
    return (
        f"{', '.join(items[:-1])} {conjunction} {items[-1]}" if len(items) > 1 else "".join(items)
    )


def _words(sentence: Sentence) -> list[Word]:
    words = []
    for position, (form, (reading, *_)) in enumerate(sentence.tokens):
        pairs = (pair.partition("=") for pair in reading.feats.split("|"))
        features = {name: value for name, _, value in pairs if value}
        name = printable(reading.lemma or form.lower())
        words.append(Word(position, form.lower(), name, reading.upos, features))
    return words


def _percent(part: int, whole: int) -> str:
    """Only all is 100%."""
    return f"{min(round(100 * part / whole), 100 if part == whole else 99)}%"


def _share(part: int, whole: int) -> str:
    return f"all {whole:,}" if part == whole else f"{_percent(part, whole)} of {whole:,}"


def _shares(counts: Counter[str]) -> str:
    total = counts.total()
    notable = [x for x in counts.most_common() if x[1] >= NOTABLE * total] or counts.most_common(1)
    return joined([f"{name} ({_percent(count, total)})" for name, count in notable], "or")


def _order(subject: str, head: str, links: Sequence[Link]) -> list[str]:
    if len(links) < FEWEST:
        return []
    before = sum(link.dependent.position < link.head.position for link in links)
    most, verb = max((before, "precede"), (len(links) - before, "follow"))
    share = _share(most, len(links))
    if most < MOSTLY * len(links):
        return [f"{subject} stand on either side of {head} ({share} {verb})."]
    return [f"{subject} {'mostly ' * (most < AS_A_RULE * len(links))}{verb} {head} ({share})."]


def _agreeing(links: Sequence[Link]) -> str:
    """The features in which the two words agree, with their rates."""
    pairs: dict[str, list[tuple[str, str]]] = defaultdict(list)
    for dependent, head, _ in links:
        for name in dependent.features.keys() & head.features.keys():
            pairs[name].append((dependent.features[name], head.features[name]))
    found = []
    for name, values in sorted(pairs.items()):
        size = len(values)
        same = sum(not set(own.split(",")).isdisjoint(other.split(",")) for own, other in values)
        owns, others = (Counter(side) for side in zip(*values, strict=True))
        chance = sum(count * others[value] for value, count in owns.items()) / size**2
        marked = size >= max(FEWEST, AGREEMENT_MARKED * len(links))
        if marked and same / size >= max(AS_A_RULE, chance + ABOVE_CHANCE):
            partly = size < MOSTLY * len(links)
            found.append(f"{name} ({_percent(same, size)}{', where both have it' * partly})")
    return joined(found)


def _agreement(links: Sequence[Link]) -> list[str]:
    features = _agreeing(links)
    return [f"They agree with it in {features}."] if features else []


def _case_counts(words: Iterable[Word]) -> Counter[str]:
    return Counter(printable(word.features["Case"]) for word in words if "Case" in word.features)


def _cases(links: Sequence[Link], subject: str = "They") -> list[str]:
    cases = _case_counts(link.dependent for link in links)
    if cases.total() < max(FEWEST, AGREEMENT_MARKED * len(links)):
        return []
    return [f"{subject} have the case {_shares(cases)}."]


def _commonest(links: Sequence[Link]) -> list[str]:
    return [name for name, _ in Counter(x.dependent.name for x in links).most_common(WORDS_SHOWN)]


def _the_commonest(names: Sequence[str]) -> str:
    return f"The {'commonest are' if len(names) > 1 else 'only one is'} {joined(names)}"


def _listed(links: Sequence[Link]) -> list[str]:
    names = [f'"{name}"' for name in _commonest(links)]
    return [f"{_the_commonest(names)}."] if len(links) >= FEWEST else []
