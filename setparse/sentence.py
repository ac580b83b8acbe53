"""The data model of the input: sentences, their tokens, and each token's readings."""

from dataclasses import dataclass, field
from typing import NamedTuple


class Reading(NamedTuple):
    """One analysis of a word, spelt as in the input. An absent field is empty."""

    lemma: str = ""
    tag: str = ""
    upos: str = ""
    feats: str = ""


class Token(NamedTuple):
    """A word with one or more readings. It holds no position, so equal tokens share caches."""

    word: str
    readings: tuple[Reading, ...] = (Reading(),)


class Annotation(NamedTuple):
    """The last four CoNLL-U columns of a word, verbatim. The parser never looks at them."""

    head: str = "_"
    label: str = "_"
    deps: str = "_"
    misc: str = "_"


class Span(NamedTuple):
    """Where a token is in the original text: `text[start:end]`. Line and column count from 1."""

    start: int
    end: int
    line: int
    column: int


@dataclass(slots=True)
class Sentence:
    """Tokens, and all else that the input said about them."""

    tokens: list[Token]
    # One for each token, or none at all.
    annotations: list[Annotation] = field(default_factory=list)
    # Whole CoNLL-U comment lines, "#" included.
    comments: list[str] = field(default_factory=list)
    # Multiword-token and empty-node lines, by the number of words that precede them.
    extra_lines: dict[int, list[str]] = field(default_factory=dict)
    source: str = "<input>"
    line: int = 0
    # One for each token if the input was text, or none at all.
    spans: list[Span] = field(default_factory=list)
    # The original characters from the first span to the last.
    text: str = ""
    # The input's markup lines, such as <doc> and <g/>, by the number of words that precede them.
    markup: dict[int, list[str]] = field(default_factory=dict)
    # Whether the tokens are as the tokeniser cut them, so that UD style may split them further.
    splittable: bool = False
    # The words as they are analysed, if the text has soft hyphens or capitals for emphasis.
    plain_words: list[str] = field(default_factory=list)

    def with_tokens(self, tokens: list[Token]) -> "Sentence":
        """Returns a copy with other tokens, not `splittable`. Much faster than `replace`."""
        return Sentence(
            tokens, self.annotations, self.comments, self.extra_lines,
            self.source, self.line, self.spans, self.text, self.markup, False, self.plain_words,
        )  # fmt: skip

    @property
    def words(self) -> list[str]:
        """The word forms, in order."""
        return [token.word for token in self.tokens]

    @property
    def plain_tokens(self) -> list[Token]:
        """The tokens as patterns see them: with their `plain_words`, if there are any."""
        return self.respelt(self.plain_words).tokens if self.plain_words else self.tokens

    def respelt(self, words: list[str]) -> "Sentence":
        """Returns a copy with other word forms, and the same readings."""
        pairs = zip(words, self.tokens, strict=True)
        return self.with_tokens([Token(word, token.readings) for word, token in pairs])

    def glued_words(self) -> set[int]:
        """The words that no space follows, by their own MISC or by their multiword token's."""
        glued = {at for at, one in enumerate(self.annotations) if "SpaceAfter=No" in one.misc}
        for lines in self.extra_lines.values():
            for line in lines:
                last = line.partition("\t")[0].partition("-")[2]
                if last and "SpaceAfter=No" in line.rpartition("\t")[2]:
                    glued.add(int(last) - 1)
        return glued
