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
from setparse.tagging.rows import Describer, joined
from setparse.tagging.scorer import Counts
from setparse.tagging.weights import FILE_NAME, TaggerWeights, load_tagger_weights
from setparse.tagging.word_list import WordList
from setparse.tagging.words import (
    Word,
    Words,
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
    return lambda sentence: sentence.with_tokens(convert_tags(analyser, name, sentence.tokens))


class Tagger:
    """Loads each of its parts when a sentence first needs it. Not safe to share between threads."""

    def __init__(self, language: Language, learned: bool = True) -> None:
        self._language = language
        self._path = language.find_file(FILE_NAME)
        self.learned = learned and self._path is not None
        self._has_rules = bool(language.grammar.stage(Mode.DISAMBIGUATE).layers)
        self._words = Words(self._look_up)

    @property
    def can_analyse(self) -> bool:
        return self.analyser is not None or self._word_list is not None

    def tag(self, sentence: Sentence, choose: bool = True) -> Tagging:
        """Without `choose`, it stops after the analysis."""
        return self._tag(sentence, self._find(sentence), choose)

    def tag_batch(self, sentences: Sequence[Sentence], choose: bool = True) -> list[Tagging]:
        """The work on new words comes first, for all the sentences."""
        found = [self._find(sentence) for sentence in sentences]
        words = list(chain.from_iterable(found))
        if words and choose and self._has_rules:
            self.disambiguator.lexicon.entries(tokens_of(words))
        if words and choose and self.learned:
            rows_of(words, self._describer.describe)
        return [self._tag(*pair, choose) for pair in zip(sentences, found, strict=True)]

    def _tag(self, sentence: Sentence, words: list[Word], choose: bool) -> Tagging:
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
            odds = [self._lattice.chances(index) for index in range(len(lookups))]
        else:
            odds = [list(lookup.odds) for lookup in lookups]
        weighed = []
        for token, kept, values in zip(analysed.tokens, left.tokens, odds, strict=True):
            found = [p for p in zip(token.readings, values, strict=True) if p[0] in kept.readings]
            total = sum(value for _, value in found)
            weighed.append({r: value / total for r, value in sorted(found, key=lambda p: -p[1])})
        return weighed

    def mark_guesses(self, sentence: Sentence, lookups: tuple[Lookup, ...]) -> Sentence:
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

    def _find(self, sentence: Sentence) -> list[Word]:
        """Nothing, if the sentence is to be left alone."""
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

    def _decode(self, words: list[Word], alive: bytes | None) -> list[int]:
        """`alive` has a byte for each reading, unless all compete."""
        rows, readings, first = joined(rows_of(words, self._describer.describe))
        self._lattice.load(rows, readings, first)
        return self._lattice.choose(b"\1" * first[-1] if alive is None else b"\0" + alive)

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
    def _lattice(self) -> Crf:
        from setparse.tagging.training import make_scorer

        weights = self._weights
        scorer = make_scorer(weights.templates, weights.bits)
        scorer.use(weights.table, weights.scale)
        return Crf(scorer, Counts(weights.ngrams, weights.total))
