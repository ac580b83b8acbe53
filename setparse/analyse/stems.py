"""Stem lists: a lemma a line, with its inflection class and what is irregular about it."""

from bisect import bisect_left
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from setparse.analyse.classes import Classes, InflectionClass, Marks
from setparse.errors import PatternError
from setparse.grammar.source import read_text, suggest

# A shorter stem may change even its first letter.
_SHORTEST_BASE = 3


class Stem(NamedTuple):
    """One entry of a stem list."""

    lemma: str
    class_name: str
    marks: Marks
    # By tag, the forms that replace those of the class.
    irregular: Mapping[str, Sequence[str]]

    def base(self, classes: Classes) -> str:
        """The lemma without the ending that its class gives lemmas."""
        return self.lemma.removesuffix(classes.by_name[self.class_name].lemma_ending)

    def forms(self, classes: Classes, tag: str) -> list[str]:
        """The forms that have the tag: the irregular ones, or else those of the class."""
        if tag in self.irregular:
            return list(self.irregular[tag])
        base = self.base(classes)
        cells = classes.by_name[self.class_name].cells.get(tag, ())
        forms = (classes.variant(base, cell.chain, self.marks) + cell.ending for cell in cells)
        return list(dict.fromkeys(forms))

    def paradigm(self, classes: Classes) -> list[tuple[str, str]]:
        """Its tags and forms, in the order of its class."""
        tags = classes.by_name[self.class_name].cells
        return [(tag, form) for tag in tags for form in self.forms(classes, tag)]

    def line(self) -> str:
        """The entry as a line of a stem list."""
        marks = [f"{name}={stem}" if stem else name for name, stem in self.marks.items()]
        forms = [f"{tag}={'/'.join(forms)}" for tag, forms in self.irregular.items()]
        return " ".join([self.lemma, self.class_name, *marks, *forms])


def read_stems(path: Path, classes: Classes) -> Iterator[Stem]:
    """Reads a stem list, and checks each entry against the classes."""
    for number, line in enumerate(read_text(path).splitlines(), 1):
        if fields := line.partition("#")[0].split():
            yield _stem(fields, classes, (str(path), number))


class StemList:
    """A stem list whose lines are all checked, but are made into stems only when asked for.

    Each line is filed under its key: the first letters, which all forms of its stem share.
    `reach` is how many of a stem's last letters the alternations may change, its first letter
    excepted. It spares working out the variants of each plain line. If it is None, all keys are
    empty.
    """

    def __init__(self, path: Path, classes: Classes, reach: int | None) -> None:
        self.path = str(path)
        self._classes = classes
        self._reach = reach
        self._lines = ["", *read_text(path).splitlines()]
        self.keys = self._keys_of_lines()
        # The numbers of the lines, in the order of their keys.
        self._order = sorted(range(len(self.keys)), key=self.keys.__getitem__)

    def __len__(self) -> int:
        return len(self._lines)

    def _keys_of_lines(self) -> list[str]:
        """Checks every line. This is most of a lexicon's loading time, so plain lines go fast."""
        # By class: its lemmas' ending, and the part of a lemma that is the key.
        plain: dict[str, tuple[str, slice]] = {}
        keys = []
        for line in self._lines:
            lemma, _, rest = line.partition(" ")
            found = plain.get(rest)
            if found and lemma.endswith(found[0], _SHORTEST_BASE) and lemma.isalpha():
                keys.append(lemma[found[1]] or lemma[0])
            elif stem := self._read(len(keys)):
                keys.append(key := self._key(stem))
                # A class with a suppletive stem, such as "people" for "person", has no plain lines.
                if key and not found and rest == stem.class_name:
                    kind = self._classes.by_name[rest]
                    cut = len(kind.lemma_ending) + self._cut(kind)
                    plain[rest] = kind.lemma_ending, slice(-cut or None)
            else:
                keys.append("")
        return keys

    def _read(self, number: int) -> Stem | None:
        fields = self._lines[number].partition("#")[0].split()
        return _stem(fields, self._classes, (self.path, number)) if fields else None

    def _cut(self, kind: InflectionClass) -> int:
        """How many last letters may change in a stem of this class that has no notes."""
        changes = (self._classes.alternations[name] for chain in kind.endings for name in chain)
        return max((max(self._reach or 0, c.reach) for c in changes if not c.lexical), default=0)

    def _key(self, stem: Stem) -> str:
        if self._reach is None:
            return ""
        base = stem.base(self._classes)
        chains = self._classes.by_name[stem.class_name].endings
        starts = [self._classes.variant(base, chain, stem.marks) for chain in chains]
        starts += [form for forms in stem.irregular.values() for form in forms]
        return common_start([base, *starts])

    def under(self, key: str) -> Iterator[tuple[int, Stem]]:
        """The stems with this key, each after the number of its line."""
        keys, order = self.keys, self._order
        at = bisect_left(order, key, key=keys.__getitem__)
        while at < len(order) and keys[order[at]] == key:
            if stem := self._read(order[at]):
                yield order[at], stem
            at += 1


def common_start(words: Sequence[str]) -> str:
    """The letters that all the words begin with."""
    start, last = min(words), max(words)
    while not last.startswith(start):
        start = start[:-1]
    return start


def _stem(fields: list[str], classes: Classes, place: tuple[str, int]) -> Stem:
    if len(fields) < 2:
        raise PatternError(f"{fields[0]} has no class", *place, hint="put it after the lemma")
    lemma, name, *notes = fields
    if name not in classes.by_name:
        raise PatternError(f"unknown class {name}", *place, hint=suggest(name, classes.by_name))
    kind = classes.by_name[name]
    if not lemma.endswith(kind.lemma_ending):
        raise PatternError(f"{lemma} lacks the -{kind.lemma_ending} of {name}", *place)
    marks, irregular = {}, {}
    for note in notes:
        key, _, value = note.partition("=")
        if key in classes.alternations:
            marks[key] = value
        elif key in kind.cells:
            irregular[key] = [form for form in value.split("/") if form]
        else:
            hint = suggest(key, [*classes.alternations, *kind.cells])
            raise PatternError(f"{key} is no alternation and no tag of {name}", *place, hint=hint)
    return Stem(lemma, name, marks, irregular)
