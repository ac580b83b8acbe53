"""Gathers the clues for the corrections of one sentence, in three stages.

A *glance* at the written words throws out most matches, and a *screen* most of the others'
corrections. Each that is left is applied, and the sentence parsed again, for the clues that decide.
"""

from collections.abc import Callable, Mapping, Sequence
from itertools import takewhile
from operator import eq

from setparse.check.candidates import Candidate, Proposal
from setparse.check.clues import DAMPED, GAIN_SCALE, Clues, Count, log_count
from setparse.check.comparison import compare
from setparse.check.doubts import SHORT_SENTENCE, doubts
from setparse.check.finding import Suggestion
from setparse.check.ngrams import Ngrams
from setparse.check.survey import Survey
from setparse.check.usage import keys, valency_key, word_pairs

# These clues count differently when no plausible reading escapes the rule.
IF_CLEAR = ("bias", "gain", "short", "distance", "tagger-sure", "capital", "between")
_SCREENED_SIZES, _ALL_SIZES = (2,), (1, 2, 3)
# The names of `usage.keys` that a glance looks up.
_GLANCED = frozenset(
    ["word-before", "word-after", "tags-before", "tags-around", "link-and-noun", "head-and-link"]
)


class Evidence:
    """Computes the clues for the corrections of a surveyed sentence.

    `survey_of` parses and surveys other words. `rule_keys` has the weights' name for each rule.
    """

    def __init__(
        self,
        survey: Survey,
        survey_of: Callable[[tuple[str, ...]], Survey],
        count: Count,
        rule_keys: Mapping[str, str],
        ngrams: Ngrams | None,
    ) -> None:
        self._survey, self._survey_of, self._count = survey, survey_of, count
        self._rule_keys, self._ngrams = rule_keys, ngrams

    @property
    def is_screened(self) -> bool:
        """Whether the screens apply. A short sentence is quick to parse, and is weighed in full."""
        return len(self._survey.forms) > SHORT_SENTENCE

    def glance(self, match: Candidate) -> Clues:
        """The clues of what is written. They need no suggestion, and inflecting is slow."""
        survey, count, proposal = self._survey, self._count, match.proposal
        fixed = (proposal.elements.get(fix.element) for fix in match.rule.report.fixes)
        token = next((token for token in fixed if token is not None), proposal.marked[-1])
        word, frame = survey.words[token], survey.frames[token]
        clues = {
            "bias": 1.0,
            "clear": float(proposal.clear),
            "sureness": min(map(survey.sureness, proposal.marked)),
            "neighbours": float(proposal.marked[-1] - proposal.marked[0] == 1),
            "capital": float(token > 0 and survey.forms[token].istitle()),
            f"role {survey.tree.labels[token]}": DAMPED,
            f"tag {word.tag}": DAMPED,
        }
        for name, key in keys(survey.words, token, frame).items():
            if name in _GLANCED:
                clues[f"usual {name}"] = log_count(count(key, 0)) / GAIN_SCALE
        if word.case and count(valency_key(frame), 0):
            kept = count(valency_key(frame, word.case), 0)
            clues["valency kept" if kept else "valency broken"] = 1.0
        return self._for_rule(proposal, clues, "bias")

    def quick_clues(self, suggestion: Suggestion, place: int, glance: Clues) -> Clues:
        """The screen's clues. `place` is the suggestion's rank among its match's, from 0."""
        survey, count = self._survey, self._count
        corrected = self._corrected(suggestion)
        old, new = ([form.lower() for form in forms] for forms in (survey.forms, corrected))
        token = suggestion.edits[-1][0]
        stem = sum(takewhile(bool, map(eq, old[token], new[token])))
        clues = glance | {
            f"suggestion-{place + 1}": 1.0,
            "several-words": float(len(suggestion.edits) > 1),
            f"ending -{old[token][stem:]} -{new[token][stem:]}": DAMPED,
        }
        before, after = ((f"word {one[token]}", *word_pairs(one, token)) for one in (old, new))
        for name, was, now in zip(("form", "left", "right"), before, after, strict=True):
            known = log_count(count(was, 0))
            clues[f"quick-gain {name}"] = (log_count(count(now, 0)) - known) / GAIN_SCALE
            clues[f"quick-unseen {name}"] = float(known < 0)
        if self._ngrams:
            clues |= self._ngrams.clues(survey.forms, corrected, _SCREENED_SIZES)
        return clues

    def clues(self, proposal: Proposal, suggestion: Suggestion, quick: Clues) -> Clues:
        """All the clues of a suggestion, given its `quick_clues`."""
        survey, corrected = self._survey, self._corrected(suggestion)
        edited = [token for token, _ in suggestion.edits]
        clues = {name: value for name, value in quick.items() if ": " not in name}
        new = self._survey_of(corrected)
        clues |= compare(survey, new, edited, self._count)
        clues |= doubts(survey, proposal, self._rule_keys)
        if self._ngrams:
            clues |= self._ngrams.clues(survey.forms, corrected, _ALL_SIZES)
            partners = _partners(new, proposal.marked, edited[-1])
            clues |= self._ngrams.partner_clues(survey.forms, corrected, partners)
        if proposal.clear:
            clues |= {f"clear and {n}": v for n, v in clues.items() if n.startswith(IF_CLEAR)}
        return self._for_rule(proposal, clues, *clues)

    def _corrected(self, suggestion: Suggestion) -> tuple[str, ...]:
        """A deleted word stays, so that the two sentences can be compared word by word."""
        forms = self._survey.forms
        return tuple(new or old for new, old in zip(suggestion.applied(forms), forms, strict=True))

    def _for_rule(self, proposal: Proposal, clues: Clues, *names: str) -> Clues:
        """Each clue has one weight for all rules. Those named get another, for this rule."""
        rule = self._rule_keys[proposal.rule]
        return clues | {f"{rule}: {name}": clues[name] for name in names}


def _partners(survey: Survey, marked: Sequence[int], token: int) -> dict[str, tuple[int, ...]]:
    """The words that belong with a token, each group in the order in which it usually stands."""
    heads, labels, settings = survey.tree.heads, survey.tree.labels, survey.settings
    head = heads[token]
    partners: dict[str, tuple[int, ...]] = {}
    if marked[-1] - marked[0] > 1:
        partners["marked"] = (marked[0], marked[-1])
    if head >= 0:
        partners["head"] = (min(head, token), max(head, token))
    for other, label in enumerate(labels):
        if heads[other] == token and label == settings.preposition_label:
            partners["preposition"] = (other, token)
            if head >= 0:
                partners["frame"] = (head, other, token)
        elif other != token and heads[other] in (token, head) and label == settings.subject_label:
            partners["subject"] = (other, token)
    return partners
