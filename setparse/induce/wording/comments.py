"""Says in plain words what a draft does."""

import textwrap
from collections.abc import Sequence

from setparse.display import printable
from setparse.induce.draft import Context, Draft, Gap, Kind, TreeTest
from setparse.induce.spelling import WIDTH
from setparse.induce.wording.terms import PARTS_OF_SPEECH, agreeing_features, role_of, value_words

# A longer list of lemmas or labels is left to the rule itself.
_LISTED = 4
_AGREEING = {
    "Case": "case", "Gender": "gender", "Number": "number", "Person": "person",
    "Definite": "definiteness",
}  # fmt: skip
# Names of classes that read as nouns.
_CLASS_NOUNS = (
    "preposition", "postposition", "conjunction", "comma", "nominal", "modifier", "predicate",
    "attribute", "separator", "boundary", "relative", "infinitive", "copula", "name", "word",
)  # fmt: skip
_ACTIONS = {
    "SHARED": "If the head is coordinated, the arc may go to the whole coordination.",
    "TOP": "The arc goes to the top of the head's phrase.",
}


def comment_lines(text: str) -> str:
    """A paragraph as the comment lines of a pattern file."""
    plain = printable(" ".join(text.split()))
    lines = textwrap.wrap(plain, WIDTH - 2, break_long_words=False, break_on_hyphens=False)
    return "".join(f"# {line}\n" for line in lines)


def description(draft: Draft) -> str:
    """What the rule links, and on which conditions."""
    dependent = _a_kind(draft.dependent)
    role = role_of(draft.labels)
    if draft.head is None:
        claim = f"{dependent} heads the sentence"
    else:
        side = "before" if draft.head_first else "after"
        head = f"{_a_kind(draft.head)} {'just ' * _adjacent(draft)}{side} it"
        if role and role not in dependent:
            claim = f"{dependent} is {_a(role)} of {head}"
        else:
            labels = draft.labels if len(draft.labels) <= _LISTED and not role else ()
            claim = f"{dependent} depends on {head}" + f" as {_or(labels)}" * bool(labels)
    conditions = [_agreement(draft.agree)] if draft.agree else []
    conditions += [f"{_a_kind(draft.link)} stands between them"] if draft.link else []
    conditions += _gap_conditions(draft.gap, "between them") if draft.gap else []
    conditions += (_context(context, draft) for context in draft.contexts)
    conditions += map(_tree_test, draft.tree_tests)
    separator = "; " if any("," in condition for condition in conditions) else ", "
    claim += f", if {_listed(conditions, 'and', separator)}" if conditions else ""
    further = [_ACTIONS[action] for action in draft.actions if action in _ACTIONS]
    return " ".join([f"{claim[0].upper()}{claim[1:]}.", *further])


def _adjacent(draft: Draft) -> bool:
    return draft.gap is None and draft.link is None


def _agreement(letters: str) -> str:
    names = [_AGREEING.get(name, name) for name in agreeing_features(letters) if name != "Animacy"]
    return f"they agree in {_listed(names, 'and')}"


def _gap_conditions(gap: Gap, where: str) -> list[str]:
    only = [f"each word {where} is {_a(_kinds(gap.only))}"] if gap.only else []
    return only + ([f"no {_kinds(gap.barred)} stands {where}"] if gap.barred else [])


def _context(context: Context, draft: Draft) -> str:
    side = "before" if context.left else "after"
    them = "it" if draft.head is None else "them"
    gap = context.gap
    if context.kind is None:
        edge = "start" if context.left else "end"
        what = f"the {edge} of the {'sentence' if 'whole' in draft.layer_options else 'segment'}"
        claim = f"{what} {'is not' if context.negated else 'is'}"
    else:
        what = _kind(context.kind)
        claim = f"no {what} stands" if context.negated else f"{_a_kind(context.kind)} stands"
    text = f"{claim} {'just ' * (gap is None)}{side} {them}"
    limits = [f"only {_kinds(gap.only)}"] if gap and gap.only else []
    limits += [f"no {_kinds(gap.barred)}"] if gap and gap.barred else []
    return text + f" (with {' and '.join(limits)} between)" * bool(limits)


def _tree_test(test: TreeTest) -> str:
    word = "the head" if test.on_head else "the dependent"
    kind = _kind(test.kind) if test.kind != Kind() else ""
    labelled = f" labelled {_or(test.labels)}" if test.labels else ""
    if test.governs:
        other = f"{kind or 'word'}{labelled}" if labelled or kind else "word"
        return f"{word} governs no {other} yet" if test.negated else f"{word} governs {_a(other)}"
    arc = f" to {_a(kind)}" * bool(kind) + f" as {_or(test.labels)}" * bool(test.labels)
    return f"{word} is {'not' if test.negated else 'already'} attached{arc}"


def _kinds(kinds: Sequence[Kind]) -> str:
    plain = [name for kind in kinds if kind == Kind(kind.classes) for name in kind.classes]
    others = [_kind(kind) for kind in kinds if kind != Kind(kind.classes)]
    return _or([*map(_class_noun, plain), *others]) or "word"


def _a_kind(kind: Kind) -> str:
    if len(kind.lemmas or kind.words) <= _LISTED and _is_only_forms(kind):
        return f"the word {_kind(kind)}"
    return _a(_kind(kind))


def _is_only_forms(kind: Kind) -> bool:
    return bool(kind.lemmas or kind.words) and kind == Kind(lemmas=kind.lemmas, words=kind.words)


def _kind(kind: Kind) -> str:
    """A condition as a noun phrase with no article."""
    forms = [f'"{form}"' for form in kind.lemmas or kind.words]
    if len(forms) <= _LISTED and _is_only_forms(kind):
        return _or(forms)
    nouns = [PARTS_OF_SPEECH.get(pos, pos) for pos in kind.pos] or kind.also[:1] or kind.classes
    noun = _or(list(map(_class_noun, nouns))) or "word"
    adjectives, notes = [], []
    for feature, value in kind.features:
        words = value_words(feature, value)
        adjectives += [_or(words)] if words and _or(words) not in noun else []
        notes += [] if words else [f"{feature}={value}"]
    if forms:
        notes.append(_or(forms) if len(forms) <= _LISTED else f"such as {_or(forms[:_LISTED])}")
    notes += [f"also {name}" for name in kind.also if name not in nouns]
    notes += [f"not {_or(value_words(*pair)) or '='.join(pair)}" for pair in kind.without]
    notes += [f"not {name}" for name in kind.unless]
    return " ".join([*adjectives, noun]) + f" ({', '.join(notes)})" * bool(notes)


def _class_noun(name: str) -> str:
    """A class's name, in quotes unless it is known to be a noun."""
    if name == "punctuation":
        return "punctuation mark"
    known = name in PARTS_OF_SPEECH.values() or name in _CLASS_NOUNS
    return name if known or name.endswith("-word") else f"`{name}` word"


def _a(phrase: str) -> str:
    return f"{'an' if phrase.lstrip('`')[:1] in tuple('aeiou') else 'a'} {phrase}"


def _or(words: Sequence[str]) -> str:
    return _listed(words, "or")


def _listed(words: Sequence[str], conjunction: str, separator: str = ", ") -> str:
    if len(words) < 2:
        return "".join(words)
    before_last = separator if separator != ", " else " "
    return f"{separator.join(words[:-1])}{before_last}{conjunction} {words[-1]}"
