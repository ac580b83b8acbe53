"""A draft's linked lists always say what its heads say."""

from random import Random

from setparse.sentence import Sentence, Token
from setparse.styles.draft import Draft
from setparse.trees.hybrid import ROOT, HybridTree


def dependents(heads, head):
    return [word for word in range(len(heads)) if heads[word] == head]


def test_promotions_keep_the_dependents_and_the_order():
    for seed in range(200):
        random = Random(seed)
        size = random.randint(2, 12)
        heads, order = [ROOT] * size, random.sample(range(size), size)
        for place in range(1, size):
            heads[order[place]] = random.choice(order[:place])
        labels = [""] * size
        tree = HybridTree(Sentence([Token("a")] * size), heads, labels, labels, labels, {}, {})
        draft = Draft(tree, [], labels)
        for _ in range(5):
            word = random.choice([each for each in order if heads[each] != ROOT])
            head = heads[word]
            kept = [each for each in dependents(heads, head) if random.random() < 0.3]
            draft.promote(word, "dep", kept)
            for other in set(dependents(heads, head)).difference(kept):
                heads[other] = word
            heads[word], heads[head] = heads[head], word
            assert draft.heads == heads
            expected = dependents(heads, ROOT)
            for each in expected:
                assert sorted(draft.dependents(each)) == dependents(heads, each)
                expected += dependents(heads, each)
            assert draft.top_down() == expected
