"""The way from bare or ambiguous words to one reading each."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

from setparse.analyse import Analyser, convert_tags, load_analyser
from setparse.engine.disambiguator import Disambiguator
from setparse.engine.machine import check_length
from setparse.errors import UsageError
from setparse.grammar.language import Language
from setparse.grammar.model import Mode
from setparse.sentence import Reading, Sentence, Token
from setparse.tagging.lattice import Lattice
from setparse.tagging.lookup import GIVEN, Lookup, given, initials, is_bare
from setparse.tagging.rows import CACHE_SIZE, Describer, Rows, joined
from setparse.tagging.scorer import Counts
from setparse.tagging.training import make_scorer
from setparse.tagging.weights import FILE_NAME, TaggerWeights, load_tagger_weights
from setparse.tagging.word_list import WordList


@dataclass(frozen=True, slots=True)
class Tagging:
    """One sentence at each stage. Where there was nothing to do, they are the same object."""

    analysed: Sentence
    narrowed: Sentence
    chosen: Sentence
    # For each word, or none at all if the input was left alone.
    lookups: tuple[Lookup, ...] = ()


def look_up(analyser: Analyser, word: str, initial: bool, outside: bool = False) -> Lookup:
    """The model learns its own corpus's words, so it is shown the counts from elsewhere.

    If it was trained on jackknifed counts, it is shown them all.
    """
    analysis = analyser.analyse(word, initial, outside)
    counts = analysis.counts if analyser.jackknife else analysis.outside_counts
    return Lookup(analysis.token, counts, analysis.source, analysis.known, analysis.shares)


def converter(analyser: Analyser | None, tagset: str | None) -> Callable[[Sentence], Sentence]:
    if analyser is None:
        if tagset is not None:
            raise UsageError(f"this language has no morphology to convert its tags to {tagset}")
        return lambda sentence: sentence
    name = analyser.tagset if tagset is None else tagset
    # An unknown name is refused before any sentence is read.
    analyser.conversion(name)
    return lambda sentence: replace(sentence, tokens=convert_tags(analyser, name, sentence.tokens))


def _needs_analysis(tokens: list[Token]) -> bool:
    """Tagged text often leaves its punctuation bare."""
    bare = [token.word for token in tokens if not token.readings[0].tag and is_bare(token)]
    return bool(bare) and (len(bare) == len(tokens) or any(map(str.isalnum, "".join(bare))))


class Tagger:
    """Loads each of its parts when a sentence first needs it. Not safe to share between threads."""

    def __init__(self, language: Language, learned: bool = True) -> None:
        self._language = language
        self._path = language.find_file(FILE_NAME)
        self.learned = learned and self._path is not None
        self._has_rules = bool(language.grammar.stage(Mode.DISAMBIGUATE).layers)
        self._lookups: dict[tuple[str, bool], Lookup] = {}
        self._rows: dict[tuple[str | Token, bool], Rows] = {}

    @property
    def can_analyse(self) -> bool:
        return self.analyser is not None or self._word_list is not None

    def tag(self, sentence: Sentence, choose: bool = True) -> Tagging:
        """Without `choose`, it stops after the analysis."""
        analysed, lookups = self._analyse(sentence)
        if not choose or not lookups:
            return Tagging(analysed, analysed, analysed, lookups)
        narrowed = self.disambiguator.narrow(analysed) if self._has_rules else analysed
        if self.learned:
            picks = zip(analysed.tokens, self._decode(analysed, narrowed, lookups), strict=True)
        else:
            picks = zip(narrowed.tokens, [0] * len(lookups), strict=True)
        tokens = [
            token if len(token.readings) == 1 else Token(token.word, (token.readings[pick],))
            for token, pick in picks
        ]
        return Tagging(analysed, narrowed, replace(sentence, tokens=tokens), lookups)

    def weigh(self, tagging: Tagging, rules: bool = True) -> list[dict[Reading, float]]:
        """Each word's readings with their probabilities, the likeliest first."""
        analysed = tagging.analysed
        left = tagging.narrowed if rules else analysed
        lookups = tagging.lookups or tuple(map(given, analysed.tokens))
        if self.learned and tagging.lookups:
            self._decode(analysed, left, lookups)
            odds = [self._lattice.chances(index) for index in range(len(lookups))]
        else:
            odds = [list(lookup.odds) for lookup in lookups]
        weighed = []
        for token, kept, values in zip(analysed.tokens, left.tokens, odds, strict=True):
            pairs = [p for p in zip(token.readings, values, strict=True) if p[0] in kept.readings]
            total = sum(value for _, value in pairs)
            weighed.append({r: value / total for r, value in sorted(pairs, key=lambda p: -p[1])})
        return weighed

    def mark_guesses(self, sentence: Sentence, lookups: tuple[Lookup, ...]) -> Sentence:
        mark = self.analyser.guess_mark if self.analyser else ""
        tokens = [
            token
            if lookup.known
            else Token(token.word, tuple(r._replace(tag=r.tag + mark) for r in token.readings))
            for token, lookup in zip(sentence.tokens, lookups, strict=True)
        ]
        return replace(sentence, tokens=tokens)

    def _analyse(self, sentence: Sentence) -> tuple[Sentence, tuple[Lookup, ...]]:
        tokens = sentence.tokens
        chooses = self._has_rules or self._path is not None
        if _needs_analysis(tokens) and self.can_analyse:
            check_length(sentence)
            lookups = tuple(map(self._look_up, tokens, initials(sentence.words)))
            return replace(sentence, tokens=[lookup.token for lookup in lookups]), lookups
        if chooses and any(len(token.readings) > 1 for token in tokens):
            check_length(sentence)
            return sentence, tuple(map(given, tokens))
        return sentence, ()

    def _look_up(self, token: Token, initial: bool) -> Lookup:
        if not is_bare(token):
            return given(token)
        found = self._lookups.get((token.word, initial))
        if found is None:
            if self.analyser is not None:
                found = look_up(self.analyser, token.word, initial)
            else:
                assert self._word_list is not None
                found = self._word_list.look_up(token.word, initial)
            if len(self._lookups) >= CACHE_SIZE:
                self._lookups.clear()
            self._lookups[token.word, initial] = found
        return found

    def _decode(
        self, analysed: Sentence, narrowed: Sentence, lookups: tuple[Lookup, ...]
    ) -> list[int]:
        if len(self._rows) >= CACHE_SIZE:
            self._rows.clear()
        words, alive = [], [b"\0"]
        places = zip(lookups, narrowed.tokens, initials(analysed.words), strict=True)
        for lookup, left, initial in places:
            token = lookup.token
            key = (token if lookup.source == GIVEN else token.word, initial)
            rows = self._rows.get(key)
            if rows is None:
                rows = self._rows[key] = self._describer.describe(lookup, initial)
            words.append(rows)
            if len(left.readings) == rows.size:
                alive.append(b"\1" * rows.size)
            else:
                alive.append(bytes(map(left.readings.__contains__, token.readings)))
        self._lattice.load(*joined(words))
        return self._lattice.choose(b"".join(alive))

    @cached_property
    def analyser(self) -> Analyser | None:
        return load_analyser(self._language)

    @cached_property
    def _word_list(self) -> WordList | None:
        return WordList(self._weights.words) if self._path and self._weights.words else None

    @cached_property
    def disambiguator(self) -> Disambiguator:
        return Disambiguator(self._language, heuristics=not self.learned)

    @cached_property
    def _weights(self) -> TaggerWeights:
        assert self._path is not None
        return load_tagger_weights(self._path)

    @cached_property
    def _describer(self) -> Describer:
        return Describer(self._language)

    @cached_property
    def _lattice(self) -> Lattice:
        weights = self._weights
        scorer = make_scorer(weights.templates, weights.bits)
        scorer.use(weights.table, weights.scale)
        return Lattice(scorer, Counts(weights.ngrams, weights.total))
