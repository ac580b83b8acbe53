"""The matcher against a slow one that tries every reading and every way to lay a template."""

from itertools import product
from random import Random
from typing import NamedTuple

import pytest

from random_grammars import random_sentence
from small_grammars import parser_of

CONDITIONS = {
    "any": lambda word, tag: True,
    "noun": lambda word, tag: "k1" in tag,
    "!noun": lambda word, tag: "k1" not in tag,
    "noun|adjective": lambda word, tag: "k5" not in tag,
    "adjective[Case=Nom]": lambda word, tag: "k2" in tag and "c1" in tag,
    "[Number!=Sing]": lambda word, tag: "nS" not in tag,
    "[tag c4gF]": lambda word, tag: "c4" in tag and "gF" in tag,
    "[word a|b]": lambda word, tag: word != "c",
    "[word not a]": lambda word, tag: word != "a",
    "([word /[bc]/] & !verb)": lambda word, tag: word != "a" and "k5" not in tag,
}
EDGES = ("bound", "lbound", "rbound")
COUNTS = {"": (1, 1), "?": (0, 1), "*": (0, 99), "+": (1, 99)}


class Rule(NamedTuple):
    template: list[tuple[str, str]]
    slots: list[int]
    contexts: list[tuple[str, list[tuple[str, str]]]]
    agreements: list[tuple[list[int], str]]
    important: list[int]

    def __str__(self):
        parts = ["TMPL:", spelt(self.template), "MARK", *self.slots, "ROOT"]
        for side, elements in self.contexts:
            parts += [side, spelt(elements)]
        for indices, letters in self.agreements:
            parts += ["AGREE", *indices, letters]
        return " ".join(map(str, parts + (["IMPORTANT", *self.important] * bool(self.important))))


def spelt(elements):
    return " ".join("..." if e == ("any", "*") else "".join(e) for e in elements)


def random_elements(random, most):
    def element():
        if random.random() < 0.08:
            return random.choice(EDGES), ""
        if random.random() < 0.2:
            return "any", "*"
        return random.choice(list(CONDITIONS)), random.choice(["", "", "", "?", "?", "*", "+"])

    return [element() for _ in range(random.randint(1, most))]


def random_rule(random):
    template = []
    while not any(name in CONDITIONS and not count for name, count in template):
        template = random_elements(random, 5)
    single = [i for i, (name, count) in enumerate(template) if name in CONDITIONS and count in "?"]
    slots = sorted(random.sample(single, random.randint(1, len(single))))
    sides = random.choices(["LEFT", "RIGHT", "NOT LEFT", "NOT RIGHT"], k=random.choice([0, 1, 2]))
    agreements = [
        (random.sample(slots, random.randint(2, len(slots))), random.choice(["c", "gn", "cgn"]))
        for _ in range(random.randint(0, 2) if len(slots) > 1 else 0)
    ]
    important = random.sample(slots, random.randint(0, len(slots)))
    contexts = [(side, random_elements(random, 3)) for side in sides]
    return Rule(template, slots, contexts, agreements, important)


def fitting(name, token):
    return [r.tag for r in token.readings if CONDITIONS[name](token.word, r.tag)]


def layouts(elements, tokens, at):
    """Every way to lay the elements from a position: the boundaries between them."""
    if not elements:
        yield (at,)
        return
    name, count = elements[0]
    if name in EDGES:
        fits = (at == 0 and name != "rbound") or (at == len(tokens) and name != "lbound")
        ends = [at] if fits else []
    else:
        least, most = COUNTS[count]
        ends = [
            end
            for end in range(at + least, min(at + most, len(tokens)) + 1)
            if all(fitting(name, token) for token in tokens[at:end])
        ]
    for end in ends:
        for rest in layouts(elements[1:], tokens, end):
            yield (at, *rest)


def context_holds(side, elements, tokens, start, end, reach):
    if side.endswith("LEFT"):
        origins = range(max(start - reach, 0), start + 1)
        found = any(way[-1] == start for at in origins for way in layouts(elements, tokens, at))
    else:
        found = any(way[-1] - end <= reach for way in layouts(elements, tokens, end))
    return found != side.startswith("NOT")


def agrees(rule, tokens, bound):
    for tags in product(*(fitting(rule.template[i][0], tokens[t]) for i, t in bound.items())):
        pairs = [dict(zip(tag[::2], tag[1::2], strict=True)) for tag in tags]
        chosen = dict(zip(bound, pairs, strict=True))
        for letter in "cgn":
            # Each token needs one value, also where its tag gives none.
            groups = [set(indices) for indices, letters in rule.agreements if letter in letters]
            if len(groups) == 2 and groups[0] & groups[1]:
                groups = [groups[0] | groups[1]]
            values = [{chosen.get(i, {}).get(letter) for i in group} - {None} for group in groups]
            if any(len(found) > 1 for found in values):
                break
        else:
            return True
    return False


def slow_matches(rule, tokens, reach):
    shortest = {}
    for start in range(len(tokens)):
        for way in layouts(rule.template, tokens, start):
            end = way[-1]
            bound = {i: way[i] for i in rule.slots if way[i + 1] > way[i]}
            if end - start > reach or not agrees(rule, tokens, bound):
                continue
            if all(context_holds(*c, tokens, start, end, reach) for c in rule.contexts):
                key = start, tuple(bound.items())
                shortest[key] = min(end, shortest.get(key, end))
    for (start, bound), end in shortest.items():
        counted = [token for index, token in bound if index in rule.important] or [start, end - 1]
        yield start, end - 1, bound, max(counted) - min(counted) + 1


@pytest.mark.parametrize("seed", range(6))
def test_the_matcher_finds_what_the_slow_one_finds(seed):
    random = Random(seed)
    total = 0
    for _ in range(100):
        rule, reach = random_rule(random), random.choice([2, 3, 5, 250])
        parser = parser_of(str(rule), reach)
        for _ in range(6):
            sentence = random_sentence(random, longest=8)
            matches = parser.find_matches(sentence)
            found = [(m.first, m.last, tuple(m.elements.items()), m.length) for m in matches]
            assert sorted(found) == sorted(slow_matches(rule, sentence.tokens, reach)), str(rule)
            total += len(found)
    assert total > 200
