"""The parser of one language."""

from __future__ import annotations

import threading
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from functools import cached_property
from os import PathLike
from typing import TYPE_CHECKING, Any, cast

from setparse import arguments
from setparse.analyse import load_tokeniser
from setparse.analyse.multiwords import MultiwordSplitter
from setparse.brackets import Bracket
from setparse.engine.disambiguator import Removal
from setparse.engine.machine import Scene
from setparse.engine.trace import Match
from setparse.errors import Fault, InputError, UsageError, stop
from setparse.grammar.language import Language, load_language
from setparse.grammar.model import Rule
from setparse.parse import Parse
from setparse.rankings import AnyWeights, find_weights, new_machine, ranking_of
from setparse.read import Reader, ReadOptions, Tally
from setparse.read.languages import Conventions
from setparse.read.options import STOP
from setparse.read.source import Source
from setparse.read.tally import log_warning, logged
from setparse.read.tokenisers import Tokeniser
from setparse.read.tokens import GivenTokens, Tokens, sentence_from
from setparse.sentence import Reading, Sentence, Token
from setparse.styles import UD, check_style
from setparse.tagging.tagger import Tagger, Tagging, converter
from setparse.trees.hybrid import HybridTree

# What not every run needs is imported when it is first used, to keep the start quick.
if TYPE_CHECKING:
    from setparse.brackets.bracketer import Bracketer
    from setparse.check import Finding
    from setparse.check.checker import Checker
    from setparse.check.protocols import Parsed
    from setparse.ranking.coverage import GoldCoverage
    from setparse.search.hit import Hit
    from setparse.search.searcher import Searcher
    from setparse.styles.cg import CgConverter
    from setparse.styles.converter import Converter
    from setparse.styles.projector import Projector
    from setparse.trees.constituents import Projections

RANKINGS = ("learned", "manual", "neural")
PathName = str | PathLike[str]


@arguments.checked(arguments.LOAD)
def load(
    language: PathName = "cs",
    ranking: str | None = None,
    *,
    patterns: PathName | Sequence[PathName] = (),
    tagset: str | None = None,
    style: str | None = None,
    encoder: PathName | None = None,
) -> Parser:
    """The parser of a shipped language, a language folder or one pattern file.

    `patterns` are files whose rules join the language's layers of the same names. `tagset` fixes
    the tagset of the input, which is otherwise detected. `style` is prague or ud; the default is
    the one that the grammar follows. `encoder` is the folder of neural ranking's encoder, which
    otherwise comes from the model hub.
    """
    files = [patterns] if isinstance(patterns, str | PathLike) else patterns
    loaded = load_language(language, files)
    if tagset is not None:
        loaded.tagsets = (tagset,)
    weights = None if encoder is None else find_weights(loaded, ranking, encoder)
    return Parser(loaded, ranking, weights, style)


@arguments.checked(arguments.PARSER)
class Parser:
    """Reads, tags and parses the sentences of one language. `load` makes one.

    It can be pickled, and shared between threads, which then take turns.
    """

    def __init__(
        self,
        language: Language,
        ranking: str | None = None,
        weights: AnyWeights | None = None,
        style: str | None = None,
    ) -> None:
        if ranking is not None and ranking not in RANKINGS:
            raise UsageError.unknown("ranking", ranking, RANKINGS)
        self.language = language
        self.style = check_style(language, language.style if style is None else style)
        self.weights = None if ranking == "manual" else weights or find_weights(language, ranking)
        self._tagger = Tagger(language, learned=ranking != "manual")
        self.ranking = ranking_of(self.weights) or ("learned" if self._tagger.learned else "manual")
        if ranking == "learned" and self.ranking != ranking:
            raise UsageError(
                f"{language.name} has no weights; make them with setparse train, "
                "or use --ranking manual"
            )
        self._machine = new_machine(language, self.weights)
        # Reentrant, since the checker parses its corrections.
        self._lock = threading.RLock()

    def __reduce__(self) -> tuple[Any, ...]:
        return Parser, (self.language, self.ranking, self.weights, self.style)

    def __repr__(self) -> str:
        return f"<Parser {self.language.name}, {self.ranking} ranking>"

    def parse(self, tokens: Tokens, number: int = 1) -> Parse:
        """Parses a Sentence, or Tokens, (word, tag) pairs or (word, lemma, tag) triples.

        What the words lack is added first, as by `tag`. In UD style, `number` makes the sent_id of
        a sentence that has none.
        """
        return self._parse(self.style, sentence_from(tokens), number)

    def parse_for(self, style: str, sentence: Sentence, number: int = 1) -> Parse:
        """Parses a sentence with the words that a style has: UD splits multiword tokens in text."""
        return self._parse(style, sentence, number)

    def _parse(self, style: str, sentence: Sentence, number: int) -> Parse:
        with self._lock:
            tagging = self._tagger.tag(self._words_for(style, sentence))
            return Parse(self._machine.parse(tagging.chosen), self, number, tagging, sentence)

    def _words_for(self, style: str, sentence: Sentence) -> Sentence:
        return self._splitter.split(sentence) if sentence.splittable and style == UD else sentence

    @cached_property
    def _splitter(self) -> MultiwordSplitter:
        return MultiwordSplitter(self.language, lambda: self._tagger.analyser)

    def parse_example(self, sentence: Sentence) -> Parse:
        """Parses a rule's example. It gets no lemmas, and may be bare with no analyser."""
        with self._lock:
            tagging = self._tagger.tag(sentence, complete=False)
            return Parse(self._machine.parse(tagging.chosen), self, 1, tagging)

    def parse_batch(self, sentences: Iterable[Tokens], first_number: int = 1) -> list[Parse]:
        """Parses many sentences, a stage at a time. For some hundreds it beats `parse` on each."""
        given = list(map(sentence_from, sentences))
        with self._lock:
            taggings = self._tagger.tag_batch([self._words_for(self.style, s) for s in given])
            trees = self._machine.parse_batch([tagging.chosen for tagging in taggings])
        return [
            Parse(tree, self, first_number + at, taggings[at], given[at])
            for at, tree in enumerate(trees)
        ]

    def reader(self, options: ReadOptions | None = None, tally: Tally | None = None) -> Reader:
        """A reader that knows the language's tokeniser, code pages and tags."""
        return Reader(
            options or ReadOptions(), self._tokeniser, tally or Tally(), self._conventions
        )

    def read(
        self,
        source: Source,
        format: str | None = None,
        *,
        encoding: str | None = None,
        columns: str | Sequence[str] | None = None,
        on_error: str = STOP,
        tally: Tally | None = None,
    ) -> Iterator[Sentence]:
        """Streams sentences without parsing them. Text is split by the language's tokeniser.

        With on_error="skip", malformed sentences are left out. They and the unknown tags are
        counted in `tally`; without one, they are logged as warnings.
        """
        reader = self.reader(ReadOptions(format, encoding, columns, on_error), tally)
        return logged(reader.read(source), reader.tally, tally is None)

    def read_text(
        self,
        text: str,
        format: str | None = None,
        name: str = "<input>",
        *,
        columns: str | Sequence[str] | None = None,
        on_error: str = STOP,
        tally: Tally | None = None,
    ) -> Iterator[Sentence]:
        """Streams the sentences of a string. `name` stands for the file in messages."""
        reader = self.reader(ReadOptions(format, None, columns, on_error), tally)
        return logged(reader.read_string(text, name), reader.tally, tally is None)

    @cached_property
    def _conventions(self) -> Conventions:
        return self.language.conventions()

    @cached_property
    def _given_tokens(self) -> GivenTokens:
        return GivenTokens(self._conventions)

    @cached_property
    def _tokeniser(self) -> Tokeniser | None:
        # A trained tagger can stand in for a morphology.
        return load_tokeniser(self.language, lambda: self.can_tag)

    def parse_file(
        self,
        source: Source,
        format: str | None = None,
        *,
        encoding: str | None = None,
        columns: str | Sequence[str] | None = None,
        on_error: str = STOP,
        tally: Tally | None = None,
    ) -> Iterator[Parse]:
        """Streams the sentences of a path, an open file, or "-" for standard input.

        The keyword arguments are those of `read`.
        """
        reader = self.reader(ReadOptions(format, encoding, columns, on_error), tally)
        parses = self.parse_each(reader.read(source), reader.fault)
        return logged(parses, reader.tally, tally is None)

    def parse_text(
        self,
        text: str,
        format: str | None = None,
        *,
        columns: str | Sequence[str] | None = None,
        on_error: str = STOP,
        tally: Tally | None = None,
    ) -> list[Parse]:
        """Parses a string in any input format."""
        reader = self.reader(ReadOptions(format, None, columns, on_error), tally)
        parses = self.parse_each(reader.read_string(text), reader.fault)
        return list(logged(parses, reader.tally, tally is None))

    def parse_each(self, sentences: Iterable[Tokens], fault: Fault = stop) -> Iterator[Parse]:
        """Streams parses, numbered from 1. `fault` gets the error of a sentence that fails."""
        for number, sentence in enumerate(sentences, 1):
            try:
                parse = self.parse(sentence, number)
            except InputError as error:
                fault(error)
            else:
                yield parse

    def search(
        self,
        query: str | None,
        source: Source | Iterable[Tokens | Parse],
        format: str | None = None,
        *,
        rule: str | None = None,
        phrase: str | None = None,
        trees: str | None = None,
        literal: bool = False,
        encoding: str | None = None,
        columns: str | Sequence[str] | None = None,
        on_error: str = STOP,
        tally: Tally | None = None,
    ) -> Iterator[Hit]:
        """Streams the hits of a query in a file, or in sentences or parses.

        In place of the query give None, and a `rule` or a `phrase` category. These, `trees` and
        `literal` are as in `searcher`; the other keyword arguments are those of `read`.
        """
        searcher = self.searcher(query, rule=rule, phrase=phrase, trees=trees, literal=literal)
        for warning in searcher.query.warnings if searcher.query else ():
            log_warning(warning)
        reader = searcher.reader(ReadOptions(format, encoding, columns, on_error), tally)
        items: Iterable[Sentence | Parse]
        if isinstance(source, Iterable) and not arguments.is_source(source):
            items = map(self._searched, source)
        else:
            items = reader.read(cast(Source, source))
        return logged(searcher.search_each(items, reader.fault), reader.tally, tally is None)

    def _searched(self, item: Any) -> Sentence | Parse:
        if isinstance(item, Parse) or (isinstance(item, Sentence) and item.line):
            return item
        return self._given_tokens.sentence(item)

    def searcher(
        self,
        query: str | None = None,
        *,
        rule: str | None = None,
        phrase: str | None = None,
        trees: str | None = None,
        literal: bool = False,
    ) -> Searcher:
        """Compiles a search for a query, for where a rule was selected, or for a phrase category.

        `trees` is "given" or "parsed"; by default a sentence is parsed if it has no tree, and
        always for a rule. With `literal`, AS does not see through coordinations.
        """
        from setparse.search.searcher import Searcher

        return Searcher(self, query, rule=rule, phrase=phrase, trees=trees, literal=literal)

    def tag(self, tokens: Tokens, all: bool = False) -> Sentence:
        """Gives each word one reading; or with `all`, every reading that the analyser finds.

        What the input says of a word is kept. Raises InputError for a sentence of bare words if
        the grammar needs tags and the language has no analyser.
        """
        return self.find_tagging(tokens, all).chosen

    def find_tagging(self, tokens: Tokens, all: bool = False) -> Tagging:
        """Tags a sentence, and keeps the readings that each stage of tagging left."""
        with self._lock:
            sentence = self._words_for(self.style, sentence_from(tokens))
            return self._tagger.tag(sentence, choose=not all)

    def tag_batch(self, sentences: Iterable[Tokens], all: bool = False) -> list[Tagging]:
        """Tags many sentences as `find_tagging` does, but a stage at a time, which is quicker."""
        given = list(map(sentence_from, sentences))
        with self._lock:
            words = [self._words_for(self.style, sentence) for sentence in given]
            return self._tagger.tag_batch(words, choose=not all)

    def mark_guesses(self, tagging: Tagging) -> Sentence:
        """The chosen readings, with the morphology's `guess_mark` after each guessed tag."""
        if all(lookup.known for lookup in tagging.lookups):
            return tagging.chosen
        with self._lock:
            return self._tagger.mark_guesses(tagging.chosen, tagging.lookups)

    @property
    def can_tag(self) -> bool:
        """Whether bare words get readings."""
        with self._lock:
            return self._tagger.can_analyse

    def tag_converter(self, tagset: str | None = None) -> Callable[[Sentence], Sentence]:
        """A function that rewrites a sentence's tags in a tagset; by default the analyser's."""
        with self._lock:
            return converter(self._tagger.analyser, tagset)

    def weigh_readings(self, tagging: Tagging, rules: bool = True) -> list[dict[Reading, float]]:
        """The probability of each word's readings, the likeliest first.

        Without `rules`, those that SELECT and REMOVE took away compete too.
        """
        with self._lock:
            return self._tagger.weigh(tagging, rules)

    def disambiguate(self, sentence: Sentence) -> Sentence:
        """A copy with the readings that the layers of SELECT and REMOVE rules leave."""
        with self._lock:
            return self._tagger.disambiguator.narrow(sentence)

    def find_removals(self, sentence: Sentence) -> list[Removal]:
        """The readings that each SELECT and REMOVE rule takes from an analysed sentence."""
        with self._lock:
            return self._tagger.disambiguator.removals(sentence)

    def find_matches(self, sentence: Sentence, scores: bool = True) -> list[Match]:
        """Every match in a tagged sentence, with whether it was selected.

        Without `scores`, learned ranking gives no scores or reasons, which is much quicker.
        """
        with self._lock:
            if scores:
                self._machine.check_explainable(sentence)
            return self._machine.trace(sentence, scores)

    def winning_prob(self, sentence: Sentence, match: Match, token: int | None) -> int | None:
        """The PROB at which a match in a tagged sentence would win; see `Parse.winning_prob`."""
        from setparse.ranking.trace.winning_prob import winning_prob, with_prob

        with self._lock:
            return winning_prob(
                self._machine,
                lambda rule, prob: new_machine(with_prob(self.language, rule, prob), self.weights),
                sentence,
                match,
                token,
            )

    def check_explainable(self, sentence: Sentence) -> None:
        """Raises InputError, and quickly, if a tagged sentence has too many matches to explain."""
        with self._lock:
            self._machine.check_explainable(sentence)

    def find_scenes(self, sentence: Sentence, rule: Rule, token: int) -> list[Scene]:
        """The segments, with their notes, in which a tree-building rule met a token."""
        with self._lock:
            return self._machine.scenes(sentence, rule, token)

    def proposes(self, sentence: Sentence, heads: list[int], labels: list[str]) -> list[bool]:
        """For each arc of a gold tree, whether some found match proposes it."""
        with self._lock:
            return self._coverage.proposed(sentence, heads, labels)

    @cached_property
    def _coverage(self) -> GoldCoverage:
        from setparse.ranking.coverage import GoldCoverage

        return GoldCoverage(self._machine)

    def to_ud(self, tree: HybridTree, number: int = 1) -> HybridTree:
        """The Universal Dependencies tree that a tree of this grammar stands for."""
        with self._lock:
            return self._converter.convert(tree, number)

    @cached_property
    def _converter(self) -> Converter:
        from setparse.styles.converter import Converter

        return Converter(self.language)

    def to_cg(self, tree: HybridTree) -> tuple[list[int], list[str]]:
        """The heads and function tags that the grammar's CG lines make of a tree."""
        with self._lock:
            return self._cg_converter.convert(tree)

    @cached_property
    def _cg_converter(self) -> CgConverter:
        from setparse.styles.cg import CgConverter

        return CgConverter(self.language)

    def find_brackets(self, tree: HybridTree) -> list[Bracket]:
        """The shallow brackets that a tree of this grammar stands for."""
        with self._lock:
            return self._bracketer.brackets(tree)

    @cached_property
    def _bracketer(self) -> Bracketer:
        from setparse.brackets.bracketer import Bracketer

        return Bracketer(self.language)

    def check(self, parse: Parsed, disabled: Collection[str] = ()) -> list[Finding]:
        """What the report layers find in a parsed sentence, but for the rules named."""
        return self.checker.check(parse, disabled)

    def check_text(self, text: str, disabled: Collection[str] = ()) -> list[Finding]:
        """The grammar errors in running text. Their spans are offsets into it."""
        from setparse.check.located import locate_text

        return [found.finding for found in locate_text(self, text, disabled)]

    @cached_property
    def checker(self) -> Checker:
        """The grammar checker, made when it is first needed."""
        from setparse.check.checker import Checker

        return Checker(self.language, self._tagger, self._lock, self.parse)

    def category(self, token: Token, governed: Collection[str] = ()) -> str:
        """The name of the phrase that a word projects, given the labels of its dependents."""
        with self._lock:
            return self._projector.category(token, governed)

    def find_phrases(self, tree: HybridTree) -> Projections:
        """The phrases of the constituent tree. A tree that can be converted to UD is, first."""
        converts = self.language.style != UD and self.language.grammar.conversions
        source = self.to_ud(tree) if converts else tree
        with self._lock:
            return self._projector.project(tree, source)

    @cached_property
    def _projector(self) -> Projector:
        from setparse.styles.projector import Projector

        return Projector(self.language)
