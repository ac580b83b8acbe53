"""Chooses the kind of explanation that answers a question: brief, one word, why not, or full."""

from collections.abc import Iterator

from setparse.display import numbered
from setparse.errors import UsageError
from setparse.explain.brief import brief_lines
from setparse.explain.focus import Focus
from setparse.explain.model import Explanation, explain
from setparse.explain.protocol import Explainable
from setparse.explain.text import listing_lines
from setparse.explain.why_not import why_not_lines
from setparse.explain.word import word_lines
from setparse.explain.wording import heading, shown_lines


def answer_lines(
    explanation: Explanation, number: int, focus: Focus, brief: bool, full: bool
) -> Iterator[str]:
    """The lines for one sentence. Without `brief` or `full`, the focus decides their kind."""
    sentence = explanation.tree.sentence
    if full or (not brief and focus.word is None):
        yield from listing_lines(explanation, number, True, focus)
        return
    yield heading(sentence, number)
    if brief and focus.head is None:
        yield from brief_lines(explanation, focus)
        return
    lines = word_lines if focus.rule is None and focus.head is None else why_not_lines
    for token in focus.tokens(sentence.words):
        yield ""
        yield from lines(explanation, token, focus)


def answer_text(
    parse: Explainable, word: int | str | None, rule: str | None, head: int | str | None, full: bool
) -> str:
    """The text of `Parse.explain`."""
    words = parse.tree.sentence.words
    focus = Focus(word, rule, None, head).checked(parse.parser.language.grammar.layers)
    if not focus.finds(words) and word is not None:
        listed = " ".join(numbered(words, token) for token in range(len(words)))
        missing = head if focus.tokens(words) else word
        raise UsageError(f"the sentence has no word {missing!r}; it is {listed}, indexed from 0")
    lines = answer_lines(explain(parse), parse.number, focus, not (full or focus.narrow), full)
    return "".join(shown_lines(lines))
