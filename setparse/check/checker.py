"""Decides which matches of the report layers are errors, and tries out their corrections."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager
from dataclasses import replace
from functools import cache, cached_property
from math import inf
from typing import NamedTuple

from setparse.check.candidates import Candidate, CandidateFinder
from setparse.check.classifier import GLANCE, SCREEN, ErrorClassifier, find_classifier
from setparse.check.corrector import Corrector
from setparse.check.evidence import Evidence
from setparse.check.finding import Finding, Suggestion
from setparse.check.ngrams import find_ngrams
from setparse.check.plausible import plausible_readings
from setparse.check.protection import is_protected
from setparse.check.protocols import Parsed
from setparse.check.settings import find_settings
from setparse.check.survey import Survey
from setparse.check.wording import as_written, finding_of, mended_features
from setparse.errors import UsageError
from setparse.grammar.language import Language
from setparse.sentence import Sentence, Token
from setparse.tagging.tagger import Tagger

# The suggestions of one match that the classifier scores.
MOST_WEIGHED = 3
# The readings of each word that those suggestions are made from.
_WEIGHED_READINGS = 2
# The score of a match that no classifier has weighed.
UNWEIGHED = inf
# In tokens. Each correction is parsed, which is quadratic, so a longer sentence is not weighed.
LONGEST_SENTENCE = 250
# In tokens. That words further apart belong together rests on the parse alone.
FARTHEST_SURE = 3
SurveyOf = Callable[[tuple[str, ...]], Survey]


class Alarm(NamedTuple):
    """A match that is taken for an error, with its suggestions and their scores, best first."""

    match: Candidate
    scores: dict[Suggestion, float]

    @property
    def tokens(self) -> set[int]:
        """The words that it marks."""
        return set(self.match.proposal.marked)


class Checker(CandidateFinder):
    """Finds the grammar errors in parsed sentences.

    `parse` parses the corrections. It and `tagger` are the parser's, so they are used only under
    `lock`, which must be reentrant.
    """

    def __init__(
        self,
        language: Language,
        tagger: Tagger,
        lock: AbstractContextManager[object],
        parse: Callable[[Sentence], Parsed],
    ) -> None:
        super().__init__(language)
        self._analyser, self._lock, self.parse_again = tagger.analyser, lock, parse
        self.settings = find_settings(language)
        self.classifier = find_classifier(language)
        wider = self.classifier.with_ngrams() if self.classifier else None
        self.ngrams = find_ngrams(self.settings.ngram_package) if wider else None
        if self.ngrams:
            self.classifier = wider
        self.rule_keys = {rule.name: rule.weights_key for rule in language.grammar.rules}
        self._present = {name: rule.name for rule in self.rules for name in rule.names}
        self._terms = language.grammar.terms

    @cached_property
    def _corrector(self) -> Corrector:
        return Corrector(self._analyser, self.lexicon)

    def check(self, parse: Parsed, disabled: Collection[str] = ()) -> list[Finding]:
        """The findings in a parsed sentence, except those of the `disabled` rules."""
        for name in disabled:
            if name not in self._present:
                raise UsageError.unknown("check", name, self.program.rule_names)
        if not self.rules:
            return []
        off = {self._present[name] for name in disabled}
        with self._lock:
            survey, survey_of = self.survey(parse, off), self.surveyor(off)
            alarms = self._alarms(survey, survey_of)
            if survey.odds and len(survey.forms) <= LONGEST_SENTENCE:
                alarms = list(self._confirmed(alarms, survey, survey_of))
            findings = [self._finding(alarm, survey, parse.number - 1) for alarm in alarms]
        written = parse.tree.sentence
        if written.plain_words:
            findings = [as_written(finding, written.words) for finding in findings]
        return sorted(findings, key=lambda finding: finding.tokens)

    def survey(self, parse: Parsed, disabled: Collection[str] = ()) -> Survey:
        """What the checks see in a parsed sentence."""
        tree, tagging = parse.tree, parse.tagging
        if tree.sentence.plain_words:
            tree = replace(tree, sentence=tree.sentence.respelt(tree.sentence.plain_words))
        readings = plausible_readings(parse)
        matches = list(self.candidates(tree, readings, disabled))
        odds = parse.odds() if tagging.lookups else []
        return Survey(tree, tagging, odds, readings, matches, self.lexicon, self.settings)

    def surveyor(self, disabled: Collection[str] = ()) -> SurveyOf:
        """A function that parses and surveys bare words, each sequence once."""
        return cache(lambda words: self.survey(self.parse_again(_bare(words)), disabled))

    def suggestions(self, match: Candidate, survey: Survey, weighed: bool) -> list[Suggestion]:
        """The corrections that a match's FIX actions give, best first.

        Those to be `weighed` are few, and come from the likeliest readings.
        """
        options = match.options
        if weighed:
            options = {index: some[:_WEIGHED_READINGS] for index, some in options.items()}
        fixes, elements = match.rule.report.fixes, match.proposal.elements
        found = self._corrector.suggestions(fixes, survey.tree, elements, options)
        return list(found[:MOST_WEIGHED] if weighed else found)

    def _alarms(self, survey: Survey, survey_of: SurveyOf) -> list[Alarm]:
        """The matches to report: the strict ones, then the others by score. No word comes twice."""
        classifier = self.classifier if survey.odds else None
        if len(survey.forms) > LONGEST_SENTENCE:
            classifier = None
        strict, weighed = [], []
        for match in survey.candidates:
            report = match.rule.report
            if report.weighed and classifier and classifier.knows(match.rule.weights_key):
                scores = self._scores(match, survey, survey_of, classifier)
                if scores and max(scores.values()) > 0:
                    weighed.append(_widened(Alarm(match, scores)))
            elif not report.weighed or (match.proposal.clear and not report.only_weighed):
                found = self.suggestions(match, survey, False)
                free = [one for one in found if is_allowed(match, dict(one.edits), survey)]
                if free or (not found and is_allowed(match, match.proposal.marked, survey)):
                    strict.append(Alarm(match, dict.fromkeys(free, UNWEIGHED)))
        weighed.sort(key=lambda alarm: -max(alarm.scores.values()))
        alarms: list[Alarm] = []
        reported: set[int] = set()
        for alarm in (*strict, *weighed):
            if reported.isdisjoint(alarm.tokens):
                reported |= alarm.tokens
                alarms.append(alarm)
        return alarms

    def _scores(
        self, match: Candidate, survey: Survey, survey_of: SurveyOf, classifier: ErrorClassifier
    ) -> dict[Suggestion, float]:
        """The scores of a match's suggestions that pass the screen, best first."""
        evidence = Evidence(survey, survey_of, classifier.counts.get, self.rule_keys, self.ngrams)
        glance = evidence.glance(match)
        if evidence.is_screened and classifier.screens_out(GLANCE, glance):
            return {}
        scores = {}
        for place, suggestion in enumerate(self.suggestions(match, survey, True)):
            quick = evidence.quick_clues(suggestion, place, glance)
            if evidence.is_screened and classifier.screens_out(SCREEN, quick):
                continue
            if is_allowed(match, dict(suggestion.edits), survey):
                clues = evidence.clues(match.proposal, suggestion, quick)
                scores[suggestion] = classifier.score(clues)
        return dict(sorted(scores.items(), key=lambda item: -item[1]))

    def _confirmed(
        self, alarms: Sequence[Alarm], survey: Survey, survey_of: SurveyOf
    ) -> Iterator[Alarm]:
        """The alarms, with only the suggestions that end the clash and bring no new one.

        An alarm that the correction of an earlier one silences was that error's echo, and goes.
        """
        echoes: set[int] = set()
        for number, alarm in enumerate(alarms):
            if number in echoes:
                continue
            others = {at: one for at, one in enumerate(alarms) if at != number}
            kept: dict[Suggestion, float] = {}
            match = alarm.match
            for suggestion, score in alarm.scores.items():
                words = suggestion.applied(survey.forms)
                places = [token for token, word in enumerate(words) if word]
                new = survey_of(tuple(filter(None, words)))
                left = [{places[t] for t in one.tokens} for one in self._alarms(new, survey_of)]
                # What shows once a doubled word is gone was there before.
                if not match.rule.report.same and not all(
                    _is_among(t, others.values()) for t in left
                ):
                    continue
                if not kept:
                    heard = set().union(*left)
                    echoes |= {at for at, one in others.items() if heard.isdisjoint(one.tokens)}
                    features = mended_features(match, suggestion, new)
                    match = match._replace(proposal=match.proposal._replace(features=features))
                kept[suggestion] = score
            # A strict rule has found an error even if it knows no cure.
            strict = all(score == UNWEIGHED for score in alarm.scores.values())
            if strict or any(score > 0 for score in kept.values()):
                yield Alarm(match, kept)

    def _finding(self, alarm: Alarm, survey: Survey, number: int) -> Finding:
        best = max(alarm.scores.values(), default=-inf)
        sure = self.classifier.is_sure(best) if self.classifier else best == UNWEIGHED
        sure = sure and (best == UNWEIGHED or _is_evident(alarm, survey))
        finding = finding_of(alarm.match, survey, number, self._terms)
        return replace(finding, suggestions=tuple(alarm.scores), sure=sure)


def is_allowed(match: Candidate, tokens: Collection[int], survey: Survey) -> bool:
    """Whether a match may change or report these words."""
    lookups = survey.tagging.lookups if survey.settings.unknown_is_foreign else ()
    # An unknown word may inflect or double in its own way. But a rule may name a misspelt one.
    report = match.rule.report
    needs_known = report.same or any(fix.features or fix.values for fix in report.fixes)
    if (
        needs_known
        and lookups
        and not all(lookups[t].known for t in tokens if survey.forms[t].isalpha())
    ):
        return False
    return not any(is_protected(token, survey.forms, lookups) for token in tokens)


def _bare(words: Sequence[str]) -> Sentence:
    return Sentence(list(map(Token, words)))


def _is_evident(alarm: Alarm, survey: Survey) -> bool:
    """Whether its words are close together, and those that change can be of one class only."""
    marked, length = alarm.match.proposal.marked, survey.settings.word_class
    return marked[-1] - marked[0] <= FARTHEST_SURE and all(
        reading.tag[:length] == survey.word_class(token)
        for token, _ in next(iter(alarm.scores)).edits
        for reading in survey.readings[token]
    )


def _widened(alarm: Alarm) -> Alarm:
    """The alarm, marking also the words that its best suggestion changes."""
    proposal = alarm.match.proposal
    wider = proposal._replace(marked=proposal.words_with(next(iter(alarm.scores))))
    return alarm._replace(match=alarm.match._replace(proposal=wider))


def _is_among(tokens: set[int], alarms: Iterable[Alarm]) -> bool:
    return any(not tokens.isdisjoint(alarm.tokens) for alarm in alarms)
