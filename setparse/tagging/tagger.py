"""The way from bare or ambiguous words to one reading each."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain

from setparse.analyse import Analyser, convert_tags, load_analyser
from setparse.engine.disambiguator import Disambiguator
from setparse.engine.machine import check_length
from setparse.errors import UsageError
from setparse.grammar.language import Language
from setparse.grammar.model import Mode
from setparse.sentence import Reading, Sentence, Token
from setparse.tagging.crf import Crf
from setparse.tagging.lookup import Lookup, given
from setparse.tagging.rows import RowEncoder, joined
from setparse.tagging.scorer import TagScorer
from setparse.tagging.weights import FILE_NAME, TaggerWeights, load_tagger_weights
from setparse.tagging.word_list import WordList
from setparse.tagging.words import (
    CachedWord,
    WordCache,
    chosen_tokens,
    is_ambiguous,
    lookups_of,
    needs_analysis,
    rows_of,
    tokens_of,
)


@dataclass(frozen=True, slots=True)
class Tagging:
    """One sentence at each stage. Where there was nothing to do, they are the same object."""

    analysed: Sentence
    narrowed: Sentence
    chosen: Sentence
    # For each word, or none at all if the input was left alone.
    lookups: tuple[Lookup, ...] = ()


def look_up(analyser: Analyser, word: str, initial: bool, outside: bool = False) -> Lookup:
    """A word's readings and their counts, from an analyser.

    The model learns its own corpus's words, so it is shown only the counts from other corpora. If
    it was trained on jackknifed counts, it is shown them all.
    """
    analysis = analyser.analyse(word, initial, outside)
    counts = analysis.counts if analyser.jackknife else analysis.outside_counts
    return Lookup(analysis.token, counts, analysis.source, analysis.known, analysis.shares)


def converter(analyser: Analyser | None, tagset: str | None) -> Callable[[Sentence], Sentence]:
    """A function that converts a sentence's tags to `tagset`, by default the analyser's own."""
    if analyser is None:
        if tagset is not None:
            raise UsageError(f"this language has no morphology to convert its tags to {tagset}")
        return lambda sentence: sentence
    name = analyser.tagset if tagset is None else tagset
    # An unknown name is refused before any sentence is read.
    analyser.conversion(name)
    return lambda sentence: sentence.with_tokens(convert_tags(analyser, name, sentence.tokens))


class Tagger:
    """Tags sentences: it analyses their words, runs the rules, and chooses among the rest.

    Loads each of its parts when a sentence first needs it. Not safe to share between threads.
    """

    def __init__(self, language: Language, learned: bool = True) -> None:
        self._language = language
        self._path = language.find_file(FILE_NAME)
        self.learned = learned and self._path is not None
        self._has_rules = bool(language.grammar.stage(Mode.DISAMBIGUATE).layers)
        self._words = WordCache(self._look_up)

    @property
    def can_analyse(self) -> bool:
        """Whether the language can give a bare word its readings."""
        return self.analyser is not None or self._word_list is not None

    def tag(self, sentence: Sentence, choose: bool = True) -> Tagging:
        """Tags one sentence. Without `choose`, it stops after the analysis."""
        return self._tag(sentence, self._find(sentence), choose)

    def tag_batch(self, sentences: Sequence[Sentence], choose: bool = True) -> list[Tagging]:
        """Tags several sentences as `tag` does, but faster: all their new words come first."""
        found = [self._find(sentence) for sentence in sentences]
        words = list(chain.from_iterable(found))
        if words and choose and self._has_rules:
            self.disambiguator.lexicon.entries(tokens_of(words))
        if words and choose and self.learned:
            rows_of(words, self._encoder.encode)
        return [self._tag(*pair, choose) for pair in zip(sentences, found, strict=True)]

    def _tag(self, sentence: Sentence, words: list[CachedWord], choose: bool) -> Tagging:
        if not words:
            return Tagging(sentence, sentence, sentence)
        lookups, tokens = lookups_of(words), tokens_of(words)
        analysed = sentence if tokens == sentence.tokens else sentence.with_tokens(tokens)
        if not choose:
            return Tagging(analysed, analysed, analysed, lookups)
        narrowed = self.disambiguator.narrow(analysed) if self._has_rules else analysed
        if self.learned:
            alive = self.disambiguator.matrix.survivors() if self._has_rules else None
            tokens = chosen_tokens(words, self._decode(words, alive))
        else:
            tokens = [
                t if len(t.readings) == 1 else Token(t.word, t.readings[:1])
                for t in narrowed.tokens
            ]
        return Tagging(analysed, narrowed, sentence.with_tokens(tokens), lookups)

    def weigh(self, tagging: Tagging, rules: bool = True) -> list[dict[Reading, float]]:
        """Each word's readings with their probabilities, the likeliest first."""
        analysed = tagging.analysed
        left = tagging.narrowed if rules else analysed
        lookups = tagging.lookups or tuple(map(given, analysed.tokens))
        if self.learned and tagging.lookups:
            pairs = zip(analysed.tokens, left.tokens, strict=True)
            alive = bytes(r in kept.readings for token, kept in pairs for r in token.readings)
            self._decode(self._words.of_lookups(lookups), alive)
            odds = [self._crf.marginals(index) for index in range(len(lookups))]
        else:
            odds = [list(lookup.odds) for lookup in lookups]
        weighed = []
        for token, kept, values in zip(analysed.tokens, left.tokens, odds, strict=True):
            found = [p for p in zip(token.readings, values, strict=True) if p[0] in kept.readings]
            total = sum(value for _, value in found)
            weighed.append({r: value / total for r, value in sorted(found, key=lambda p: -p[1])})
        return weighed

    def mark_guesses(self, sentence: Sentence, lookups: tuple[Lookup, ...]) -> Sentence:
        """The sentence with the analyser's guess mark, if it has one, on unknown words' tags."""
        mark = self.analyser.guess_mark if self.analyser else ""
        if not mark:
            return sentence
        tokens = [
            token
            if lookup.known
            else Token(token.word, tuple(r._replace(tag=r.tag + mark) for r in token.readings))
            for token, lookup in zip(sentence.tokens, lookups, strict=True)
        ]
        return sentence.with_tokens(tokens)

    def _find(self, sentence: Sentence) -> list[CachedWord]:
        """The sentence's cached words, or none if it is to be left alone."""
        tokens = sentence.tokens
        analyse = needs_analysis(tokens) and self.can_analyse
        if not analyse and not ((self._has_rules or self._path) and is_ambiguous(tokens)):
            return []
        check_length(sentence)
        return self._words.find(tokens, analyse)

    def _look_up(self, word: str, initial: bool) -> Lookup:
        if self.analyser is not None:
            return look_up(self.analyser, word, initial)
        assert self._word_list is not None
        return self._word_list.look_up(word, initial)

    def _decode(self, words: list[CachedWord], alive: bytes | None) -> list[int]:
        """The CRF's choice for each word. `alive` flags the readings that compete, if not all."""
        rows, readings, first = joined(rows_of(words, self._encoder.encode))
        self._crf.load(rows, readings, first)
        return self._crf.choose(b"\1" * first[-1] if alive is None else b"\0" + alive)

    @cached_property
    def analyser(self) -> Analyser | None:
        """The language's morphological analyser, if it has one."""
        return load_analyser(self._language)

    @cached_property
    def _word_list(self) -> WordList | None:
        return WordList(self._weights.words) if self._path and self._weights.words else None

    @cached_property
    def disambiguator(self) -> Disambiguator:
        """The disambiguation rules. Heuristic layers run only where no weights choose."""
        return Disambiguator(self._language, heuristics=not self.learned)

    @cached_property
    def _weights(self) -> TaggerWeights:
        assert self._path is not None
        return load_tagger_weights(self._path)

    @cached_property
    def _encoder(self) -> RowEncoder:
        return RowEncoder(self._language)

    @cached_property
    def _crf(self) -> Crf:
        from setparse.tagging.training import make_crf

        weights = self._weights
        return make_crf(weights, TagScorer(weights.table, weights.scale))
