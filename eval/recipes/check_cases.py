"""Runs the Icelandic checks on samples, and notes the clues of every correction that they offer."""

import multiprocessing
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from functools import cache, partial
from typing import NamedTuple, TypeVar

import setparse
from eval.corpora.error_samples import Sample, plant
from setparse.analyse import load_analyser
from setparse.check import usage
from setparse.check.checker import LONGEST_SENTENCE, is_allowed
from setparse.check.clues import Clues
from setparse.check.evidence import Evidence
from setparse.check.ngrams import Ngrams, find_ngrams
from setparse.check.survey import Survey

CHUNK = 200
# Whether a sample's correction, by a glance and by its quick clues, is worth all its clues.
Screen = Callable[[Sample, Clues, Clues], bool]
Item, Result = TypeVar("Item"), TypeVar("Result")
# What the workers do. They are forked, and so inherit it with all that it refers to.
_work: list[Callable] = []


class Row(NamedTuple):
    """A correction: its clues, whether it touches the error, and whether it mends it."""

    glance: Clues
    quick: Clues
    clues: Clues
    touches: bool
    right: bool


class Case(NamedTuple):
    """A sample with its corrections."""

    sample: Sample
    rows: list[Row]
    # What a rule that is not weighed found: nothing, or whether its first suggestion is right.
    strict: bool | None


@cache
def parser() -> setparse.Parser:
    return setparse.load("is")


@cache
def ngrams() -> Ngrams | None:
    return find_ngrams(parser().checker.settings.ngram_package)


def _do(item: object) -> object:
    return _work[-1](item)


def on_all_cores(function: Callable[[Item], Result], items: Iterable[Item]) -> list[Result]:
    _work.append(function)
    with multiprocessing.get_context("fork").Pool() as pool:
        return pool.map(_do, list(items), CHUNK)


def keys_of(words: Sequence[str]) -> list[str]:
    """The keys that a sentence adds to the usage counts."""
    parse, checker = parser().parse(words), parser().checker
    survey = Survey(parse.tree, parse.tagging, [], [], [], checker.lexicon, checker.settings)
    return list(usage.sentence_keys(survey.words, survey.frames))


def count_usage(samples: Iterable[Sample]) -> Counter[str]:
    """Counts the usage keys of the distinct corrected sentences."""
    sentences = sorted({sample.corrected for sample in samples})
    return Counter(key for keys in on_all_cores(keys_of, sentences) for key in keys)


def planted_in(samples: Iterable[Sample]) -> list[Sample]:
    """The correct samples, each with an error planted where one can be."""
    analyser = load_analyser(parser().language)
    found = on_all_cores(lambda one: plant(parser().parse(one.words).tree, analyser), samples)
    return list(filter(None, found))


def make_cases(
    samples: Iterable[Sample], counts: Counter[str], screen: Screen | None
) -> list[Case]:
    """With no `screen`, the rows have only their quick clues."""
    short = (sample for sample in samples if len(sample.words) <= LONGEST_SENTENCE)
    return on_all_cores(partial(make_case, counts=counts, screen=screen), short)


def make_case(sample: Sample, counts: Counter[str], screen: Screen | None) -> Case:
    """A sentence's own correct form is taken out of the counts, as it is for new text."""
    checker = parser().checker
    survey_of = checker.surveyor()
    survey, correct = survey_of(sample.words), survey_of(sample.corrected)
    own = set(usage.sentence_keys(correct.words, correct.frames))

    def count(key: str, default: int) -> int:
        others = counts.get(key, 0) - (key in own)
        return others if others >= usage.LEAST_COUNT else default

    evidence = Evidence(survey, survey_of, count, checker.rule_keys, ngrams())
    rows, strict = [], None
    for match in survey.candidates:
        proposal, weighed = match.proposal, match.rule.report.weighed
        found = enumerate(checker.suggestions(match, survey, weighed))
        allowed = [
            (place, one) for place, one in found if is_allowed(match, dict(one.edits), survey)
        ]
        if not weighed:
            if (
                allowed
                and strict is None
                and (not sample.kind or sample.touched_by(proposal.marked))
            ):
                strict = sample.mended_by(allowed[0][1])
            continue
        glance = evidence.glance(match)
        for place, suggestion in allowed:
            quick = evidence.quick_clues(suggestion, place, glance)
            if screen is None or screen(sample, glance, quick):
                clues = evidence.clues(proposal, suggestion, quick) if screen else {}
                touches = sample.touched_by(proposal.words_with(suggestion))
                rows.append(Row(glance, quick, clues, touches, sample.mended_by(suggestion)))
    return Case(sample, rows, strict)
