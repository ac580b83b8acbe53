"""Seeded random grammars of all four layer modes, and sentences for them."""

from collections.abc import Iterator
from random import Random

import networkx as nx

from setparse import Parse, Parser, PatternError, Sentence
from small_grammars import grammar_of, parser_of, sentence_of

WORDS = "abc"
TAGS = ["k1gFnSc1", "k1gFnSc4", "k1gNnPc1", "k2gFnSc1", "k2gNnPc4", "k2gNnSc1", "k5nS", "k5nP"]
_CONDITIONS = ["any", "any", "any", "noun", "!verb", "[word a]", "[word a|b]", "[word not a]"]
_DECLARATIONS = """
PHRASE <x> RELAY Coord SUFFIX _Co
PHRASE <y> CLOSED
PHRASE <z> OPEN
DEFAULT Other = any
"""


def random_sentence(random: Random, longest: int = 12) -> Sentence:
    return sentence_of(
        " ".join(
            f"{random.choice(WORDS)}/{'+'.join(random.sample(TAGS, random.choice([1, 1, 2, 3])))}"
            for _ in range(random.randint(0, longest))
        )
    )


def _mark(random: Random, tokens: list[int], edges: list[int]) -> str:
    marked = random.sample(tokens, random.randint(1, min(len(tokens), 4)))
    others = [index for index in tokens if index not in marked]
    words = ["MARK", *marked, *(edge for edge in edges if random.random() < 0.5)]
    if random.random() < 0.5:
        words.append(random.choice(["<x>", "<x>", "<y>", "<z>"]))
    if random.random() < 0.4:
        words += ["HEAD", random.choice(tokens)]
    if others and random.random() < 0.7:
        words += ["DEP", random.choice(others)]
        words += [extra for extra in ("SHARED", "TOP", "RELAY Aux") if random.random() < 0.2]
    elif random.random() < 0.15:
        words.append("ROOT")
    if random.random() < 0.5:
        words += ["LABEL", random.choice("AB")]
    return " ".join(map(str, words))


def _rule(random: Random) -> str:
    elements = [random.choice(["bound", "lbound"])] if random.random() < 0.1 else []
    edges, tokens = list(range(len(elements))), []
    for _ in range(random.randint(1, 4)):
        tokens.append(len(elements))
        elements.append(random.choice(_CONDITIONS) + random.choice(["", "", "", "?"]))
        if random.random() < 0.35:
            elements.append(random.choice(["...", "noun*"]))
    if random.random() < 0.15:
        edges.append(len(elements))
        elements.append("rbound")
    actions = [_mark(random, tokens, edges) for _ in range(random.choice([1, 1, 1, 2]))]
    actions.append(f"PROB {random.choice([50, 100, 100, 200, 300, 400, 500, 10000])}")
    if random.random() < 0.2:
        actions.append(f"AGREE {tokens[0]} {tokens[-1]} n")
    if random.random() < 0.25:
        test = random.choice(["GOVERNS", "DEPENDS", "NOT GOVERNS", "NOT DEPENDS"])
        target = random.choice(["", "noun", "AS A", random.choice(tokens)])
        actions.append(f"{test} {random.choice(tokens)} {target}")
    return f"TMPL: {' '.join(elements)} {' '.join(actions)}"


def random_grammar(random: Random) -> str:
    lines = [_DECLARATIONS]
    for number in range(random.randint(1, 5)):
        mode = random.choice(["split", "aside", "merge", "merge", "attach"])
        options = ["projective"] if mode in ("split", "aside") else ["projective", "whole"]
        chosen = [option for option in options if random.random() < 0.3]
        lines.append(header := f"::: layer {number} ::: {mode} {' '.join(chosen)}")
        wanted = len(lines) + random.randint(1, 3)
        while len(lines) < wanted:
            rule = _rule(random)
            try:
                grammar_of(f"{header}\n{rule}")
            except PatternError:
                continue
            lines.append(rule)
    return "\n".join(lines)


def random_cases(seeds: range) -> Iterator[tuple[str, Parser, Sentence]]:
    for seed in seeds:
        random = Random(seed)
        text = random_grammar(random)
        parser = parser_of(text, reach=random.choice([3, 6, 250]))
        for _ in range(8):
            yield text, parser, random_sentence(random)


def check_tree(parse):
    tree, size = parse.tree, len(parse.sentence.tokens)
    assert len(tree.heads) == len(tree.labels) == len(tree.rules) == len(tree.members) == size
    assert all(-1 <= head < size for head in tree.heads)
    assert not size or nx.is_arborescence(nx.DiGraph(zip(tree.heads, range(size), strict=True)))
    assert {tree.heads[i] for i in range(size) if tree.members[i]} == set(tree.groups)
    for graph in (parse.hybrid, parse.dependency, parse.constituent):
        assert nx.is_arborescence(graph)
        assert set(range(size + 1)) <= set(graph)
    for format in ("conllu", "ptb"):
        parse.to(format)
    for view in ("hybrid", "dependency", "constituent"):
        parse.to("set", view)
        parse.to("json", view)


def outcome(parse: Parse) -> str:
    """All that a parse says, in a form that can be compared across processes."""
    verdicts = [
        (
            m.name,
            m.elements,
            m.first,
            m.last,
            m.reason,
            m.beaten_by and m.beaten_by.elements,
            m.score,
            m.features,
        )
        for m in parse.matches
    ]
    return repr((parse.tree, verdicts))
