"""Silver trees: text as neural ranking parses it, for the linear weights to learn from.

This is distillation. The linear weights cannot see what the encoder knows of words, but they can
learn it word by word from enough of its parses.
"""

import gzip
import random
from collections.abc import Iterator
from pathlib import Path

from tqdm import tqdm

import setparse
from eval.corpora.error_samples import read_samples
from setparse import Parser, Sentence, Token
from setparse.neural.weights import FILE_NAME
from setparse.trees.hybrid import FALLBACK

# The files of each language, with the most words to take from each.
SOURCES = {
    "cs": {
        "raw-news.txt": 30_000,
        "unimorph-cac-train.conllu": 100_000,
        "ud-faust-train.conllu": 30_000,
        "raw-laws.txt": 40_000,
        "raw-novels.txt": 240_000,
    },
    "is": {"raw-news.txt": 30_000, "errors-train.jsonl": 300_000},
}
LENGTHS = range(4, 61)
FINAL_MARKS = frozenset('.!?"“”')
# What stands for a lost word in the Czech Academic Corpus.
LOST_WORDS = frozenset("#*")
BATCH = 500


def silver_trees(code: str, data: Path, build: Path) -> list[str]:
    """The trees of a language's SOURCES, as CoNLL-U. They are kept until its scorer changes."""
    path, scorer = (
        build / f"{code}-silver.conllu",
        setparse.load(code).language.find_file(FILE_NAME),
    )
    if not path.exists() or path.stat().st_mtime < scorer.stat().st_mtime:
        parser = setparse.load(code, "neural")
        sentences = chosen_sentences(parser, data / code, SOURCES[code])
        starts = tqdm(range(0, len(sentences), BATCH), "Parsing", unit=" batches")
        parses = (one for at in starts for one in parser.parse_batch(sentences[at : at + BATCH]))
        text = "".join(one.to("conllu") for one in parses if FALLBACK not in one.tree.rules)
        path.parent.mkdir(exist_ok=True)
        path.write_text(text, encoding="utf-8", newline="\n")
    return path.read_text(encoding="utf-8").strip().split("\n\n")


def chosen_sentences(parser: Parser, folder: Path, sources: dict[str, int]) -> list[Sentence]:
    """A seeded sample of each source's whole sentences, as bare words."""
    chosen = []
    for name, room in sources.items():
        whole = list(dict.fromkeys(filter(_is_whole, _words(parser, folder / f"{name}.gz"))))
        random.Random(name).shuffle(whole)
        for words in whole:
            room -= len(words)
            if room >= 0:
                chosen.append(Sentence(list(map(Token, words))))
    return chosen


def _words(parser: Parser, path: Path) -> Iterator[tuple[str, ...]]:
    if ".jsonl" in path.suffixes:
        return (sample.words for sample in read_samples(path) if not sample.kind)
    text = gzip.decompress(path.read_bytes()).decode()
    if ".conllu" in path.suffixes:
        blocks = (block.split("\n") for block in text.strip().split("\n\n"))
        rows = ([line.split("\t") for line in block] for block in blocks)
        return (tuple(row[1] for row in sentence if row[0].isdigit()) for sentence in rows)
    sentences = parser.read_text(text.replace("\n", "\n\n"), "text")
    return (tuple(sentence.plain_words or sentence.words) for sentence in sentences)


def _is_whole(words: tuple[str, ...]) -> bool:
    """Whether the words are a sentence, and not a heading or an item of a list."""
    if len(words) not in LENGTHS or LOST_WORDS.intersection(words):
        return False
    first = next((word for word in words[:2] if word[0].isalpha()), "")
    return first[:1].isupper() and words[-1] in FINAL_MARKS
