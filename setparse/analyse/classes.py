"""Inflection classes: layers of endings, and the sound alternations that they cause in a stem."""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from setparse.analyse.settings import Settings
from setparse.grammar.source import suggest

# The names of the alternations that turn a stem into one of its variants, in their order.
Chain = tuple[str, ...]
# What a stem says of an alternation: "" that it undergoes it, or else the irregular result.
Marks = Mapping[str, str]

# In a positional tag, the place of the part that the next layer adds.
_SLOT = "..."
_SOUND = re.compile(r"(?<!\?P)<(\w+)>")


class Cell(NamedTuple):
    """One form of a paradigm: its tag, the alternations of its stem, and its ending."""

    tag: str
    chain: Chain
    ending: str


class Alternation(NamedTuple):
    """A sound change in a stem, such as an umlaut, as a list of rewrite rules."""

    rules: list[tuple[re.Pattern[str], str]]
    # Whether it applies only to the stems that name it.
    lexical: bool
    # How many of a stem's last letters it may change, if that is more than its source's reach.
    reach: int = 0

    def apply(self, stem: str) -> str:
        """Rewrites the stem once, by the first rule that matches."""
        for pattern, replacement in self.rules:
            if found := pattern.search(stem):
                if "\\" in replacement:
                    return pattern.sub(replacement, stem, 1)
                return stem[: found.start()] + replacement + stem[found.end() :]
        return stem


class InflectionClass:
    """The cells of one class, indexed by tag to generate, and by ending to analyse."""

    def __init__(self, lemma_ending: str, cells: list[Cell]) -> None:
        self.lemma_ending = lemma_ending
        self.cells: dict[str, list[Cell]] = {}
        # The tags of each ending that a variant of the stem takes.
        self.endings: dict[Chain, dict[str, list[str]]] = {}
        for cell in dict.fromkeys(cells):
            self.cells.setdefault(cell.tag, []).append(cell)
            self.endings.setdefault(cell.chain, {}).setdefault(cell.ending, []).append(cell.tag)


class Classes:
    """The inflection classes of a file of `sounds`, `alternations`, `layers` and `classes`."""

    def __init__(self, table: Settings) -> None:
        table.allow(["sounds", "alternations", "layers", "classes"])
        alternations, classes = table.table("alternations"), table.table("classes")
        self.alternations = {
            name: _alternation(alternations.table(name), table.table("sounds"))
            for name in alternations.values
        }
        self._layers = table.table("layers")
        self._cells: dict[str, list[Cell]] = {}
        self.by_name = {name: self._class(classes.table(name)) for name in classes.values}

    def variant(self, stem: str, chain: Chain, marks: Marks) -> str:
        """Applies a chain of alternations to a stem, as its marks allow or override them."""
        for name in chain:
            alternation = self.alternations[name]
            if name in marks or not alternation.lexical:
                stem = marks.get(name) or alternation.apply(stem)
        return stem

    def _class(self, row: Settings) -> InflectionClass:
        row.allow(["lemma", "tag", "forms"])
        cells = self._paths(row, row.get("tag", ""), row.text("forms"), ())
        return InflectionClass(row.get("lemma", ""), list(cells))

    def _paths(self, row: Settings, tag: str, text: str, above: tuple[str, ...]) -> Iterator[Cell]:
        """The cells of a text such as `^i-umlaut ur >article | ar >article`."""
        for path in text.split("|"):
            steps = path.split()
            chain = tuple(step[1:] for step in steps if step[0] == "^")
            ending = "".join(step for step in steps if step[0] not in "^>")
            for name in chain:
                if name not in self.alternations:
                    raise row.error(f"unknown alternation {name}", suggest(name, self.alternations))
            layers = [step[1:] for step in steps if step[0] == ">"]
            rests = [cell for name in layers for cell in self._layer(row, name, above)]
            for rest in rests if layers else [Cell("", (), "")]:
                yield Cell(_join(tag, rest.tag), chain + rest.chain, ending + rest.ending)

    def _layer(self, row: Settings, name: str, above: tuple[str, ...]) -> list[Cell]:
        if name not in self._layers.values:
            raise row.error(f"unknown layer {name}", suggest(name, self._layers.values))
        if name in above:
            raise row.error(f"the layer {name} leads back to itself")
        if name not in self._cells:
            layer = self._layers.table(name)
            self._cells[name] = [
                cell
                for tags in layer.values
                for tag in tags.split() or [""]
                for cell in self._paths(layer, tag, layer.text(tags), (*above, name))
            ]
        return self._cells[name]


def _join(tag: str, part: str) -> str:
    """Puts a layer's part of a tag into the tag's slot, or else at its end."""
    return tag.replace(_SLOT, part, 1) if _SLOT in tag else tag + part


def with_sounds(expression: str, sounds: Settings) -> str:
    """Replaces each name such as <C> in an expression by the expression that `sounds` gives it."""
    return _SOUND.sub(lambda found: f"(?:{sounds.text(found[1])})", expression)


def _alternation(table: Settings, sounds: Settings) -> Alternation:
    table.allow(["rules", "lexical", "reach"])
    rules = table.table("rules")
    compiled = []
    for expression in rules.values:
        try:
            pattern = re.compile(with_sounds(expression, sounds))
            pattern.sub(rules.text(expression), "")
        except (re.error, IndexError) as error:
            raise rules.error(f"bad rule for {expression} ({error})") from None
        compiled.append((pattern, rules.text(expression)))
    return Alternation(compiled, table.get("lexical", False), table.get("reach", 0))
