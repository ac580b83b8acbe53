"""One search, ready to run on sentence after sentence."""

import threading
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import cached_property
from typing import Any, Protocol

from setparse.engine.conditions.agreement import AgreementBits
from setparse.engine.conditions.lexicon import Lexicon
from setparse.engine.conditions.numbering import ConditionTable
from setparse.errors import Fault, InputError, UsageError, stop
from setparse.grammar.categories import check_category
from setparse.grammar.language import UD, Language
from setparse.grammar.query import common_grammar, parse_query
from setparse.morphology.tagset import Features
from setparse.parse import Parse
from setparse.parser_protocol import ParserProtocol
from setparse.read import Reader, ReadOptions, Tally
from setparse.read.tally import log_warning
from setparse.search import rules
from setparse.search.arcs import is_prague
from setparse.search.given import columns_first, given_tree, has_tree
from setparse.search.hit import Hit
from setparse.search.matcher import QueryMatcher
from setparse.search.phrases import GivenPhrases
from setparse.search.plan import Plan
from setparse.sentence import Sentence, Token
from setparse.trees.hybrid import HybridTree
from setparse.trees.phrases import Constituent
from setparse.trees.relations import RELATIONS

GIVEN, PARSED = TREES = ("given", "parsed")


class SearchedParser(ParserProtocol, Protocol):
    """What a search needs of a parser."""

    def parse(self, tokens: Any, number: int = 1) -> Parse:
        """Parses a sentence."""

    def reader(self, options: ReadOptions | None = None, tally: Tally | None = None) -> Reader:
        """A reader that knows the language."""


def any_language() -> Language:
    """The language of given trees that have none named: the common classes, and every tagset."""
    return Language("any language", grammar=common_grammar())


class Searcher:
    """Finds the hits of a query, a rule or a phrase category. `Parser.searcher` makes one.

    `trees` is "given", "parsed", or None: given for each sentence that has a tree. With `literal`,
    AS sees only the tree's own arcs, and not through coordinations. Without a parser it searches
    given trees of any language. `max_tries` is how many words a query may try in one sentence. It
    can be pickled, and shared between threads.
    """

    def __init__(
        self,
        parser: SearchedParser | None,
        query: str | None = None,
        *,
        rule: str | None = None,
        phrase: str | None = None,
        trees: str | None = None,
        literal: bool = False,
        warn: Callable[[str], object] = log_warning,
        max_tries: int | None = None,
    ) -> None:
        if [query, rule, phrase].count(None) != 2:
            raise UsageError("search for one thing: a query, a rule or a phrase category")
        if trees is not None and trees not in TREES:
            raise UsageError.unknown("trees", trees, TREES)
        if parser is None and trees == PARSED:
            raise UsageError("parsed trees need a language")
        self._options = {
            "rule": rule,
            "phrase": phrase,
            "trees": trees,
            "literal": literal,
            "max_tries": max_tries,
        }
        self.parser = parser
        self._warn = warn
        self.language = language = parser.language if parser else any_language()
        self.query = None if query is None else parse_query(query, language.grammar)
        self.rule, self.phrase = rule, phrase
        # Only parsing tells which matches were selected.
        self.trees = GIVEN if parser is None else trees or (None if rule is None else PARSED)
        self._rule = None
        # The labels of each test, until they have been compared with a tree's.
        self._unchecked = [x.labels for x in self.query.tests if x.labels] if self.query else []
        # What `Hit.elements` can hold. For a rule, that depends on the match.
        self.names: tuple[str, ...] = ()
        if self.query:
            self._plan = Plan(self.query, literal)
            self.names = tuple(self._plan.names.values())
            notations = language.load_notations()
            self._on_columns = QueryMatcher(
                self._plan, columns_first(language), notations, max_tries
            )
            self._on_tags = QueryMatcher(self._plan, language.load_tagsets(), notations, max_tries)
        elif phrase is not None:
            check_category(language.grammar, phrase)
            self.names = ("head",)
        elif rule is not None and parser:
            self._rule = rules.find_rule(language.grammar, rule)
            self.rule = self._rule.name if self._rule else rule
        self._lock = threading.Lock()

    def __reduce__(self) -> tuple[Any, ...]:
        return _rebuilt, (self.parser, self.query and self.query.text, self._options)

    def reader(self, options: ReadOptions | None = None, tally: Tally | None = None) -> Reader:
        """A reader for the input. Given trees may have any language's tags."""
        if self.parser is None:
            return Reader(options or ReadOptions(), tally=tally or Tally())
        reader = self.parser.reader(options, tally)
        if self.trees == GIVEN:
            reader.language = replace(reader.language, tagsets=(), any_tagsets=())
        return reader

    def search_each(self, items: Iterable[Sentence | Parse], fault: Fault = stop) -> Iterator[Hit]:
        """Streams the hits of sentences or parses. `fault` gets the error of one that fails."""
        for number, item in enumerate(items):
            try:
                if isinstance(item, Sentence):
                    hits = self.in_sentence(item, number)
                elif self.trees == GIVEN:
                    hits = self.in_sentence(item.sentence, number)
                else:
                    hits = self.in_parse(item, number)
            except InputError as error:
                fault(error)
            else:
                yield from hits

    def parses(self, sentence: Sentence) -> bool:
        """Whether a sentence has to be parsed, as its own tree is absent or not wanted."""
        return self.trees == PARSED or (self.trees is None and not has_tree(sentence))

    def in_sentence(self, sentence: Sentence, number: int = 0) -> list[Hit]:
        """The hits in the sentence of this number, which is parsed if need be."""
        if self.parser and self.parses(sentence):
            return self.in_parse(self.parser.parse(sentence, number + 1), number)
        tree = given_tree(sentence)
        if self.rule is not None:
            return _rule_hits(rules.recorded_uses(tree, self.rule), tree, number)
        self._check_labels(tree, "")
        with self._lock:
            if self.query:
                return self._on_columns.hits(tree, number)
            return _phrase_hits(self._given_phrases.of(tree, self.phrase), tree, number)

    def in_parse(
        self, parse: Parse, number: int | None = None, style: str | None = None
    ) -> list[Hit]:
        """The hits in a parse. `number` is by default its own, and `style` its parser's."""
        number = parse.number - 1 if number is None else number
        tree = parse.styled(style)
        if self.rule is not None:
            return _rule_hits(rules.uses(parse, self._rule), tree, number)
        if self.phrase is not None:
            return _phrase_hits(parse.phrases(self.phrase), tree, number)
        # UD style fills in UPOS and FEATS, and a query sees what the output would show.
        matcher = self._on_tags if tree is parse.tree else self._on_columns
        self._check_labels(tree, ", or use --style ud" if self.language.style != UD else "")
        with self._lock:
            return matcher.hits(tree, number)

    def _check_labels(self, tree: HybridTree, ud_hint: str) -> None:
        """Warns, once, of a label in the other style than the first tree's: it finds nothing."""
        if not self._unchecked or not any(tree.labels):
            return
        tests, self._unchecked = self._unchecked, []
        if is_prague(tree.labels):
            foreign = [labels for labels in tests if all(map(_is_relation, labels))]
            advice = f"in Prague style; write labels such as Sb and Obj{ud_hint}"
        elif any(map(_is_relation, tree.labels)):
            foreign = [labels for labels in tests if all(is_prague([one]) for one in labels)]
            advice = "in UD style; write labels such as nsubj and obj"
        else:
            return
        if foreign:
            self._warn(f"AS {'|'.join(foreign[0])} will find nothing: the trees are {advice}")

    def analyse(self, token: Token) -> tuple[str, str, Features]:
        """A token's word, lemma and features, as a query sees them; "pos" is among the features."""
        with self._lock:
            return self._lexicon.analyse(token)

    @cached_property
    def _lexicon(self) -> Lexicon:
        return Lexicon(ConditionTable(), AgreementBits(), columns_first(self.language), (), ())

    @cached_property
    def _given_phrases(self) -> GivenPhrases:
        return GivenPhrases(self.language)


def _rebuilt(parser: SearchedParser | None, query: str | None, options: dict[str, Any]) -> Searcher:
    return Searcher(parser, query, **options)


def _is_relation(label: str) -> bool:
    return label.partition(":")[0] in RELATIONS


def _rule_hits(uses: Iterable[rules.Elements], tree: HybridTree, number: int) -> list[Hit]:
    distinct = {(tuple(sorted(set(one.values()))), tuple(one.items())) for one in uses}
    return [Hit(number, tokens, dict(elements), tree) for tokens, elements in sorted(distinct)]


def _phrase_hits(phrases: list[Constituent], tree: HybridTree, number: int) -> list[Hit]:
    return [Hit(number, phrase.tokens, {"head": phrase.head}, tree) for phrase in phrases]
