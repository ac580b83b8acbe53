"""Analyses and generates the forms of listed stems."""

from collections.abc import Iterable, Sequence
from itertools import accumulate, count
from operator import itemgetter
from threading import Lock

from setparse.analyse.classes import Classes
from setparse.analyse.model import Candidate, Source
from setparse.analyse.settings import Settings
from setparse.analyse.stems import Stem, StemList
from setparse.errors import PatternError

# A stem's place in the lists, the stem, whether it is rare, its list's weight, and the tags of each
# ending that one variant of it takes.
_Entry = tuple[int, Stem, bool, float, dict[str, list[str]]]
_PLACE = itemgetter(0)


class Inflection(Source):
    """A source of the forms of listed stems.

    Every variant of a stem is indexed, so analysis only cuts a word into a variant and an ending,
    and never has to undo a sound change. A stem of a list is indexed only when a word that begins
    with its key is first asked for. The results do not depend on the order of asking.
    """

    lexical = True

    def __init__(self, classes: Classes, stems: Iterable[Stem], rare: Iterable[Stem] = ()) -> None:
        """Indexes the stems. `rare` ones are known only from a few training tokens."""
        self._classes = classes
        self._by_lemma: dict[str, tuple[_Entry, ...]] = {}
        self._by_variant: dict[str, tuple[_Entry, ...]] = {}
        self._irregular: dict[str, tuple[_Entry, ...]] = {}
        tables = [table for kind in classes.by_name.values() for table in kind.endings.values()]
        self._endings = {ending for table in tables for ending in table}
        self._longest = max(map(len, self._endings), default=0)
        # The lists, each with the place of its first line, whether it is rare, and its weight.
        self._lists: list[tuple[StemList, int, bool, float]] = []
        # The keys whose stems are not indexed yet.
        self._waiting: set[str] = set()
        self._longest_key = 0
        self._lock = Lock()
        places = count()
        for is_rare, group in enumerate((stems, rare)):
            for stem in group:
                self._add(next(places), stem, bool(is_rare), 1.0)

    @classmethod
    def read(cls, row: Settings) -> "Inflection":
        """Loads the classes and the stem lists that a [[source]] table names."""
        classes = Classes(row.included("file"))
        reach = row.get("reach", 0) if "reach" in row.values else None
        if reach is not None and reach < 0:
            raise row.error("bad value for reach", "give a number of letters")
        source = cls(classes, ())
        weights = row.table("weights")
        weights.allow(row.words("stems") + row.words("rare_stems"))
        place = 0
        for key in ("stems", "rare_stems"):
            for name, path in zip(row.words(key), row.files(key), strict=True):
                stems = StemList(path, classes, reach)
                source._lists.append((stems, place, key == "rare_stems", weights.positive(name, 1)))
                source._waiting.update(stems.keys)
                place += len(stems)
        source._longest_key = max(map(len, source._waiting), default=0)
        return source

    def _prepare(self, word: str) -> None:
        """Indexes every stem that the word could be a form or the lemma of."""
        for key in self._waiting.intersection(accumulate(word[: self._longest_key], initial="")):
            with self._lock:
                self._index(key)

    def _index(self, key: str) -> None:
        if key not in self._waiting:
            return
        for stems, first, rare, weight in self._lists:
            for number, stem in stems.under(key):
                for variant in self._add(first + number, stem, rare, weight):
                    if not variant.startswith(key):
                        cause = f"the stem {variant} of {stem.lemma} does not begin with {key}"
                        hint = "give its source a larger reach"
                        raise PatternError(cause, stems.path, number, hint=hint)
        self._waiting.remove(key)

    def _add(self, place: int, stem: Stem, rare: bool, weight: float) -> list[str]:
        """Indexes a stem, and returns its variants."""
        _enter(self._by_lemma, stem.lemma, (place, stem, rare, weight, _NO_ENDINGS))
        base = stem.base(self._classes)
        variants = []
        for chain, endings in self._classes.by_name[stem.class_name].endings.items():
            variants.append(self._classes.variant(base, chain, stem.marks))
            _enter(self._by_variant, variants[-1], (place, stem, rare, weight, endings))
        for tag, forms in stem.irregular.items():
            for form in forms:
                _enter(self._irregular, form, (place, stem, rare, weight, {"": [tag]}))
        return variants

    def candidates(self, word: str, outside: bool) -> Sequence[Candidate]:
        """The word's readings as an irregular form, or as a stem's variant and an ending."""
        self._prepare(word)
        found = []
        for _, stem, rare, weight, endings in self._irregular.get(word, ()):
            if not (rare and outside):
                found.append((stem.lemma, endings[""][0], weight))
        for cut in range(len(word), max(len(word) - self._longest, 1) - 1, -1):
            if (ending := word[cut:]) not in self._endings:
                continue
            for _, stem, rare, weight, endings in self._by_variant.get(word[:cut], ()):
                tags = endings.get(ending)
                if tags and not (rare and outside):
                    found += [(stem.lemma, t, weight) for t in tags if t not in stem.irregular]
        return found and list(dict.fromkeys(found))

    def _stems(self, lemma: str) -> list[Stem]:
        self._prepare(lemma)
        return [stem for _, stem, *_ in self._by_lemma.get(lemma, ())]

    def forms(self, lemma: str, tag: str) -> list[str]:
        """The forms that have the tag, from every stem with this lemma."""
        stems = self._stems(lemma)
        return list(dict.fromkeys(f for stem in stems for f in stem.forms(self._classes, tag)))

    def paradigm(self, lemma: str) -> list[tuple[str, str]]:
        """The tags and forms of every stem with this lemma."""
        stems = self._stems(lemma)
        return list(dict.fromkeys(cell for stem in stems for cell in stem.paradigm(self._classes)))


_NO_ENDINGS: dict[str, list[str]] = {}


def _enter(index: dict[str, tuple[_Entry, ...]], key: str, entry: _Entry) -> None:
    """Adds an entry in the order of the lists, in one step, since other threads may be reading."""
    entries = index.get(key)
    if entries is None:
        index[key] = (entry,)
    elif entries[-1][0] <= entry[0]:
        index[key] = (*entries, entry)
    else:
        index[key] = tuple(sorted((*entries, entry), key=_PLACE))
