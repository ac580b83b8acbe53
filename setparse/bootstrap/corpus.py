"""The treebank that a language starts from: read, checked, sampled and split."""

import heapq
import random
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import ceil

from setparse.display import counted, printable
from setparse.errors import InputError
from setparse.evaluate.gold import gold_arcs, not_empty, word_line
from setparse.parser import PathName
from setparse.read import Reader
from setparse.read.source import name_of
from setparse.sentence import Sentence
from setparse.train.treebank import SourceFile, read_file
from setparse.trees.hybrid import ROOT
from setparse.trees.relations import RELATIONS

# One block of sentences in this many is held out. Neighbours share names and topics, so holding
# out single sentences would flatter the scores.
HELD_OUT_EVERY = 8
LONGEST_BLOCK = 25
FEWEST_BLOCKS = 32
# With fewer sentences, none is held out.
FEWEST_TO_SPLIT = 8
FEW_WORDS = 1000
EXAMPLES = 4
_SEED = 1
_SKIP_HINT = "mend it, or leave such sentences out with --on-error skip"


@dataclass(frozen=True, slots=True)
class Corpus:
    """The sentences to learn from, and the size of the treebank that they were taken from."""

    sentences: list[Sentence]
    all_sentences: int
    all_words: int
    files: list[SourceFile]

    @property
    def sampled(self) -> bool:
        """Whether some of the treebank was left out for its size."""
        return len(self.sentences) < self.all_sentences

    def gaps(self) -> list[str]:
        """Warnings of what the treebank lacks, and of what that means for the grammar."""
        readings = [token.readings[0] for one in self.sentences for token in one.tokens]
        warnings = []
        if len(readings) < FEW_WORDS:
            size = counted(len(readings), "word")
            warnings.append(f"{size} show little of a language, so expect few and loose rules")
        if not any(reading.lemma for reading in readings):
            warnings.append("the treebank has no lemmas, so no rule tests one")
        if not any(reading.feats for reading in readings):
            warnings.append("the treebank has no FEATS, so no rule tests case or agreement")
        return warnings


def words_in(sentences: Sequence[Sentence]) -> int:
    """The number of words in some sentences."""
    return sum(len(sentence.tokens) for sentence in sentences)


def size_text(sentences: Sequence[Sentence]) -> str:
    """The size of some sentences, as "20 words in 3 sentences"."""
    return f"{counted(words_in(sentences), 'word')} in {counted(len(sentences), 'sentence')}"


def read_corpus(paths: Sequence[PathName], reader: Reader, most_words: int) -> Corpus:
    """Reads UD treebanks, and keeps a random sample of at most `most_words`, in their order.

    The sample is always the same.
    """
    lots = random.Random(_SEED)
    kept: list[tuple[float, int, Sentence]] = []
    sentences = words = kept_words = 0
    files = []
    for path in paths:
        stream, file = read_file(path)
        files.append(file)
        for sentence in _trees(reader.read(stream), name_of(path), reader):
            heapq.heappush(kept, (lots.random(), sentences, sentence))
            sentences += 1
            words += len(sentence.tokens)
            kept_words += len(sentence.tokens)
            while kept_words > most_words and len(kept) > 1:
                kept_words -= len(heapq.heappop(kept)[2].tokens)
    sample = [one[2] for one in sorted(kept, key=lambda one: one[1])]
    return Corpus(sample, sentences, words, files)


def thinned(sentences: Sequence[Sentence], most_words: int) -> list[Sentence]:
    """Evenly spaced sentences with about `most_words` words, or all if they have fewer."""
    share = min(1, most_words / words_in(sentences))
    return [one for n, one in enumerate(sentences) if ceil((n + 1) * share) > ceil(n * share)]


def split(sentences: Sequence[Sentence]) -> tuple[list[Sentence], list[Sentence]]:
    """The sentences to learn from, and those to score on. No text is in both."""
    if len(sentences) < FEWEST_TO_SPLIT:
        return list(sentences), []
    block = max(1, min(LONGEST_BLOCK, len(sentences) // FEWEST_BLOCKS))
    learned: list[Sentence] = []
    held: list[Sentence] = []
    for number, sentence in enumerate(sentences):
        is_held = number // block % HELD_OUT_EVERY == HELD_OUT_EVERY - 1
        (held if is_held else learned).append(sentence)
    return learned, unseen(held, learned)


def unseen(sentences: Sequence[Sentence], learned: Sequence[Sentence]) -> list[Sentence]:
    """The sentences whose words are not those of a learned one."""
    seen = {tuple(sentence.words) for sentence in learned}
    return [sentence for sentence in sentences if tuple(sentence.words) not in seen]


def _trees(sentences: Iterator[Sentence], name: str, reader: Reader) -> Iterator[Sentence]:
    """The sound trees of one file, which must be in UD."""
    labels: Counter[str] = Counter()
    tagged = 0
    for sentence in not_empty(sentences, name):
        if not sentence.tokens:
            continue
        if not sentence.annotations:
            raise InputError("this file has no trees; init needs a treebank in CoNLL-U", name)
        try:
            _check_tree(sentence)
        except InputError as error:
            bare = all(word.head == "_" for word in sentence.annotations)
            cause = error.cause if bare else f"{error.cause}; {_SKIP_HINT}"
            skipping = reader.options.on_error == "skip"
            reader.fault(error if skipping else InputError(cause, error.source, error.line))
            continue
        labels.update(word.label for word in sentence.annotations)
        tagged += sum(bool(token.readings[0].upos) for token in sentence.tokens)
        yield sentence
    _check_scheme(name, labels, tagged)


def _check_tree(sentence: Sentence) -> None:
    heads = [arc.head for arc in gold_arcs(sentence)]
    rooted = {ROOT}
    for start in range(len(heads)):
        path, word = set(), start
        while word not in rooted:
            if word in path:
                cause = f"the heads of word {word + 1} lead back to it, so this is no tree"
                raise InputError(cause, sentence.source, word_line(sentence, word))
            path.add(word)
            word = heads[word]
        rooted |= path


def _check_scheme(name: str, labels: Counter[str], tagged: int) -> None:
    if not labels:
        raise InputError("this file has no sound tree; init needs a treebank in CoNLL-U", name)
    foreign = Counter({k: n for k, n in labels.items() if k.partition(":")[0] not in RELATIONS})
    if 2 * foreign["_"] > labels.total():
        raise InputError("the trees have no labels; init needs UD relations in DEPREL", name)
    if 2 * foreign.total() > labels.total():
        shown = ", ".join(printable(label) for label, _ in foreign.most_common(EXAMPLES))
        raise InputError(
            f"labels such as {shown} are not those of Universal Dependencies, which init needs; "
            "give the treebank's UD version. For another scheme, write a few rules, and let "
            "setparse suggest and setparse train go on from them",
            name,
        )
    if 2 * tagged < labels.total():
        raise InputError("most words have no UPOS, and the rules are drafted in its terms", name)
