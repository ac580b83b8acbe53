"""Derive the Icelandic word and lemma counts that the analyser ships with.

python -m eval.recipes.word_counts DATA/is
"""

import argparse
import gzip
import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from setparse.analyse.counts import Counts, write_counts
from setparse.analyse.settings import find_settings
from setparse.analyse.stages import build_stages
from setparse.morphology.tagset import load_tagset
from setparse.read import read_sentences
from setparse.resources import patterns_root
from setparse.sentence import Reading

OUTSIDE, TRAINING = 0, 1
Tally = dict[str, dict[str, list[int]]]

_IFD_TO_MIM = (
    (re.compile(r"^a[oþe]"), "af"),
    (re.compile(r"^as$"), "ks"),
    (re.compile(r"^ss(.)$"), r"sþ\1hen"),
    (re.compile(r"^(n....)[mö]$"), r"\1s"),
    (re.compile(r"^nx...s$"), "n----s"),
    (re.compile(r"^nx..$"), "e"),
    (re.compile(r"--þ$"), ""),
)
# Numbers and marks get their tags by shape, and the IFD's formulas are not words.
_WORD = re.compile(r"[^\W\d_][-\w.'’&/]*")
_NOUN_NUMBER = re.compile(r"n.[ef]")
_KEEPS_CAPITAL = re.compile(r"n....s|e|k[st]|v|x|ta")


def to_mim(tag: str) -> str:
    """Respells an IFD tag as in MIM-GOLD 2.0."""
    for old, new in _IFD_TO_MIM:
        tag = old.sub(new, tag)
    return tag


def observations(data: Path) -> Iterator[tuple[str, str, int, int]]:
    """Each word and tag of the sources, with its column (outside or training) and count."""
    with gzip.open(data / "ifd-word-counts.txt.gz", "rt", encoding="utf-8") as lines:
        for word, _, *rest in filter(lambda row: len(row) > 3, map(str.split, lines)):
            for tag, count in zip(rest[::2], rest[1::2], strict=False):
                # The IFD tags an abbreviation as the word that it stands for.
                yield word, "ks" if word.endswith(".") else to_mim(tag), OUTSIDE, int(count)
    for sentence in read_sentences(data / "autotagged-train.vert.gz"):
        for token in sentence.tokens:
            yield token.word, token.readings[0].tag, TRAINING, 1


def count_words(data: Path) -> Tally:
    """Counts each word's tags, keeping the two columns apart."""
    mim = load_tagset("mim")
    words: Tally = defaultdict(lambda: defaultdict(lambda: [0, 0]))
    for word, tag, column, count in observations(data):
        if _WORD.fullmatch(word) and mim.accepts(Reading(tag=tag)) and tag[0] != "p":
            words[word if _KEEPS_CAPITAL.fullmatch(tag) else word.lower()][tag][column] += count
    return words


def count_lemmas(words: Tally, folder: Path) -> Tally:
    """A count that several lemmas could claim goes to the one with the most evidence elsewhere.

    A noun's evidence is that of the same number, since many are used mostly in one: ærnar (the
    ewes) is common, but that does not make ánni a ewe rather than a river.
    """
    settings = find_settings([folder])
    assert settings
    lexeme = settings.table("odds").regex("lexeme")
    sources = [stage.source for stage in build_stages(settings, Counts()) if stage.source.lexical]
    claims = []
    for word, profile in words.items():
        found = [c for source in sources for c in source.candidates(word, True)]
        for tag, pair in profile.items():
            if rivals := {lemma: weight for lemma, other, weight in found if other == tag}:
                kind = lexeme.match(tag)[0]
                number = _NOUN_NUMBER.match(tag)
                claims.append((kind, number[0] if number else kind, rivals, pair))
    lemmas: Tally = defaultdict(lambda: defaultdict(lambda: [0, 0]))
    for column in (OUTSIDE, TRAINING):
        evidence: dict[tuple[str, str], float] = defaultdict(float)
        for _, group, rivals, pair in claims:
            for lemma in rivals:
                evidence[lemma, group] += sum(pair[: column + 1]) / len(rivals)
        for kind, group, rivals, pair in claims:
            if pair[column]:
                lemma = max(rivals, key=lambda one: evidence[one, group] * rivals[one])
                lemmas[lemma][kind][column] += pair[column]
    return lemmas


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder of the Icelandic corpora")
    folder = patterns_root() / "is"
    words = count_words(parser.parse_args().data)
    lemmas = count_lemmas(words, folder)
    write_counts(folder / "morphology/word-counts.tsv.gz", words)
    write_counts(folder / "morphology/lemma-counts.tsv.gz", lemmas)
    print(f"{len(words):,} words, {len(lemmas):,} lemmas")


if __name__ == "__main__":
    main()
