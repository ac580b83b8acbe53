"""Findings together with the text that they are about."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

from setparse.check.edits import Edit, edits_of
from setparse.check.finding import Finding
from setparse.check.protocols import CheckingParser, ParsedT
from setparse.errors import UsageError
from setparse.grammar.language import Language
from setparse.grammar.model import Mode, Rule
from setparse.sentence import Sentence


def check_rules(language: Language) -> dict[str, Rule]:
    return {rule.name: rule for rule in language.grammar.rules if rule.mode is Mode.REPORT}


def require_checks(language: Language, disabled: Collection[str] = ()) -> dict[str, Rule]:
    """With no checks, any text would pass for correct."""
    rules = check_rules(language)
    if not rules:
        raise UsageError(
            f"{language.name} has no grammar checks; use --lang is, "
            "or add a file with a ::: checks ::: layer by --patterns"
        )
    for name in disabled:
        if name not in rules:
            raise UsageError.unknown("check", name, rules)
    return rules


@dataclass(frozen=True, slots=True)
class Located:
    finding: Finding
    sentence: Sentence
    # Those of each suggestion. They are empty where the input was tagged, and so has no offsets.
    edits: list[list[Edit]]

    @property
    def line(self) -> int:
        return self.finding.spans[0].line if self.finding.spans else self.sentence.line

    @property
    def column(self) -> int | None:
        return self.finding.spans[0].column if self.finding.spans else None

    @property
    def place(self) -> str:
        return f"{self.sentence.source}:{self.line}" + (f":{self.column}" if self.column else "")

    def message(self, language: str | None) -> str:
        return self.finding.messages.get(language or "", self.finding.message)

    def pieces(self, reach: int = 12) -> list[tuple[str, bool]]:
        """The words within `reach` of the marked ones, and the gaps; and whether each is marked."""
        words, spans, marked = self.sentence.words, self.sentence.spans, self.finding.tokens
        start, end = max(marked[0] - reach, 0), min(marked[-1] + reach + 1, len(words))
        pieces = [("… ", False)] if start else []
        for token in range(start, end):
            if token > start and not (spans and spans[token - 1].end == spans[token].start):
                pieces.append((" ", False))
            pieces.append((words[token], token in marked))
        return [*pieces, (" …", False)] if end < len(words) else pieces

    def changes(self) -> list[str]:
        """Each suggestion, for people: what becomes of which word."""
        words = self.sentence.words
        return [
            ", ".join(f"{words[token]} → {form or '∅'}" for token, form in suggestion.edits)
            for suggestion in self.finding.suggestions
        ]

    def data(self, language: str | None = None) -> dict[str, Any]:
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
    require_checks(parser.language, disabled)
    located = []
    for number, sentence in enumerate(parser.read_text(text, "text"), 1):
        spans = sentence.spans
        for finding in parser.check(parser.parse(sentence, number), disabled):
            edits = [edits_of(one, spans, text) if spans else [] for one in finding.suggestions]
            located.append(Located(finding, sentence, edits))
    return located
