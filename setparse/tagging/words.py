# cython: boundscheck=True
"""All that the tagger works out about a word, kept for the next time that it comes."""

from collections.abc import Callable

from setparse.sentence import Token
from setparse.tagging.lookup import GIVEN, Lookup, given, next_is_initial
from setparse.tagging.rows import Rows

CACHE_SIZE = 45_000
# How much of a full cache may stay: of words inside a sentence, and of those at its start.
_KEPT_ONE_IN = (2, 6)
# Named tuples are indexed here, for speed: a token is (word, readings), and a reading starts with
# (lemma, tag, upos). This is twice as fast as calling such a tuple's class.
_new = tuple.__new__


class CachedWord:
    """A word's lookup, its rows once they are needed, and the reading last chosen for it."""

    def __init__(self, lookup: Lookup, initial: bool) -> None:
        self.lookup = lookup
        self.token = lookup[0]
        self.initial = initial
        self.rows: Rows | None = None
        # The token as it was last chosen, since most words mean the same most of the time.
        self.pick = -1
        self.chosen = self.token
        self.repeated = False


class WordCache:
    """The words met lately, so that each is looked up and encoded once."""

    def __init__(self, look_up: Callable[[str, bool], Lookup]) -> None:
        self._look_up = look_up
        # Inside a sentence and at its start. A token that has readings already is its own key.
        self._known: list[dict[str | Token, CachedWord]] = [{}, {}]

    def find(self, tokens: list[Token], analyse: bool) -> list[CachedWord]:
        """The cached word of each token. With `analyse`, bare words are looked up."""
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
                word = CachedWord(self._look_up(text, initial) if bare else given(token), initial)
                known[text if bare else token] = word
            else:
                word.repeated = True
            words.append(word)
            initial = (initial or len(text) == 1) and next_is_initial(text, initial)
        return words

    def of_lookups(self, lookups: tuple[Lookup, ...]) -> list[CachedWord]:
        """The words of a sentence that was looked up before."""
        return self.find(
            [one.token if one.source == GIVEN else Token(one.token.word) for one in lookups],
            any(one.source != GIVEN for one in lookups),
        )

    def _forget(self) -> None:
        """Keeps the words that have come again since the last time, unless they are too many."""
        for side in range(2):
            kept: dict[str | Token, CachedWord] = {}
            for key, word in self._known[side].items():
                if word.repeated and len(kept) < CACHE_SIZE // _KEPT_ONE_IN[side]:
                    word.repeated = False
                    kept[key] = word
            self._known[side] = kept


def lookups_of(words: list[CachedWord]) -> tuple[Lookup, ...]:
    """Each word's lookup."""
    return tuple([word.lookup for word in words])


def tokens_of(words: list[CachedWord]) -> list[Token]:
    """Each word's token, with all its readings."""
    return [word.token for word in words]


def rows_of(words: list[CachedWord], encode: Callable[[Lookup, bool], Rows]) -> list[Rows]:
    """Each word's rows, which `encode` makes if the word has none yet."""
    rows = []
    for word in words:
        if word.rows is None:
            word.rows = encode(word.lookup, word.initial)
        rows.append(word.rows)
    return rows


def chosen_tokens(words: list[CachedWord], picks: list[int]) -> list[Token]:
    """Each word's token with only the reading that `picks` names."""
    tokens = []
    for index in range(len(words)):
        word, pick = words[index], picks[index]
        if pick != word.pick and len(word.token[1]) > 1:
            word.pick = pick
            word.chosen = _new(Token, (word.token[0], (word.token[1][pick],)))
        tokens.append(word.chosen)
    return tokens


def needs_analysis(tokens: list[Token]) -> bool:
    """Whether a sentence has untagged words. Bare punctuation in tagged text does not count."""
    bare = 0
    for token in tokens:
        reading = token[1][0]
        if not reading[1] and not reading[2]:
            if any(map(str.isalnum, token[0])):
                return True
            bare += 1
    return 0 < bare == len(tokens)


def is_ambiguous(tokens: list[Token]) -> bool:
    """Whether any token has more than one reading."""
    for token in tokens:  # noqa: SIM110 (compiled, the loop is quicker)
        if len(token[1]) > 1:
            return True
    return False
