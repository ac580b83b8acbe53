"""The spaCy component "setparse". spaCy finds it through the package's entry point."""

import unicodedata
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import numpy
from spacy.language import Language
from spacy.tokens import Doc
from spacy.tokens import Token as SpacyToken

from setparse.parser import Parser, load
from setparse.read.text import sentence_starts
from setparse.read.tokenisers import Tokeniser, plain_sentences
from setparse.sentence import Reading, Sentence, Token
from setparse.trees.hybrid import ROOT, HybridTree

RULE = "setparse_rule"
# spaCy's own labels for a sentence's head, and for an arc of no known kind.
_ROOT_LABEL, _NO_LABEL = "ROOT", "dep"

# On import, so that a process that only unpickles the component has it too.
SpacyToken.set_extension(RULE, default="", force=True)


@Language.factory(
    "setparse",
    default_config={"lang": None, "ranking": None, "patterns": [], "tagset": None, "style": None},
    assigns=["token.head", "token.dep", "token.is_sent_start", "doc.sents", f"token._.{RULE}"],
)
def make_component(
    nlp: Language,
    name: str,
    lang: str | None,
    ranking: str | None,
    patterns: str | list[str],
    tagset: str | None,
    style: str | None,
) -> "Component":
    """Makes the component for spaCy.

    The settings are those of `setparse.load`; `lang` defaults to the pipeline's language.
    """
    language = lang or nlp.lang or ""
    return Component(load(language, ranking, patterns=patterns, tagset=tagset, style=style))


class Component:
    """A spaCy pipeline component that sets each token's head, label and rule."""

    def __init__(self, parser: Parser) -> None:
        self.parser = parser

    def __call__(self, doc: Doc) -> Doc:
        """Parses the sentences of a document, in place."""
        if not len(doc):
            return doc
        starts = _sentence_starts(doc, self.parser.reader().tokeniser or plain_sentences)
        offsets, labels = [0] * len(doc), [_NO_LABEL] * len(doc)
        for start, end in pairwise([*sorted(starts), len(doc)]):
            for index, head, label in self._arcs(list(doc[start:end])):
                offsets[index] = head - index
                labels[index] = _ROOT_LABEL if head == index else label or _NO_LABEL
        # Setting `token.head` would walk the whole document again for each token.
        _assign(doc, HEAD=offsets, DEP=[doc.vocab.strings.add(label) for label in labels])
        # spaCy has now derived the boundaries from the heads, which fails on very deep trees.
        _assign(doc, SENT_START=[1 if index in starts else -1 for index in range(len(doc))])
        return doc

    def _arcs(self, tokens: list[SpacyToken]) -> Iterator[tuple[int, int, str]]:
        """Each token of a sentence with its head and label. The root is its own head."""
        words = [token for token in tokens if not token.is_space]
        if words:
            # As running text, bare words are analysed without their soft hyphens and emphasis.
            bare = not any(word.tag_ or word.pos_ for word in words)
            text = "".join(token.text_with_ws for token in tokens) if bare else ""
            tree = self.parser.parse(Sentence([_token(word) for word in words], text=text)).styled()
            root = _main_root(tree, words)
            for word, head, label, rule in zip(
                words, tree.heads, tree.labels, tree.rules, strict=True
            ):
                word._.set(RULE, rule)
                if head == ROOT:
                    head, label = root, _NO_LABEL if label == "root" else label
                yield word.i, words[head].i, label
        # White space hangs on the word before it, as it does after spaCy's own parser.
        anchor = (words or tokens)[0]
        for token in tokens:
            if token.is_space:
                yield token.i, anchor.i, _NO_LABEL
            else:
                anchor = token


def _assign(doc: Doc, **columns: list[int]) -> None:
    # spaCy's arrays are unsigned, and hold negative numbers in two's complement.
    rows = [[value % 2**64 for value in row] for row in zip(*columns.values(), strict=True)]
    array: Any = numpy.array(rows, "uint64")
    doc.from_array(list(columns), array)


def _token(token: SpacyToken) -> Token:
    word, lemma = (unicodedata.normalize("NFC", text) for text in (token.text, token.lemma_))
    # A pipeline with no tags of its own repeats the part of speech.
    tag = "" if token.tag_ == token.pos_ else token.tag_
    if not tag and not token.pos_:
        return Token(word, (Reading(lemma),))
    return Token(word, (Reading(lemma, tag, token.pos_, str(token.morph)),))


def _sentence_starts(doc: Doc, tokenise: Tokeniser) -> set[int]:
    """The tokens that start a sentence: as the document says, or else as the language does."""
    if doc.has_annotation("SENT_START"):
        return {sentence.start for sentence in doc.sents}
    offsets = [token.idx for token in doc]
    # White space before the first sentence belongs to it.
    later = sentence_starts(doc.text, tokenise)[1:]
    return {0, *(bisect_left(offsets, start) for start in later)} - {len(doc)}


def _main_root(tree: HybridTree, words: list[SpacyToken]) -> int:
    """The root with the most words under it, since spaCy allows a sentence only one."""
    tops = list(range(len(words)))
    for index in range(len(words)):
        while tree.heads[tops[index]] != ROOT:
            tops[index] = tops[tree.heads[tops[index]]]
    sizes = Counter(top for top, word in zip(tops, words, strict=True) if not word.is_punct)
    return max(sorted(set(tops)), key=sizes.__getitem__)
