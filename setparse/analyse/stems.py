"""Stem lists: a lemma a line, with its inflection class and what is irregular about it."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from setparse.analyse.classes import Classes, Marks
from setparse.errors import PatternError
from setparse.grammar.source import read_text, suggest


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
