"""The Icelandic tagger's training files, made from the corpora."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path

from eval.corpora.greynir import convert_corpus
from setparse.analyse import Analyser, convert_tag, load_analyser
from setparse.grammar.language import load_language
from setparse.read import read_sentences
from setparse.sentence import Reading, Sentence, Token
from setparse.tagging.lookup import initials
from setparse.tagging.ngrams import read_ngrams
from setparse.write.readings import vertical_text

_VERB = "(VB|BE|DO|HV|MD|RD)"
# C stands for the case.
_CLASSES = (
    ("NS?", "n..C.*|e|k."),
    ("NPRS?", "n..C.*|n----s|e|k."),
    ("ADJ[RS]?|Q[RS]?|OTHERS?|SUCH|ONE|NUM", "l..C..|(f.|tf|sþ.)..C|t[aop]|aa.?"),
    ("PRO|D|WPRO|WD", "(f.|g)..C"),
    ("ES", "fphe[no]"),
    (_VERB, "sn."),
    (_VERB + "PI", "sf...n"),
    (_VERB + "PS", "sv...n"),
    (_VERB + "DI", "sf...þ"),
    (_VERB + "DS", "sv...þ"),
    (_VERB + "I", "sb.*"),
    (_VERB + "N", "sþ.hen"),
    ("[VBDHR]AN", "sþ...C|l..C.."),
    ("P", "a[af].?|c"),
    ("W?ADV[RS]?|NEG|RP|ALSO|FP", "a[af].?|c"),
    ("C|CONJ", "ct?"),
    ("TO", "cn"),
)


@cache
def _analyser() -> Analyser:
    return load_analyser(load_language("is"))


@cache
def to_mim(tag: str) -> str:
    """Converts an IFD tag to MIM-GOLD 2.0."""
    return convert_tag(_analyser(), "mim", [Token("", (Reading(tag=tag),))], 0)


def news(folder: Path, trees: Path) -> list[Sentence]:
    """autotagged-train, with the tags reconciled with GreynirCorpus where it has the sentence."""
    reconciled = {_key(sentence): sentence for sentence in read_sentences(trees)}
    tagged = read_sentences(folder / "autotagged-train.vert.gz", "vertical")
    return [reconciled.get(_key(sentence), sentence) for sentence in tagged]


def supporting(folder: Path) -> Iterator[Sentence]:
    """The sentences of the UD treebanks, with MIM-GOLD tags, as a supporting corpus."""
    for sentence in read_sentences(folder / "ud-pud-train.conllu.gz"):
        yield Sentence([_token(word, [to_mim(r[0].tag)]) for word, r in sentence.tokens])
    for name in ("ud-modern-train", "ud-icepahc-train"):
        for sentence in read_sentences(folder / f"{name}.conllu.gz"):
            tokens = []
            rows = zip(sentence.tokens, sentence.annotations, initials(sentence.words), strict=True)
            for (word, readings), annotation, initial in rows:
                # People chose the treebank's class and case; a tagger chose the IFD tag.
                allowed = _allowed(readings[0].tag)
                guess = re.search(r"IFD_tag=([^|]+)", annotation.misc)
                tags = [to_mim(guess[1])] if guess else []
                if not any(map(allowed.fullmatch, tags)):
                    offered = _analyser().analyse(word, initial, outside=True).token.readings
                    tags = [r.tag for r in offered if allowed.fullmatch(r.tag)]
                tokens.append(_token(word, tags))
            yield Sentence(tokens)


@cache
def _allowed(xpos: str) -> re.Pattern[str]:
    """The tags that a class and case of the Icelandic parsed corpora may stand for."""
    kind, _, case = xpos.partition("-")
    letter = {"N": "n", "A": "o", "D": "þ", "G": "e"}.get(case[:1], ".")
    found = (tags for kinds, tags in _CLASSES if re.fullmatch(kinds, kind))
    return re.compile(next(found, "[^x].*").replace("C", letter))


def _token(word: str, tags: list[str]) -> Token:
    """The IFD inflects foreign names, or calls them foreign words, so these are left open."""
    if word[:1].isupper() and any(re.fullmatch(r"n....s|e", tag) for tag in tags):
        tags = [*tags, "n----s"]
    return Token(word, tuple(Reading(tag=tag) for tag in dict.fromkeys(tags or [""])))


def _key(sentence: Sentence) -> str:
    return "".join(filter(str.isalnum, "".join(sentence.words)))


def _write(path: Path, sentences: Iterable[Sentence]) -> Path:
    path.write_text("".join(map(vertical_text, sentences)), encoding="utf-8", newline="\n")
    return path


def write_files(folder: Path, scratch: Path) -> tuple[Path, Path, Path]:
    """The corpus, the supporting corpus, and the n-gram counts."""
    trees = scratch / "greynir-train.conllu"
    if not trees.exists():
        convert_corpus(folder, trees)
    counts: Counter[str] = Counter()
    for tags, count in read_ngrams(folder / "ifd-tag-ngrams.txt.gz").items():
        counts[" ".join(map(to_mim, tags))] += count
    ngrams = scratch / "ifd-tag-ngrams-in-mim.txt"
    lines = (f"{tags} {count}\n" for tags, count in sorted(counts.items()))
    ngrams.write_text("".join(lines), encoding="utf-8", newline="\n")
    return (
        _write(scratch / "autotagged-train-reconciled.vert", news(folder, trees)),
        _write(scratch / "ud-pud-modern-icepahc-train.vert", supporting(folder)),
        ngrams,
    )
