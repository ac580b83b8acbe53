"""Writes the learner's suggestions as a pattern file."""

from collections.abc import Sequence

from setparse.display import counted
from setparse.induce.learner import Suggestion
from setparse.induce.trial import Effect
from setparse.induce.wording.comments import comment_lines
from setparse.induce.wording.examples import Witness
from setparse.induce.wording.rules import Evidenced, file_text, word_rules
from setparse.parser import Parser


def suggestions_text(parser: Parser, suggestions: Sequence[Suggestion], treebank: str) -> str:
    """A file to add to the parser's grammar. `treebank` names the gold in its opening comment."""
    ranking = parser.ranking if parser.weights else "manual"
    opening = (
        f"Rules for {parser.language.name} with {ranking} ranking, suggested from {treebank}. "
        "Each rule's counts are those with the rules above it in place. Held-out sentences are "
        "those that the rules were not drawn from. Keep those that state a fact of the language."
    )
    drafts = [
        Evidenced(one.draft, [Witness(m.sentence, m.word, m.head) for m in one.mends], _remark(one))
        for one in suggestions
    ]
    rules = [
        rule if rule.example else rule._replace(remark=f"{rule.remark} It needs an EXAMPLE.")
        for rule in word_rules(parser.language, drafts)
    ]
    return "\n".join(filter(None, [comment_lines(opening), file_text(rules)]))


def effect_text(effect: Effect) -> str:
    """An effect as a verb phrase, such as "mends 3 arcs and breaks 1"."""
    arcs = f"mends {counted(effect.mended, 'arc')} and breaks {effect.broken:,}"
    labels = f"mends {counted(effect.labels_mended, 'label')} and breaks {effect.labels_broken:,}"
    if not (effect.labels_mended or effect.labels_broken):
        return arcs
    return f"{arcs}, and {labels}" if effect.mended or effect.broken else labels


def summary(suggestions: Sequence[Suggestion]) -> str:
    """What all the suggestions do together, in one line. There must be some."""
    total = sum((one.held_out for one in suggestions), Effect())
    arcs, labels = total.mended - total.broken, total.labels_mended - total.labels_broken
    words = counted(suggestions[0].held_out.words, "held-out word")
    rules = counted(len(suggestions), "rule")
    return f"{rules}; in {words}, right heads {arcs:+,} and right labels {labels:+,}"


def _remark(suggestion: Suggestion) -> str:
    held_out, drawn = effect_text(suggestion.held_out), effect_text(suggestion.drawn)
    return f"In held-out sentences it {held_out}.\nIn the others it {drawn}."
