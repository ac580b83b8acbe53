"""What a check reports. Sentences and tokens count from 0."""

from collections.abc import Sequence
from dataclasses import dataclass

from setparse.sentence import Span


@dataclass(frozen=True, slots=True)
class Suggestion:
    """One way to correct an error, which may change several words."""

    # Pairs of a token and its new form, in sentence order. An empty form deletes the word.
    edits: tuple[tuple[int, str], ...]

    @property
    def text(self) -> str:
        """The new forms, joined by spaces."""
        return " ".join(form for _, form in self.edits if form)

    def applied(self, words: Sequence[str]) -> list[str]:
        """A sentence's words after the correction, with "" in the place of a deleted one."""
        edits = dict(self.edits)
        return [edits.get(token, word) for token, word in enumerate(words)]


@dataclass(frozen=True, slots=True)
class Finding:
    """A grammar error: its rule, its words, its messages and the suggested corrections."""

    rule: str
    sentence: int
    # The words that clash, with their places if the input was text.
    tokens: tuple[int, ...]
    words: tuple[str, ...]
    spans: tuple[Span, ...]
    # The features in which they differ, by their UD names.
    features: tuple[str, ...]
    # By language code, in the order of the rule's MESSAGE lines.
    messages: dict[str, str]
    # Best first.
    suggestions: tuple[Suggestion, ...]
    # Whether the first suggestion is safe to apply with no person looking.
    sure: bool = True

    @property
    def message(self) -> str:
        """The rule's first message, or its name if it has none."""
        return next(iter(self.messages.values()), self.rule)
