"""Builds a Grammar from the statements of its files."""

import re
from collections.abc import Sequence
from dataclasses import replace

from setparse.errors import PatternError
from setparse.grammar.bracketing import BracketReader, check_bracket_names
from setparse.grammar.categories import CategoryReader, check_levels
from setparse.grammar.conditions import Condition
from setparse.grammar.conversion import CgReader, ConversionReader
from setparse.grammar.definitions import Definitions, Variables
from setparse.grammar.examples import parse_example
from setparse.grammar.expressions import parse_condition
from setparse.grammar.keywords import LAYER_OPTIONS
from setparse.grammar.messages import add_message, parse_correction, parse_terms
from setparse.grammar.model import TREE_MODES, Grammar, Layer, Mode, PhraseKind, Rule, label_stems
from setparse.grammar.names import RuleNames
from setparse.grammar.rules import PHRASE_NAME, RuleReader
from setparse.grammar.source import Cursor, suggest
from setparse.grammar.statements import Statement
from setparse.grammar.templates import LABEL, LABELS
from setparse.grammar.treebank_features import Vocabulary
from setparse.morphology.features import Features

# SET's own layers, and one on either side of them, need no mode, and always run in this order.
SET_LAYERS = {
    "disambiguation": Mode.DISAMBIGUATE,
    "interjections": Mode.ASIDE,
    "ends": Mode.SPLIT,
    "hard delimiters": Mode.SPLIT,
    "clauses": Mode.ASIDE,
    "coordinations": Mode.MERGE,
    "dependencies": Mode.ATTACH,
    "checks": Mode.REPORT,
}
_LAYER_ALIASES = {
    "relative clauses": "clauses",
    "sentence ends": "ends",
    "delimiters": "hard delimiters",
    "coordination": "coordinations",
}
_MODES = [mode.value for mode in Mode]
_LAYER_OPTIONS = [*_MODES, *LAYER_OPTIONS]
_LAYER_NAME = re.compile(r"[^:]+")
_SUFFIX = re.compile(r"[\w:.-]+")


def build_grammar(files: Sequence[list[Statement]], features: Features | None = None) -> Grammar:
    """Builds one grammar from the statements of each file.

    Later files add to the layers of earlier ones, and their declarations take precedence.
    `features` are those that the language declares.
    """
    definitions = Definitions(Vocabulary(features or {}))
    for statements in files:
        for statement in statements:
            if statement.keyword in ("CLASS", "LIST"):
                definitions.add(statement)
    grammar = Grammar(features=features or {})
    names = RuleNames()
    for statements in files:
        _FileReader(grammar, definitions, statements, names).read()
    grammar.unused += definitions.check_unused()
    grammar.warnings += definitions.warnings
    grammar.classes, grammar.lists = definitions.classes, definitions.lists
    notes = {note for rule in grammar.rules for _, note in rule.notes}
    for note, place in definitions.tested_notes.items():
        if note not in notes:
            hint = suggest(note, notes, f"give an earlier rule the action NOTE 0 {note}")
            raise place.error(f"no rule makes the note {note}", hint)
    # Only now, so that a rule can be disabled even if it alone makes a note.
    names.drop_disabled(grammar)
    check_bracket_names(grammar.brackets)
    check_levels(grammar.categories)
    return grammar


def extend_grammar(grammar: Grammar, statements: list[Statement]) -> Grammar:
    """A copy of a grammar with further layers and rules, which may use its classes and lists.

    It is much quicker than building the whole again. The statements define and disable nothing.
    """
    layers = [replace(layer, rules=layer.rules[:]) for layer in grammar.layers]
    extended = replace(grammar, layers=layers, unused=grammar.unused[:])
    definitions = Definitions(Vocabulary(grammar.features))
    definitions.classes, definitions.lists = grammar.classes, grammar.lists
    _FileReader(extended, definitions, statements, RuleNames()).read()
    return extended


class _FileReader:
    def __init__(
        self,
        grammar: Grammar,
        definitions: Definitions,
        statements: list[Statement],
        names: RuleNames,
    ) -> None:
        self._grammar = grammar
        self._definitions = definitions
        self._statements = statements
        self._names = names
        self._variables = Variables(statements, definitions)
        self._layer: Layer | None = None
        self._rule: Rule | None = None
        self._own = Grammar()

    def read(self) -> None:
        for position, statement in enumerate(self._statements):
            self._variables.position = position
            cursor = statement.cursor()
            match statement.keyword:
                case ":::":
                    self._layer = self._read_layer(cursor)
                    self._rule = None
                case "RULE":
                    following = self._statements[position + 1 : position + 2]
                    if not following or following[0].keyword != "TMPL:":
                        raise statement.start().error("this RULE has no template", "add TMPL: …")
                case "TMPL:":
                    self._read_rule(statement, self._statements[max(position - 1, 0)])
                case "DISABLE":
                    self._names.disable(cursor)
                    self._rule = None
                case "EXAMPLE:":
                    if not self._rule:
                        raise statement.start().error("no rule to show", "put it after its rule")
                    reports = self._rule.mode is Mode.REPORT
                    example = (parse_correction if reports else parse_example)(statement)
                    self._rule.examples.append(example)
                case "MESSAGE":
                    add_message(self._rule, statement)
                case "TERMS":
                    self._grammar.terms |= parse_terms(cursor)
                case "PHRASE":
                    self._read_phrase(cursor)
                case "DEFAULT":
                    self._own.default_labels.append(self._read_naming(cursor, "DEFAULT AuxX"))
                case "CATEGORY":
                    place = statement.start().place()
                    self._own.categories.append(
                        CategoryReader(cursor, self._definitions).read(place)
                    )
                case "FALLBACK":
                    self._own.fallback_heads.append(self._read_condition(cursor))
                case "ONCE":
                    self._read_role(cursor)
                case "UD":
                    reader = ConversionReader(cursor, self._definitions)
                    self._own.conversions.append(reader.read(statement.start().place()))
                case "CG":
                    reader = CgReader(cursor, self._definitions)
                    self._own.cg_lines.append(reader.read(statement.start().place()))
                case "BRACKET":
                    place = statement.start().place()
                    self._grammar.brackets.append(
                        BracketReader(cursor, self._definitions).read(place)
                    )
        self._grammar.conversions[:0] = self._own.conversions
        self._grammar.cg_lines[:0] = self._own.cg_lines
        self._grammar.default_labels[:0] = self._own.default_labels
        self._grammar.categories[:0] = self._own.categories
        self._grammar.fallback_heads[:0] = self._own.fallback_heads
        self._grammar.unused += self._variables.check_unused()

    def _read_rule(self, template: Statement, previous: Statement) -> None:
        first = previous if previous.keyword == "RULE" else template
        lines = template.lines if first is template else first.lines + template.lines
        rule = self._names.new_rule(first, "\n".join(line.text for line in lines))
        reader = RuleReader(rule, template, self._variables)
        self._definitions.rule = rule.name
        try:
            reader.read()
            layer = self._layer or self._set_layer(_implied_layer(rule))
            reader.check_marks(layer.mode)
        except PatternError as error:
            error.rule = rule.name if first is previous is not template else ""
            raise
        self._definitions.rule = ""
        rule.mode = layer.mode
        self._names.add(rule, layer)
        self._rule = rule

    def _read_layer(self, cursor: Cursor) -> Layer:
        cursor.skip_space()
        place = cursor.place()
        name = _layer_name(cursor.take(_LAYER_NAME))
        if not name or not cursor.accept(":::"):
            raise cursor.error("expected a name and :::", "for example ::: dependencies :::")
        options = []
        while not cursor.at_end() and "before" not in options:
            if (option := cursor.peek_word()) not in _LAYER_OPTIONS:
                raise cursor.error(f"unknown option {option}", suggest(option, _LAYER_OPTIONS))
            options.append(cursor.take_word())
        modes = [Mode(option) for option in options if option in _MODES]
        layers = self._grammar.layers
        names = [layer.name for layer in layers]
        if name in names or name in SET_LAYERS:
            layer = self._set_layer(name)
        elif modes:
            layer = Layer(name, modes[0])
            layers.append(layer)
        else:
            hint = f"give a new layer its mode: ::: {name} ::: {'|'.join(_MODES)}"
            raise place.error(f"unknown layer {name}", suggest(name, [*names, *SET_LAYERS], hint))
        if any(mode is not layer.mode for mode in modes):
            raise place.error(f"the mode of {name} is {layer.mode.value}", "a layer has one mode")
        layer.whole |= "whole" in options
        layer.projective |= "projective" in options
        layer.heuristic |= "heuristic" in options
        layer.loose |= "loose" in options
        if layer.loose and layer.mode not in TREE_MODES:
            raise place.error("only a layer that builds the tree is loose", "remove loose")
        if layer.heuristic and layer.mode is not Mode.DISAMBIGUATE:
            raise place.error("only a layer that disambiguates is heuristic", "remove heuristic")
        if layer.whole and layer.mode in (Mode.SPLIT, Mode.ASIDE):
            raise place.error("a layer that makes segments cannot be whole", "remove whole")
        if "before" in options:
            self._move_before(layer, cursor)
        return layer

    def _move_before(self, layer: Layer, cursor: Cursor) -> None:
        cursor.skip_space()
        place = cursor.place()
        name = _layer_name(cursor.take(_LAYER_NAME))
        cursor.expect_end("before and a layer's name end the line")
        if name in SET_LAYERS:
            self._set_layer(name)
        others = [other for other in self._grammar.layers if other is not layer]
        names = [other.name for other in others]
        if name not in names:
            raise place.error(f"no layer {name} to go before", suggest(name, [*names, *SET_LAYERS]))
        others.insert(names.index(name), layer)
        self._grammar.layers[:] = others

    def _set_layer(self, name: str) -> Layer:
        """The layer of that name; one of SET's is made, in its place, if it is missing."""
        layers = self._grammar.layers
        for layer in layers:
            if layer.name == name:
                return layer
        later = list(SET_LAYERS)[list(SET_LAYERS).index(name) :]
        position = next((i for i, other in enumerate(layers) if other.name in later), len(layers))
        layers.insert(position, Layer(name, SET_LAYERS[name]))
        return layers[position]

    def _read_phrase(self, cursor: Cursor) -> None:
        hint = "write PHRASE <name>, then RELAY label, SUFFIX text, CLOSED or OPEN, in this order"
        name = cursor.expect(PHRASE_NAME, "a phrase name", hint)[1:-1]
        relay = cursor.expect(LABEL, "a label", hint) if cursor.accept_word("RELAY") else ""
        suffix = cursor.expect(_SUFFIX, "a suffix", hint) if cursor.accept_word("SUFFIX") else ""
        closed = cursor.accept_word("CLOSED")
        is_open = not closed and not relay and cursor.accept_word("OPEN")
        self._grammar.phrases[name] = PhraseKind(name, relay, suffix, closed, is_open)
        cursor.expect_end(hint)

    def _read_role(self, cursor: Cursor) -> None:
        hint = "write ONCE label, or ONCE label|label, and if need be ELSE label"
        labels = tuple(cursor.expect(LABELS, "a label", hint).split("|"))
        substitute = ""
        if cursor.accept_word("ELSE"):
            cursor.skip_space()
            place = cursor.place()
            substitute = cursor.expect(LABEL, "a label", hint)
            if not set(labels).isdisjoint(label_stems(substitute)):
                raise place.error(f"{substitute} is one of this line's labels", "choose another")
        cursor.expect_end(hint)
        self._grammar.roles.append((labels, substitute))

    def _read_naming(self, cursor: Cursor, sample: str) -> tuple[Condition, str]:
        hint = f"write {sample} = condition"
        name = cursor.expect(LABEL, "a label", hint)
        cursor.expect(re.compile("="), "=", hint)
        return self._read_condition(cursor), name

    def _read_condition(self, cursor: Cursor) -> Condition:
        condition = parse_condition(cursor, self._definitions)
        cursor.expect_end("this takes one condition: join its parts with & or |")
        return condition


def _layer_name(text: str) -> str:
    name = " ".join(text.lower().split())
    return _LAYER_ALIASES.get(name, name)


def _implied_layer(rule: Rule) -> str:
    """Where a rule goes when no layer line precedes it, as in the SET paper's examples."""
    if rule.report.elements:
        return "checks"
    if rule.selected or rule.removed:
        return "disambiguation"
    if not rule.marks:
        return "dependencies"
    mark = rule.marks[0]
    if any(rule.templates[0][index].edge for index in mark.elements):
        return "clauses"
    if mark.phrase and mark.governor is None and len(mark.elements) > 1:
        return "coordinations"
    return "dependencies"
