"""From a file of trees to a CoNLL-U file."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from setparse.morphology.tagset import load_tagset, ud_columns
from setparse.read import read_sentences
from setparse.read.source import open_lines
from setparse.sentence import Reading

from .clauses import convert
from .fixed import attach_directions, join_fixed
from .lemmas import mend_lemmas, plain_lemma
from .punctuation import attach_marks
from .reconcile import assign_tags, follow_syntax
from .shape import reshape
from .sources import Sources
from .tags import case_of, corpus_tag
from .trees import Node, UnconvertibleError, Word, read_trees
from .verbs import is_finite

MIM = load_tagset("mim")


@dataclass
class Conversion:
    """The converted sentences by their identifiers, and the others counted by reason."""

    sentences: list[tuple[str, list[Word]]] = field(default_factory=list)
    dropped: Counter[str] = field(default_factory=Counter)

    def conllu(self) -> str:
        return "".join(_block(identifier, words) for identifier, words in self.sentences)


def convert_corpus(folder: Path, output: Path) -> Conversion:
    """Convert greynir-train in the folder of Icelandic corpora, and write it to `output`."""
    tagged = (
        [(token.word, token.readings[0].tag) for token in sentence.tokens]
        for sentence in read_sentences(folder / "autotagged-train.vert.gz", "vertical")
    )
    counts, trees = folder / "ifd-word-counts.txt.gz", folder / "greynir-train.psd.gz"
    with open_lines(counts, str(counts)) as lines:
        sources = Sources(tagged, lines)
    with open_lines(trees, str(trees)) as lines:
        conversion = convert_trees(read_trees(lines, str(trees)), sources)
    output.parent.mkdir(parents=True, exist_ok=True)
    output.write_text(conversion.conllu(), encoding="utf-8", newline="\n")
    return conversion


def convert_trees(trees: Iterable[tuple[str, Node]], sources: Sources) -> Conversion:
    """Converts named trees to dependencies, and counts those dropped by their reason."""
    conversion, kept = Conversion(), []
    for identifier, tree in trees:
        try:
            conversion.sentences.append((identifier, _sentence(tree, sources)))
            kept.append(tree)
        except UnconvertibleError as reason:
            conversion.dropped[str(reason)] += 1
    mend_lemmas(kept)
    return conversion


def _sentence(tree: Node, sources: Sources) -> list[Word]:
    if any(node.label == "S0-X" for node in tree.children):
        raise UnconvertibleError("marked as ungrammatical in the corpus")
    words = sources.align(tree.leaves())
    for index, word in enumerate(words, 1):
        word.index = index
    assign_tags(tree, sources)
    for index, word in enumerate(words):
        word.tag = word.tag or corpus_tag(word, "")
        word.lemma = plain_lemma(word)
        word.after_mark = index > 0 and words[index - 1].tag in ("pk", "pa", "m")
    shaped = reshape(tree)
    if shaped is None:
        raise UnconvertibleError("no words")
    root = convert(shaped)
    root.attach(None, "root")
    follow_syntax(words)
    join_fixed(words)
    attach_directions(words)
    attach_marks(words, root)
    _check(words, root)
    return words


def _check(words: list[Word], root: Word) -> None:
    if not all(word is root or root in word.ancestors() for word in words):
        raise UnconvertibleError("a word with no head")
    if not all(MIM.accepts(Reading(tag=word.tag)) for word in words):
        raise UnconvertibleError("a word with no tag")
    for label, reason in (("nsubj", "two subjects"), ("obj", "two objects")):
        heads = [word.head for word in words if word.label == label]
        if len(heads) != len(set(heads)):
            raise UnconvertibleError(f"{reason} of one verb")
    subjects = {word.head for word in words if word.label in ("nsubj", "csubj", "expl")}
    for word in words:
        lone = word.label == "obj" and word.head not in subjects
        if lone and word.head and is_finite(word.head) and case_of(word) == "n":
            raise UnconvertibleError("an object that looks like the subject")


def _block(identifier: str, words: list[Word]) -> str:
    lines = [f"# sent_id = {identifier}", "# text = " + " ".join(word.form for word in words)]
    for word in words:
        # From the tag alone, as in real input: an AUX here would give the tree away.
        upos, feats = ud_columns(MIM.decode(Reading(tag=word.tag), word.form))
        head = word.head.index if word.head else 0
        row = (word.index, word.form, word.lemma, upos, word.tag, feats, head, word.label)
        lines.append("\t".join(map(str, (*row, "_", "_"))))
    return "\n".join(lines) + "\n\n"
