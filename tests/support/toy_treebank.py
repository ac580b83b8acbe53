"""A treebank in which the words decide what a grammar's PROBs cannot."""

from random import Random

from toy_language import NOUN, OBJECT, VERB, conllu

PREPOSITION = "RR--7----------"
INSTRUMENTAL = "NNFS7-----A----"

GRAMMAR = """\
::: dependencies :::
RULE subject
TMPL: noun[Case=Nom] verb  MARK 0 DEP 1  LABEL Sb

RULE object
TMPL: verb noun[Case=Acc]  MARK 1 DEP 0  LABEL Obj|Adv

RULE noun-after-preposition
TMPL: preposition noun  MARK 1 DEP 0  RELAY AuxP

RULE phrase-after-noun
TMPL: noun preposition  MARK 1 DEP 0  LABEL Atr  PROB 300

RULE phrase-after-verb
TMPL: verb ... preposition  MARK 2 DEP 0  LABEL Adv  PROB 200

RULE predicate
TMPL: verb  MARK 0 ROOT  LABEL Pred
"""
TIMES = ("hodinu", "chvíli")
COMPANY = ("radostí", "sestrou")


def sentence(subject: str, verb: str, accusative: str, instrumental: str) -> str:
    with_verb = instrumental in COMPANY
    return conllu(
        (subject, NOUN, 2, "Sb"),
        (verb, VERB, 0, "Pred"),
        (accusative, OBJECT, 2, "Adv" if accusative in TIMES else "Obj"),
        ("s", PREPOSITION, 2 if with_verb else 3, "AuxP"),
        (instrumental, INSTRUMENTAL, 4, "Adv" if with_verb else "Atr"),
    )


def treebank(size: int = 60, seed: int = 0) -> str:
    random = Random(seed)
    choices = (
        ("Eva", "teta", "Jana"),
        ("peče", "kreslí", "vaří"),
        ("buchtu", "rybu", *TIMES),
        ("náplní", "omáčkou", *COMPANY),
    )
    return "".join(sentence(*map(random.choice, choices)) for _ in range(size))
