"""Rewrites the tags of a CoNLL-U sentence, so that weights meet each kind of input."""

from collections.abc import Callable

from setparse.morphology.tagset import load_tagset, ud_columns
from setparse.sentence import Reading

Row = list[str]
Variant = Callable[[list[Row]], list[Row]]

IFD = load_tagset("ifd")
ID, FORM, LEMMA, UPOS, XPOS, FEATS, HEAD, LABEL = range(8)
_RENAMED = {"ks": "as", "kt": "as", "n----s": "e"}


def rewrite(sentence: str, *variants: Variant) -> str:
    """Applies the variants, in order, to one CoNLL-U sentence."""
    lines = sentence.split("\n")
    comments = [line for line in lines if line.startswith("#")]
    rows = [line.split("\t") for line in lines[len(comments) :]]
    for variant in variants:
        rows = variant(rows)
    return "\n".join([*comments, *map("\t".join, rows)])


def only_tags(rows: list[Row]) -> list[Row]:
    """No lemmas, UPOS or FEATS, as in a tagger's output."""
    return [
        row if row[XPOS] == "_" else [*row[:LEMMA], "_", "_", row[XPOS], "_", *row[HEAD:]]
        for row in rows
    ]


def as_in_pud(rows: list[Row]) -> list[Row]:
    """IFD tags for MIM-GOLD's, and the AUX and PROPN that a UD tagger would give."""
    rewritten = []
    for row in rows:
        tag = _ifd_tag(row, rows)
        upos, feats = row[UPOS], row[FEATS]
        if tag != row[XPOS] and IFD.accepts(Reading(tag=tag)):
            upos, feats = ud_columns(IFD.decode(Reading(tag=tag), row[FORM]))
        if row[LABEL] in ("aux", "cop"):
            upos = "AUX"
        elif upos == "X" and row[FORM][0].isupper():
            upos, feats = "PROPN", "_"
        rewritten.append([*row[:UPOS], upos, tag, feats, *row[HEAD:]])
    return rewritten


def _ifd_tag(row: Row, rows: list[Row]) -> str:
    tag = row[XPOS]
    if tag.startswith("af"):
        return "a" + _governed_case(row, rows) + tag[2:]
    if tag in ("sþghen", "sþmhen") and _is_supine(row, rows):
        return "ss" + tag[2]
    if row[UPOS] == "PUNCT":
        return row[FORM]
    return _RENAMED.get(tag, tag)


def _governed_case(row: Row, rows: list[Row]) -> str:
    """The IFD's letter for a preposition's case, or that for an adverb if it governs nothing."""
    if row[LABEL] == "fixed":
        row = rows[int(row[HEAD]) - 1]
    if row[LABEL] not in ("case", "mark"):
        return "a"
    features = rows[int(row[HEAD]) - 1][FEATS]
    for name, letter in (("Acc", "o"), ("Dat", "þ"), ("Gen", "e")):
        if f"Case={name}" in features and row[LABEL] == "case":
            return letter
    return "e" if row[FORM].lower() in ("til", "vegna", "án", "milli") else _usual_case(row[FORM])


def _usual_case(preposition: str) -> str:
    return "o" if preposition.lower() in ("um", "við", "fyrir", "eftir", "gegnum") else "þ"


def _is_supine(row: Row, rows: list[Row]) -> bool:
    """Whether the auxiliary before it is hafa or geta."""
    head = row[HEAD] if row[LABEL] in ("aux", "cop") else row[ID]
    before = [
        other[LEMMA]
        for other in rows[: int(row[ID]) - 1]
        if other[HEAD] == head and other[LABEL] == "aux"
    ]
    return bool(before) and before[-1] in ("hafa", "geta")
