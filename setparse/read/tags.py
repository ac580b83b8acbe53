"""Holds the input's tags against the language's tagsets."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from setparse.errors import InputError
from setparse.morphology.tagset import Tagset
from setparse.read.languages import Conventions, shipped_conventions
from setparse.read.tally import Tally
from setparse.sentence import Reading, Sentence

CACHE_SIZE = 20_000
SAMPLE_WORDS = 30
# The share of a sample's tags that must be another language's.
FOREIGN_SHARE = 0.7


def counting_unknown(
    sentences: Iterable[Sentence], tagsets: Sequence[Tagset], tally: Tally
) -> Iterator[Sentence]:
    """Counts the words that have tags, none of them known. Each distinct tag is decoded once."""
    tags, classes = {""}, set[str]()
    for sentence in sentences:
        tokens = sentence.tokens
        # Nearly always, one of the two columns holds nothing new.
        if tokens[0][1][0][2]:
            plain = classes.issuperset([token[1][0][2] for token in tokens])
        else:
            plain = tags.issuperset([token[1][0][1] for token in tokens])
        if not plain:
            if len(tags) + len(classes) > CACHE_SIZE:
                tags, classes = {""}, set()
            for _, readings in tokens:
                _, tag, upos, _ = readings[0]
                if upos in classes or (tag in tags and (tag or not upos)):
                    continue
                if upos and _accepted(Reading(upos=upos), tagsets):
                    classes.add(upos)
                elif _accepted(Reading(tag=tag), tagsets):
                    tags.add(tag)
                elif not any(_accepted(other, tagsets) for other in readings[1:]):
                    tally.count_unknown(tag or upos)
        yield sentence


def check_language(sentences: Iterable[Sentence], language: Conventions, tally: Tally) -> None:
    """Refuses input that starts with another language's tags. It reads on only while in doubt."""
    sample: list[Reading] = []
    for sentence in sentences:
        readings = (one[0] for word, one in sentence.tokens if any(map(str.isalpha, word)))
        sample += [reading for reading in readings if reading.tag]
        strange = [
            one.tag for one in sample if not _accepted(Reading(tag=one.tag), language.tagsets)
        ]
        if len(strange) <= len(sample) / 2:
            return
        usable = all(one.upos and _accepted(one, language.tagsets) for one in sample)
        if len(sample) >= SAMPLE_WORDS or (usable and len(sample) > 2):
            break
        # A pipe may be waiting for the tree, so only tags that are some other's hold it up.
        if not _owner(strange, 1):
            return
    if not sample or not (owner := _owner(strange, FOREIGN_SHARE * len(sample))):
        return
    code, other, tagset, example = owner
    cause = f"tags such as {example[:40]} are {other.name} ({tagset.name})"
    if language.tagset_given:
        given = language.tagsets[0].name
        tally.doubt(f"{sentence.source}: {cause}, but --tagset is {given}")
        return
    cause += f", but the language is {language.name}; give --lang {code}"
    # UD's columns serve any grammar, and a few short tags may be anybody's.
    if usable or (len(sample) < 3 and len(example) < 3):
        tally.doubt(f"{sentence.source}: {cause}")
    else:
        cause += f", or --tagset {tagset.name} to keep this grammar"
        raise InputError(cause, sentence.source)


def _owner(tags: list[str], least: float) -> tuple[str, Conventions, Tagset, str] | None:
    """The shipped language and tagset that have most of the tags, and an example."""
    counts = Counter(tags)
    best, most = None, 0
    for code, language in shipped_conventions().items():
        for tagset in language.tagsets:
            known = [tag for tag in counts if tagset.accepts(Reading(tag=tag))]
            # Every language has the tags of UD.
            if (total := sum(counts[tag] for tag in known)) > most and tagset.name != "ud":
                best, most = (code, language, tagset, max(known, key=len)), total
    return best if most >= least else None


def _accepted(reading: Reading, tagsets: Sequence[Tagset]) -> bool:
    return any(tagset.accepts(reading) for tagset in tagsets)
