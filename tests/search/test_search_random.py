"""The search against a slow, obvious matcher, on random queries and trees."""

import random
from itertools import product

import pytest

from setparse.grammar.query import parse_query
from setparse.search.searcher import Searcher
from setparse.sentence import Annotation, Reading, Sentence, Token

LABELS = ["obj", "obj", "nsubj", "nsubj:pass", "conj", "conj", "amod"]
CONDITIONS = {
    "any": lambda word: True,
    "noun": lambda word: word["pos"] == "NOUN",
    "verb": lambda word: word["pos"] == "VERB",
    "!verb": lambda word: word["pos"] != "VERB",
    "[Case=Dat]": lambda word: word["case"] == "Dat",
}


def random_words(rng):
    size = rng.randint(1, 7)
    order = rng.sample(range(size), size)
    heads = {word: rng.choice(order[:at]) if at else -1 for at, word in enumerate(order)}
    return [
        {
            "form": rng.choice("abA"),
            "pos": rng.choice(["NOUN", "VERB", "ADJ"]),
            "case": rng.choice(["Nom", "Dat", ""]),
            "head": heads[word],
            "label": rng.choice(LABELS) if heads[word] >= 0 else "root",
        }
        for word in range(size)
    ]


def sentence_of(words):
    feats = [w["case"] and f"Case={w['case']}" for w in words]
    return Sentence(
        [
            Token(w["form"], (Reading("", "", w["pos"], f),))
            for w, f in zip(words, feats, strict=True)
        ],
        [Annotation(str(w["head"] + 1), w["label"]) for w in words],
    )


def random_query(rng):
    def condition():
        return rng.choice([*CONDITIONS, "any"])

    template, names = [], []
    for at in range(rng.randint(1, 3)):
        template.append(f"e{at}:{condition()}{'?' if at and rng.random() < 0.3 else ''}")
        names.append(f"e{at}")
        template += rng.choice([[], ["..."], ["..."], ["!verb*"], ["noun+"], ["any?"]])
    parts = [*["lbound"] * (rng.random() < 0.1), *template, *["rbound"] * (rng.random() < 0.1)]
    for at in range(rng.randint(0, 3)):
        own, other, kind = rng.choice(names), rng.choice(names), rng.random()
        negation = rng.choice(["", "", "NOT "])
        if kind < 0.15:
            side = rng.choice(["LEFT", "RIGHT"])
            parts.append(f"{negation}{side} {rng.choice(['noun', 'verb !verb*', '... noun ...'])}")
        elif kind < 0.3 and own != other:
            test = rng.choice(["AGREE {} {} c", "DISAGREE {} {} c", "SAME {} {}"])
            parts.append(test.format(own, other))
        else:
            target = rng.choice(["", condition(), other if other != own else "", "bind"])
            if target == "bind":
                negation, target = "", f"b{at}:{condition()}"
                names.append(f"b{at}")
            keyword = rng.choice(["GOVERNS", "DEPENDS", "DOMINATES"])
            labels = rng.choice(["", "", " AS obj", " AS nsubj|amod", " AS conj|root"])
            parts.append(f"{negation}{keyword} {own} {target}{labels}")
    return " ".join(parts)


class SlowMatcher:
    def __init__(self, query, words, literal):
        self.query, self.words, self.literal = query, words, literal
        self.conditions = {parse_query(t).template[0].condition: f for t, f in CONDITIONS.items()}

    def meets(self, condition, token):
        return self.conditions[condition](self.words[token])

    def ways(self, elements, at, index=0):
        """Each way through the elements from a place: its end, and the token of each non-gap."""
        if index == len(elements):
            yield at, {}
            return
        element, size = elements[index], len(self.words)
        if element.edge:
            if at == (0 if element.edge == "lbound" else size):
                yield from self.ways(elements, at, index + 1)
            return
        for count in range(not element.optional, size + 1 if element.repeats else 2):
            taken = range(at, at + count)
            if at + count <= size and all(self.meets(element.condition, t) for t in taken):
                own = {} if element.repeats else {index: at if count else None}
                for end, rest in self.ways(elements, at + count, index + 1):
                    yield end, own | rest

    def context_holds(self, context, start, end):
        if context.left:
            ways = (way for at in range(start + 1) for way in self.ways(context.elements, at))
            return any(last == start for last, _ in ways) != context.negated
        return any(self.ways(context.elements, end)) != context.negated

    def heads_as(self, token, labels):
        word = first = self.words[token]
        while first["label"] == "conj":
            first = self.words[first["head"]]
        arcs = [word, *[first] * (not self.literal and first["label"] not in ("amod", "root"))]
        return [w["head"] for w in arcs if w["label"].partition(":")[0] in labels]

    def related(self, test, own, other):
        lower, upper = (own, other) if test.upward else (other, own)
        heads = self.heads_as(lower, test.labels) if test.labels else [self.words[lower]["head"]]
        if not test.transitive:
            return upper in heads
        while lower >= 0 and (lower := self.words[lower]["head"]) != upper:
            pass
        return bool(heads) and lower == upper

    def test_holds(self, test, bound):
        own = bound[test.element]
        if test.binds is not None:
            other = bound[test.binds]
            if own is None or other is None:
                return own is other
            return self.meets(test.condition, other) and self.related(test, own, other)
        if own is None or (test.other is not None and bound[test.other] is None):
            return True
        if test.other is not None:
            return self.related(test, own, bound[test.other]) != test.negated
        others = [t for t in range(len(self.words)) if self.meets(test.condition, t)]
        if test.upward and test.labels and self.conditions[test.condition] is CONDITIONS["any"]:
            others.append(-1)
        return any(self.related(test, own, other) for other in others) != test.negated

    def comparisons_hold(self, bound):
        def values(indices, field):
            return [self.words[bound[i]][field] for i in indices if bound[i] is not None]

        def agree(indices):
            return len(set(values(indices, "case")) - {""}) < 2

        query = self.query
        groups = [set(one.elements) for one in query.agreements]
        for _, one, other in product(groups, repeat=3):
            if one & other:
                one |= other
        return (
            all(map(agree, groups))
            and not any(
                len(values(one.elements, "case")) == 2 and agree(one.elements)
                for one in query.disagreements
            )
            and all(len({f.lower() for f in values(group, "form")}) < 2 for group in query.same)
        )

    def hits(self):
        query, size, found = self.query, len(self.words), set()
        extra = range(len(query.template), len(query.names))
        for start in range(size):
            for end, elements in self.ways(query.template, start):
                if not all(self.context_holds(c, start, end) for c in query.contexts):
                    continue
                for tokens in product([None, *range(size)], repeat=len(extra)):
                    bound = elements | dict(zip(extra, tokens, strict=True))
                    present = {query.names[i]: t for i, t in bound.items() if t is not None}
                    if (
                        len(set(present.values())) == len(present)
                        and all(self.test_holds(test, bound) for test in query.tests)
                        and self.comparisons_hold(bound)
                    ):
                        found.add(tuple(sorted(present.items())))
        return sorted(found)


@pytest.mark.parametrize("seed", range(4))
def test_every_hit_is_found_once(seed):
    rng, total = random.Random(seed), 0
    for _ in range(120):
        text, literal = random_query(rng), rng.random() < 0.2
        searcher = Searcher(None, text, literal=literal)
        for _ in range(6):
            words = random_words(rng)
            hits = searcher.in_sentence(sentence_of(words))
            found = sorted(tuple(sorted(hit.elements.items())) for hit in hits)
            assert found == SlowMatcher(searcher.query, words, literal).hits(), (text, words)
            total += len(found)
    assert total > 200
