"""Checks that a treebank's trees are sound, and that it follows Universal Dependencies."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from setparse.display import counted, location, printable
from setparse.errors import InputError
from setparse.evaluate.gold import gold_arcs, not_empty, word_line
from setparse.induce.wording.terms import PARTS_OF_SPEECH
from setparse.read import Reader
from setparse.sentence import Sentence
from setparse.trees.hybrid import ROOT
from setparse.trees.relations import RELATIONS

VALUES_SHOWN = 4
_LABEL = re.compile(r"[a-z][a-z0-9_]*(:\w+)*")
_SKIP_HINT = "mend it, or leave such sentences out with --on-error skip"


@dataclass(slots=True)
class _Oddities:
    """The things of one kind that UD does not have, and the line of the first."""

    values: Counter[str] = field(default_factory=Counter)
    line: int = 0

    def add(self, value: str, sentence: Sentence, word: int) -> None:
        self.line = self.line or word_line(sentence, word)
        self.values[value or "_"] += 1

    def __len__(self) -> int:
        return self.values.total()

    def __str__(self) -> str:
        return ", ".join(printable(value) for value, _ in self.values.most_common(VALUES_SHOWN))


class SchemeCheck:
    """The check of one file. It refuses another scheme, and warns of a few strays from UD."""

    def __init__(self, name: str, reader: Reader) -> None:
        self._name = name
        self._reader = reader
        self._trees = self._words = 0
        self._labels, self._tags, self._roots = _Oddities(), _Oddities(), _Oddities()

    def sound(self, sentences: Iterator[Sentence]) -> Iterable[Sentence]:
        """The sentences that can be learned from. Each other one is a fault for the reader."""
        # These wait until the end, as "another scheme" says more than its first label does.
        malformed = []
        for sentence in not_empty(sentences, self._name):
            if not sentence.tokens:
                continue
            if all(word.head == "_" for word in sentence.annotations) and not self._words:
                cause = "there is no tree here; init needs a treebank in CoNLL-U, with HEAD filled"
                self._reader.fault(InputError(cause, self._name, sentence.line))
            elif error := _broken_tree(sentence):
                self._fault(error)
            else:
                self._count(sentence)
                if error := _malformed_label(sentence):
                    malformed.append(error)
                else:
                    yield sentence
        self._refuse_other_scheme()
        for error in malformed:
            self._fault(error)
        if malformed and len(malformed) == self._trees:
            raise InputError("this file has no sound tree", self._name)

    def warnings(self) -> list[str]:
        """What the file has that UD does not, and what comes of it."""
        labels, tags, roots = self._labels, self._tags, self._roots
        causes = (
            (labels, f"a relation that UD 2 lacks ({labels}), so the output may not be valid UD"),
            (tags, f"a UPOS that UD 2 lacks ({tags}), and such words will parse badly"),
            (roots, "HEAD 0 beside another root, and the grammar will give each sentence one"),
        )
        return [
            f"{location(self._name, found.line)}: {counted(len(found), 'word')} with {cause}"
            for found, cause in causes
            if found
        ]

    def _fault(self, error: InputError) -> None:
        if self._reader.options.on_error != "skip":
            error = InputError(f"{error.cause}; {_SKIP_HINT}", error.source, error.line)
        self._reader.fault(error)

    def _count(self, sentence: Sentence) -> None:
        self._trees += 1
        self._words += len(sentence.tokens)
        for word, (token, arc) in enumerate(
            zip(sentence.tokens, sentence.annotations, strict=True)
        ):
            if arc.label.partition(":")[0] not in RELATIONS:
                self._labels.add(arc.label, sentence, word)
            if token.readings[0].upos not in PARTS_OF_SPEECH:
                self._tags.add(token.readings[0].upos, sentence, word)
        roots = [word for word, arc in enumerate(gold_arcs(sentence)) if arc.head == ROOT]
        for word in roots[1:]:
            self._roots.add("", sentence, word)

    def _refuse_other_scheme(self) -> None:
        half = self._words / 2
        if not self._words:
            cause = "this file has no sound tree; init needs a treebank in CoNLL-U"
        elif self._labels.values["_"] > half:
            cause = "the trees have no labels; init needs UD relations in DEPREL"
        elif len(self._labels) > half:
            cause = (
                f"labels such as {self._labels} are not those of Universal Dependencies, which "
                "init needs; give the treebank's UD version. For another scheme, write a few "
                "rules, and let setparse suggest and setparse train go on from them"
            )
        elif self._tags.values["_"] > half:
            cause = "most words have no UPOS, and the rules are drafted in its terms"
        elif len(self._tags) > half:
            cause = f"UPOS has values such as {self._tags}; init needs UD's, such as NOUN and VERB"
        else:
            return
        raise InputError(cause, self._name)


def _broken_tree(sentence: Sentence) -> InputError | None:
    try:
        heads = [arc.head for arc in gold_arcs(sentence)]
    except InputError as error:
        return error
    rooted = {ROOT}
    for start in range(len(heads)):
        path, word = set(), start
        while word not in rooted:
            if word in path:
                cause = f"the heads of word {word + 1} lead back to it, so this is no tree"
                return InputError(cause, sentence.source, word_line(sentence, word))
            path.add(word)
            word = heads[word]
        rooted |= path
    return None


def _malformed_label(sentence: Sentence) -> InputError | None:
    for word, arc in enumerate(sentence.annotations):
        if not _LABEL.fullmatch(arc.label):
            cause = f"DEPREL must be a relation such as root or acl:relcl, not {arc.label!r}"
            return InputError(cause, sentence.source, word_line(sentence, word))
    return None
