"""Fixed expressions, and function words that give way to a content word."""

from setparse.styles.draft import Draft
from setparse.styles.table import ConversionRule, ConversionTable


def join_fixed(
    draft: Draft, table: ConversionTable, functions: ConversionTable, groups: dict[int, str]
) -> None:
    """Finds the expressions of the FIXED lines, and hangs each one's words on its first."""
    start = 0
    while start < draft.size:
        span = range(start, start + 1)
        for line in table.candidates(draft, start):
            words = range(start, start + 1 + len(line.rest))
            if _spells(draft, line, words) and not any(word in groups for word in words[1:]):
                span = words
                _join(draft, span, line.relation, functions)
                break
        start = span.stop


def _spells(draft: Draft, line: ConversionRule, span: range) -> bool:
    return (
        span.stop <= draft.size
        and all(
            draft.signatures[word].holds(bit) for word, bit in zip(span[1:], line.rest, strict=True)
        )
        and all(
            check.found(draft, span[-1] if check.kind == "RIGHT" else span.start) != check.negated
            for check in line.checks
        )
    )


def _join(draft: Draft, span: range, relation: str, functions: ConversionTable) -> None:
    """The first word takes the place of the highest, and the dependents of all."""
    first = span.start
    top = min(span, key=draft.depths().__getitem__)
    labels = [draft.labels[w] for w in span if not draft.minor[w] and not functions.first(draft, w)]
    draft.attach(first, draft.heads[top])
    draft.members[first] = draft.members[top]
    draft.relations[first] = relation
    for word in span[1:]:
        for other in [word, *draft.children[word]]:
            draft.attach(other, first)
        draft.relations[word], draft.members[word], draft.minor[word] = "fixed", False, True
    draft.minor[first] = True
    # In "in case of rain" the grammar may have given the phrase's function to "case".
    if labels and (content := _content(draft, first)) is not None:
        draft.labels[content] = labels[0]


def lower_function_words(draft: Draft, table: ConversionTable, groups: dict[int, str]) -> None:
    """Puts each function word, such as a preposition, below the content word that it governed."""
    for word in reversed(draft.top_down()):
        relation = draft.relations[word]
        if word in groups or relation == "fixed":
            continue
        if not relation and (line := table.first(draft, word)):
            relation = line.relation
        if relation and (content := _content(draft, word)) is not None:
            fixed = [other for other in draft.children[word] if draft.relations[other] == "fixed"]
            draft.relations[word] = ""
            draft.promote(content, relation, fixed)


def _content(draft: Draft, word: int) -> int | None:
    """The nearest dependent that is not minor; one that follows, if there is any."""
    others = (other for other in draft.children[word] if not draft.minor[other])
    return min(others, key=lambda other: (other < word, abs(other - word)), default=None)
