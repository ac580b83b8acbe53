"""Completes partly annotated words, and never changes what the input says about them."""

from collections.abc import Callable, Sequence
from functools import lru_cache

from setparse.morphology.features import NO_FEATURES, Features, ud_columns
from setparse.morphology.tagset import Tagset
from setparse.sentence import Reading, Token
from setparse.tagging.lookup import Lookup, initials

CACHE_SIZE = 30_000

# Tagsets draw the lines within each of these groups differently.
_KINDRED = [
    frozenset(group.split())
    for group in ("NOUN PROPN", "VERB AUX", "PRON DET", "ADJ DET NUM", "ADV PART CCONJ SCONJ")
]
# A word of these classes has features, so with none its annotation is unfinished.
_INFLECTED = frozenset(["NOUN", "PROPN", "VERB", "AUX", "ADJ", "PRON", "DET"])
_NOUNS = _KINDRED[0]
# A reading loses 1 for each feature that contradicts the given tag, and these for its class.
_KINDRED_CLASS, _OTHER_CLASS = 0.5, 4.0


def lacks_lemmas(tokens: Sequence[Token]) -> bool:
    """Whether tagged words have no lemmas. A mark or a fragment (UPOS X) alone does not count."""
    lacking = 0
    # Indexing is quicker than names: a Token is (word, readings), a Reading (lemma, tag, upos, …).
    for token in tokens:
        reading = token[1][0]
        if not reading[0] and (reading[1] or reading[2]):
            if reading[2] != "X" and any(map(str.isalnum, token[0])):
                return True
            lacking += 1
    return 0 < lacking == len(tokens)


def has_only_upos(tokens: Sequence[Token]) -> bool:
    """Whether words that inflect have a UPOS, but no word has a tag or features."""
    inflected = False
    for token in tokens:
        reading = token[1][0]
        if reading[1] or reading[3]:
            return False
        inflected = inflected or reading[2] in _INFLECTED
    return inflected


def clues_of(tokens: Sequence[Token], upos: bool) -> dict[int, Reading]:
    """What the input says of the words that are to be tagged: lemma, FEATS and, with `upos`, UPOS.

    Lemmas that only repeat the words, all through the sentence, are placeholders and say nothing.
    """
    lemmas = any(token[1][0][0] not in ("", token[0]) for token in tokens)
    return {
        index: reading
        for index, token in enumerate(tokens)
        if not (reading := token[1][0]).tag
        and (upos if reading.upos else reading.feats or (lemmas and reading.lemma))
    }


class Completer:
    """Finds which of a word's possible readings fit what the input says of it.

    Readings are compared by their features, so the input may be in any of the `tagsets`.
    """

    def __init__(self, look_up: Callable[[str, bool], Lookup], tagsets: Sequence[Tagset]) -> None:
        self._look_up = look_up
        self._tagsets = tagsets
        self._lemmatised = lru_cache(CACHE_SIZE)(self._lemmatise)

    def with_lemmas(self, tokens: Sequence[Token]) -> list[Token]:
        """The tokens, with a lemma in each tagged reading that had none."""
        starts = initials([token.word for token in tokens])
        return [
            self._lemmatised(token, initial and token.word[:1].isupper())
            for token, initial in zip(tokens, starts, strict=True)
        ]

    def fitting(self, token: Token, clue: Reading) -> Token:
        """An analysed token with the readings that best fit a given UPOS, FEATS and lemma."""
        wanted = {**self._features_of(clue), **_class_of(clue)}
        lemmas = {tagset.bare_lemma(clue.lemma).lower() for tagset in self._tagsets}
        misfits = [
            _misfit(wanted, self._decode(r, token.word)) + (r.lemma.lower() not in lemmas)
            for r in token.readings
        ]
        least = min(misfits)
        pairs = zip(token.readings, misfits, strict=True)
        return Token(token.word, tuple(reading for reading, misfit in pairs if misfit == least))

    def merged(self, token: Token, clue: Reading) -> Token:
        """A tagged token with the given columns. A tag of another class is left out."""
        readings = []
        for reading in (self.with_columns(token) if clue.upos else token).readings:
            if clue.upos and _misfit(_class_of(clue), _class_of(reading)) >= _OTHER_CLASS:
                reading = Reading(token.word)
            lemma, feats = clue.lemma or reading.lemma, clue.feats or reading.feats
            readings.append(Reading(lemma, reading.tag, clue.upos, feats))
        return Token(token.word, tuple(dict.fromkeys(readings)))

    def with_columns(self, token: Token) -> Token:
        """A tagged token with the UPOS and the FEATS of its tags, where it has none."""
        readings = []
        for reading in token.readings:
            upos, feats = ud_columns(self._decode(reading, token.word))
            upos, feats = reading.upos or upos, reading.feats or feats.strip("_")
            readings.append(reading._replace(upos=upos, feats=feats))
        return Token(token.word, tuple(readings))

    def _lemmatise(self, token: Token, initial: bool) -> Token:
        readings = (
            r._replace(lemma=self._lemma(token.word, r, initial))
            if not r.lemma and (r.tag or r.upos)
            else r
            for r in token.readings
        )
        return Token(token.word, tuple(readings))

    def _lemma(self, word: str, given: Reading, initial: bool) -> str:
        """The lemma of the reading that best fits the tag; of equally good ones, the likeliest."""
        readings = self._look_up(word, initial).token.readings
        if len({reading.lemma for reading in readings}) == 1 and not word[0].isalpha():
            return readings[0].lemma
        if not given.upos and (same := next((r for r in readings if r.tag == given.tag), None)):
            return same.lemma
        wanted = {**self._decode(given, word), **_class_of(given)}
        misfits = [_misfit(wanted, self._decode(reading, word)) for reading in readings]
        least = min(misfits)
        if least >= _OTHER_CLASS and not _NOUNS.isdisjoint(wanted.get("pos", ())):
            # A name or a foreign noun that only looks like a known word.
            return word
        return readings[misfits.index(least)].lemma

    def _features_of(self, clue: Reading) -> Features:
        """What a FEATS column says. UD's tagset reads it only beside some UPOS."""
        if not clue.feats:
            return NO_FEATURES
        features = self._decode(Reading(upos="X", feats=clue.feats), "")
        return {name: values for name, values in features.items() if name != "pos"}

    def _decode(self, reading: Reading, word: str) -> Features:
        return next(filter(None, (t.decode(reading, word) for t in self._tagsets)), NO_FEATURES)


def _class_of(reading: Reading) -> Features:
    return {"pos": frozenset([reading.upos])} if reading.upos else NO_FEATURES


def _misfit(wanted: Features, offered: Features) -> float:
    """How badly a reading's features contradict the wanted ones."""
    misfit = 0.0
    for name, values in wanted.items():
        other = offered.get(name)
        if other is None or not values.isdisjoint(other):
            continue
        if name != "pos":
            misfit += 1
        elif any(group & values and group & other for group in _KINDRED):
            misfit += _KINDRED_CLASS
        else:
            misfit += _OTHER_CLASS
    return misfit
