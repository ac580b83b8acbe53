"""Stem lists: a lemma a line, with its inflection class and what is irregular about it."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from setparse.analyse.classes import Classes, Marks
from setparse.errors import PatternError
from setparse.grammar.source import read_text, suggest

LONGEST_KEY = 6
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
        self.path = path
        self._classes = classes
        self._reach = reach
        self._lines = ["", *read_text(path).splitlines()]
        # By what follows the lemma in a line: a stem whose class and marks all such lines share.
        self._models: dict[str, Stem] = {}
        # The numbers of the lines under each key.
        self.keys: dict[str, list[int]] = {}
        self._file_lines()

    def __len__(self) -> int:
        return len(self._lines)

    def _file_lines(self) -> None:
        # This loop is most of a large lexicon's loading time, so lines that differ only in their
        # lemmas are checked once. Each such kind has its lemma's ending, and where its key ends.
        kinds: dict[str, tuple[str, int | None]] = {}
        keys = self.keys
        for number, line in enumerate(self._lines):
            lemma, _, rest = line.partition(" ")
            kind = kinds.get(rest)
            if kind and lemma.isalpha() and lemma.endswith(kind[0], _SHORTEST_BASE):
                key = lemma[: kind[1]][:LONGEST_KEY] or lemma[0]
            elif fields := line.partition("#")[0].split():
                stem = _stem(fields, self._classes, (str(self.path), number))
                key = self._key(stem)
                if self._reach is not None and fields == [lemma, rest]:
                    ending = self._classes.by_name[stem.class_name].lemma_ending
                    kinds[rest] = ending, -len(ending) - self._cut(stem) or None
                    self._models[rest] = stem
            else:
                continue
            keys.setdefault(key, []).append(number)

    def _cut(self, stem: Stem) -> int:
        """How many last letters may change in a stem of this class that has no notes."""
        chains = self._classes.by_name[stem.class_name].endings
        changes = (self._classes.alternations[name] for chain in chains for name in chain)
        return max((max(self._reach or 0, c.reach) for c in changes if not c.lexical), default=0)

    def _key(self, stem: Stem) -> str:
        if self._reach is None:
            return ""
        base = stem.base(self._classes)
        chains = self._classes.by_name[stem.class_name].endings
        starts = [self._classes.variant(base, chain, stem.marks) for chain in chains]
        starts += [form for forms in stem.irregular.values() for form in forms]
        return common_start([base, *starts])[:LONGEST_KEY]

    def under(self, key: str) -> Iterator[tuple[int, Stem]]:
        """The stems with this key, each after the number of its line."""
        for number in self.keys.get(key, ()):
            line = self._lines[number]
            lemma, _, rest = line.partition(" ")
            if lemma.isalpha() and (model := self._models.get(rest)):
                yield number, Stem(lemma, *model[1:])
            else:
                fields = line.partition("#")[0].split()
                yield number, _stem(fields, self._classes, (str(self.path), number))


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
