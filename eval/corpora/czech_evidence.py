"""What the free Czech sources say about words: tagged forms, frequencies, and capitals."""

import gzip
import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path

from eval.corpora import czech_corpus
from eval.corpora.czech_corpus import DEGREE, NEGATION

# A form, its lemma, its tag, and how often it has them.
Row = tuple[str, str, str, int]

WORD = re.compile("[a-záčďéěíňóřšťúůýžäöü]+")
_OPEN_CLASS = re.compile("(NN[MIFN]|A[ACGU2]|V[Bfips]|Dg).*[^8]")
# A word after another, so that its capital is its own.
_INNER_WORD = re.compile(r"(?<=[a-záéěíůý,] )[^\W\d]+")
RAW_TEXTS = ("raw-novels", "raw-laws")
# The least frequency that wordfreq's large lists record.
FLOOR = 1e-8
# A form is taken to be foreign if it is this many times commoner in that language.
FOREIGN = {"en": 3, "de": 10, "sk": 15}
# A form has lost its accents if it is this many times rarer than with them.
MISSPELT = 20


def frequencies(language: str) -> dict[str, float]:
    """wordfreq's lower-case words, with frequencies as multiples of the least that it records."""
    try:
        from wordfreq import get_frequency_dict
    except ImportError:
        raise SystemExit("this command needs wordfreq: pip install wordfreq==3.1.1") from None
    listed = get_frequency_dict(language)
    return {word: share / FLOOR for word, share in listed.items() if WORD.fullmatch(word)}


def intruders(czech: Mapping[str, float]) -> Iterator[str]:
    """The forms that are probably foreign, or typed without their accents."""
    for language, ratio in FOREIGN.items():
        foreign = frequencies(language)
        yield from (word for word in czech if foreign.get(word, 0) > ratio * czech[word])
    spellings = defaultdict(list)
    for word in czech:
        spellings[unicodedata.normalize("NFD", word).encode("ascii", "ignore")].append(word)
    # wordfreq lists the commonest first.
    for best, *others in spellings.values():
        for word in others:
            if czech[best] > (MISSPELT if not word.isascii() else MISSPELT / 4) * czech[word]:
                yield word


def corpus_rows(folder: Path) -> Iterator[list[Row]]:
    """The tokens of each free corpus."""
    for name in czech_corpus.FREE:
        tokens = (token for each in czech_corpus.sentences(folder, name) for token in each.tokens)
        yield [(word, reading.lemma, reading.tag, 1) for word, (reading, *_) in tokens]


def open_class(rows: Iterable[Row]) -> Iterator[Row]:
    """The rows of words that inflect by class, in lower case and without ne- and nej-."""
    for word, lemma, tag, count in rows:
        form = word.lower()
        if not (_OPEN_CLASS.fullmatch(tag) and WORD.fullmatch(form + lemma.lower())):
            continue
        if tag[DEGREE] == "3":
            form, tag = form.removeprefix("nej"), f"{tag[:DEGREE]}2{tag[DEGREE + 1 :]}"
        if tag[NEGATION] == "N":
            form = form if lemma[:4] == form[:4] else form.removeprefix("ne")
            tag = f"{tag[:NEGATION]}A{tag[NEGATION + 1 :]}"
        if len(lemma) > 1 and lemma[1:].islower():
            yield form, lemma, tag, count


def inner_words(folder: Path) -> Counter[str]:
    """The words of the raw texts as they are spelt inside a sentence."""
    counts: Counter[str] = Counter()
    for name in RAW_TEXTS:
        with gzip.open(folder / f"{name}.txt.gz", "rt", encoding="utf-8") as text:
            counts.update(_INNER_WORD.findall(text.read()))
    return counts
