"""Findings together with the text that they are about."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from itertools import chain
from typing import Any

from setparse.check.edits import Edit, edits_of
from setparse.check.finding import Finding
from setparse.check.protocols import CheckingParser, ParsedT
from setparse.errors import UsageError
from setparse.grammar.language import Language
from setparse.grammar.model import Mode, Rule
from setparse.sentence import Sentence

# The words shown on each side of a finding.
CONTEXT_WORDS = 12


def check_rules(language: Language) -> dict[str, Rule]:
    """The rules of a language's report layers, by name."""
    return {rule.name: rule for rule in language.grammar.rules if rule.mode is Mode.REPORT}


def require_checks(language: Language, disabled: Collection[str] = ()) -> dict[str, Rule]:
    """As `check_rules`, but refuses an unknown name in `disabled`, or a language with no checks.

    With no checks, any text would pass for correct.
    """
    rules = check_rules(language)
    if not rules:
        raise UsageError(
            f"{language.name} has no grammar checks; use --lang is, "
            "or add a file with a ::: checks ::: layer by --patterns"
        )
    for name in disabled:
        if language.grammar.present_name(name) not in rules:
            raise UsageError.unknown("check", name, rules)
    return rules


@dataclass(frozen=True, slots=True)
class Located:
    """A finding with its sentence and its edits, ready to be shown or applied."""

    finding: Finding
    sentence: Sentence
    # The edits of each suggestion; empty for tagged input, which has no offsets.
    edits: list[list[Edit]]

    @property
    def line(self) -> int:
        """The line of the first marked word; for tagged input, that of the sentence."""
        return self.finding.spans[0].line if self.finding.spans else self.sentence.line

    @property
    def column(self) -> int | None:
        """The column of the first marked word; None for tagged input."""
        return self.finding.spans[0].column if self.finding.spans else None

    @property
    def place(self) -> str:
        """The finding's place, as file:line:column."""
        return f"{self.sentence.source}:{self.line}" + (f":{self.column}" if self.column else "")

    def message(self, language: str | None) -> str:
        """The message in a language, or else the rule's first."""
        return self.finding.messages.get(language or "", self.finding.message)

    def pieces(self, reach: int = CONTEXT_WORDS) -> list[tuple[str, bool]]:
        """The finding in context, as words and spaces, each with whether it is marked.

        `reach` is the number of words on each side.
        """
        words, spans, marked = self.sentence.words, self.sentence.spans, self.finding.tokens
        start, end = max(marked[0] - reach, 0), min(marked[-1] + reach + 1, len(words))
        pieces = [("… ", False)] if start else []
        for token in range(start, end):
            if token > start and not (spans and spans[token - 1].end == spans[token].start):
                pieces.append((" ", False))
            pieces.append((words[token], token in marked))
        return [*pieces, (" …", False)] if end < len(words) else pieces

    def changes(self) -> list[str]:
        """Each suggestion as a line for people, such as "góð → góður"."""
        words = self.sentence.words
        return [
            ", ".join(f"{words[token]} → {form or '∅'}" for token, form in suggestion.edits)
            for suggestion in self.finding.suggestions
        ]

    def data(self, language: str | None = None) -> dict[str, Any]:
        """The finding as plain data, as `check --to json` writes it."""
        finding, spans = self.finding, self.finding.spans
        return {
            "file": self.sentence.source,
            "line": self.line,
            "column": self.column,
            "start": spans[0].start if spans else None,
            "end": spans[-1].end if spans else None,
            "sentence": finding.sentence,
            "tokens": finding.tokens,
            "words": finding.words,
            "spans": [span._asdict() for span in spans],
            "rule": finding.rule,
            "message": self.message(language),
            "messages": finding.messages,
            "features": finding.features,
            "sure": finding.sure,
            "suggestions": [suggestion.text for suggestion in finding.suggestions],
            "edits": [
                [
                    {"token": token, "text": form} | (edits[i]._asdict() if edits else {})
                    for i, (token, form) in enumerate(suggestion.edits)
                ]
                for suggestion, edits in zip(finding.suggestions, self.edits, strict=True)
            ],
        }


def locate_text(
    parser: CheckingParser[ParsedT], text: str, disabled: Collection[str] = ()
) -> list[Located]:
    """Checks running text, and returns each finding with its sentence and its edits."""
    return list(chain.from_iterable(locate_by_sentence(parser, text, disabled)))


def locate_by_sentence(
    parser: CheckingParser[ParsedT], text: str, disabled: Collection[str]
) -> Iterator[list[Located]]:
    """As `locate_text`, but yields the findings of each sentence in turn."""
    require_checks(parser.language, disabled)
    for number, sentence in enumerate(parser.read_text(text, "text"), 1):
        spans, located = sentence.spans, []
        for finding in parser.check(parser.parse(sentence, number), disabled):
            edits = [edits_of(one, spans, text) if spans else [] for one in finding.suggestions]
            located.append(Located(finding, sentence, edits))
        yield located
