# cython: boundscheck=True, wraparound=True
"""Coordinations, names and other groups, which UD heads by their first member."""

from bisect import bisect
from collections.abc import Container

from setparse.grammar.model import Conversion
from setparse.styles.draft import Draft
from setparse.styles.function_words import fixed_words


def head_by_first(
    draft: Draft, groups: dict[int, str], lines: dict[str, Conversion], relaying: Container[str]
) -> None:
    """Makes the first member the head of each group that has a UD line.

    `relaying` names the groups whose head is a conjunction or a comma, and not a member.
    """
    if not groups:
        return
    for head in reversed(draft.top_down()):
        if head in groups and (line := lines.get(groups[head])):
            members = sorted([word for word in draft.dependents(head) if draft.members[word]])
            if members and line.phrase in relaying:
                _linked(draft, head, members, line)
            elif members:
                _unlinked(draft, head, members, line.relation)


def _unlinked(draft: Draft, head: int, members: list[int], relation: str) -> None:
    """The head is a member like the others."""
    first = members[0]
    if first < head:
        draft.labels[first] = draft.labels[head]
        draft.promote(members.pop(0), relation)
    for member in members:
        draft.relations[member], draft.members[member] = relation, False


def _linked(draft: Draft, head: int, members: list[int], line: Conversion) -> None:
    """The head is a conjunction or a comma. It and its like go to the member after them."""
    first = members[0]
    links = sorted([head, *[w for w in draft.dependents(head) if draft.minor[w]]])
    relation, draft.relations[head] = draft.relations[head], ""
    draft.promote(first, relation, fixed_words(draft, head))
    draft.minor[head] = True
    conjuncts = [first]
    for at in range(1, len(members)):
        previous, member = members[at - 1], members[at]
        draft.members[member] = False
        if line.gapped and len(conjuncts) > 1 and bisect(links, previous) == bisect(links, member):
            draft.attach(member, conjuncts[-1])
            draft.relations[member] = line.gapped
        else:
            conjuncts.append(member)
            draft.relations[member] = line.relation
    for link in links:
        following = bisect(conjuncts, link)
        if link not in members and draft.heads[link] == first and following < len(conjuncts):
            draft.attach(link, conjuncts[following])
