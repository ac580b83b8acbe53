"""Puts drafts into words: each gets a name, a comment and an example that `lint` passes."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from setparse.grammar.builder import extend_grammar
from setparse.grammar.language import Language
from setparse.grammar.statements import split_statements
from setparse.induce.draft import Draft
from setparse.induce.spelling import layer_line, rule_text
from setparse.induce.wording.comments import comment_lines, description
from setparse.induce.wording.examples import ExampleCutter, Witness
from setparse.induce.wording.names import element_names, rule_name


class Evidenced(NamedTuple):
    """A draft, arcs that it makes or proposes, and a sentence on its effect for the comment."""

    draft: Draft
    witnesses: Sequence[Witness]
    remark: str = ""


class WordedRule(NamedTuple):
    """A rule in words. Its `example` is "" if `lint` passes none that the witnesses give."""

    name: str
    # The line that starts its layer.
    layer: str
    # What it does, in plain words, and the remark that it was given.
    description: str
    remark: str
    # The RULE and TMPL lines, and the EXAMPLE line.
    rule: str
    example: str

    @property
    def text(self) -> str:
        """The comment, the rule and its example, without the layer's line."""
        comment = "".join(map(comment_lines, [self.description, *self.remark.split("\n")]))
        return comment + self.rule + self.example


def word_rules(language: Language, drafts: Sequence[Evidenced]) -> list[WordedRule]:
    """Words drafts that are to be added to a language together, in this order.

    The language has the classes that they use, and not yet the drafts. The examples pass with all
    the drafts added; for alternatives, call this once for each.
    """
    taken = {name for rule in language.grammar.rules for name in rule.names}
    rules = []
    for draft, _, remark in drafts:
        name = rule_name(draft, taken)
        taken.add(name)
        text = rule_text(draft, name, *element_names(draft))
        rules.append(WordedRule(name, layer_line(draft), description(draft), remark, text, ""))
    statements = split_statements(file_text(rules), "<drafts>")
    extended = replace(language, grammar=extend_grammar(language.grammar, statements))
    cutter = ExampleCutter(extended, language if language.grammar.rules else None)
    return [
        rule._replace(example=cutter.example(rule.name, draft, witnesses))
        for rule, (draft, witnesses, _) in zip(rules, drafts, strict=True)
    ]


def file_text(rules: Iterable[WordedRule]) -> str:
    """Rules as a pattern file, with a layer's line wherever the layer changes."""
    parts: list[str] = []
    layer = ""
    for rule in rules:
        parts += [f"{rule.layer}\n", rule.text] if rule.layer != layer else [rule.text]
        layer = rule.layer
    return "\n".join(parts)
