"""One place where a search found what it looked for."""

from dataclasses import dataclass

from setparse.display import numbered
from setparse.sentence import Sentence
from setparse.trees.hybrid import HybridTree


@dataclass(frozen=True, slots=True, repr=False)
class Hit:
    """One result of a search. Sentences and tokens count from 0."""

    # The number of its sentence.
    sentence: int
    # In sentence order: the words of the elements that are no gaps, and the words that tests bind.
    # For a phrase, all its words.
    tokens: tuple[int, ...]
    # The token of each element, by its name or else its index as text, in the query's order. An
    # absent optional element is left out. A phrase has one element, "head".
    elements: dict[str, int]
    # The tree that was searched.
    tree: HybridTree

    def __repr__(self) -> str:
        words = self.source.words
        shown = " ".join(numbered(words, token) for token in self.tokens)
        return f"<Hit in sentence {self.sentence}: {shown}>"

    @property
    def source(self) -> Sentence:
        """The sentence that it is in, after any tagging."""
        return self.tree.sentence

    @property
    def words(self) -> tuple[str, ...]:
        """The forms of its tokens."""
        return tuple(self.tree.sentence.tokens[token].word for token in self.tokens)
