"""Convert Prague-tagged CoNLL-U to Brno tags, as a Brno tagger would write them.

    python -m eval.corpora.brno treebank.conllu > brno.conllu

What Brno tags cannot say is lost: short forms, most lemma notes, and sets of genders or numbers.
The trees are copied and never consulted.
"""

import argparse
import sys
from dataclasses import replace

from setparse.errors import SetparseError
from setparse.morphology.tagset import load_tagset
from setparse.read import read_sentences
from setparse.sentence import Reading, Sentence, Token

PRAGUE = load_tagset("prague")

CLASSES = {
    "N": "k1", "A": "k2", "P": "k3", "C": "k4", "V": "k5", "D": "k6", "R": "k7", "J": "k8",
    "T": "k9", "I": "k0", "B": "kA", "J^": "k8xC", "J*": "k8xC", "J,": "k8xS",
    "PP": "k3xP", "PH": "k3xP", "P5": "k3xP", "P0": "k3xP", "P6": "k3xPyF", "P7": "k3xPyF",
    "PS": "k3xO", "P8": "k3xOyF", "PD": "k3xD", "PL": "k3xT", "PZ": "k3yI", "PW": "k3yN",
    "P4": "k3yR", "PJ": "k3yR", "P9": "k3yR", "PE": "k3yR", "P1": "k3xOyR",
    "PK": "k3yQ", "PQ": "k3yQ", "PY": "k3yQ",
    "Cl": "k4xC", "Cn": "k4xC", "Ca": "k4xCyI", "Cw": "k4xCyI", "C?": "k4xCyQ", "Cy": "k1",
    "Cr": "k4xO", "Ck": "k4xO", "Cz": "k4xOyQ", "Cd": "k4xR", "Ch": "k4xR", "Cj": "k4xR",
    "Cv": "k6", "Co": "k6", "Cu": "k6",
}  # fmt: skip
VERB_FORMS = dict(zip("Btfipqsem", "IIFRAANSD", strict=True))
GENDER_SETS = {"Y": "IM", "T": "FI", "H": "FN", "Q": "FN", "Z": "IMN"}
PUNCTUATION = {".": ".?!", ",": ",:;", '"': "\"'„“”‚‘’«»", "(": "([{", ")": ")]}"}


def to_brno(sentence: Sentence) -> Sentence:
    """A copy with Brno tags, bare lemmas and no UPOS or FEATS."""
    tags = [token.readings[0].tag for token in sentence.tokens]
    tokens = [
        Token(token.word, tuple(_convert(one, token.word, tags, index) for one in token.readings))
        for index, token in enumerate(sentence.tokens)
    ]
    return replace(sentence, tokens=tokens)


def _convert(reading: Reading, word: str, context: list[str], index: int) -> Reading:
    lemma = PRAGUE.bare_lemma(reading.lemma)
    tag = _disambiguate(reading.tag.ljust(16, "-"), context, index)
    if tag[0] == "Z":
        kind = next((kind for kind, marks in PUNCTUATION.items() if word in marks), "~")
        return Reading(lemma, "kIx" + kind)
    if tag[:2] == "Vc":
        return Reading("by", "kYmC" + _pairs(p=tag[7], n=tag[3]))
    if tag[:2] == "J," and lemma in ("aby", "kdyby"):
        return Reading(lemma, "kYmC" + _pairs(p=tag[7], n=tag[3]))
    if tag[14] == "8":
        return Reading(lemma, "kA")
    head = CLASSES.get(tag[:2]) or CLASSES.get(tag[0], "k?")
    return Reading(lemma, head + _attributes(head[:2], tag, reading))


def _attributes(kind: str, tag: str, reading: Reading) -> str:
    gender, number, case, person, negation = tag[2], tag[3], tag[4], tag[7], tag[10]
    if kind == "k2":
        case = "1" if tag[1] == "C" else case
        degree = tag[9].replace("-", "1")
        return _pairs(e=negation.replace("-", "A"), g=gender, n=number, c=case, d=degree)
    if kind == "k5":
        aspects = PRAGUE.decode(reading).get("Aspect", frozenset())
        aspect = "B" if len(aspects) > 1 else min(aspects, default="-")[0]
        form = "B" if tag[8] == "F" else VERB_FORMS.get(tag[1], "-")
        return _pairs(e=negation, a=aspect, m=form, p=person, g=gender, n=number)
    if kind == "k6":
        return _pairs(e=negation, d=tag[9])
    return _pairs(p=person, g=gender, n=number, c=case)


def _pairs(**values: str) -> str:
    return "".join(name + value for name, value in values.items() if value not in "-X")


def _disambiguate(tag: str, context: list[str], index: int) -> str:
    """Choose one gender of a set, as a tagger does: that of the nearest noun that fits."""
    genders = GENDER_SETS.get(tag[2])
    if genders is None:
        return tag
    # Q with W is the feminine singular or the neuter plural.
    fitting = ["FS", "NP"] if tag[3] == "W" else [gender + tag[3] for gender in genders]
    case = "1" if tag[4] == "-" else tag[4]
    nouns = [
        (abs(place - index - 0.25), other[2:4])
        for place, other in enumerate(context)
        if other[:1] == "N" and other[2:4] in fitting and other[4:5] == case
    ]
    return tag[:2] + (min(nouns)[1] if nouns else fitting[0]) + tag[4:]


def _conllu(sentence: Sentence) -> str:
    lines = [*sentence.comments, *sentence.extra_lines.get(0, ())]
    for number, token in enumerate(sentence.tokens, 1):
        lemma, tag = token.readings[0][:2]
        columns = (str(number), token.word, lemma or "_", "_", tag, "_")
        lines.append("\t".join(columns + sentence.annotations[number - 1]))
        lines += sentence.extra_lines.get(number, ())
    return "\n".join(lines) + "\n\n"


def main() -> int:
    parser = argparse.ArgumentParser(description="Convert Prague-tagged CoNLL-U to Brno tags.")
    parser.add_argument("files", nargs="*", default=["-"], help="default: standard input")
    try:
        for name in parser.parse_args().files:
            for sentence in read_sentences(name, "conllu"):
                sys.stdout.buffer.write(_conllu(to_brno(sentence)).encode())
    except SetparseError as error:
        print(error, file=sys.stderr)
        return 2
    return 0


if __name__ == "__main__":
    sys.exit(main())
