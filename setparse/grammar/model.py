"""A grammar as loaded: layers of rules, with every name resolved."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from enum import Enum

from setparse.grammar.conditions import ANY_TOKEN, Condition, tag_fields
from setparse.grammar.source import Place
from setparse.sentence import Token

DEFAULT_PROB = 100
OVERRULING_PROB = 10_000
MAX_PROB = 1_000_000_000
ROOT_ELEMENT = -1
# The letters of AGREE. Animacy goes with gender, as in SET's tags.
AGREEMENT_LETTERS = {
    "c": ("Case",),
    "g": ("Gender", "Animacy"),
    "n": ("Number",),
    "p": ("Person",),
    "d": ("Definite",),
}


class Mode(Enum):
    """What a layer does with its selected matches."""

    SPLIT = "split"
    ASIDE = "aside"
    MERGE = "merge"
    ATTACH = "attach"
    DISAMBIGUATE = "disambiguate"
    REPORT = "report"


TREE_MODES = (Mode.SPLIT, Mode.ASIDE, Mode.MERGE, Mode.ATTACH)


@dataclass(frozen=True, slots=True)
class Element:
    """A token, a run of tokens, or (with `edge`) a segment's edge, which takes no token."""

    condition: Condition = ANY_TOKEN
    optional: bool = False
    repeats: bool = False
    edge: str = ""
    # Which readings must meet the condition: "only" for all, "likely" for the first, or any one.
    scope: str = ""
    # As the rule spells it, without its name.
    text: str = field(default="", compare=False)
    name: str = field(default="", compare=False)


@dataclass(frozen=True, slots=True)
class Context:
    """Elements that must, or must not, stand just beside the match. In reading order."""

    elements: tuple[Element, ...]
    left: bool
    negated: bool


@dataclass(frozen=True, slots=True)
class Mark:
    """One MARK with the actions that follow it. Numbers are template indices."""

    elements: tuple[int, ...]
    phrase: str = ""
    head: int | None = None
    governor: int | None = None
    labels: tuple[str, ...] = ()
    relay: str = ""
    shared: bool = False
    top: bool = False


@dataclass(frozen=True, slots=True)
class Agreement:
    """An AGREE or DISAGREE action: its elements, and the features that it compares."""

    elements: tuple[int, ...]
    features: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class TreeTest:
    """A test of an element's dependents (GOVERNS) or, if `upward`, its governor (DEPENDS)."""

    element: int
    upward: bool
    negated: bool
    condition: Condition = ANY_TOKEN
    other: int | None = None
    labels: tuple[str, ...] = ()
    # As the rule spells it, from the element's index on.
    text: str = field(default="", compare=False)
    # Only in a query. DOMINATES: the other word may be at any depth below the element.
    transitive: bool = False
    # Only in a query. The index, past the template's, of the word that a named condition binds.
    binds: int | None = None


@dataclass(frozen=True, slots=True)
class Fix:
    """A FIX action: the correction of one element.

    The element is inflected like `model` in `features`, or given `values`. With neither, it is
    replaced by `word`, or else deleted. Its dependents with a label in `along` change with it.
    """

    element: int
    model: int | None = None
    features: tuple[str, ...] = ()
    values: tuple[tuple[str, str], ...] = ()
    along: tuple[str, ...] = ()
    # Another correction that belongs to the same suggestion.
    also: "Fix | None" = None
    word: str = ""

    def indices(self) -> list[int | None]:
        """The elements that the correction names; None for an absent model."""
        return [self.element, self.model, *(self.also.indices() if self.also else ())]


@dataclass(frozen=True, slots=True)
class Report:
    """What a rule of a report layer adds to a template."""

    elements: tuple[int, ...] = ()
    # No choice of readings may agree in each of these.
    disagreements: tuple[Agreement, ...] = ()
    # Elements that must be the same word.
    same: tuple[int, ...] = ()
    fixes: tuple[Fix, ...] = ()
    # Pairs of a language code and a text.
    messages: tuple[tuple[str, str], ...] = ()
    # Whether a match is only a proposal, for the weights to decide.
    weighed: bool = False
    # Whether the rule is silent where it cannot be weighed.
    only_weighed: bool = False

    def indices(self) -> list[int | None]:
        """The elements that its actions name; None for a correction's absent model."""
        compared = [index for test in self.disagreements for index in test.elements]
        fixed = [index for fix in self.fixes for index in fix.indices()]
        return [*self.elements, *self.same, *compared, *fixed]


@dataclass(frozen=True, slots=True)
class Expectation:
    """An arc between token positions that an example must have, or must not."""

    dependent: int
    head: int
    label: str
    negated: bool
    # The rule need only propose the arc; ranking may choose another.
    proposed: bool = False


@dataclass(frozen=True, slots=True)
class TagExpectation:
    """The tags that a token of an example must be left with; or, if negated, must have lost."""

    token: int
    tags: frozenset[str]
    negated: bool


@dataclass(frozen=True, slots=True)
class Example:
    """An EXAMPLE statement: a sentence, and the result that lint expects for it."""

    tokens: tuple[Token, ...]
    expectations: tuple[Expectation, ...]
    place: Place
    tags: tuple[TagExpectation, ...] = ()
    # In a report layer: the sentence as the first suggestion leaves it. If it is unchanged, the
    # rule must not report it.
    corrected: tuple[str, ...] | None = None


@dataclass(slots=True)
class Rule:
    """A named pattern: a template, the tests on its matches, and its actions."""

    name: str
    place: Place
    text: str = ""
    mode: Mode = Mode.ATTACH
    # One template, or one for each row of the rule's MATCH tables.
    templates: list[tuple[Element, ...]] = field(default_factory=list)
    contexts: list[Context] = field(default_factory=list)
    marks: list[Mark] = field(default_factory=list)
    agreements: list[Agreement] = field(default_factory=list)
    tests: list[TreeTest] = field(default_factory=list)
    # Pairs of an element and the note that it gets.
    notes: list[tuple[int, str]] = field(default_factory=list)
    # The elements that keep only the readings that fit, and those that lose them.
    selected: tuple[int, ...] = ()
    removed: tuple[int, ...] = ()
    report: Report = Report()
    important: tuple[int, ...] = ()
    prob: int = DEFAULT_PROB
    examples: list[Example] = field(default_factory=list)
    # Every name that it answers to, the oldest first: those after FORMERLY, and `name`.
    names: tuple[str, ...] = ()

    def _repr_html_(self) -> str:
        # Only a notebook needs Pygments here, and it is slow to import.
        from setparse.grammar.lexer import coloured_html

        return coloured_html(self.text)

    @property
    def weights_key(self) -> str:
        """The name under which weights know the rule: its oldest, so a renaming loses none."""
        return self.names[0] if self.names else self.name

    def element_name(self, index: int) -> str:
        """The name of an element of the template; if it has none, its index."""
        return self.templates[0][index].name or str(index)

    def bound_elements(self) -> list[int]:
        """The indices that actions refer to. Matches differ only in where these fall."""
        indices: list[int | None] = [*self.important, *(index for index, _ in self.notes)]
        indices += [*self.selected, *self.removed, *self.report.indices()]
        for mark in self.marks:
            indices += [*mark.elements, mark.head, mark.governor]
        for agreement in self.agreements:
            indices += agreement.elements
        for test in self.tests:
            indices += [test.element, test.other]
        named = {index for index in indices if index is not None and index != ROOT_ELEMENT}
        return sorted(index for index in named if not self.templates[0][index].edge)

    def sets_aside(self, mark: Mark) -> bool:
        """Whether the mark is the one that sets a clause aside: the first, in an aside layer."""
        return self.mode is Mode.ASIDE and mark is self.marks[0]


@dataclass(slots=True)
class Layer:
    """A named group of rules whose matches are found, ranked and selected together."""

    name: str
    mode: Mode
    # Matched on the whole sentence, not segment by segment.
    whole: bool = False
    projective: bool = False
    # It disambiguates by guessing, and so gives way to a learned tagger.
    heuristic: bool = False
    rules: list[Rule] = field(default_factory=list)
    # Its rules are last resorts, whose arcs `eval` counts apart.
    loose: bool = False


@dataclass(frozen=True, slots=True)
class PhraseKind:
    """What a PHRASE line declares."""

    name: str
    relay: str = ""
    suffix: str = ""
    closed: bool = False
    # Its head is a member like the others, and keeps its own dependents.
    open: bool = False


@dataclass(frozen=True, slots=True)
class Clause:
    """One test of a UD line. `kind` is its keyword, or SELF for the word itself."""

    kind: str = "SELF"
    condition: Condition = ANY_TOKEN
    labels: frozenset[str] = frozenset()
    features: tuple[str, ...] = ()
    negated: bool = False


@dataclass(frozen=True, slots=True)
class Conversion:
    """A UD, CG or CATEGORY line."""

    step: str
    place: Place
    relation: str = ""
    own: Clause = field(default_factory=Clause)
    clauses: tuple[Clause, ...] = ()
    # PROMOTE: the dependents that stay with the old head.
    kept: Clause | None = None
    # FIXED: the words after the first.
    rest: tuple[Condition, ...] = ()
    # PHRASE: its name, and the relation of a member that no link precedes.
    phrase: str = ""
    gapped: str = ""
    # LEVELS and DROP: the names that they list. AUXILIARIES: relations. FEATURES: parts of speech.
    names: tuple[str, ...] = ()
    # AUXILIARIES: lemmas. FEATURES: features, each as Name or as Name=Value.
    allowed: tuple[str, ...] = ()


# In a BRACKET line, the bracket of a word that is in none.
BARE = "none"


@dataclass(frozen=True, slots=True)
class Unit:
    """A word or a bracket that a BRACKET line describes. An empty set allows anything."""

    condition: Condition = ANY_TOKEN
    brackets: frozenset[str] = frozenset()
    labels: frozenset[str] = frozenset()


@dataclass(frozen=True, slots=True)
class UnitTest:
    """One test of a BRACKET line. `kind` is its keyword."""

    kind: str
    unit: Unit = field(default_factory=Unit)
    bridge: Unit | None = None
    features: tuple[str, ...] = ()
    negated: bool = False
    # Whether the bracket's arrow points to the word that it finds.
    pointing: bool = False


@dataclass(frozen=True, slots=True)
class Take:
    """TAKES or NEEDS. `direction` is -1 for the left and 1 for the right."""

    direction: int
    unit: Unit
    bridge: Unit | None
    tests: tuple[UnitTest, ...]
    needed: bool
    once: bool


@dataclass(frozen=True, slots=True)
class Bracketing:
    """A BRACKET line."""

    label: str
    place: Place
    own: Unit
    tests: tuple[UnitTest, ...]
    takes: tuple[Take, ...]
    # The brackets that it names after IN.
    tested: tuple[tuple[str, Place], ...]

    @property
    def name(self) -> str:
        """The label without its arrow."""
        return self.label.rstrip("<>")


@dataclass(slots=True)
class Grammar:
    """All that a language's pattern files say: the layers in order, and the declarations."""

    layers: list[Layer] = field(default_factory=list)
    phrases: dict[str, PhraseKind] = field(default_factory=dict)
    # In these four the first condition that holds decides.
    default_labels: list[tuple[Condition, str]] = field(default_factory=list)
    categories: list[Conversion] = field(default_factory=list)
    # For messages: the name of a feature, or of a value, in each language.
    terms: dict[tuple[str, str], str] = field(default_factory=dict)
    # For each ONCE line: the labels that count together, and the label after ELSE, or "".
    roles: list[tuple[tuple[str, ...], str]] = field(default_factory=list)
    fallback_heads: list[Condition] = field(default_factory=list)
    conversions: list[Conversion] = field(default_factory=list)
    cg_lines: list[Conversion] = field(default_factory=list)
    brackets: list[Bracketing] = field(default_factory=list)
    # Definitions that nothing refers to, for lint.
    unused: list[tuple[str, Place]] = field(default_factory=list)
    # Messages about what may not be read as its writer meant.
    warnings: list[str] = field(default_factory=list)
    # The classes and word lists by name, for queries.
    classes: dict[str, Condition] = field(default_factory=dict, repr=False, compare=False)
    lists: dict[str, frozenset[str]] = field(default_factory=dict, repr=False, compare=False)
    # The features and values that the language's manifest declares.
    features: Mapping[str, frozenset[str]] = field(default_factory=dict, repr=False)

    def stage(self, *modes: Mode) -> "Grammar":
        """Returns a copy with only the layers of these modes."""
        return replace(self, layers=[layer for layer in self.layers if layer.mode in modes])

    def present_name(self, name: str) -> str:
        """The name of the rule that has or had this one; if there is none, the same name."""
        return next((rule.name for rule in self.rules if name in rule.names), name)

    @property
    def rules(self) -> list[Rule]:
        """The rules of all layers, in order."""
        return [rule for layer in self.layers for rule in layer.rules]

    @property
    def needs_tags(self) -> bool:
        """Whether any rule's template tests a tag or a feature, and not only words and lemmas."""
        return bool(self._tag_fields())

    def tested_features(self) -> set[str]:
        """The features that the rules' templates and agreements test, with "pos" among them."""
        agreeing = {name for rule in self.rules for one in rule.agreements for name in one.features}
        return (self._tag_fields() | agreeing) - {"tag"}

    def _tag_fields(self) -> set[str]:
        templates = (template for rule in self.rules for template in rule.templates)
        return tag_fields(e.condition for template in templates for e in template)


def label_stems(label: str) -> list[str]:
    """A label, then what is left as each subtype or suffix is cut off: nsubj:pass, nsubj."""
    return [label, *(label[:at] for at in range(len(label) - 1, 0, -1) if label[at] in ":_")]
