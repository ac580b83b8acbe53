"""The treebank that the Czech ranking learns from: fiction and non-fiction, in the Prague style.

Each sentence comes twice: with its own tags, and with those of the tagger's convention. Some of the
second copies are tagged anew, so that the weights also meet a tagger's mistakes.
"""

import gzip
from functools import partial
from pathlib import Path

import setparse
from eval.corpora import czech_prague
from eval.corpora.czech_corpus import OPEN, classic_lemma, classic_tag
from eval.corpora.greynir.variants import FORM, HEAD, LEMMA, XPOS, Row, rewrite

FICTION = "prague-fictree-train"
NON_FICTION = ("ud-cac-train", "ud-cltt-train", "ud-faust-train")
RETAGGED_ONE_IN = 4


def czech_treebank(folder: Path, path: Path) -> Path:
    """Writes the treebank to `path`, from the corpora in `folder`."""
    fiction = _text(folder, FICTION).strip().split("\n\n")
    others = [one for name in NON_FICTION for one in czech_prague.convert(_text(folder, name))]
    sentences = [*fiction, *others]
    # The learned tagger has seen these sentences, and would make too few mistakes in them.
    retag = partial(tagged_anew, setparse.load("cs", "manual"))
    sentences += [
        rewrite(sentence, classic_tags if number % RETAGGED_ONE_IN else retag)
        for number, sentence in enumerate(sentences)
    ]
    path.parent.mkdir(exist_ok=True)
    path.write_text("\n\n".join(sentences) + "\n\n", encoding="utf-8", newline="\n")
    return path


def classic_tags(rows: list[Row]) -> list[Row]:
    """Only lemmas and tags, spelt as the tagger spells them."""
    rewritten = []
    for row in rows:
        tag = classic_tag(row[FORM], row[XPOS])
        tag = row[XPOS] if OPEN in tag else tag
        rewritten.append(_retagged(row, classic_lemma(row[FORM], row[LEMMA], tag), tag))
    return rewritten


def tagged_anew(parser: setparse.Parser, rows: list[Row]) -> list[Row]:
    """The lemmas and tags that the parser gives the bare words."""
    tokens = parser.tag([row[FORM] for row in rows]).tokens
    readings = (token.readings[0] for token in tokens)
    return [_retagged(row, one.lemma, one.tag) for row, one in zip(rows, readings, strict=True)]


def _retagged(row: Row, lemma: str, tag: str) -> Row:
    return [*row[:LEMMA], lemma, "_", tag, "_", *row[HEAD:]]


def _text(folder: Path, name: str) -> str:
    return gzip.decompress((folder / f"{name}.conllu.gz").read_bytes()).decode()
