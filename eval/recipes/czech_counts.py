"""Writes the Czech word and lemma counts, from the corpora in FOLDER and the wordfreq package.

No non-commercial corpus is counted. Run it after the stems change, and then train the tagger.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from functools import cache
from pathlib import Path

import click
import wordfreq

from eval.corpora.czech_corpus import FREE, OPEN, UNKNOWN, fitting, sentences, verse
from eval.paths import ROOT
from eval.recipes.word_counts import OUTSIDE, TRAINING, Tally
from setparse.analyse.counts import Counts, write_counts
from setparse.analyse.model import Candidate
from setparse.analyse.settings import find_settings
from setparse.analyse.stages import build_stages

LANGUAGE = ROOT / "patterns" / "cs"
# The verse is old, and a tagger's output. So many of its words count as one, and a form's
# readings there count at most MOST_FROM_VERSE together.
VERSE_DISCOUNT = 8
MOST_FROM_VERSE = 8
# Lemmas are counted as in a text of this many words, over this many of its commonest forms.
TEXT_SIZE = 3_000_000
FORMS = 150_000
ROUNDS = 3
# What a tag counts as when no corpus has it.
UNSEEN = 0.5

Lexicon = Callable[[str], Sequence[Candidate]]


def _tally() -> Tally:
    return defaultdict(lambda: defaultdict(lambda: [0, 0]))


def _folded(word: str, lemma: str) -> str:
    """The word in lower case, unless its lemma has a capital."""
    return word if lemma[:1].isupper() and word[:1].isupper() else word.lower()


def count_words(folder: Path, lexicon: Lexicon) -> Tally:
    """Counts each word's tags, as the lexicon spells them."""
    words = _tally()
    for name in FREE:
        for word, (reading,) in (t for s in sentences(folder, name) for t in s.tokens):
            if word.isalpha() and reading.tag != UNKNOWN:
                word = _folded(word, reading.lemma)
                tags = fitting(reading.tag, sorted({tag for _, tag, _ in lexicon(word)}))
                if len(tags) == 1 or not (tags or OPEN in reading.tag or reading.tag[2] == "Y"):
                    words[word][tags[0] if tags else reading.tag][TRAINING] += 1
    modern = set(wordfreq.top_n_list("cs", FORMS))
    in_verse: dict[str, Counter[str]] = defaultdict(Counter)
    for word, lemma, tag, count in verse(folder):
        if word in modern and lemma.islower():
            for found in fitting(tag, sorted({other for _, other, _ in lexicon(word)}))[:1]:
                in_verse[word][found] += count
    for word, counts in in_verse.items():
        scale = min(1 / VERSE_DISCOUNT, MOST_FROM_VERSE / counts.total())
        for tag, count in counts.items():
            if scaled := round(scale * count):
                words[word][tag][OUTSIDE] += scaled
    return words


def count_lemmas(words: Tally, lexicon: Lexicon, lexeme: Callable[[str], str]) -> Tally:
    """Shares each form's frequency among the lemmas that have it, by expectation-maximisation."""
    tags: Counter[str] = Counter()
    kinds: Counter[str] = Counter()
    for profile in words.values():
        for tag, pair in profile.items():
            tags[tag] += sum(pair)
            kinds[lexeme(tag)] += sum(pair)
    frequencies = wordfreq.get_frequency_dict("cs")
    claims = []
    for word in wordfreq.top_n_list("cs", FORMS):
        rivals: dict[tuple[str, str], float] = defaultdict(float)
        for lemma, tag, weight in (*lexicon(word), *lexicon(word.capitalize())):
            if lemma:
                kind = lexeme(tag)
                rivals[lemma, kind] += weight * (tags[tag] + UNSEEN) / (kinds[kind] + 1)
        claims.append((TEXT_SIZE * frequencies[word], rivals))
    counts: dict[tuple[str, str], float] = defaultdict(lambda: 1.0)
    for _ in range(ROUNDS):
        before, counts = counts, defaultdict(float)
        for count, rivals in claims:
            total = sum(before[key] * share for key, share in rivals.items())
            for key, share in rivals.items():
                counts[key] += count * before[key] * share / total
    lemmas = _tally()
    for (lemma, kind), count in counts.items():
        if round(count):
            lemmas[lemma][kind][OUTSIDE] = round(count)
    return lemmas


@click.command(help=__doc__)
@click.argument("folder", type=click.Path(exists=True, file_okay=False, path_type=Path))
def main(folder: Path) -> None:
    settings = find_settings([LANGUAGE])
    assert settings is not None
    stages = [stage for stage in build_stages(settings, Counts()) if stage.source.lexical]
    lexeme = settings.table("odds").regex("lexeme")

    @cache
    def lexicon(word: str) -> list[Candidate]:
        return [found for stage in stages for found in stage.source.candidates(word, True)]

    words = count_words(folder, lexicon)
    lemmas = count_lemmas(words, lexicon, cache(lambda tag: lexeme.match(tag)[0]))
    write_counts(LANGUAGE / "morphology" / "word-counts.tsv.gz", words)
    write_counts(LANGUAGE / "morphology" / "lemma-counts.tsv.gz", lemmas)
    print(f"{len(words):,} words, {len(lemmas):,} lemmas")


if __name__ == "__main__":
    main()
