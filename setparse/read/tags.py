"""Checks the input's tags against the language's tagsets."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

from setparse.errors import InputError
from setparse.morphology.tagset import Tagset
from setparse.read.languages import Conventions, is_tag, shipped_conventions
from setparse.read.tally import Tally
from setparse.sentence import Reading, Sentence

CACHE_SIZE = 20_000
SAMPLE_WORDS = 30
# The share of a sample's tags that must be another language's.
FOREIGN_SHARE = 0.7


def counting_unknown(
    sentences: Iterable[Sentence],
    tagsets: Sequence[Tagset],
    tally: Tally,
    met: set[str] | None = None,
) -> Iterator[Sentence]:
    """Passes sentences on, and counts in the tally the words that have only unknown tags.

    `met` is a short cut. The reader adds to it the UPOS, or else the tag, of each distinct token
    that it makes. While all of those are known, no word has to be looked at. One unknown tag is
    left in `met`, since the reader may reuse its cached token in a later call.
    """
    known = {""}
    verdicts: dict[tuple[str, ...], bool] = {}

    def is_known(reading: Reading) -> bool:
        key = reading.tag, reading.upos
        verdict = verdicts.get(key)
        if verdict is None:
            verdict = verdicts[key] = not any(key) or _accepted(Reading("", *key), tagsets)
        return verdict

    strange: set[str] = set()
    for sentence in sentences:
        if len(known) + len(verdicts) > CACHE_SIZE:
            known.clear()
            verdicts.clear()
        if met:
            if not (strange or met <= known):
                strange = {tag for tag in met - known if tag and not is_tag(tag, tagsets)}
                known |= met
            met.clear()
            met.update(islice(strange, 1))
        for _, readings in sentence.tokens if strange or met is None else ():
            if not verdicts.get(readings[0][1:3]) and not any(map(is_known, readings)):
                tally.count_unknown(readings[0].tag or readings[0].upos)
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
        # A pipe may be waiting for its tree, so read on only if another language has these tags.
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
