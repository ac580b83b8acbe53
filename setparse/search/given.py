# cython: boundscheck=True, wraparound=True
"""The trees and features that the input itself gives."""

from functools import lru_cache

from setparse.errors import InputError
from setparse.grammar.language import Language
from setparse.morphology.features import Features, shared
from setparse.morphology.tagset import Tagset, load_tagset
from setparse.sentence import Reading, Sentence
from setparse.trees.hybrid import ROOT, HybridTree

CACHE_SIZE = 20_000
_NO_VALUE = "_"
_RULE = "Rule="
# Faster than `int`.
_HEADS = {str(head + 1): head for head in range(ROOT, 1000)}


def has_tree(sentence: Sentence) -> bool:
    """Whether the input gives a head for some word of the sentence."""
    return any(annotation[0] != _NO_VALUE for annotation in sentence.annotations)


def given_tree(sentence: Sentence) -> HybridTree:
    """The tree in HEAD and DEPREL. Raises InputError if there is none, or it is no tree."""
    size = len(sentence.tokens)
    try:
        heads = [_HEADS[annotation[0]] for annotation in sentence.annotations]
    except KeyError:
        heads = _unusual_heads(sentence)
    if len(heads) != size:
        raise _no_tree(sentence)
    if size and max(heads) >= size:
        raise _fault(sentence, f"HEAD {max(heads) + 1} is beyond the sentence's {size} words")
    _check_acyclic(sentence, heads)
    labels = [annotation[1] for annotation in sentence.annotations]
    if _NO_VALUE in labels:
        labels = ["" if label == _NO_VALUE else label for label in labels]
    return HybridTree(sentence, heads, labels, [""] * size, [False] * size, {}, {})


def recorded_rules(sentence: Sentence) -> list[str]:
    """The rule of each word, from `Rule=` in MISC. Raises InputError if no word has one."""
    rules = [
        next((item[len(_RULE) :] for item in one.misc.split("|") if item.startswith(_RULE)), "")
        for one in sentence.annotations
    ]
    if rules and not any(rules):
        raise _fault(sentence, "this tree does not name its rules in MISC; use --trees parsed")
    return rules


def _unusual_heads(sentence: Sentence) -> list[int]:
    if not has_tree(sentence):
        raise _no_tree(sentence)
    for token, annotation in zip(sentence.tokens, sentence.annotations, strict=True):
        if not annotation.head.isdecimal():
            cause = f"the tree is incomplete: {token.word[:40]!r} has no HEAD"
            raise _fault(sentence, f"{cause}; fill it in, or use --trees parsed")
    return [int(annotation.head) - 1 for annotation in sentence.annotations]


def _check_acyclic(sentence: Sentence, heads: list[int]) -> None:
    # By word, and last for the root: the word whose climb first reached it.
    reached_by = [*[-1] * len(heads), len(heads)]
    for start, word in enumerate(heads):
        if reached_by[start] >= 0:
            continue
        reached_by[start] = start
        while reached_by[word] < 0:
            reached_by[word] = start
            word = heads[word]
        if reached_by[word] == start:
            cause = f"the heads make a cycle, through word {word + 1}"
            raise _fault(sentence, f"{cause}; mend it, or use --on-error skip")


def _no_tree(sentence: Sentence) -> InputError:
    hint = "give CoNLL-U with the HEAD column filled, or use --trees parsed"
    return _fault(sentence, f"this sentence has no tree; {hint}")


def _fault(sentence: Sentence, cause: str) -> InputError:
    return InputError(cause, sentence.source, sentence.line)


class FileColumns(Tagset):
    """The tagset that takes UPOS and FEATS at their word, whatever their names and values.

    Where a word has FEATS and no UPOS, they add to what the other tagsets make of its XPOS.
    """

    def __init__(self, others: list[Tagset]) -> None:
        ud = load_tagset("ud")
        Tagset.__init__(self, ud.name, *ud.tables)
        self._others = others

    def decode(self, reading: Reading, word: str = "") -> Features:
        """The features in the reading's columns; none if both are empty."""
        _, _, upos, feats = reading
        if upos or not feats:
            return _column_features(upos, feats)
        decoded = (other.decode(reading, word) for other in self._others)
        return shared({**next(filter(None, decoded), {}), **_column_features(upos, feats)})


@lru_cache(CACHE_SIZE)
def _column_features(upos: str, feats: str) -> Features:
    pairs = (item.partition("=") for item in feats.split("|"))
    features = {name: frozenset(values.split(",")) for name, _, values in pairs if values}
    return shared(features | {"pos": frozenset([upos])} if upos else features)


def columns_first(language: Language) -> list[Tagset]:
    """The tagsets for given trees: the file's own columns, and then the language's."""
    others = language.load_tagsets()
    return [FileColumns(others), *others]
