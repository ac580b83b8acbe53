"""The tasks of setparse search."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import chain
from typing import NamedTuple, TextIO

from setparse.batch.counting import FORM, LEMMA, WHOLE, Analyse, Column, Counts, read_columns
from setparse.batch.outcome import Outcome
from setparse.batch.tasks import Task, Write, suffix_of
from setparse.display import location, one_line_json
from setparse.errors import UsageError
from setparse.parse import Parse
from setparse.parser import Parser, load
from setparse.read import Reader, ReadOptions, Tally
from setparse.search.hit import Hit
from setparse.search.searcher import GIVEN, PARSED, Searcher
from setparse.sentence import Sentence, Token
from setparse.trees.hybrid import FALLBACK
from setparse.write.concordance import WIDTH, concordance_line, marked
from setparse.write.given import given_conllu_text
from setparse.write.sentence_ids import sent_id_of
from setparse.write.tsv import tsv_row

CACHE_SIZE = 50_000
FORMATS = ("text", "tsv", "json", "conllu")
_HEADER = ("number", "sent_id", "place", "left", "match", "right")


class Sought(NamedTuple):
    """What to look for, and in which trees: the arguments of `Parser.searcher`."""

    query: str | None = None
    rule: str | None = None
    phrase: str | None = None
    trees: str | None = None
    literal: bool = False


class Standby(NamedTuple):
    """A parser that is loaded only if a sentence turns out to have no tree."""

    language: str
    ranking: str | None = None
    tagset: str | None = None
    style: str | None = None
    encoder: str | None = None


class _Searched(NamedTuple):
    """A sentence as it was read, with its parse unless its own tree was searched."""

    sentence: Sentence
    parse: Parse | None
    hits: list[Hit]

    @property
    def tokens(self) -> list[Token]:
        return (self.parse.styled().sentence if self.parse else self.sentence).tokens

    @property
    def labels(self) -> list[str]:
        if self.parse:
            return self.parse.styled().labels
        return [one.label for one in self.sentence.annotations]


class _Enough(Exception):  # noqa: N818
    """Ends the reading once the limit has been reached."""


@dataclass(frozen=True)
class _Search(Task):
    """The base of the tasks that search. `Outcome.findings` is 0 if they found nothing."""

    sought: Sought
    to: str = "text"
    limit: int | None = None
    standby: Standby | None = None

    needs_text = True

    def __post_init__(self) -> None:
        if self.to not in FORMATS:
            raise UsageError.unknown("format", self.to, FORMATS)
        # A mistake in the query is refused before any work.
        _ = self.searcher

    @cached_property
    def searcher(self) -> Searcher:
        """The compiled search."""
        return self.parser.searcher(**self.sought._asdict())

    @cached_property
    def _analyse(self) -> Analyse:
        return lru_cache(CACHE_SIZE)(self.searcher.analyse)

    @cached_property
    def _parsing(self) -> tuple[Searcher, Parser]:
        if self.standby is None:
            return self.searcher, self.parser
        language, ranking, tagset, style, encoder = self.standby
        parser = load(language, ranking, tagset=tagset, style=style, encoder=encoder)
        return parser.searcher(**self.sought._replace(trees=PARSED)._asdict()), parser

    @property
    def suffix(self) -> str:
        """The suffix of an output file, which differs from the input's."""
        return f".hits{suffix_of(self.to)}"

    def reader(self, options: ReadOptions, tally: Tally | None = None) -> Reader:
        """A reader that takes given trees of any language."""
        reader = self.searcher.reader(options, tally)
        reader.any_treebank = self.searcher.trees is None
        return reader

    def render(self, sentence: Sentence, number: int) -> str:
        """The output for the hits of one sentence."""
        return self.render_all([sentence], number)

    def render_all(self, sentences: list[Sentence], first_number: int) -> str:
        """The output for the hits of many sentences."""
        return self._text(self._searched(sentences, first_number))

    def _searched(self, sentences: list[Sentence], first_number: int) -> list[_Searched]:
        if sentences and all(map(self.searcher.parses, sentences)):
            searcher, parser = self._parsing
            pairs = zip(sentences, parser.parse_batch(sentences, first_number), strict=True)
            return [_Searched(one, parse, searcher.in_parse(parse)) for one, parse in pairs]
        searched = []
        for number, one in enumerate(sentences, first_number):
            if self.searcher.parses(one):
                searched += self._searched([one], number)
            else:
                searched.append(_Searched(one, None, self.searcher.in_sentence(one, number - 1)))
        return searched

    def _text(self, searched: list[_Searched]) -> str:
        raise NotImplementedError


@dataclass(frozen=True, kw_only=True)
class Searching(_Search):
    """The task that lists hits, or as CoNLL-U the sentences that have one; at most `limit`.

    `width` and `colour` are the concordance's. `name_files` puts the file before a sent_id.
    """

    width: int = WIDTH
    colour: bool = False
    name_files: bool = False

    def _text(self, searched: list[_Searched]) -> str:
        if self.to == "conllu":
            return "".join(
                parse.to("conllu") if parse else given_conllu_text(sentence)
                for sentence, parse, hits in searched
                if hits
            )
        line = {"text": self._concordance, "tsv": self._tsv, "json": self._json}[self.to]
        return "".join([line(hit, one.sentence) for one in searched for hit in one.hits])

    def _concordance(self, hit: Hit, given: Sentence) -> str:
        place = sent_id_of(given)
        if not place:
            place = location(given.source, given.line)
        elif self.name_files:
            place = f"{location(given.source)}:{place}"
        return concordance_line(hit.source.words, hit.tokens, place, self.width, self.colour)

    def _tsv(self, hit: Hit, given: Sentence) -> str:
        words, tokens = hit.source.words, hit.tokens
        cells = [
            sent_id_of(given),
            location(given.source, given.line),
            " ".join(words[: min(tokens, default=0)]),
            " ".join(marked(words, tokens)),
            " ".join(words[max(tokens, default=-1) + 1 :]),
        ]
        for name in self.searcher.names:
            at = hit.elements.get(name)
            cells += ("", "") if at is None else (words[at], self._lemma(hit, at))
        return tsv_row([hit.sentence + 1, *cells])

    def _json(self, hit: Hit, given: Sentence) -> str:
        data = {
            "sentence": hit.sentence,
            "tokens": hit.tokens,
            "elements": hit.elements,
            "words": hit.words,
            "lemmas": [self._lemma(hit, at) for at in hit.tokens],
            "sent_id": sent_id_of(given) or None,
            "file": location(given.source),
            "line": given.line,
            "text": " ".join(hit.source.words),
        }
        return one_line_json(data) + "\n"

    def _lemma(self, hit: Hit, token: int) -> str:
        return self._analyse(hit.source.tokens[token])[1]

    @contextmanager
    def writing(self, stream: TextIO, outcome: Outcome) -> Iterator[Write]:
        """Adds a table's header, counts what is written, and stops the run at the limit."""
        if self.to == "tsv":
            own = (Column(name, field) for name in self.searcher.names for field in (FORM, LEMMA))
            stream.write(tsv_row([*_HEADER, *map(str, own)]))
        end = "\n\n" if self.to == "conllu" else "\n"

        def write(text: str) -> None:
            count = text.count(end)
            if self.limit is not None and count >= (room := self.limit - outcome.findings):
                stream.writelines(item + end for item in text.split(end)[:room])
                outcome.findings = self.limit
                raise _Enough
            stream.write(text)
            outcome.findings += count

        with suppress(_Enough):
            yield write


@dataclass(frozen=True, kw_only=True)
class Counting(_Search):
    """The task that groups hits `by` a list such as "v.lemma,o.Case", and writes `limit` rows."""

    by: str

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.to == "conllu":
            raise UsageError("--count writes a table; choose --to text, tsv or json")
        _ = self._columns

    @cached_property
    def _columns(self) -> tuple[Column, ...]:
        searcher = self.searcher
        if searcher.query:
            return read_columns(self.by, searcher.names, searcher.names)
        if searcher.phrase is None and (searcher.trees == GIVEN or searcher.rule == FALLBACK):
            return read_columns(self.by, ["dependent", "head"], [WHOLE])
        rules = (rule for rule in self.parser.language.grammar.rules if rule.name == searcher.rule)
        names = dict.fromkeys(
            rule.element_name(index)
            for rule in rules
            for index, element in enumerate(rule.templates[0])
            if not (element.repeats or element.edge)
        )
        return read_columns(self.by, [*searcher.names, *names], [WHOLE])

    def _text(self, searched: list[_Searched]) -> str:
        counts = Counts(self._columns)
        counts.add_hits((hit for one in searched for hit in one.hits), self._analyse)
        tokens = chain.from_iterable(one.tokens for one in searched)
        labels = chain.from_iterable(one.labels for one in searched)
        counts.add_words(tokens, labels, self._analyse)
        return counts.dumps()

    @contextmanager
    def writing(self, stream: TextIO, outcome: Outcome) -> Iterator[Write]:
        """Adds up the pieces' counts, and writes the table at the end."""
        counts = Counts(self._columns)
        yield counts.merge
        outcome.findings = counts.hits.total()
        for feature in counts.unseen_features():
            outcome.tally.doubt(f"no hit has the feature {feature}; is it misspelt?")
        stream.writelines(counts.lines(counts.rows()[: self.limit], self.to))
