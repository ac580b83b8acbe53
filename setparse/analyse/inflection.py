"""Analyses and generates the forms of listed stems."""

from collections.abc import Iterable, Sequence

from setparse.analyse.classes import Classes
from setparse.analyse.model import Candidate, Source
from setparse.analyse.settings import Settings
from setparse.analyse.stems import Stem, read_stems

# A stem, the tags of each ending that one variant of it takes, and whether it is rare.
_Entry = tuple[Stem, dict[str, list[str]], bool]


class Inflection(Source):
    """A source of the forms of listed stems.

    Every variant of every stem is indexed, so analysis only cuts a word into a variant and an
    ending, and never has to undo a sound change.
    """

    lexical = True

    def __init__(self, classes: Classes, stems: Iterable[Stem], rare: Iterable[Stem] = ()) -> None:
        """Indexes the stems. `rare` ones are known only from a few training tokens."""
        self._classes = classes
        self._by_lemma: dict[str, list[Stem]] = {}
        self._by_variant: dict[str, list[_Entry]] = {}
        self._irregular: dict[str, list[tuple[Candidate, bool]]] = {}
        tables = [table for kind in classes.by_name.values() for table in kind.endings.values()]
        self._longest = max((len(ending) for table in tables for ending in table), default=0)
        for stem in stems:
            self._add(stem, False)
        for stem in rare:
            self._add(stem, True)

    @classmethod
    def read(cls, row: Settings) -> "Inflection":
        """Loads the classes and the stem lists that a [[source]] table names."""
        classes = Classes(row.included("file"))
        stems, rare = (
            [stem for path in row.files(key) for stem in read_stems(path, classes)]
            for key in ("stems", "rare_stems")
        )
        return cls(classes, stems, rare)

    def _add(self, stem: Stem, rare: bool) -> None:
        self._by_lemma.setdefault(stem.lemma, []).append(stem)
        base = stem.base(self._classes)
        for chain, endings in self._classes.by_name[stem.class_name].endings.items():
            variant = self._classes.variant(base, chain, stem.marks)
            self._by_variant.setdefault(variant, []).append((stem, endings, rare))
        for tag, forms in stem.irregular.items():
            for form in forms:
                self._irregular.setdefault(form, []).append(((stem.lemma, tag, 1.0), rare))

    def candidates(self, word: str, outside: bool) -> Sequence[Candidate]:
        """The word's readings as an irregular form, or as a stem's variant and an ending."""
        found = [c for c, rare in self._irregular.get(word, ()) if not (rare and outside)]
        for cut in range(len(word), max(len(word) - self._longest, 1) - 1, -1):
            for stem, endings, rare in self._by_variant.get(word[:cut], ()):
                tags = endings.get(word[cut:])
                if tags and not (rare and outside):
                    found += [(stem.lemma, tag, 1.0) for tag in tags if tag not in stem.irregular]
        return list(dict.fromkeys(found))

    def forms(self, lemma: str, tag: str) -> list[str]:
        """The forms that have the tag, from every stem with this lemma."""
        stems = self._by_lemma.get(lemma, ())
        return list(dict.fromkeys(f for stem in stems for f in stem.forms(self._classes, tag)))

    def paradigm(self, lemma: str) -> list[tuple[str, str]]:
        """The tags and forms of every stem with this lemma."""
        stems = self._by_lemma.get(lemma, ())
        return list(dict.fromkeys(cell for stem in stems for cell in stem.paradigm(self._classes)))
