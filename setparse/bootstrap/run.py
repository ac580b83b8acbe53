"""One `init`, from the treebank's files to the language folder."""

import os
import shutil
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from setparse.bootstrap.corpus import read_corpus, size_text, split, thinned, unseen, words_in
from setparse.bootstrap.files import PatternFile, write_grammar
from setparse.bootstrap.report import NewLanguage, next_steps, readme
from setparse.bootstrap.survey import Survey, joined
from setparse.bootstrap.target import check_target, publish
from setparse.display import counted, printable
from setparse.errors import UsageError
from setparse.evaluate import Report, evaluate
from setparse.induce.first import draft_grammar
from setparse.parser import PathName, load
from setparse.ranking.weights import FILE_NAME
from setparse.read import Reader, ReadOptions, Tally
from setparse.read.source import name_of
from setparse.sentence import Sentence
from setparse.styles import UD
from setparse.train import Progress, Settings
from setparse.train.folder import Folder
from setparse.train.run import listed, write_weights
from setparse.train.treebank import SourceFile, treebank_of
from setparse.write.cleanup import cleaned_up
from setparse.write.output import reported

# Sizes and not the clock keep a run within ten minutes, so that every machine makes the same
# folder. The weights learn from at most this many words, unless the caller allows more.
MOST_WORDS = 100_000
# The rules are drafted from at most this many of them, and gain little from more.
MOST_DRAFTING_WORDS = 40_000
# Up to this size, the folder is made a second time, with the held-out sentences too.
MOST_REFITTING_WORDS = 50_000
README = "README.md"


@dataclass(frozen=True, slots=True)
class _Maker:
    """What stays the same each time that the folder is made."""

    name: str
    files: list[SourceFile]
    source: str
    licence: str
    settings: Settings
    progress: Progress

    def make(self, folder: Path, sentences: Sequence[Sentence]) -> list[PatternFile]:
        """Drafts the rules into a new folder, and trains their weights."""
        sample = thinned(sentences, MOST_DRAFTING_WORDS)
        self.progress.say(f"Drafting rules from {size_text(sample)}")
        files = write_grammar(folder, self.name, draft_grammar(sample, self._say_indented), sample)
        parser = load(folder, "manual")
        treebank = treebank_of(parser, sentences)
        treebank.files = self.files
        self.progress.say(f"Training on {treebank.fit}")
        write_weights(
            Folder(folder, parser.language, (), FILE_NAME),
            parser.language,
            treebank,
            (),
            self.settings,
            self.source,
            self.licence,
            self.progress,
        )
        return files

    def _say_indented(self, line: str) -> None:
        self.progress.say(f"  {line}")


def init(
    files: PathName | Sequence[PathName],
    output: PathName,
    *,
    dev: PathName | Sequence[PathName] = (),
    name: str = "",
    max_words: int = MOST_WORDS,
    settings: Settings | None = None,
    source: str = "",
    licence: str = "",
    progress: Progress | None = None,
    reading: ReadOptions | None = None,
) -> NewLanguage:
    """Drafts a language folder from UD treebanks, trains its ranking, and scores it.

    `output` must be new or empty, and is written only when all is done. The scores are on `dev`,
    or else on a held-out part of `files`. A treebank of over `max_words` is sampled. `name` is the
    language's, by default the folder's. The other arguments are as in `train`.
    """
    paths, dev_paths, folder = listed(files), listed(dev), Path(output)
    settings, progress = settings or Settings(), progress or Progress()
    reading = reading or ReadOptions()
    if not paths or output == "":
        raise UsageError("init needs a treebank file and a folder for the language")
    if min(settings.epochs, settings.runs, max_words) < 1:
        raise UsageError("epochs, runs and max_words must be at least 1")
    check_target(folder)

    reader = Reader(reading, tally=Tally(progress.say))
    corpus = read_corpus(paths, reader, max_words)
    size = f"{counted(corpus.all_words, 'word')} in {counted(corpus.all_sentences, 'sentence')}"
    progress.say(f"Read {size}")
    learning, held, warnings = corpus.sentences, [], corpus.gaps()
    if corpus.sampled:
        warnings.append(
            f"to save time, only a random sample of {size_text(learning)} is used; raise "
            "--max-words, or run setparse train afterwards to learn the weights from all"
        )
    if dev_paths:
        given = read_corpus(dev_paths, reader, MOST_WORDS).sentences
        held = unseen(given, learning)
        if not held:
            raise UsageError("every sentence of --dev is in the treebank too; give other sentences")
        if repeated := len(given) - len(held):
            warnings.append(f"not scored, as the treebank has them too: {repeated:,} of --dev")
    else:
        learning, held = split(learning)
    warnings = reader.tally.notes() + warnings
    for warning in warnings:
        progress.say(f"warning: {warning}")

    name = printable(name or folder.resolve().name)
    origin = printable(joined([os.path.basename(name_of(path)) for path in paths]))
    origin += f" ({printable(source)})" if source else ""
    maker = _Maker(name, corpus.files, source, licence, settings, progress)
    refit = bool(held) and not dev_paths and words_in(corpus.sentences) <= MOST_REFITTING_WORDS
    with reported("a temporary folder"):
        scratch = Path(tempfile.mkdtemp(prefix="setparse-init-"))
    with cleaned_up(partial(shutil.rmtree, scratch)):
        draft, learning = scratch / "scored", learning if held else corpus.sentences
        written = maker.make(draft, learning)
        learned, manual = (_score(draft, ranking, held) for ranking in ("learned", "manual"))
        if refit and learned:
            progress.say(f"Held-out LAS is {learned.las:.1f}. Once more, with all the sentences")
            draft, learning = scratch / "final", corpus.sentences
            written = maker.make(draft, learning)
        steps = next_steps(folder, [*map(str, paths)], [*map(str, dev_paths)], reading)
        rules = sum(file.rules for file in written)
        result = NewLanguage(folder, rules, learned, manual, refit, steps, warnings)
        text = readme(name, result, written, learning, origin, Survey(learning).basic_order())
        with reported(str(draft)):
            (draft / README).write_text(text, "utf-8", "replace", "\n")
        publish(draft, folder)
    return result


def _score(folder: Path, ranking: str, held: Sequence[Sentence]) -> Report | None:
    return evaluate(load(folder, ranking), held, fast=True, style=UD) if held else None
