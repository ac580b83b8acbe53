"""The constituent trees of GreynirCorpus, and the reader of its bracketed files."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from setparse.errors import InputError

_ITEM = re.compile(r"(?:\\.|[^\s()])+|[()]")
_ESCAPE = re.compile(r"\\([()])")


class UnconvertibleError(Exception):
    """A tree that would give doubtful training data. The message is the reason."""


@dataclass(eq=False)
class Word:
    """A word on its way from a terminal to a CoNLL-U row."""

    form: str
    lemma: str = ""
    # The terminal no_et_nf_kk has the category "no" and three variants.
    category: str = ""
    variants: tuple[str, ...] = ()
    # What the automatic tagger said.
    guess: str = ""
    tag: str = ""
    index: int = 0
    after_mark: bool = False
    head: "Word | None" = field(default=None, repr=False)
    label: str = ""

    @property
    def lower(self) -> str:
        return self.form.lower()

    @property
    def is_mark(self) -> bool:
        return self.tag.startswith("p") or self.form in ("-", "–", "—", "−")

    def attach(self, head: "Word | None", label: str) -> None:
        self.head, self.label = head, label

    def ancestors(self) -> Iterator["Word"]:
        seen, word = {self}, self.head
        while word:
            if word in seen:
                raise UnconvertibleError("a cycle")
            seen.add(word)
            yield word
            word = word.head


@dataclass(eq=False)
class Node:
    """A phrase with children, or a terminal with words: a name or a date has several."""

    label: str
    children: list["Node"] = field(default_factory=list)
    words: list[Word] = field(default_factory=list)

    @property
    def kind(self) -> str:
        return self.label.partition("-")[0]

    @property
    def first(self) -> Word:
        return self.words[0] if self.words else self.children[0].first

    def walk(self) -> Iterator["Node"]:
        yield self
        for child in self.children:
            yield from child.walk()

    def leaves(self) -> list[Word]:
        return [word for node in self.walk() for word in node.words]


def read_trees(lines: Iterable[str], name: str) -> Iterator[tuple[str, Node]]:
    """Each sentence's identifier and tree."""
    stack: list[tuple[list[str], list[Node]]] = []
    identifier, number = "", 0
    for number, line in enumerate(lines, 1):
        for item in _ITEM.findall(line):
            if item == "(":
                stack.append(([], []))
            elif not stack:
                raise InputError(f"expected '(', found {item[:40]!r}", name, number)
            elif item != ")":
                stack[-1][0].append(_ESCAPE.sub(r"\1", item))
            else:
                texts, children = stack.pop()
                if texts[:1] == ["ID-LOCAL"]:
                    identifier = "".join(texts[1:]).replace(".psd,", "")
                if not stack:
                    yield identifier or f"line-{number}", Node("S0", children)
                    identifier = ""
                elif texts and texts[0] != "META":
                    stack[-1][1].append(_node(texts[0], texts[1:], children))
    if stack:
        raise InputError("the last tree is not closed", name, number)


def _node(label: str, forms: list[str], children: list[Node]) -> Node:
    if not label[0].islower():
        return Node(label, children)
    category, *variants = label.split("_")
    lemmas = [word.form for child in children if child.label == "lemma" for word in child.words]
    if len(lemmas) != len(forms):
        lemmas = forms
    pairs = zip(forms, lemmas, strict=True)
    return Node(category, words=[Word(*pair, category, tuple(variants)) for pair in pairs])
