"""Turns a Grammar into the Program that the inner loops run."""

from array import array
from collections.abc import Sequence

from setparse.engine.bit_parallel import outline_of
from setparse.engine.code import (
    AgreementCode,
    ContextCode,
    LayerCode,
    MarkCode,
    Program,
    RuleCode,
    Step,
    TreeTestCode,
    integers,
)
from setparse.engine.conditions.agreement import LETTERED, AgreementBits
from setparse.engine.conditions.circuit import bit_row
from setparse.engine.conditions.numbering import ConditionTable
from setparse.engine.constants import NO_GOVERNOR, NO_SLOT, ROOT_GOVERNOR
from setparse.grammar.model import (
    OVERRULING_PROB,
    ROOT_ELEMENT,
    Element,
    Grammar,
    Layer,
    Mark,
    Mode,
    PhraseKind,
    Rule,
    label_stems,
)

# The selector's sort key has 16 bits for the rank of a PROB.
MAX_RANKS = 65_536


class Compiler:
    """Compiles one grammar, numbering its conditions, labels and phrases on the way."""

    def __init__(self, grammar: Grammar, reach: int) -> None:
        self.conditions = ConditionTable()
        self.agreement = AgreementBits(
            name for rule in grammar.rules for one in rule.agreements for name in one.features
        )
        self.program = Program(reach)
        self._grammar = grammar
        self._labels = {"": 0}
        self._phrases = {"": 0}
        self._step_mask = 0
        self.notes = list(dict.fromkeys(note for rule in grammar.rules for _, note in rule.notes))
        probs = sorted({rule.prob for rule in grammar.rules}, reverse=True)
        if len(probs) > MAX_RANKS:
            cause = f"the grammar has over {MAX_RANKS} different PROBs"
            raise grammar.rules[-1].place.error(cause, "round them")
        self._ranks = {prob: rank for rank, prob in enumerate(probs)}

    def compile(self) -> Program:
        """Returns the program. Rules with an overruling PROB run first, in layers of their own."""
        program, grammar = self.program, self._grammar
        compiled = [
            (layer, [code for rule in layer.rules for code in self._rule(rule)])
            for layer in grammar.layers
        ]
        for layer, rules in compiled:
            if layer.mode in (Mode.MERGE, Mode.ATTACH):
                overruling = [rule for rule in rules if rule.prob >= OVERRULING_PROB]
                rules[:] = [rule for rule in rules if rule.prob < OVERRULING_PROB]
                self._layer(layer, overruling, overrules=True)
        for layer, rules in compiled:
            self._layer(layer, rules, overrules=False)
        bit = self.conditions.bit
        program.default_conditions = integers(bit(test) for test, _ in grammar.default_labels)
        program.default_labels = integers(self._label(name) for _, name in grammar.default_labels)
        program.fallback_conditions = integers(map(bit, grammar.fallback_heads))
        program.role_substitutes = integers([0, *(self._label(name) for _, name in grammar.roles)])
        self._name_phrases()
        self._number_roles()
        program.overruling_prob = OVERRULING_PROB
        program.agreement_masks = array("q", map(self.agreement.masks.__getitem__, LETTERED))
        program.width = self.conditions.width
        program.all_readings_mask = bit_row(self.conditions.scopes["only"], program.width)
        program.first_reading_mask = bit_row(self.conditions.scopes["likely"], program.width)
        program.step_mask = bit_row(self._step_mask, program.width)
        return program

    def _layer(self, layer: Layer, rules: list[RuleCode], overrules: bool) -> None:
        if not rules:
            return
        code = LayerCode(len(self.program.layers), layer.name, rules)
        code.splits = layer.mode is Mode.SPLIT
        code.sets_aside = layer.mode is Mode.ASIDE
        code.merges = layer.mode is Mode.MERGE
        code.whole = layer.whole or overrules
        code.projective = layer.projective and not overrules
        code.overrules = overrules
        self.program.layers.append(code)

    def _name_phrases(self) -> None:
        program = self.program
        kinds = [self._grammar.phrases.get(name, PhraseKind(name)) for name in self._phrases]
        suffixes = list(dict.fromkeys(kind.suffix for kind in kinds))
        program.phrase_names = list(self._phrases)
        program.phrase_relay = integers(self._label(kind.relay) for kind in kinds)
        program.phrase_suffix = integers(suffixes.index(kind.suffix) for kind in kinds)
        program.phrase_closed = integers(kind.closed for kind in kinds)
        program.phrase_open = integers(kind.open for kind in kinds)
        program.label_names = list(self._labels)
        program.suffixed_labels = [
            [_suffixed(label, suffix) for label in self._labels] for suffix in suffixes
        ]

    def _number_roles(self) -> None:
        """A label has the role of the last ONCE line that names it, or else names its stem."""
        lines = enumerate(self._grammar.roles, start=1)
        roles = {label: role for role, (labels, _) in lines for label in labels}
        self.program.label_role = integers(
            next((roles[stem] for stem in label_stems(label) if stem in roles), 0)
            for label in self._labels
        )

    def _label(self, name: str) -> int:
        return self._labels.setdefault(name, len(self._labels))

    def _rule(self, rule: Rule) -> list[RuleCode]:
        program, bit = self.program, self.conditions.bit
        number = len(program.rule_names)
        program.rule_names.append(rule.name)
        bound = rule.bound_elements()
        slots = {index: slot for slot, index in enumerate(bound)}
        program.max_slots = max(program.max_slots, len(slots))
        marks = [self._mark(mark, number, rule.templates[0], slots) for mark in rule.marks]
        for mark, mark_code in zip(rule.marks, marks, strict=True):
            mark_code.prob, mark_code.spans = rule.prob, rule.sets_aside(mark)
        contexts = [
            ContextCode(self._steps(c.elements[:: -1 if c.left else 1], {}), c.left, c.negated)
            for c in rule.contexts
        ]
        for context in contexts:
            context.outline = outline_of(context.first)
        agreements, tests = self._agreements(rule, slots), self._tests(rule, slots)
        codes = []
        for template in rule.templates:
            conditions = [bit(template[index].condition) for index in bound]
            code = RuleCode(len(program.rules), number, self._steps(template, slots), conditions)
            code.outline = outline_of(code.first)
            program.max_steps = max(program.max_steps, len(template))
            code.prob, code.rank = rule.prob, self._ranks[rule.prob]
            code.required = integers(bit(e.condition) for e in template if not e.optional)
            code.important = integers(slots[index] for index in rule.important)
            code.notes = integers(
                value for i, note in rule.notes for value in (slots[i], self.notes.index(note))
            )
            code.selected = integers(slots[index] for index in rule.selected)
            code.removed = integers(slots[index] for index in rule.removed)
            code.narrows = rule.mode is Mode.DISAMBIGUATE
            _mark_sole_target(code)
            code.contexts, code.agreements = contexts, agreements
            code.tests, code.marks = tests, marks
            code.attached = _sole_dependent(code)
            program.rules.append(code)
            codes.append(code)
        return codes

    def _steps(self, elements: Sequence[Element], slots: dict[int, int]) -> Step:
        step = None
        for index, element in reversed(list(enumerate(elements))):
            step = Step(self.conditions.scoped_bit(element.condition, element.scope), step)
            self._step_mask |= 1 << step.condition
            step.optional, step.repeats = element.optional, element.repeats
            step.left_edge = element.edge in ("bound", "lbound")
            step.right_edge = element.edge in ("bound", "rbound")
            step.slot = slots.get(index, NO_SLOT)
        assert step is not None
        return step

    def _mark(
        self, mark: Mark, rule: int, template: Sequence[Element], slots: dict[int, int]
    ) -> MarkCode:
        marked = [slots[index] for index in mark.elements if index in slots]
        labels = [self._label(label) for label in mark.labels]
        code = MarkCode(len(self.program.marks), rule, marked, labels)
        if mark.head is not None:
            code.head = slots[mark.head]
        if mark.governor is not None:
            code.governor = ROOT_GOVERNOR if mark.governor == ROOT_ELEMENT else slots[mark.governor]
        code.phrase = self._phrases.setdefault(mark.phrase, len(self._phrases))
        code.relay = self._label(mark.relay)
        code.shared, code.top = mark.shared, mark.top
        first_token = next(i for i, element in enumerate(template) if not element.edge)
        edges = [index for index in mark.elements if template[index].edge]
        code.from_edge = any(index < first_token for index in edges)
        code.to_edge = any(index > first_token for index in edges)
        self.program.marks.append(code)
        return code

    def _agreements(self, rule: Rule, slots: dict[int, int]) -> list[AgreementCode]:
        """AGREEs that share a token and a feature are joined: the token has one value for both."""
        codes = []
        for feature, mask in self.agreement.masks.items():
            groups: list[set[int]] = []
            for agreement in rule.agreements:
                if feature in agreement.features:
                    group = {slots[index] for index in agreement.elements}
                    touching = [other for other in groups if other & group]
                    groups = [other for other in groups if other not in touching]
                    groups.append(group.union(*touching))
            codes += [AgreementCode(sorted(group), mask) for group in groups]
        return codes

    def _tests(self, rule: Rule, slots: dict[int, int]) -> list[TreeTestCode]:
        codes = []
        for test in rule.tests:
            other = NO_SLOT if test.other is None else slots[test.other]
            condition = self.conditions.bit(test.condition)
            code = TreeTestCode(
                slots[test.element], other, condition, map(self._label, test.labels)
            )
            code.upward, code.negated = test.upward, test.negated
            codes.append(code)
        return codes


def _mark_sole_target(code: RuleCode) -> None:
    """Flags the step whose readings the rule narrows, if the rule does nothing else."""
    targets = [*code.selected, *code.removed]
    step: Step | None = code.first
    while step and len(targets) == 1 and not len(code.notes):
        step.narrowed = step.slot == targets[0]
        step = step.following


def _sole_dependent(code: RuleCode) -> int:
    """The slot of the one word that the rule attaches, if that is all it does; else NO_SLOT."""
    if len(code.marks) != 1 or len(code.notes):
        return NO_SLOT
    mark = code.marks[0]
    if mark.phrase or mark.governor == NO_GOVERNOR or len(mark.slots) != 1:
        return NO_SLOT
    return mark.slots[0]


def _suffixed(label: str, suffix: str) -> str:
    """A label has one suffix at most: ExD_Pa with _Co gives ExD_Co."""
    if not label or not suffix:
        return label
    return (label if suffix[0].isalnum() else label.partition(suffix[0])[0]) + suffix
