"""The way from bare or ambiguous words to one reading each."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain

from setparse.analyse import Analyser, convert_tags, load_analyser
from setparse.analyse.settings import FILE_NAME as MORPHOLOGY
from setparse.analyse.settings import find_settings
from setparse.engine.disambiguator import Disambiguator
from setparse.engine.machine import check_length
from setparse.errors import InputError, UsageError
from setparse.grammar.language import Language
from setparse.grammar.model import Mode
from setparse.sentence import Reading, Sentence, Token
from setparse.tagging.completion import Completer, clues_of, has_only_upos, lacks_lemmas
from setparse.tagging.crf import Crf
from setparse.tagging.lookup import GIVEN, Lookup, given, is_bare
from setparse.tagging.rows import RowEncoder, joined
from setparse.tagging.scorer import TagScorer
from setparse.tagging.spelling import plain_words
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

# A sentence; its cached words, or none if it is to be left alone; and by index, the lemma or UPOS
# that the input gave a word which is to be tagged.
_Found = tuple[Sentence, list[CachedWord], dict[int, Reading]]


@dataclass(frozen=True, slots=True)
class Tagging:
    """One sentence at each stage. Where there was nothing to do, they are the same object."""

    analysed: Sentence
    narrowed: Sentence
    chosen: Sentence
    # For each word, or none at all if the input was left alone.
    lookups: tuple[Lookup, ...] = ()
    # The chosen tokens as the lookups spell them, without the input's own lemmas or tagset.
    picked: Sequence[Token] = ()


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


def _changed(
    tokens: list[Token], clues: dict[int, Reading], change: Callable[[Token, Reading], Token]
) -> list[Token]:
    return [change(t, clues[at]) if at in clues else t for at, t in enumerate(tokens)]


def _as_written(tagging: Tagging, sentence: Sentence) -> Tagging:
    """Gives the words back the spelling that they have in the sentence. The lookups stay plain."""
    if not tagging.chosen.plain_words:
        return tagging
    stages = tagging.analysed, tagging.narrowed, tagging.chosen
    analysed, narrowed, chosen = (stage.respelt(sentence.words) for stage in stages)
    return replace(tagging, analysed=analysed, narrowed=narrowed, chosen=chosen)


def _alive(lookups: Sequence[Lookup], left: Sentence) -> bytes:
    """For each reading that was looked up, whether it is left."""
    pairs = zip(lookups, left.tokens, strict=True)
    return bytes(r in kept.readings for lookup, kept in pairs for r in lookup.token.readings)


class Tagger:
    """Tags sentences: it analyses their words, runs the rules, and chooses among the rest.

    Loads each of its parts when a sentence first needs it. Not safe to share between threads.
    """

    def __init__(self, language: Language, learned: bool = True) -> None:
        self._language = language
        self._path = language.find_file(FILE_NAME)
        self.learned = learned and self._path is not None
        self._has_rules = bool(language.grammar.stage(Mode.DISAMBIGUATE).layers)
        self._chooses = self._has_rules or self._path is not None
        self._words = WordCache(self._look_up)

    @property
    def can_analyse(self) -> bool:
        """Whether the language can give a bare word its readings."""
        return self.analyser is not None or self._word_list is not None

    def tag(self, sentence: Sentence, choose: bool = True, complete: bool = True) -> Tagging:
        """Tags one sentence. Without `choose`, it stops after the analysis.

        Without `complete`, tagged words get no lemmas, and bare ones are never refused.
        """
        return _as_written(self._tag(self._find(sentence, complete), choose), sentence)

    def tag_batch(self, sentences: Sequence[Sentence], choose: bool = True) -> list[Tagging]:
        """Tags several sentences as `tag` does, but faster: all their new words come first."""
        found = [self._find(sentence) for sentence in sentences]
        words = list(chain.from_iterable(each[1] for each in found))
        if words and choose and self._has_rules:
            self.disambiguator.lexicon.entries(tokens_of(words))
        if words and choose and self.learned:
            rows_of(words, self._encoder.encode)
        pairs = zip(found, sentences, strict=True)
        return [_as_written(self._tag(each, choose), sentence) for each, sentence in pairs]

    def _tag(self, found: _Found, choose: bool) -> Tagging:
        sentence, words, clues = found
        if not words:
            return Tagging(sentence, sentence, sentence)
        lookups, tokens = lookups_of(words), tokens_of(words)
        analysed = sentence if tokens == sentence.tokens else sentence.with_tokens(tokens)
        if clues:
            analysed = sentence.with_tokens(_changed(tokens, clues, self._completer.fitting))
        if not choose:
            finished = self._finished(analysed, lookups, clues)
            return Tagging(analysed, analysed, finished, lookups, analysed.tokens)
        narrowed = self.disambiguator.narrow(analysed) if self._has_rules else analysed
        if not self.learned:
            tokens = [
                t if len(t.readings) == 1 else Token(t.word, t.readings[:1])
                for t in narrowed.tokens
            ]
        elif clues:
            tokens = chosen_tokens(words, self._decode(words, _alive(lookups, narrowed)))
        else:
            alive = self.disambiguator.matrix.survivors() if self._has_rules else None
            tokens = chosen_tokens(words, self._decode(words, alive))
        chosen = self._finished(sentence.with_tokens(tokens), lookups, clues)
        return Tagging(analysed, narrowed, chosen, lookups, tokens)

    def _finished(
        self, tagged: Sentence, lookups: Sequence[Lookup], clues: dict[int, Reading]
    ) -> Sentence:
        """The sentence with the columns that the input gave, and tags that it may have."""
        tokens = tagged.tokens
        if clues:
            tokens = _changed(tokens, clues, self._completer.merged)
        if self._readable is not self._language and any(one.source != GIVEN for one in lookups):
            triples = zip(lookups, tokens, self._in_fixed_tagset(tokens), strict=True)
            tokens = [old if lookup.source == GIVEN else new for lookup, old, new in triples]
        return tagged if tokens is tagged.tokens else tagged.with_tokens(tokens)

    def _in_fixed_tagset(self, tokens: list[Token]) -> list[Token]:
        """Converts the analyser's tags, where the input's tagset is fixed to another."""
        assert self.analyser is not None
        allowed = self._language.tagsets
        if name := next((name for name in allowed if name in self.analyser.tagsets), None):
            return convert_tags(self.analyser, name, tokens)
        if "ud" in allowed:
            return list(map(self._completer.with_columns, tokens))
        raise UsageError.unknown("tagset for bare words", allowed[0], self.analyser.tagsets)

    def weigh(self, tagging: Tagging, rules: bool = True) -> list[dict[Reading, float]]:
        """Each word's readings with their probabilities, the likeliest first."""
        analysed = tagging.analysed
        left = tagging.narrowed if rules else analysed
        lookups = tagging.lookups or tuple(map(given, analysed.tokens))
        if self.learned and tagging.lookups:
            self._decode(self._words.of_lookups(lookups), _alive(lookups, left))
            odds = [self._crf.marginals(index) for index in range(len(lookups))]
        else:
            odds = [list(lookup.odds) for lookup in lookups]
        weighed = []
        for (token, *_), kept, values in zip(lookups, left.tokens, odds, strict=True):
            found = [p for p in zip(token.readings, values, strict=True) if p[0] in kept.readings]
            total = sum(value for _, value in found)
            weighed.append({r: value / total for r, value in sorted(found, key=lambda p: -p[1])})
        return weighed

    def mark_guesses(self, sentence: Sentence, lookups: tuple[Lookup, ...]) -> Sentence:
        """The sentence with the analyser's guess mark, if it has one, on unknown words' tags."""
        mark = self.analyser.guess_mark if self.analyser else ""
        if not mark or not lookups:
            return sentence
        tokens = [
            token
            if lookup.known
            else Token(token.word, tuple(r._replace(tag=r.tag + mark) for r in token.readings))
            for token, lookup in zip(sentence.tokens, lookups, strict=True)
        ]
        return sentence.with_tokens(tokens)

    def _find(self, sentence: Sentence, complete: bool = True) -> _Found:
        """Decides what a sentence needs, adds any lemmas, and looks up the words to be tagged."""
        plain = sentence.plain_words
        if sentence.text and not plain and self.can_analyse:
            plain = plain_words(sentence, self._look_up)
        if plain:
            sentence = replace(sentence.respelt(plain), plain_words=plain)
        tokens = sentence.tokens
        completes = complete and self._language.complete_tagged
        only_upos = completes and has_only_upos(tokens) and self.can_analyse
        analyse = only_upos or needs_analysis(tokens)
        if analyse and not self.can_analyse:
            if complete:
                self._check_tagged(sentence)
            analyse = False
        clues = clues_of(tokens, only_upos) if analyse else {}
        if clues:
            tokens = _changed(tokens, clues, lambda token, _: Token(token.word))
        if completes and lacks_lemmas(tokens) and self.analyser is not None:
            tokens = self._completer.with_lemmas(tokens)
        if tokens is not sentence.tokens:
            sentence = sentence.with_tokens(tokens)
        if not analyse and not (self._chooses and is_ambiguous(tokens)):
            return sentence, [], clues
        check_length(sentence)
        return sentence, self._words.find(tokens, analyse), clues

    def _check_tagged(self, sentence: Sentence) -> None:
        """Refuses a sentence of bare words, if the grammar could do nothing with them."""
        words = [token for token in sentence.tokens if any(map(str.isalpha, token.word))]
        if words and all(map(is_bare, words)) and self._needs_tags:
            raise InputError(
                f"the words have no tags, and {self._language.name} has no tagger; give tagged "
                "input or another language, or make a tagger with setparse train",
                sentence.source,
                sentence.line,
            )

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
        return None if self._has_own_words else load_analyser(self._language)

    @cached_property
    def _has_own_words(self) -> bool:
        """Whether the weights came with a word list, which then hides an inherited morphology."""
        folders, morphology = self._language.folders, self._language.find_file(MORPHOLOGY)
        if self._path is None or morphology is None:
            return False
        nearer = folders.index(self._path.parent) < folders.index(morphology.parent)
        return nearer and bool(self._weights.words)

    @cached_property
    def _completer(self) -> Completer:
        return Completer(self._look_up, self._readable.load_tagsets())

    @cached_property
    def _readable(self) -> Language:
        """The language, with the analyser's tagset added if the input's is fixed to another."""
        language = self._language
        settings = find_settings(language.folders) if language.tagsets else None
        if settings is None or (own := settings.text("tagset")) in language.tagsets:
            return language
        if self._has_own_words:
            return language
        return replace(language, tagsets=(own, *language.tagsets))

    @cached_property
    def _needs_tags(self) -> bool:
        return self._language.grammar.needs_tags

    @cached_property
    def _word_list(self) -> WordList | None:
        return WordList(self._weights.words) if self._path and self._weights.words else None

    @cached_property
    def disambiguator(self) -> Disambiguator:
        """The disambiguation rules. Heuristic layers run only where no weights choose."""
        return Disambiguator(self._readable, heuristics=not self.learned)

    @cached_property
    def _weights(self) -> TaggerWeights:
        assert self._path is not None
        return load_tagger_weights(self._path)

    @cached_property
    def _encoder(self) -> RowEncoder:
        return RowEncoder(self._readable, self._weights.templates)

    @cached_property
    def _crf(self) -> Crf:
        from setparse.tagging.training import make_crf

        weights = self._weights
        return make_crf(weights, TagScorer(weights.table, weights.scale))
