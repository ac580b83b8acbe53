"""Spells a `Draft` in the pattern language."""

import re
from collections.abc import Sequence

from setparse.induce.draft import Context, Draft, Gap, Kind, TreeTest

WIDTH = 100
INDENT = " " * len("TMPL: ")
_PLAIN = re.compile(r"[\w'’.,;:-]+")


def value_text(value: str) -> str:
    """A word or lemma as a value in brackets, which means just that word."""
    if _PLAIN.fullmatch(value):
        return value
    return re.sub(r"[^\w]", r"\\\g<0>", value)


def kind_text(kind: Kind) -> str:
    """A condition as an element of a template, such as `noun[Case=Gen]`."""
    tests = ["pos=" + "|".join(kind.pos)] if kind.pos else []
    tests += [f"{feature}={value}" for feature, value in kind.features]
    tests += [f"{feature}!={value}" for feature, value in kind.without]
    for field, values in (("lemma", kind.lemmas), ("word", kind.words)):
        if values:
            tests.append(f"{field}=" + "|".join(map(value_text, values)))
    brackets = f"[{' '.join(tests)}]" if tests else ""
    classes = "|".join(kind.classes)
    further = [*kind.also, *(f"!{name}" for name in kind.unless)]
    if len(kind.classes) > 1 and (brackets or further):
        classes = f"({classes})"
    return "&".join(filter(None, [classes + brackets, *further])) or "any"


def _either(kinds: Sequence[Kind]) -> str:
    text = "|".join(map(kind_text, kinds))
    first = kinds[0]
    compound = len(kinds) > 1 or len(first.classes) > 1 or first.also or first.unless
    return f"({text})" if compound else text


def gap_text(gap: Gap) -> str:
    """A gap as an element of a template, such as `(adjective|adverb)*`."""
    parts = [_either(gap.only)] if gap.only else []
    parts += ["!" + _either(gap.barred)] if gap.barred else []
    if not parts:
        return "..."
    return f"({'&'.join(parts)})*" if len(parts) > 1 else parts[0] + "*"


def _context_text(context: Context) -> str:
    edge = "lbound" if context.left else "rbound"
    elements = [edge if context.kind is None else kind_text(context.kind)]
    if context.gap is not None:
        elements.insert(context.left, gap_text(context.gap))
    return "NOT " * context.negated + " ".join(["LEFT" if context.left else "RIGHT", *elements])


def _tree_test_text(test: TreeTest, dependent: str, head: str) -> str:
    words = ["GOVERNS" if test.governs else "DEPENDS", head if test.on_head else dependent]
    if test.kind != Kind():
        kind = kind_text(test.kind)
        # A bare class would be read as the element of that name.
        words.append(f"({kind})" if re.split(r"[|\[]", kind)[0] in (dependent, head) else kind)
    if test.labels:
        words += ["AS", "|".join(test.labels)]
    return "NOT " * test.negated + " ".join(words)


def layer_line(draft: Draft) -> str:
    """The line that starts the draft's layer."""
    return f"::: {draft.layer} ::: {draft.layer_options}".rstrip()


def rule_text(draft: Draft, name: str, dependent: str = "dependent", head: str = "head") -> str:
    """The RULE and TMPL lines of a draft, with these names for its two elements."""
    elements = [f"{dependent}:{kind_text(draft.dependent)}"]
    if draft.head is not None:
        gap = [] if draft.gap is None else [gap_text(draft.gap)]
        between = gap if draft.link is None else [*gap, kind_text(draft.link), *gap]
        other = f"{head}:{kind_text(draft.head)}"
        ends = (other, elements[0]) if draft.head_first else (elements[0], other)
        elements = [ends[0], *between, ends[1]]
    tests = [f"AGREE {dependent} {head} {draft.agree}"] if draft.agree else []
    tests += map(_context_text, draft.contexts)
    tests += (_tree_test_text(test, dependent, head) for test in draft.tree_tests)
    mark = [f"MARK {dependent} " + ("ROOT" if draft.head is None else f"DEP {head}")]
    mark += ["LABEL " + "|".join(draft.labels)] if draft.labels else []
    noted = ((dependent, draft.dependent_note), (head, draft.head_note))
    notes = [f"NOTE {element} {note}" for element, note in noted if note]
    actions = [" ".join([*mark, *draft.actions]), *notes, f"PROB {draft.prob}"]
    lines = filled(["TMPL: " + elements[0], *elements[1:]], " ")
    lines = filled(tests, "   ", lines)
    lines += filled([INDENT + actions[0], *actions[1:]], "   ")
    return "\n".join([f"RULE {name}", *lines]) + "\n"


def filled(parts: Sequence[str], separator: str, lines: Sequence[str] = ()) -> list[str]:
    """Adds parts to the last of some lines, and goes on to an indented line where it is full."""
    result = list(lines)
    for part in parts:
        if not result:
            result.append(part)
        elif len(result[-1] + separator + part) <= WIDTH:
            result[-1] += separator + part
        else:
            result.append(INDENT + part)
    return result
