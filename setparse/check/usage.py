"""Counts of what correct text does: which words and tags meet, and which cases words govern."""

import gzip
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from setparse.check.settings import CASE
from setparse.errors import UsageError

FILE_NAME = "usage.tsv.gz"
# What was seen once says little, and would treble the file.
LEAST_COUNT = 2
EDGE = "#"
# These keys are not counted in text, but taken from a dictionary.
VALENCY = "valency"


class Word(NamedTuple):
    """A word with its chosen reading. The form and the lemma are in lower case."""

    form: str
    lemma: str
    tag: str
    # One value of each feature that the reading has.
    features: Mapping[str, str]

    def value(self, feature: str) -> str:
        """The word's value of a feature; empty if it has none."""
        return self.features.get(feature, "")

    @property
    def case(self) -> str:
        """The word's case; empty if it has none."""
        return self.value(CASE)


class Frame(NamedTuple):
    """What may decide a word's case: its head's lemma, and its preposition or else its label."""

    head: str
    link: str


def frames(
    words: Sequence[Word], heads: Sequence[int], labels: Sequence[str], preposition_label: str
) -> list[Frame]:
    """The frame of each word of a tree."""
    links = list(labels)
    for word, head, label in zip(words, heads, labels, strict=True):
        if label == preposition_label and head >= 0:
            links[head] = word.form
    return [
        Frame(words[head].lemma if head >= 0 else EDGE, link)
        for head, link in zip(heads, links, strict=True)
    ]


def word_pairs(forms: Sequence[str], at: int) -> tuple[str, str]:
    """The keys of the two word bigrams that include the word at `at`."""
    before = forms[at - 1] if at else EDGE
    after = forms[at + 1] if at + 1 < len(forms) else EDGE
    return f"words {before} {forms[at]}", f"words {forms[at]} {after}"


def keys(words: Sequence[Word], at: int, frame: Frame) -> dict[str, str]:
    """The keys under which a word is counted, by the name of the clue that uses each."""
    edge = Word(EDGE, EDGE, EDGE, {})
    far, left, word, right, beyond = (
        words[i] if 0 <= i < len(words) else edge for i in range(at - 2, at + 3)
    )
    found = {
        "word": f"word {word.form}",
        "word-before": f"words {left.form} {word.form}",
        "word-after": f"words {word.form} {right.form}",
        "tag": f"tag {word.tag}",
        "tag-before": f"tags {left.tag} {word.tag}",
        "tag-after": f"tags {word.tag} {right.tag}",
        "tags-before": f"tags {far.tag} {left.tag} {word.tag}",
        "tags-around": f"tags {left.tag} {word.tag} {right.tag}",
        "tags-after": f"tags {word.tag} {right.tag} {beyond.tag}",
        "word-then-tag": f"word-tag {left.form} {word.tag}",
        "tag-then-word": f"tag-word {word.tag} {right.form}",
    }
    if word.case:
        found["words-then-case"] = f"case {far.lemma} {left.form} {word.case}"
    return found | frame_keys(word, frame)


def frame_keys(word: Word, frame: Frame) -> dict[str, str]:
    """Those of a word's `keys` that tell what governs its case."""
    if not word.case:
        return {}
    return {
        "link": f"link {frame.link} {word.case}",
        "link-and-noun": f"noun {frame.link} {word.lemma} {word.case}",
        "head-and-link": f"head {frame.head} {frame.link} {word.case}",
        VALENCY: valency_key(frame, word.case),
    }


def valency_key(frame: Frame, case: str = "") -> str:
    """The key by which a dictionary allows a case in a frame; with no case, knows the frame."""
    return f"{VALENCY} {frame.head} {frame.link} {case}".rstrip()


def sentence_keys(words: Sequence[Word], found: Iterable[Frame]) -> Iterator[str]:
    """The keys of a sentence, each once, so that repetition within it adds nothing."""
    named = (pair for at, frame in enumerate(found) for pair in keys(words, at, frame).items())
    return iter({key for name, key in named if name != VALENCY})


def save_usage(counts: Mapping[str, int], path: Path) -> None:
    """Writes the counts as sorted, gzipped lines, leaving out the rare keys."""
    lines = sorted(f"{key}\t{count}\n" for key, count in counts.items() if count >= LEAST_COUNT)
    path.write_bytes(gzip.compress("".join(lines).encode(), mtime=0))


def load_usage(path: Path) -> dict[str, int]:
    """Reads the counts that `save_usage` wrote."""
    try:
        cells = gzip.decompress(path.read_bytes()).decode().replace("\n", "\t").split("\t")
        return dict(zip(cells[:-1:2], map(int, cells[1::2]), strict=True))
    except (OSError, EOFError, ValueError) as error:
        raise UsageError(f"{path}: cannot read the counts: {error}") from error
