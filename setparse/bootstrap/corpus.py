"""The treebank that a language starts from: read, checked, sampled and split."""

import heapq
import random
from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil

from setparse.bootstrap.scheme import SchemeCheck
from setparse.display import counted
from setparse.parser import PathName
from setparse.read import Reader
from setparse.read.source import name_of
from setparse.sentence import Sentence
from setparse.train.treebank import SourceFile, read_file

# One block of sentences in this many is held out. Neighbours share names and topics, so holding
# out single sentences would flatter the scores.
HELD_OUT_EVERY = 8
LONGEST_BLOCK = 25
FEWEST_BLOCKS = 32
# With fewer sentences, none is held out.
FEWEST_TO_SPLIT = 8
FEW_WORDS = 1000
_SEED = 1


@dataclass(frozen=True, slots=True)
class Corpus:
    """The sentences to learn from, and the size of the treebank that they were taken from."""

    sentences: list[Sentence]
    all_sentences: int
    all_words: int
    files: list[SourceFile]
    # Warnings of what the files have that UD does not.
    strays: list[str]

    @property
    def sampled(self) -> bool:
        """Whether some of the treebank was left out for its size."""
        return len(self.sentences) < self.all_sentences

    def gaps(self) -> list[str]:
        """Warnings of what the treebank lacks or has amiss, and of what comes of that."""
        readings = [token.readings[0] for one in self.sentences for token in one.tokens]
        warnings = list(self.strays)
        if len(readings) < FEW_WORDS:
            size = counted(len(readings), "word")
            warnings.append(f"the treebank has only {size}, so expect few and loose rules")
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
    files, strays = [], []
    for path in paths:
        stream, file = read_file(path)
        files.append(file)
        check = SchemeCheck(name_of(path), reader)
        for sentence in check.sound(reader.read(stream)):
            heapq.heappush(kept, (lots.random(), sentences, sentence))
            sentences += 1
            words += len(sentence.tokens)
            kept_words += len(sentence.tokens)
            while kept_words > most_words and len(kept) > 1:
                kept_words -= len(heapq.heappop(kept)[2].tokens)
        strays += check.warnings()
    sample = [one[2] for one in sorted(kept, key=lambda one: one[1])]
    return Corpus(sample, sentences, words, files, strays)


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
