"""A compiled grammar: rules in the form that the inner loops read, with numbers for names.

A slot is a template element that an action refers to; a match is the tokens in its slots.
"""

from array import array
from collections.abc import Iterable

from setparse.engine.constants import NO_GOVERNOR, NO_SLOT


def integers(values: Iterable[int]) -> "array[int]":
    """Returns the values as an array of C ints."""
    return array("i", values)


def zeros(size: int) -> "array[int]":
    """Returns an array of C ints that are all 0."""
    return array("i", bytes(4 * size))


def doubled(values: "array[int]") -> "array[int]":
    """Returns an array of twice the length that starts with these values."""
    return array("i", bytes(values)) * 2


class Step:
    """One element of a template or a context, linked to the next."""

    def __init__(self, condition: int, following: "Step | None") -> None:
        self.condition = condition
        self.following = following
        self.optional = False
        self.repeats = False
        self.left_edge = False
        self.right_edge = False
        self.slot = NO_SLOT
        # Whether the rule only narrows this token, and so can skip one with a single reading.
        self.narrowed = False


class ContextCode:
    """A compiled context, which must match beside a template. A left one's steps run backwards."""

    def __init__(self, first: Step, left: bool, negated: bool) -> None:
        self.first = first
        self.outline = integers(())
        self.left = left
        self.negated = negated


class AgreementCode:
    """A compiled AGREE on one feature: the slots must share one of the bits in `mask`."""

    def __init__(self, slots: Iterable[int], mask: int) -> None:
        self.slots = integers(slots)
        self.mask = mask


class TreeTestCode:
    """A compiled test for an arc in the tree so far, from the token in `slot`.

    The arc goes to its head if `upward`, else to a dependent. That word must be the one in the slot
    `other`, or if that is NO_SLOT, meet `condition`.
    """

    def __init__(self, slot: int, other: int, condition: int, labels: Iterable[int]) -> None:
        self.slot = slot
        self.other = other
        self.condition = condition
        self.labels = integers(labels)
        self.upward = False
        self.negated = False


class MarkCode:
    """A compiled MARK: the slots that it attaches or makes a phrase of.

    `head` is a slot or NO_SLOT. `governor` is a slot, ROOT_GOVERNOR or NO_GOVERNOR.
    """

    def __init__(self, number: int, rule: int, slots: Iterable[int], labels: list[int]) -> None:
        self.number = number
        self.rule = rule
        self.slots = integers(slots)
        self.labels = integers(labels)
        self.label = labels[0] if labels else 0
        self.head = NO_SLOT
        self.governor = NO_GOVERNOR
        self.phrase = 0
        self.relay = 0
        self.shared = False
        self.top = False
        self.from_edge = False
        self.to_edge = False
        self.prob = 0
        # Whether it marks the two ends of a clause to set aside.
        self.spans = False


class RuleCode:
    """One template of a rule. `rule` is the rule's place in the grammar."""

    def __init__(self, number: int, rule: int, first: Step, slot_conditions: list[int]) -> None:
        self.number = number
        self.rule = rule
        self.first = first
        # The steps again, as the flat array that bit_parallel.py describes.
        self.outline = integers(())
        self.slot_conditions = integers(slot_conditions)
        self.slot_count = len(slot_conditions)
        self.prob = 0
        # 0 for the highest PROB in the grammar.
        self.rank = 0
        # Conditions that some token of a segment must meet for the rule to be tried there.
        self.required = integers(())
        self.important = integers(())
        # Pairs of a slot and the note that it gets: slot, note, slot, note.
        self.notes = integers(())
        self.selected = integers(())
        self.removed = integers(())
        self.narrows = False
        # The slot of the one word that the rule attaches, if that is all it does; else NO_SLOT.
        self.attached = NO_SLOT
        self.contexts: list[ContextCode] = []
        self.agreements: list[AgreementCode] = []
        self.tests: list[TreeTestCode] = []
        self.marks: list[MarkCode] = []


class LayerCode:
    """A compiled layer: its rules, and flags for what their matches do."""

    def __init__(self, number: int, name: str, rules: list[RuleCode]) -> None:
        self.number = number
        self.name = name
        self.rules = rules
        self.splits = False
        self.sets_aside = False
        self.merges = False
        self.whole = False
        self.projective = False
        self.overrules = False


class Program:
    """A compiled grammar. Label 0, suffix 0 and phrase 0 stand for none."""

    def __init__(self, reach: int) -> None:
        self.reach = reach
        self.max_slots = 1
        self.max_steps = 1
        self.single_root = False
        self.overruling_prob = 0
        self.agreement_masks = array("q")
        # 32-bit words in a row of condition bits.
        self.width = 0
        # The bits that a token has only if all its readings have them (`only:`).
        self.all_readings_mask = array("I")
        # The bits that it takes from its first reading alone (`likely:`).
        self.first_reading_mask = array("I")
        # The bits that some step tests.
        self.step_mask = array("I")
        self.layers: list[LayerCode] = []
        self.rules: list[RuleCode] = []
        self.marks: list[MarkCode] = []
        self.rule_names: list[str] = []
        self.label_names: list[str] = []
        # By suffix, then by label.
        self.suffixed_labels: list[list[str]] = []
        self.phrase_names: list[str] = []
        self.phrase_relay = integers(())
        self.phrase_suffix = integers(())
        self.phrase_closed = integers(())
        self.phrase_open = integers(())
        self.default_conditions = integers(())
        self.default_labels = integers(())
        self.fallback_conditions = integers(())
        # A role is the labels of one ONCE line, and role 0 is none. By role: its ELSE label.
        self.label_role = integers(())
        self.role_substitutes = integers(())
