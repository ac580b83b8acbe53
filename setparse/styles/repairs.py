# cython: boundscheck=True, wraparound=True
"""Mends the arcs of a dependency tree that UD's guidelines forbid."""

from setparse.styles.draft import Draft
from setparse.styles.guidelines import is_sound, relation
from setparse.styles.inventory import Inventory
from setparse.styles.table import ConversionTable
from setparse.trees.hybrid import ROOT

_VERBS = ("AUX", "VERB")
# What belongs to the finite verb of a clause, wherever it stands.
_OF_THE_CLAUSE = ("csubj", "expl", "nsubj", "parataxis", "punct")
# With one of these a noun heads a clause, and so may have an obl.
_OF_A_PREDICATE = ("cop", "nsubj")


class Repair:
    """The repair of one tree. `run` changes the draft and `tags`, each word's UPOS, in place."""

    def __init__(self, draft: Draft, tags: list[str], tables: dict[str, ConversionTable]) -> None:
        self._draft = draft
        self._tags = tags
        self._new_tags = tables["UPOS"]
        self._new_labels = tables["REPAIR"]

    def run(self, lemmas: list[str], inventory: Inventory) -> None:
        """Leaves every word with a relation that is allowed in its place."""
        draft = self._draft
        self._join_roots()
        for word in draft.top_down():
            own = relation(draft.relations[word])
            verb = own.auxiliary and self._tags[word] in _VERBS
            if verb and not inventory.allows(own.base, lemmas[word]):
                self._raise_verb(word)
        # A new label may put other words in the wrong, so a word's second one is final.
        relabelled: set[int] = set()
        while not is_sound(draft.heads, draft.relations, self._tags):
            words = self._misfits() or self._surplus()
            if not words:
                break
            for word in words:
                self._relabel(word, final=word in relabelled)
            relabelled.update(words)

    def _join_roots(self) -> None:
        draft = self._draft
        tops = draft.dependents(ROOT)
        root = min([(self._tags[word] == "PUNCT", word) for word in tops])[1]
        for word in tops:
            if word != root:
                draft.attach(word, root)
                draft.relations[word] = "parataxis"

    def _raise_verb(self, word: int) -> None:
        """A verb that UD does not count as an auxiliary heads its clause."""
        draft = self._draft
        kept = [
            other
            for other in draft.dependents(draft.heads[word])
            if draft.members[other]
            or (other > word and relation(draft.relations[other]).base not in _OF_THE_CLAUSE)
        ]
        draft.promote(word, "xcomp", kept)

    def _misfits(self) -> list[int]:
        """Moves dependents off function words, and returns the words that need another label."""
        draft, tags = self._draft, self._tags
        words: set[int] = set()
        for word in draft.top_down()[1:]:
            own = relation(draft.relations[word])
            if not own.takes(tags[word]):
                line = self._new_tags.first(draft, word)
                if line and own.takes(line.relation):
                    tags[word] = line.relation
            if own.base == "root" or not self._suits(word, draft.relations[word]):
                words.add(word)
                continue
            first = head = draft.heads[word]
            while head not in words and not relation(draft.relations[head]).governs(own):
                head = draft.heads[head]
            if head != first:
                draft.attach(word, head)
                draft.members[word] = False
                if not self._suits(word, draft.relations[word]):
                    words.add(word)
        return sorted(words)

    def _surplus(self) -> list[int]:
        """The subjects and objects that a head has too many.

        The one that stays has the latest REPAIR line, or none; then it is the nearest.
        """
        draft = self._draft

        def claim(word: int) -> tuple[int, int]:
            line = self._new_labels.first(draft, word)
            rank = line.rank if line else len(self._new_labels.lines)
            return rank, -abs(word - draft.heads[word])

        rivals: dict[tuple[int, int], list[int]] = {}
        for word, label in enumerate(draft.relations):
            if slot := relation(label).slot:
                rivals.setdefault((draft.heads[word], slot), []).append(word)
        crowded = (words for words in rivals.values() if len(words) > 1)
        return [word for words in crowded for word in sorted(words, key=claim, reverse=True)[1:]]

    def _suits(self, word: int, label: str) -> bool:
        draft, own = self._draft, relation(label)
        head = draft.heads[word]
        above = relation(draft.relations[head])
        if not own.takes(self._tags[word]):
            return False
        return own.stands(word, head, above, self._tags[head]) or (
            own.oblique and self._is_predicate(head)
        )

    def _is_predicate(self, word: int) -> bool:
        draft = self._draft
        return any(
            relation(draft.relations[w]).base in _OF_A_PREDICATE for w in draft.dependents(word)
        )

    def _relabel(self, word: int, final: bool) -> None:
        draft = self._draft
        label = "punct" if self._tags[word] == "PUNCT" else "dep"
        for line in () if final else self._new_labels.candidates(draft, word):
            if line.holds(draft, word) and self._is_free(word, line.relation):
                label = line.relation
                break
        draft.relations[word], draft.members[word] = label, False

    def _is_free(self, word: int, label: str) -> bool:
        draft, slot = self._draft, relation(label).slot
        siblings = draft.dependents(draft.heads[word]) if slot else ()
        taken = any(relation(draft.relations[other]).slot == slot for other in siblings)
        return not taken and self._suits(word, label)
