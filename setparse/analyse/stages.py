"""The sources of a morphology in their order, each with the words that it is asked about."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

from setparse.analyse.analogy import Analogy
from setparse.analyse.compounds import Compounds
from setparse.analyse.counts import Counts
from setparse.analyse.endings import Endings
from setparse.analyse.inflection import Inflection
from setparse.analyse.islenska_source import Islenska
from setparse.analyse.model import Source
from setparse.analyse.names import LowerCaseNames
from setparse.analyse.prefixes import Prefixes
from setparse.analyse.settings import Settings, expand
from setparse.analyse.suffixes import Suffixes
from setparse.analyse.tables import Corpus, Gaps, Shape, WordList
from setparse.grammar.source import suggest

ALWAYS, UNKNOWN, NOTHING = _WHEN = ("always", "unknown", "nothing")
_KEYS = ["name", "kind", "match", "when", "capital", "final", "guess", "weight", "below"]


@dataclass
class Shared:
    """What a source may use when it is made: the counts, the gaps and the earlier lexicons."""

    counts: Counts
    gaps: Gaps
    # The lexical sources before it.
    lexicons: list[Source] = field(default_factory=list)
    # All the sources before it, by name.
    named: dict[str, list[Source]] = field(default_factory=dict)

    def bases(self, row: Settings) -> list[Source]:
        """The earlier sources that the key `of` names, or else the lexicons."""
        names = row.words("of")
        for name in names:
            if name not in self.named:
                raise row.error(f"no earlier source is named {name}", suggest(name, self.named))
        return [source for name in names for source in self.named[name]] or list(self.lexicons)


class Stage(NamedTuple):
    """A source, and the conditions under which it is asked about a word."""

    name: str
    source: Source
    match: re.Pattern[str] | None
    when: str
    # Whether the word must have a capital, must not, or None for either.
    capital: bool | None
    # Whether its readings end the search.
    final: bool
    guess: bool
    weight: float
    # It is asked only while the readings that are no guesses weigh less than this.
    below: float


# By kind: its own keys, and how it is made.
KINDS: dict[str, tuple[str, Callable[[Settings, Shared], Source]]] = {
    "shape": ("tags lemma", lambda row, _: Shape(expand(row.text("tags")), row.get("lemma", ""))),
    "suffix": ("file", lambda row, _: Suffixes(row.included("file"))),
    "prefix": (
        "of prefixes open lemma rewrite in_lemma shortest",
        lambda row, shared: Prefixes(row, shared.bases(row)),
    ),
    "analogy": (
        "of open longest support most",
        lambda row, shared: Analogy(row, shared.counts, shared.bases(row)),
    ),
    "name": (
        "of tags open",
        lambda row, shared: LowerCaseNames(row, shared.bases(row), shared.counts),
    ),
    "list": ("file", lambda row, _: WordList(row.included("file"))),
    "islenska": ("file extra", lambda row, _: Islenska(row.included("file"), row.text("extra"))),
    "inflection": ("file stems rare_stems reach weights", lambda row, _: Inflection.read(row)),
    "counts": ("", lambda _, shared: Corpus(shared.counts, shared.gaps)),
    "compound": (
        "of open first prefixes links stem_endings shortest sure",
        lambda row, shared: Compounds(row, shared.bases(row)),
    ),
    "ending": (
        "open longest support most",
        lambda row, shared: Endings(row, shared.counts, shared.gaps),
    ),
}


def build_stages(settings: Settings, counts: Counts) -> list[Stage]:
    """Makes a stage of each [[source]] table, in order."""
    shared = Shared(counts, Gaps(settings.tables("gaps")))
    stages = [_stage(row, shared) for row in settings.tables("source")]
    if not stages:
        raise settings.error("there is no source of readings", "add a [[source]] table")
    return stages


def _stage(row: Settings, shared: Shared) -> Stage:
    kind, when = row.text("kind"), row.get("when", ALWAYS)
    if kind not in KINDS:
        raise row.error(f"unknown kind {kind}", suggest(kind, KINDS))
    if when not in _WHEN:
        raise row.error(f"bad value for when: {when}", suggest(when, _WHEN))
    keys, make = KINDS[kind]
    row.allow(_KEYS + keys.split())
    source = make(row, shared)
    if source.lexical:
        shared.lexicons.append(source)
    shared.named.setdefault(row.get("name", kind), []).append(source)
    return Stage(
        row.get("name", kind),
        source,
        row.regex("match") if "match" in row.values else None,
        when,
        row.get("capital", False) if "capital" in row.values else None,
        row.get("final", False),
        row.get("guess", source.guesses),
        row.positive("weight", 1),
        row.positive("below", math.inf),
    )
