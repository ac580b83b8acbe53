"""The analyser of a language that has none: the words of a tagged corpus, and their endings."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from functools import cached_property

from setparse.sentence import Reading, Token
from setparse.tagging.lookup import Lookup

# Each word's lemmas, tags and counts, the commonest first.
Entries = dict[str, list[tuple[str, str, int]]]

# New words resemble the rare ones, whose own tags are also far from all seen.
RARE = 8
LONGEST_ENDING = 5
MAX_GUESSES = 24
MAX_GAPS = 10
# An ending seen n times leaves SMOOTHING / (n + SMOOTHING) of its weight to the shorter ones, and
# at least LEAST_BACKOFF. They are passed over once less than LEAST_WEIGHT is left.
SMOOTHING = 4
LEAST_BACKOFF = 0.15
LEAST_WEIGHT = 0.01
# Odds are counted in millionths. A tag this many times less likely than the best is not guessed.
ODDS_SCALE = 1e6
MAX_ODDS_RATIO = 200


def count_words(tokens: Iterable[Token]) -> Entries:
    """The word list of a tagged corpus: each word's lemmas and tags, with their counts."""
    counts: dict[str, Counter[Reading]] = defaultdict(Counter)
    for word, readings in tokens:
        counts[word][readings[0]] += 1
    return {
        word: [(reading.lemma, reading.tag, count) for reading, count in seen.most_common()]
        for word, seen in sorted(counts.items())
    }


class WordList:
    """An analyser made from a corpus's words, which guesses the others by their endings."""

    def __init__(self, entries: Entries) -> None:
        self._entries = entries

    def look_up(self, word: str, initial: bool) -> Lookup:
        """A word's readings in the corpus and, if it is rare or new, those of its ending."""
        counts: Counter[Reading] = Counter()
        lower = word.lower()
        folds = initial or word.isupper()
        for form in dict.fromkeys((word, lower) if folds else (word,)):
            for lemma, tag, count in self._entries.get(form, ()):
                counts[Reading(lemma, tag)] += count
        found = dict(counts.most_common())
        if counts.total() <= RARE:
            tags = {reading.tag for reading in found}
            lemma = next(iter(found)).lemma if found else ""
            for tag in self._guess(word, initial)[: MAX_GAPS if found else MAX_GUESSES]:
                if tag not in tags:
                    found[Reading(lemma, tag)] = 0
        numbers = tuple(found.values())
        source = "corpus" if counts else "ending"
        return Lookup(Token(word, tuple(found)), numbers, source, bool(counts))

    def _guess(self, word: str, initial: bool) -> list[str]:
        """Each longer ending refines the odds that the shorter ones gave."""
        odds: Counter[str] = Counter()
        for form in dict.fromkeys((word, word.lower()) if initial else (word,)):
            weight = 1.0
            for key in reversed(_endings(form)):
                if weight > LEAST_WEIGHT and (tags := self._by_ending.get(key)):
                    total = tags.total()
                    for tag, count in tags.most_common(MAX_GUESSES):
                        odds[tag] += round(ODDS_SCALE * weight * count / (total + SMOOTHING))
                    weight *= max(SMOOTHING / (total + SMOOTHING), LEAST_BACKOFF)
        best = odds.most_common(MAX_GUESSES)
        guesses = [tag for tag, share in best if share * MAX_ODDS_RATIO >= best[0][1]]
        return guesses or [next(iter(self._entries.values()))[0][1]]

    @cached_property
    def _by_ending(self) -> dict[str, Counter[str]]:
        table: dict[str, Counter[str]] = defaultdict(Counter)
        rare = {w: rows for w, rows in self._entries.items() if sum(r[2] for r in rows) <= RARE}
        for word, rows in (rare or self._entries).items():
            for key in _endings(word):
                for _, tag, _ in rows:
                    table[key][tag] += 1
        return table


def _endings(word: str) -> list[str]:
    """From the empty one up, each marked with how the word begins."""
    start = word[:1]
    mark = "A" if start.isupper() else "a" if start.isalpha() else "0" if start.isdigit() else "."
    return [mark + word[len(word) - size :] for size in range(min(len(word), LONGEST_ENDING) + 1)]
