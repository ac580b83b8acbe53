# cython: boundscheck=True, wraparound=True
"""Fixed expressions, and function words that give way to a content word."""

from setparse.engine.constants import NO_TOKEN
from setparse.styles.draft import Draft
from setparse.styles.table import ConversionRule, ConversionTable


def join_fixed(
    draft: Draft, table: ConversionTable, functions: ConversionTable, groups: dict[int, str]
) -> None:
    """Finds the expressions of the FIXED lines, and hangs each one's words on its first."""
    start = 0
    while start < draft.size:
        stop = start + 1
        if table.concerns(draft, start):
            for line in table.candidates(draft, start):
                if _spells(draft, line, start, groups):
                    stop += len(line.rest)
                    _join(draft, range(start, stop), line.relation, functions)
                    break
        start = stop


def _spells(draft: Draft, line: ConversionRule, start: int, groups: dict[int, str]) -> bool:
    """Whether the line's expression begins at a word, with no head of a group further on in it."""
    if start + len(line.rest) >= draft.size:
        return False
    word = start
    for bit in line.rest:
        word += 1
        signature = draft.signatures[word]
        if not signature.holds(bit) or word in groups:
            return False
    for check in line.checks:
        if check.found(draft, word if check.kind == "RIGHT" else start) == check.negated:
            return False
    return True


def _join(draft: Draft, span: range, relation: str, functions: ConversionTable) -> None:
    """The first word takes the place of the highest, and the dependents of all."""
    first = span.start
    top = min(span, key=draft.depths().__getitem__)
    labels = [draft.labels[w] for w in span if not draft.minor[w] and not functions.first(draft, w)]
    draft.attach(first, draft.heads[top])
    draft.members[first] = draft.members[top]
    draft.relations[first] = relation
    for word in span[1:]:
        for other in [word, *draft.dependents(word)]:
            draft.attach(other, first)
        draft.relations[word], draft.members[word], draft.minor[word] = "fixed", False, True
    draft.minor[first] = True
    # In "in case of rain" the grammar may have given the phrase's function to "case".
    if labels and (content := _content(draft, first)) != NO_TOKEN:
        draft.labels[content] = labels[0]


def lower_function_words(draft: Draft, table: ConversionTable, groups: dict[int, str]) -> None:
    """Puts each function word, such as a preposition, below the content word that it governed."""
    for word in reversed(draft.top_down()):
        relation = draft.relations[word]
        if draft.first_child[word] == NO_TOKEN or word in groups or relation == "fixed":
            continue
        if not relation and (line := table.first(draft, word)) is not None:
            relation = line.relation
        if relation and (content := _content(draft, word)) != NO_TOKEN:
            draft.relations[word] = ""
            draft.promote(content, relation, fixed_words(draft, word))


def fixed_words(draft: Draft, word: int) -> list[int]:
    """The later words of the fixed expression that a word begins."""
    return [other for other in draft.dependents(word) if draft.relations[other] == "fixed"]


def _content(draft: Draft, word: int) -> int:
    """The nearest dependent that is not minor, or NO_TOKEN; one that follows, if there is any."""
    before, after = NO_TOKEN, draft.size
    for other in draft.dependents(word):
        if draft.minor[other]:
            continue
        if other < word:
            before = max(before, other)
        else:
            after = min(after, other)
    return after if after < draft.size else before
