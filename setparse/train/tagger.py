"""One training of the tagger, from tagged files to the language folder."""

import io
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache, lru_cache, partial
from pathlib import Path

from setparse.analyse import Analyser, load_analyser
from setparse.analyse.settings import FILE_NAME as MORPHOLOGY
from setparse.display import counted
from setparse.engine.machine import check_length
from setparse.errors import InputError, UsageError
from setparse.grammar.language import Language, load_language
from setparse.parser import PathName
from setparse.ranking.training import Settings
from setparse.read import Reader, ReadOptions, Tally
from setparse.sentence import Sentence
from setparse.tagging.features import find_templates
from setparse.tagging.lookup import Lookup, initials, is_bare
from setparse.tagging.ngrams import read_ngrams
from setparse.tagging.rows import RowEncoder, Rows
from setparse.tagging.tagger import converter, look_up
from setparse.tagging.training import TrainingExample, learn
from setparse.tagging.weights import FILE_NAME
from setparse.tagging.word_list import Entries, WordList, count_words
from setparse.train.folder import Folder
from setparse.train.progress import Progress
from setparse.train.record import record_text
from setparse.train.run import listed
from setparse.train.treebank import SourceFile, read_file

FOLDS = 10
LOW_COVERAGE = 85
# Below this, only such tags as those of punctuation can be the same.
FOREIGN_COVERAGE = 25


@dataclass(slots=True)
class TagFit:
    """How many of a corpus's tags the analysis offers."""

    sentences: int = 0
    words: int = 0
    offered: int = 0

    @property
    def coverage(self) -> float:
        """The share of words whose gold tag is among their readings, in per cent."""
        return 100 * self.offered / (self.words or 1)

    def __str__(self) -> str:
        size = f"{counted(self.words, 'tagged word')} in {counted(self.sentences, 'sentence')}"
        return f"{size}; the analysis offers {self.coverage:.2f}% of their tags"


def train_tagger(
    files: PathName | Sequence[PathName],
    output: PathName,
    language: PathName = "is",
    *,
    patterns: PathName | Sequence[PathName] = (),
    support: PathName | Sequence[PathName] = (),
    ngrams: PathName | None = None,
    tagset: str | None = None,
    settings: Settings | None = None,
    source: str = "",
    licence: str = "",
    progress: Progress | None = None,
    reading: ReadOptions | None = None,
) -> TagFit:
    """Learns tagger weights from tagged files; the arguments are as in `train`.

    `ngrams` is a file of tag sequences with their counts in some larger corpus.
    """
    paths, others, added = listed(files), listed(support), listed(patterns)
    counts = [] if ngrams is None else [ngrams]
    settings, progress = settings or Settings(), progress or Progress()
    if not paths or output == "":
        raise UsageError("training needs a tagged file and a folder for the weights")
    if settings.epochs < 1 or settings.runs < 1:
        raise UsageError("epochs and runs must be at least 1")
    loaded = load_language(language, added)
    if tagset is not None:
        loaded.tagsets = (tagset,)
    templates = find_templates(loaded)
    folder = Folder(Path(output), loaded, added, FILE_NAME)
    with folder.claimed([*paths, *others, *counts]):
        read: list[tuple[str, SourceFile]] = []

        def opened(role: str, path: PathName) -> io.BytesIO:
            stream, file = read_file(path)
            read.append((role, file))
            return stream

        reader = corpus_reader(loaded, reading or ReadOptions(), Tally(progress.say))
        main = [s for path in paths for s in _tagged(opened("File", path), reader)]
        supporting = [s for path in others for s in _tagged(opened("Support", path), reader)]
        sequences = {} if ngrams is None else read_ngrams(opened("N-grams", ngrams))
        examples, words, fit = prepare(loaded, main, supporting)
        if (
            not words
            and fit.coverage < FOREIGN_COVERAGE
            and not (folder.path / MORPHOLOGY).exists()
        ):
            progress.say("The corpus is not in the analyser's tagset, so its own words are used")
            examples, words, fit = prepare(loaded, main, supporting, analyse=False)
        progress.say(str(fit))
        warnings = reader.tally.notes() + folder.warnings()
        if fit.coverage < LOW_COVERAGE:
            cause = (
                "the corpus is very small" if words else "is the corpus in the analyser's tagset?"
            )
            warnings.append(f"many tags are not offered, and so cannot be learned; {cause}")
        for warning in warnings:
            progress.say(f"warning: {warning}")
        with progress.passes(len(examples), settings) as advance:
            data = learn(examples, templates, sequences, words, settings, advance).to_bytes()
        facts = [("Corpus", str(fit)), ("Language", loaded.name)]
        folder.write(data, record_text(FILE_NAME, data, read, facts, settings, source, licence))
    progress.say(f"Wrote {folder.path / FILE_NAME}")
    return fit


def corpus_reader(language: Language, options: ReadOptions, tally: Tally) -> Reader:
    """A reader of tagged corpora. A tagger can learn any tags, so it accepts them all."""
    return Reader(options, tally=tally, language=replace(language.conventions(), tagsets=()))


def _tagged(stream: io.BytesIO, reader: Reader) -> list[Sentence]:
    sentences = [sentence for sentence in reader.read(stream) if sentence.tokens]
    if not any(token.readings[0].tag for sentence in sentences for token in sentence.tokens):
        raise InputError("it has no tags to learn from; give each word its tag", stream.name)
    return sentences


def prepare(
    language: Language, main: list[Sentence], supporting: list[Sentence], analyse: bool = True
) -> tuple[list[TrainingExample], Entries, TagFit]:
    """The training examples, the word list to save (if no analyser is used), and the fit.

    The words are jackknifed: each of FOLDS parts is looked up in a list made from the others.
    Otherwise no word would ever be unknown in training.
    """
    analyser = load_analyser(language) if analyse else None
    encoder = RowEncoder(language, find_templates(language))
    sentences = list(map(converter(analyser, None), main + supporting))

    def entries(without: int) -> Entries:
        kept = (s for n, s in enumerate(sentences) if fold_of(n) != without or len(sentences) == 1)
        return count_words(t for s in kept for t in s.tokens if not is_bare(t))

    def fold_of(number: int) -> int:
        # Neighbouring sentences share their names and topics, so they stay together.
        if analyser is None:
            return number * FOLDS // len(sentences)
        # The analyser's counts are not of the supporting corpus, so that is a part by itself.
        return min(number * FOLDS // len(main), FOLDS) if analyser.jackknife else 0

    @lru_cache(1)
    def finder(fold: int) -> Callable[[str, bool], Lookup]:
        if analyser and analyser.jackknife:
            if fold == FOLDS:
                return partial(look_up, analyser)
            held = (t for n, s in enumerate(sentences) if fold_of(n) == fold for t in s.tokens)
            tagged = [(word, found[0].tag) for word, found in held if len(found) == 1]
            return partial(look_up, Analyser(language.folders, tagged), outside=True)
        if analyser:
            return partial(look_up, analyser, outside=True)
        return WordList(entries(fold) or entries(-1)).look_up

    @cache
    def encoded(fold: int, word: str, initial: bool) -> tuple[Rows, list[str]]:
        lookup = finder(fold)(word, initial)
        return encoder.encode(lookup, initial), [r.tag for r in lookup.token.readings]

    examples, fit = [], TagFit(len(main))
    for number, sentence in enumerate(sentences):
        check_length(sentence)
        words, right = [], [False]
        for token, initial in zip(sentence.tokens, initials(sentence.words), strict=True):
            rows, tags = encoded(fold_of(number), token.word, initial)
            wanted = {reading.tag for reading in token.readings}
            flags = [tag in wanted for tag in tags]
            words.append(rows)
            right += flags if any(flags) else [True] * rows.size
            if number < len(main) and not is_bare(token):
                fit.words += 1
                fit.offered += any(flags)
        examples.append(TrainingExample(words, bytes(right), number >= len(main)))
    return examples, {} if analyser else entries(-1), fit
