"""Scores the tagger against gold tags, from the bare words."""

import json
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from setparse.display import counted, table
from setparse.errors import InputError, UsageError
from setparse.evaluate.report import TOP_MISSES
from setparse.parser import Parser
from setparse.sentence import Sentence, Token
from setparse.tagging.lookup import is_bare

# The stages whose readings are scored, with their names in the report.
_STAGES = {
    "analysed": "Before the rules",
    "narrowed": "After the rules",
    "baseline": "Most frequent tag",
    "chosen": "Chosen",
}


@dataclass(slots=True)
class TagScores:
    """The tagging counts of a group of words, at each stage."""

    words: int = 0
    # By stage: the words that have the right reading, and the readings of all.
    right: Counter[str] = field(default_factory=Counter)
    readings: Counter[str] = field(default_factory=Counter)

    def accuracy(self, stage: str = "chosen") -> float:
        """The percentage of words that have the right reading after a stage."""
        return 100 * self.right[stage] / (self.words or 1)

    def ambiguity(self, stage: str) -> float:
        """The mean number of readings that a word has after a stage."""
        return self.readings[stage] / (self.words or 1)


@dataclass(slots=True)
class TagReport:
    """The tagger's scores on all, known and unknown words, and the tags that it confuses."""

    sentences: int = 0
    all: TagScores = field(default_factory=TagScores)
    known: TagScores = field(default_factory=TagScores)
    unknown: TagScores = field(default_factory=TagScores)
    # By gold tag and chosen tag.
    confusions: Counter[tuple[str, str]] = field(default_factory=Counter)

    def text(self, top: int = TOP_MISSES) -> str:
        """The report as tables, with the `top` commonest confusions."""
        groups = (self.all, self.known, self.unknown)
        rows: list[list[str]] = [["Words", *(f"{group.words:,}" for group in groups), ""]]
        for stage, name in _STAGES.items():
            figures = (f"{g.accuracy(stage):.2f}" if g.words else "-" for g in groups)
            rows.append([name, *figures, f"{self.all.ambiguity(stage):.2f}"])
        lines = [
            f"{counted(self.sentences, 'sentence')}; tag accuracy {self.all.accuracy():.2f}",
            "",
        ]
        lines += table(
            ["Right tag, %", "all", "known", "unknown", "readings a word"], rows, "<>>>>"
        )
        if misses := [(n, *tags) for tags, n in self.confusions.most_common(top)]:
            lines += ["", *table(["misses", "gold", "chosen"], misses, "><<")]
        return "\n".join(lines) + "\n"

    def json(self, top: int = TOP_MISSES) -> str:
        """The report as JSON, with the `top` commonest confusions."""
        data: dict[str, object] = {"sentences": self.sentences}
        for name, group in (("all", self.all), ("known", self.known), ("unknown", self.unknown)):
            data[name] = {"words": group.words} | {
                stage: {
                    "accuracy": round(group.accuracy(stage), 2),
                    "readings": round(group.ambiguity(stage), 2),
                }
                for stage in _STAGES
            }
        data["misses"] = [
            {"gold": gold, "chosen": chosen, "count": count}
            for (gold, chosen), count in self.confusions.most_common(top)
        ]
        return json.dumps(data, ensure_ascii=False, indent=2) + "\n"


def bare(sentence: Sentence) -> Sentence:
    """A copy of a sentence without its readings."""
    return replace(sentence, tokens=[Token(token.word) for token in sentence.tokens])


def check_can_tag(parser: Parser) -> None:
    """Raises a UsageError if the parser has no tagger."""
    if not parser.can_tag:
        name = parser.language.name
        raise UsageError(f"{name} has no tagger; make one with setparse train on a tagged corpus")


def check_gold_tags(sentence: Sentence) -> None:
    """Raises an InputError if a word with a letter or a digit has no gold tag."""
    for token in sentence.tokens:
        if is_bare(token) and any(map(str.isalnum, token.word)):
            cause = f"the word {token.word!r} of this sentence has no gold tag"
            raise InputError(cause, sentence.source, sentence.line)


def evaluate_tags(parser: Parser, gold: Iterable[Sentence]) -> TagReport:
    """Tags the bare words of gold sentences, and scores the tags.

    The whole tag must be right, but any will do on a word with no letter or digit.
    """
    check_can_tag(parser)
    report = TagReport()
    for sentence in map(parser.tag_converter(), gold):
        check_gold_tags(sentence)
        tagging = parser.find_tagging(bare(sentence))
        report.sentences += 1
        for index, token in enumerate(sentence.tokens):
            is_mark = not any(map(str.isalnum, token.word))
            wanted = {reading.tag for reading in token.readings}
            stages = {
                "analysed": tagging.analysed.tokens[index].readings,
                "narrowed": tagging.narrowed.tokens[index].readings,
                "baseline": tagging.analysed.tokens[index].readings[:1],
                "chosen": tagging.chosen.tokens[index].readings,
            }
            for group in (
                report.all,
                report.known if tagging.lookups[index].known else report.unknown,
            ):
                group.words += 1
                for stage, readings in stages.items():
                    group.readings[stage] += len(readings)
                    group.right[stage] += is_mark or any(r.tag in wanted for r in readings)
            if not is_mark and (chosen := stages["chosen"][0].tag) not in wanted:
                report.confusions[min(wanted), chosen] += 1
    return report
