"""Hybrid trees for the tests of graphs, writers and pictures."""

import random

from setparse.sentence import Reading, Sentence, Token
from setparse.trees.hybrid import FALLBACK, ROOT, HybridTree

AWKWARD_WORDS = [
    *("<", ">", "&", '"', "\\", "\\N", "\\n", "a\\", '\\"', "<b>", "<b>x</b>", "&amp;", "&foo;"),
    *("&#0;", "</script>", "(", ":-)", "_", "#", "{a|b}", "10 000", "charset=", "--"),
    *("příliš", "žluťoučký", "Þórður", "ævintýri"),
]


def make_tree(words, heads=None, labels=None, members=(), groups=None, wrappers=None):
    """Tokens count from 0. Without heads, every word hangs on the first."""
    words = words.split() if isinstance(words, str) else words
    count = len(words)
    return HybridTree(
        Sentence([Token(word, (Reading(word, "T"),)) for word in words]),
        heads or [0 if token else ROOT for token in range(count)],
        labels.split() if labels else [""] * count,
        [f"rule-{token}" for token in range(count)],
        [token in members for token in range(count)],
        groups or {},
        wrappers or {},
    )


def save_money():
    return make_tree(
        "Šetřete peníze , netelefonujte , faxujte !",
        [4, 0, 4, 4, ROOT, 4, ROOT],
        "Pred_Co Obj AuxX Pred_Co Coord Pred_Co AuxK",
        members={0, 3, 5},
        groups={4: "coord"},
        wrappers={6: "ends"},
    )


def chain(length):
    return make_tree(["slovo"] * length, list(range(ROOT, length - 1)))


def random_tree(seed):
    """Often non-projective, with several roots, nested groups and awkward words."""
    rng = random.Random(seed)
    count = rng.randint(1, 25)
    order = rng.sample(range(count), count)
    heads = [ROOT] * count
    for place, token in enumerate(order):
        if place and rng.random() > 0.1:
            nearest = min(order[:place], key=lambda other: abs(other - token))
            heads[token] = nearest if rng.random() < 0.7 else rng.choice(order[:place])
    groups = {token: "coord" for token in order if rng.random() < 0.25}
    tree = make_tree(
        rng.choices(AWKWARD_WORDS, k=count),
        heads,
        members={token for token in order if heads[token] in groups and rng.random() < 0.6},
        groups=groups,
        wrappers={token: "clause" for token in order if rng.random() < 0.2},
    )
    tree.labels = rng.choices(["", "Atr", "Obj_Co"], k=count)
    tree.rules = rng.choices(["some-rule", FALLBACK], k=count)
    return tree
