"""The features that the weights score, each a combination of up to four facts.

A weights file lists the templates that it was trained with, so these lists may grow; the facts
and their order may only be added to. In the names of facts, "hand" means manual ranking.
"""

from setparse.learning.hashing import Templates, ranking_code
from setparse.ranking.scorer import row_width

# The columns of facts.Facts, with what each says of a word.
WORD_FACTS = {
    "word": "is",
    "lemma": "has the lemma",
    "ending": "has a lemma ending in",
    "own": "is itself",
    "class": "is of the class",
    "case": "has the case",
    "form": "has the form",
    "details": "is marked",
    "notes": "has the notes",
    "tag": "is",
    "role": "is",
    "sense": "stands for",
    "inner": "goes with",
    "innertag": "goes with",
    "lchild": "has on its left",
    "rchild": "has on its right",
    "llabel": "has on its left",
    "rlabel": "has on its right",
    "valency": "governs",
    "first": "heads a phrase that begins with",
    "last": "heads a phrase that ends with",
    "size": "heads a phrase that spans",
    "members": "has members",
    "before": "follows",
    "after": "precedes",
    "handrule": "is attached, by PROB, through",
    "handlabel": "is labelled, by PROB,",
    "awaited": "awaits, by PROB,",
    "clitic": "has the reflexive",
}
# The pair's left and right word, the one between, and the unattached words further left and right.
PAIR_PLACES = ("L", "R", "M", "LL", "RR", "LLL", "RRR")
# `L>R` is where manual ranking attaches L, seen from R.
PAIR_FACTS = (
    "none", "skip", "distance", "agree", "L>R", "R>L", "agreeL-RR", "agreeLL-R",
    "L>LL", "R>RR", "LL>L", "RR>R", "rule",
)  # fmt: skip
# The word, its governor, the word that relays to it, the top of that chain, the governor's head,
# and another dependent of the governor in the same case.
LABEL_PLACES = ("D", "G", "H", "S", "GG", "O")
LABEL_FACTS = (
    "none", "side", "distance", "agree", "given", "first", "otherside",
    "", "", "", "", "", "rule",
)  # fmt: skip


def _mirrored(text: str) -> list[str]:
    """In a template X is one word of the pair and Y the other; it is taken both ways."""
    templates = [line.strip() for line in text.replace("\n", ";").split(";") if line.strip()]
    both = [
        template.translate(str.maketrans("XY", sides))
        for template in templates
        for sides in ("LR", "RL")
    ]
    return list({frozenset(template.split()): template for template in both}.values())


TEMPLATES = {
    "words": _mirrored("""
        skip; X.word X.role; X.tag X.form X.details; X.role X.notes
        X.role Y.role skip; X.class Y.class distance
        X.tag Y.tag agree; X.class Y.class agree skip; X.own Y.own X.members Y.members
        X.sense Y.role; X.sense Y.sense; X.ending X.class Y.tag
        X.sense X.clitic Y.tag; X.inner X.tag Y.sense; X.inner X.tag Y.class
        X.innertag X.tag Y.role; X.tag X.form Y.tag Y.form; X.tag X.details Y.tag
        X.role X.lchild X.rchild; X.role X.lchild Y.role
        X.class X.valency Y.tag; X.class X.llabel X.rlabel Y.class
        X.role X.first X.last; X.role X.first Y.role; L.role L.last R.first R.role
        X.role X.before X.after; L.class L.after R.before R.class
        X>Y skip; X>Y X.handrule; X>Y X.role Y.role; X>Y X.awaited X.class
        L>R R>L L.awaited R.awaited
        X.awaited X.role; X.handrule Y.role; X>Y X.handlabel Y.class; X>Y X.sense
        M.role; M.role X.class
    """),
    "context": _mirrored("""
        XX.role X.role; XX.role X.role Y.role; XX.class X.class Y.class YY.class
        XX.role XX.awaited X.class; X>XX XX>X X.class; X>XX XX.role X.role; XX>X XX.handrule
        agreeLL-R LL.class R.class L.class; agreeL-RR L.class RR.class R.class
    """),
    "rule": _mirrored("""
        rule skip distance; rule X.role; rule X.sense; rule L>R R>L
    """),
    "labels": _mirrored("""
        none; first; rule first; D.tag; D.word; D.sense D.tag; D.tag D.form D.details
        D.tag G.role; D.tag G.class side distance; D.tag G.sense; D.tag G.sense G.clitic
        D.sense G.class; D.sense D.case G.sense; D.tag G.class agree; D.tag G.class G.valency
        D.tag G.class given; D.tag G.form G.details; D.word G.class G.form; D.ending D.tag G.class
        D.tag D.valency G.class; D.tag D.first D.last; D.tag D.lchild G.class
        D.tag D.rchild G.class; D.tag G.ending G.clitic
        H.own D.tag; H.own S.own G.class; H.own G.sense; H.own G.sense G.clitic; H.own D.sense
        H.own D.class G.class; H.own G.ending; H.own D.ending; S.tag G.sense
        D.tag G.own GG.role; D.tag G.class GG.sense; D.tag O.tag otherside G.own
        D.sense O.class otherside; D.tag O.sense; D.tag D.before D.after; D.tag D.handrule
        D.tag D.notes G.notes; D.word G.sense; D.word G.valency; D.class G.first G.last
        D.own D.tag D.members D.size; D.inner G.sense; D.inner D.sense; D.tag D.inner G.tag
        D.handlabel D.tag G.class; D.word G.ending
    """),
}


def atom_place(atom: str, labels: bool) -> int:
    """A fact's place in the scorer's atoms. Raises ValueError for one that this release lacks."""
    place, dot, fact = atom.partition(".")
    if not dot:
        return (LABEL_FACTS if labels else PAIR_FACTS).index(atom)
    row = 1 + (LABEL_PLACES if labels else PAIR_PLACES).index(place)
    return row_width() * row + list(WORD_FACTS).index(fact)


def compile_templates(group: str, templates: list[str]) -> Templates:
    """One group's templates as numbers. Raises ValueError for one that this release cannot read."""
    return Templates(
        [ranking_code(f"{group} {template}") for template in templates],
        [[atom_place(atom, group == "labels") for atom in text.split()] for text in templates],
    )
