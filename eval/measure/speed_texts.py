"""The texts that speed.py times, made from the training files or from the dev files."""

import gzip
import json
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, count, islice
from pathlib import Path

import setparse
from setparse.read import read_sentences

# Word, lemma, UPOS, tag and features.
Row = tuple[str, str, str, str, str]
Text = Iterable[list[Row]]

TRAIN, DEV = SPLITS = ("train", "dev")
_CZECH = {
    TRAIN: ("prague-*-train.conllu.gz", "ud-*-train.conllu.gz"),
    # ud-fictree-dev has the sentences of prague-fictree-dev.
    DEV: ("prague-*-dev.conllu.gz", "ud-cac-dev.conllu.gz", "ud-pud-dev.conllu.gz"),
}
_OTHER_ICELANDIC = {
    TRAIN: ("autotagged-train.vert.gz", "ud-*-train.conllu.gz"),
    DEV: ("tags-dev.vert.gz", "ud-*-dev.conllu.gz"),
}
_TIGHT = re.compile(r" (?=[.,;:!?)“])|(?<=[(„]) ")
_SYLLABLES = [consonant + vowel for consonant in "bdfgklmnprstv" for vowel in "aeiou"]


def _rows(tokens: Iterable[setparse.Token]) -> list[Row]:
    return [(word, r.lemma, r.upos, r.tag, r.feats) for word, (r, *_) in tokens]


def czech_treebanks(data: Path, split: str = TRAIN) -> list[Path]:
    """The Czech files that have tags. The one with UniMorph features has none."""
    return sorted(file for name in _CZECH[split] for file in (data / "cs").glob(name))


def czech(data: Path, split: str) -> list[list[Row]]:
    """The sentences of all the Czech treebanks of a split."""
    files = czech_treebanks(data, split)
    return [_rows(sentence.tokens) for file in files for sentence in read_sentences(file)]


def icelandic(data: Path, split: str, cache: Path) -> list[list[Row]]:
    """The Error Corpus's correct sentences, then the treebanks, with the tags of setparse."""
    if not cache.exists():
        with gzip.open(data / "is" / f"errors-{split}.jsonl.gz", "rt", encoding="utf-8") as lines:
            correct = [r["tokens"] for r in map(json.loads, lines) if r["error"] is None]
        names = _OTHER_ICELANDIC[split]
        files = [file for name in names for file in sorted((data / "is").glob(name))]
        others = (sentence.words for file in files for sentence in read_sentences(file))
        distinct = dict.fromkeys(map(tuple, chain(correct, others)))
        tag = setparse.load("is").tag
        text = (_rows(tag([w.replace(" ", "_") for w in words]).tokens) for words in distinct)
        write(cache, text, json.dumps)
    with cache.open(encoding="utf-8") as lines:
        return [list(map(tuple, json.loads(line))) for line in lines]


def grown(text: list[list[Row]], tokens: int) -> Iterator[list[Row]]:
    """The text again and again, up to a size.

    Mere repetition would flatter the caches. So in each further copy the words that occur once
    get another syllable, and the vocabulary keeps growing, as that of a real corpus does.
    """
    counts = Counter(row[0] for sentence in text for row in sentence)
    rare = {word for word, seen in counts.items() if seen == 1 and word.isalpha() and word[3:]}
    for copy in count():
        rounds, place = divmod(copy, len(_SYLLABLES))
        syllable = _SYLLABLES[place] * (rounds + 1) if copy else ""
        for sentence in text:
            if tokens <= 0:
                return
            rows = [_respelt(row, syllable) if row[0] in rare else row for row in sentence[:tokens]]
            tokens -= len(rows)
            yield rows


def _respelt(row: Row, syllable: str) -> Row:
    word, lemma = (text and text[0] + syllable + text[1:] for text in row[:2])
    return word, lemma, *row[2:]


def in_lengths(text: Text, length: int) -> Iterator[list[Row]]:
    """The same words, as sentences of one length."""
    rows = chain.from_iterable(text)
    while sentence := list(islice(rows, length)):
        yield sentence


def as_conllu(sentence: list[Row]) -> str:
    return "".join(
        "\t".join([str(number), *(field or "_" for field in row)]) + "\t_\t_\t_\t_\n"
        for number, row in enumerate(sentence, 1)
    )


def as_tagged(sentence: list[Row]) -> str:
    return " ".join(f"{row[0]} {row[3]}" for row in sentence)


def as_words(sentence: list[Row]) -> str:
    return "".join(row[0] + "\n" for row in sentence)


def as_text(sentence: list[Row]) -> str:
    """The sentence as a paragraph, spaced as people write it."""
    return _TIGHT.sub("", " ".join(row[0] for row in sentence)) + "\n"


def write(path: Path, text: Text, spell: Callable[[list[Row]], str]) -> None:
    """An interrupted run must not leave half a text in the cache."""
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_suffix(".part")
    with partial.open("w", encoding="utf-8", newline="\n") as stream:
        stream.writelines(spell(sentence) + "\n" for sentence in text)
    partial.replace(path)


def make(path: Path, data: Path, split: str, tokens: int, length: int = 0) -> None:
    """The suffix says which text: Czech as CoNLL-U or text, or Icelandic tagged or bare."""
    is_czech = path.suffix in (".conllu", ".txt")
    tagged = path.with_name(f"icelandic-{split}.jsonl")
    text = grown(czech(data, split) if is_czech else icelandic(data, split, tagged), tokens)
    spell = {".conllu": as_conllu, ".txt": as_text, ".tagged": as_tagged, ".words": as_words}
    write(path, in_lengths(text, length) if length else text, spell[path.suffix])
