"""What the recipes for stem lists share: the entries that a lemma could have, and the files."""

from collections.abc import Iterator, Sequence
from itertools import combinations
from pathlib import Path

from setparse.analyse.classes import Classes
from setparse.analyse.stems import Stem

# The longest ending of a lemma that is taken to predict its class.
CONTEXT = 6


def ends(word: str) -> list[str]:
    """The word's endings that may predict its class, from the empty one up."""
    return [word[len(word) - size :] for size in range(min(CONTEXT, len(word)) + 1)]


def choices(classes: Classes, lemma: str, start: str) -> Iterator[Stem]:
    """Every class whose tags begin with `start`, with every set of alternations that shows."""
    for name, kind in classes.by_name.items():
        if lemma.endswith(kind.lemma_ending) and next(iter(kind.cells)).startswith(start):
            yield from markings(classes, lemma, name)


def markings(classes: Classes, lemma: str, name: str) -> Iterator[Stem]:
    """The lemma in one class, with every set of alternations that shows."""
    kind = classes.by_name[name]
    base = lemma.removesuffix(kind.lemma_ending)
    used = {step for chain in kind.endings for step in chain}
    optional = [
        step
        for step, rule in classes.alternations.items()
        if step in used and rule.lexical and rule.apply(base) != base
    ]
    for size in range(len(optional) + 1):
        for marks in combinations(optional, size):
            yield Stem(lemma, name, dict.fromkeys(marks, ""), {})


def write_stems(path: Path, stems: Sequence[Stem], recipe: str, sources: str) -> None:
    """Writes a sorted stem list, headed by its recipe and its sources."""
    lines = [f"# Made by eval/recipes/{recipe} from", f"# {sources}."]
    lines += sorted(stem.line() for stem in stems)
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")
    print(f"{path.name}: {len(stems)} stems")
