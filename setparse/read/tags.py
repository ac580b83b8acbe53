"""Checks the input's tags against the language's tagsets."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import chain

from setparse.errors import InputError
from setparse.morphology.tagset import Tagset
from setparse.read.alternatives import split_tags
from setparse.read.languages import Conventions, Met, shipped_conventions
from setparse.read.tally import Tally
from setparse.sentence import Reading, Sentence

CACHE_SIZE = 20_000
_CACHED_LANGUAGES = 4
SAMPLE_WORDS = 30
# The share of a sample's tags that must be another language's.
FOREIGN_SHARE = 0.7
# The share of a language's words that may have letters which it lacks, as loans do.
LOAN_SHARE = 0.05


class _KnownTags:
    """What a language understands of the tags met so far. The pieces of a file share it."""

    def __init__(self, language: Conventions) -> None:
        # From the columns after the lemma to what `_unread` says of them.
        self.unread = lru_cache(CACHE_SIZE)(lambda rest: _unread(Reading("", *rest), language))
        self._clean: Met = set()

    def first_strange(self, met: Met) -> Met:
        """One of these that is not wholly understood; or none."""
        for item in met - self._clean:
            if not self._is_clean(item):
                return {item}
            if len(self._clean) >= CACHE_SIZE:
                self._clean = set()
            self._clean.add(item)
        return set()

    def _is_clean(self, item: str | tuple[str, ...]) -> bool:
        if isinstance(item, tuple):
            return self.unread(item) == []
        tags = split_tags(item) if "," in item else [item]
        return all(self.unread((tag, "", "")) == [] for tag in tags)


_known_tags = lru_cache(_CACHED_LANGUAGES)(_KnownTags)


def counting_unknown(
    sentences: Iterable[Sentence],
    language: Conventions,
    tally: Tally,
    met: Met | None = None,
    matters: Callable[[Sentence], bool] = bool,
) -> Iterator[Sentence]:
    """Passes sentences on, and counts the words with only unknown tags, and tags' unknown parts.

    `met` is a short cut. The reader adds to it the tag of each distinct token that it makes, with
    the UPOS and FEATS if it has any. While all of those are understood, no word has to be looked
    at. One that is not stays in `met`, since the reader may reuse its cached token in a later call.
    Only the sentences for which `matters` holds are looked at.
    """
    tags = _known_tags(language)
    unread = tags.unread
    strange: Met = set()
    for sentence in sentences:
        if not matters(sentence):
            yield sentence
            continue
        if met:
            strange = strange or tags.first_strange(met)
            met.clear()
            met.update(strange)
        for _, readings in sentence.tokens if strange or met is None else ():
            if len(readings) == 1 and unread(readings[0][1:]) == []:
                continue
            known = [parts for one in readings if (parts := unread(one[1:])) is not None]
            if readings and not known:
                tally.count_unknown(readings[0].tag or readings[0].upos)
            for part in dict.fromkeys(chain.from_iterable(known)):
                tally.count_part(part)
        yield sentence


def _unread(reading: Reading, language: Conventions) -> list[str] | None:
    """The parts of a tag that its tagset does not understand. None if no tagset has the tag."""
    if not reading.tag and not reading.upos:
        return []
    for tagset in language.tagsets or language.any_tagsets:
        if tagset.accepts(reading):
            parts = tagset.unread(reading)
            return [part for part in parts if not _is_own(part, language.own_features)]
    return None


def _is_own(part: str, own: frozenset[str]) -> bool:
    name, _, values = part.partition("=")
    return name in own or all(f"{name}={value}" in own for value in values.split(","))


def check_language(sentences: Iterable[Sentence], language: Conventions, tally: Tally) -> None:
    """Refuses input that starts with another language's tags. It reads on only while in doubt."""
    sample: list[Reading] = []
    words: list[str] = []
    for sentence in sentences:
        words += sentence.words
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
        if not _owner(strange, words, 1):
            return
    if not sample or not (owner := _owner(strange, words, FOREIGN_SHARE * len(sample))):
        return
    code, other, tagset, example = owner
    cause = f"tags such as {example[:40]} are {other.name} ({tagset.name})"
    if language.tagset_given:
        given = language.tagsets[0].name
        tally.doubt(f"{sentence.source}: {cause}, but --tagset is {given}")
        return
    if usable and [one.name for one in language.tagsets] == ["ud"]:
        # The grammar reads UD's columns alone, and may well be for the language of this XPOS.
        return
    cause += f", but the language is {language.name}; give --lang {code}"
    # UD's columns serve any grammar, and a few short tags may be anybody's.
    if usable or (len(sample) < 3 and len(example) < 3):
        tally.doubt(f"{sentence.source}: {cause}")
    else:
        cause += f", or --tagset {tagset.name} to keep this grammar"
        raise InputError(cause, sentence.source)


def _owner(
    tags: list[str], words: list[str], least: float
) -> tuple[str, Conventions, Tagset, str] | None:
    """The shipped language and tagset that have most of the tags, and an example.

    It is named to the user, so it must fit: its letters spell the words, and the tags give it more
    than word classes. N, V and Adv are anybody's.
    """
    counts = Counter(tags)
    best, most = None, 0
    for code, language in shipped_conventions().items():
        for tagset in language.tagsets if _spells(language, words) else ():
            known = [tag for tag in counts if tagset.accepts(Reading(tag=tag))]
            if all(len(tagset.decode(Reading(tag=tag))) < 2 for tag in known):
                continue
            # Every language has the tags of UD.
            if (total := sum(counts[tag] for tag in known)) > most and tagset.name != "ud":
                best, most = (code, language, tagset, max(known, key=len)), total
    return best if most >= least else None


def _spells(language: Conventions, words: list[str]) -> bool:
    """Whether the language has the letters of the words. Names are left out."""
    common = [word for word in words if word.isalpha() and word.islower()]
    alien = sum(any(not (c.isascii() or c in language.letters) for c in word) for word in common)
    return alien <= LOAN_SHARE * len(common)


def _accepted(reading: Reading, tagsets: Sequence[Tagset]) -> bool:
    return any(tagset.accepts(reading) for tagset in tagsets)
