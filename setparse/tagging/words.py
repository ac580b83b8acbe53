# cython: boundscheck=True
"""All that the tagger works out about a word, kept for the next time that it comes."""

from collections.abc import Callable

from setparse.sentence import Token
from setparse.tagging.lookup import GIVEN, Lookup, given, next_is_initial
from setparse.tagging.rows import Rows

CACHE_SIZE = 45_000
# Twice as fast as calling a named tuple's class.
_new = tuple.__new__


class Word:
    def __init__(self, lookup: Lookup, initial: bool) -> None:
        self.lookup = lookup
        self.token = lookup[0]
        self.initial = initial
        self.rows: Rows | None = None
        # The token as it was last chosen, since most words mean the same most of the time.
        self.pick = -1
        self.chosen = self.token
        self.repeated = False


class Words:
    def __init__(self, look_up: Callable[[str, bool], Lookup]) -> None:
        self._look_up = look_up
        # Inside a sentence and at its start. A token that has readings already is its own key.
        self._known: list[dict[str | Token, Word]] = [{}, {}]

    def find(self, tokens: list[Token], analyse: bool) -> list[Word]:
        """With `analyse`, bare words are looked up."""
        if len(self._known[0]) + len(self._known[1]) >= CACHE_SIZE:
            self._forget()
        words = []
        initial = True
        for token in tokens:
            text, reading = token[0], token[1][0]
            bare = analyse and not reading[1] and not reading[2]
            known = self._known[1 if initial else 0]
            word = known.get(text if bare else token)
            if word is None:
                word = Word(self._look_up(text, initial) if bare else given(token), initial)
                known[text if bare else token] = word
            else:
                word.repeated = True
            words.append(word)
            initial = (initial or len(text) == 1) and next_is_initial(text, initial)
        return words

    def of_lookups(self, lookups: tuple[Lookup, ...]) -> list[Word]:
        """The words of a sentence that was looked up before."""
        return self.find(
            [one.token if one.source == GIVEN else Token(one.token.word) for one in lookups],
            any(one.source != GIVEN for one in lookups),
        )

    def _forget(self) -> None:
        """Keeps the words that have come again since the last time, unless they are too many."""
        for side in range(2):
            kept: dict[str | Token, Word] = {}
            for key, word in self._known[side].items():
                if word.repeated and len(kept) < CACHE_SIZE // (6 if side else 2):
                    word.repeated = False
                    kept[key] = word
            self._known[side] = kept


def lookups_of(words: list[Word]) -> tuple[Lookup, ...]:
    return tuple([word.lookup for word in words])


def tokens_of(words: list[Word]) -> list[Token]:
    return [word.token for word in words]


def rows_of(words: list[Word], describe: Callable[[Lookup, bool], Rows]) -> list[Rows]:
    rows = []
    for word in words:
        if word.rows is None:
            word.rows = describe(word.lookup, word.initial)
        rows.append(word.rows)
    return rows


def chosen_tokens(words: list[Word], picks: list[int]) -> list[Token]:
    """Each word with one of its readings."""
    tokens = []
    for index in range(len(words)):
        word, pick = words[index], picks[index]
        if pick != word.pick and len(word.token[1]) > 1:
            word.pick = pick
            word.chosen = _new(Token, (word.token[0], (word.token[1][pick],)))
        tokens.append(word.chosen)
    return tokens


def needs_analysis(tokens: list[Token]) -> bool:
    """Tagged text often leaves its punctuation bare."""
    bare = 0
    for token in tokens:
        reading = token[1][0]
        if not reading[1] and not reading[2]:
            if any(map(str.isalnum, token[0])):
                return True
            bare += 1
    return 0 < bare == len(tokens)


def is_ambiguous(tokens: list[Token]) -> bool:
    for token in tokens:  # noqa: SIM110 (compiled, the loop is quicker)
        if len(token[1]) > 1:
            return True
    return False
