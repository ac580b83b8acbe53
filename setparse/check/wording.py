"""Puts a match into words, as a finding."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from setparse.check.candidates import Candidate
from setparse.check.clash import differing
from setparse.check.finding import Finding, Suggestion
from setparse.check.survey import Survey
from setparse.grammar.messages import PLACEHOLDER
from setparse.grammar.model import Rule

# By language and by the name of a feature, or "and": the word for it in messages.
Terms = Mapping[tuple[str, str], str]


def mended_features(match: Candidate, suggestion: Suggestion, new: Survey) -> tuple[str, ...]:
    """The features that a suggestion changes, from the nearest reading of the written word.

    An ambiguous form clashes in other features under each reading, and the message must name those
    of the correction that it offers.
    """
    tested = list(dict.fromkeys(name for test in match.proposal.tests for name in test.features))
    edits = dict(suggestion.edits)
    changed: list[str] = []
    for index, token in match.proposal.elements.items():
        if token in edits and all(edits.values()):
            word, readings = new.tree.sentence.tokens[token]
            fixed = new.lexicon.decode(readings[0], word)[1]
            clashes = [differing([old.features, fixed], tested) for old in match.options[index]]
            if any(clashes):
                nearest = min((clash for clash in clashes if clash), key=len)
                changed += nearest
    return tuple(name for name in tested if name in changed) or match.proposal.features


def finding_of(match: Candidate, survey: Survey, number: int, terms: Terms) -> Finding:
    """The finding of a match in the sentence with this number, as yet without suggestions."""
    rule, proposal, _ = match
    spans, forms = survey.tree.sentence.spans, survey.forms
    words = {str(index): forms[token] for index, token in proposal.elements.items()}
    return Finding(
        rule.name,
        number,
        tuple(proposal.marked),
        tuple(forms[token] for token in proposal.marked),
        tuple(spans[token] for token in proposal.marked if spans),
        proposal.features,
        _messages(rule, words, proposal.features, terms),
        (),
    )


def _messages(
    rule: Rule, words: Mapping[str, str], features: Sequence[str], terms: Terms
) -> dict[str, str]:
    messages = {}
    for language, text in rule.report.messages:
        *named, last, conjunction = [
            terms.get((language, name), name.lower()) for name in (*(features or [""]), "and")
        ]
        listed = f"{', '.join(named)} {conjunction} {last}" if named else last
        parts = PLACEHOLDER.split(text)
        parts[1::2] = [listed if key == "features" else words.get(key, "") for key in parts[1::2]]
        messages[language] = "".join(parts)
    return messages


def as_written(finding: Finding, words: list[str]) -> Finding:
    """The finding with the words as written. A word in capitals is corrected in capitals."""

    def cased(token: int, form: str) -> tuple[int, str]:
        in_capitals = "".join(words if len(words[token]) == 1 else words[token]).isupper()
        return token, form.upper() if in_capitals else form

    return replace(
        finding,
        words=tuple(words[token] for token in finding.tokens),
        suggestions=tuple(
            Suggestion(tuple(cased(*edit) for edit in one.edits)) for one in finding.suggestions
        ),
    )
