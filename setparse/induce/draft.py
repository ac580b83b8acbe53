"""A rule as data: what the learner searches among, before it is put into words."""

from dataclasses import dataclass

DEFAULT_PROB = 100


@dataclass(frozen=True, slots=True)
class Kind:
    """A condition on one token, all of whose parts must hold. `Kind()` accepts any token."""

    # Any of these classes of the grammar.
    classes: tuple[str, ...] = ()
    # Any of these UD parts of speech.
    pos: tuple[str, ...] = ()
    # Pairs such as ("Case", "Gen"). A value may list alternatives, as "Nom|Acc".
    features: tuple[tuple[str, str], ...] = ()
    # Any of these lemmas, and any of these forms; both unescaped.
    lemmas: tuple[str, ...] = ()
    words: tuple[str, ...] = ()
    # Pairs as in `features`, which must not hold.
    without: tuple[tuple[str, str], ...] = ()
    # Further classes: the token is of all those in `also`, and of none in `unless`.
    also: tuple[str, ...] = ()
    unless: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Gap:
    """Any number of tokens, each of an `only` kind if there are any, and of no `barred` kind."""

    only: tuple[Kind, ...] = ()
    barred: tuple[Kind, ...] = ()


ANYTHING = Gap()


@dataclass(frozen=True, slots=True)
class Context:
    """A LEFT or RIGHT test: a token beside the match, or beyond a gap. No kind is the edge."""

    left: bool
    kind: Kind | None
    negated: bool = False
    gap: Gap | None = None


@dataclass(frozen=True, slots=True)
class TreeTest:
    """A GOVERNS test, or else a DEPENDS test, on the rule's head or else on its dependent."""

    on_head: bool
    governs: bool = True
    kind: Kind = Kind()
    labels: tuple[str, ...] = ()
    negated: bool = False


@dataclass(frozen=True, slots=True)
class Draft:
    """A rule that proposes one arc. With no `head`, it attaches the dependent to the root."""

    dependent: Kind
    head: Kind | None
    # Whether the head precedes the dependent.
    head_first: bool = False
    # What may stand between the two; None if they are neighbours.
    gap: Gap | None = None
    # The letters of AGREE, as "cgn".
    agree: str = ""
    contexts: tuple[Context, ...] = ()
    tree_tests: tuple[TreeTest, ...] = ()
    # The choices of LABEL, likeliest first.
    labels: tuple[str, ...] = ()
    prob: int = DEFAULT_PROB
    # What stands between the colons of the layer's line, and after them: "joins", "attach whole".
    layer: str = "dependencies"
    layer_options: str = ""
    # Further actions of the MARK, as ("RELAY AuxP", "SHARED", "TOP").
    actions: tuple[str, ...] = ()
    # A token that must stand between the two, such as a conjunction, with `gap` on both its sides.
    link: Kind | None = None
    # The notes that the rule gives to its dependent, and to its head.
    dependent_note: str = ""
    head_note: str = ""
