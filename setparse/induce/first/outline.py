"""A drafted grammar as data, before it is put into words and files."""

from dataclasses import dataclass, field
from typing import NamedTuple

from setparse.induce.draft import Draft
from setparse.induce.spelling import rule_text

# The manifest's `reach` that the rules are drafted for. It also needs `single_root = true`.
REACH = 60


class Statement(NamedTuple):
    """A line outside any rule, such as a CLASS or a ONCE line, and a comment for it or ""."""

    text: str
    comment: str = ""


@dataclass(frozen=True, slots=True)
class DraftedRule:
    """A rule, and the evidence for it in the sentences that it was drafted from."""

    draft: Draft
    # The gold arcs that it makes, or that it proposes if it is loose. Each is the number of a
    # sentence, of the dependent and of the head, all from 0, with -1 for the root.
    arcs: tuple[tuple[int, int, int], ...]
    # How many words it gives a wrong head. This is not counted for a loose rule.
    wrong: int = 0


@dataclass(slots=True)
class DraftedLayer:
    """A layer with its rules, the highest PROB first."""

    # The stem of its file, such as "noun-groups". The layers of one file follow each other.
    phenomenon: str
    name: str
    options: str
    comment: str
    rules: list[DraftedRule] = field(default_factory=list)

    @property
    def line(self) -> str:
        """The line that starts the layer."""
        return f"::: {self.name} ::: {self.options}"


@dataclass(slots=True)
class FirstGrammar:
    """The classes and other statements of a grammar, and its layers in the order that they run."""

    classes: list[Statement]
    statements: list[Statement]
    layers: list[DraftedLayer]

    @property
    def rules(self) -> list[DraftedRule]:
        """The rules of all layers."""
        return [rule for layer in self.layers for rule in layer.rules]

    @staticmethod
    def bare_name(layer: int, rule: int) -> str:
        """The name that `bare_text` gives to a rule, by its layer's number and its own."""
        return f"r{layer}-{rule}"

    def bare_text(self) -> str:
        """The grammar as one pattern file, with numbers for names and no comments or examples."""
        lines = [statement.text for statement in (*self.classes, *self.statements)]
        for place, layer in enumerate(self.layers):
            lines.append(layer.line)
            lines += (
                rule_text(rule.draft, self.bare_name(place, number))
                for number, rule in enumerate(layer.rules)
            )
        return "\n".join(lines) + "\n"
