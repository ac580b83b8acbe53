"""Names a draft and its elements after what they link, as in `genitive-noun-after-noun`."""

import re
import unicodedata
from collections.abc import Container, Iterator
from dataclasses import replace
from itertools import count

from setparse.grammar.expressions import NAME
from setparse.grammar.keywords import SCOPES
from setparse.grammar.statements import ACTIONS
from setparse.induce.draft import Context, Draft, Kind, TreeTest
from setparse.induce.wording.terms import PARTS_OF_SPEECH, role_of, value_words

# A name lists at most so many alternatives, and so many features of one word.
_LISTED = 2
_RESERVED = {*SCOPES, *ACTIONS, "features", "as", "head", "dependent"}


def rule_name(draft: Draft, taken: Container[str] = ()) -> str:
    """The shortest name that is not taken. A longer one says more of the rule's tests."""
    # A word that must stand beside the match is mostly the point of the rule.
    beside = [one for one in draft.contexts if one.kind and not one.negated and not one.gap][:1]
    name = stem = "-".join([_stem(draft), *map(_context_name, beside)])
    details = _details(replace(draft, contexts=tuple(c for c in draft.contexts if c not in beside)))
    while name in taken and (detail := next(details, "")):
        name = stem = f"{stem}-{detail}"
    numbers = count(2)
    while name in taken:
        name = f"{stem}-{next(numbers)}"
    return name


def element_names(draft: Draft) -> tuple[str, str]:
    """The names of the dependent and of the head: a role such as `subject`, else a word class."""
    head = _element_name(_nouns(draft.head)) if draft.head else ""
    role = _element_name([role_of(draft.labels)])
    dependent = role or _element_name(_nouns(draft.dependent))
    if head == dependent:
        return role or "dependent", "head"
    return dependent or "dependent", head or "head"


def _element_name(words: list[str]) -> str:
    name = _slug(words[0]) if len(words) == 1 else ""
    return name if NAME.fullmatch(name) and name not in _RESERVED else ""


def _stem(draft: Draft) -> str:
    dependent = _kind_name(draft.dependent)
    if draft.head is None:
        return f"{dependent}-as-root"
    role = _slug(role_of(draft.labels))
    # These roles only repeat the word class.
    if role and role not in ("mark", "adverbial", "adposition") and role not in dependent:
        dependent = role if dependent == "word" else f"{dependent}-{role}"
    return f"{dependent}-{'after' if draft.head_first else 'before'}-{_kind_name(draft.head)}"


def _details(draft: Draft) -> Iterator[str]:
    if draft.link:
        yield f"across-{_kind_name(draft.link)}"
    if draft.agree:
        yield "agreeing"
    yield from map(_context_name, draft.contexts)
    yield from map(_test_name, draft.tree_tests)
    if draft.head:
        yield "adjacent" if draft.gap is None else "near" if draft.gap.only else "far"
    if draft.labels and (label := _slug(draft.labels[0])):
        yield f"as-{label}"


def _context_name(context: Context) -> str:
    if context.kind is None:
        place = "at-start" if context.left else "at-end"
    else:
        place = f"{'after' if context.left else 'before'}-{_kind_name(context.kind)}"
    return "not-" * context.negated + place


def _test_name(test: TreeTest) -> str:
    other = _slug(role_of(test.labels) or " or ".join(test.labels[:_LISTED]))
    if test.governs:
        return f"{'without' if test.negated else 'with'}-{other or _kind_name(test.kind)}"
    return "not-" * test.negated + (f"as-{other}" if other else f"under-{_kind_name(test.kind)}")


def _nouns(kind: Kind) -> list[str]:
    return [PARTS_OF_SPEECH.get(pos, pos) for pos in kind.pos] or list(kind.also or kind.classes)


def _kind_name(kind: Kind) -> str:
    forms = kind.lemmas or kind.words
    if 0 < len(forms) <= _LISTED and all(names := [_form_name(form) for form in forms]):
        return "-or-".join(names)
    nouns = _nouns(kind)
    # A longer list is named for its first member.
    noun = " or ".join(nouns if len(nouns) <= _LISTED else nouns[:1]) or "word"
    adjectives = []
    for feature, value in kind.features[:_LISTED]:
        words = value_words(feature, value) or [f"{feature} {one}" for one in value.split("|")]
        adjectives += [" or ".join(words)] if len(words) <= _LISTED else []
    adjectives = [word for word in adjectives if word not in noun]
    return _slug(" ".join(["listed"] * bool(forms) + adjectives + [noun]))


def _form_name(form: str) -> str:
    """A word as it is, and a sign by its name in Unicode."""
    return _slug(form) or _slug(unicodedata.name(form[0], "") if form else "")


def _slug(text: str) -> str:
    return "-".join(re.findall(r"[^\W_]+", text.lower()))
