"""The Czech corpora in one convention: classic Prague tags, and lemmas as in UD_Czech-CAC.

A tag has 15 positions, with no aspect and no variant but 8, for an abbreviation. A dot stands in
each position that the corpus does not give, and `fitting` finds the real tags that it stands for.
*Aby*, *kdybychom*, *ses* and *nač* are single words, as they are for the tagger.
"""

import gzip
import re
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path

from setparse.analyse import load_analyser
from setparse.grammar.language import load_language
from setparse.read import read_sentences
from setparse.sentence import Reading, Sentence, Token
from setparse.tagging.lookup import initials
from setparse.write.readings import vertical_text

# The lexicon and the counts may draw on these.
FREE = ("ud-cac-train", "unimorph-cac-train", "ud-cltt-train", "ud-poetry-train")
NON_COMMERCIAL = ("prague-fictree-train", "ud-faust-train")

LENGTH = 15
OPEN = "."
UNKNOWN = OPEN * LENGTH
CLASS, SUBCLASS, GENDER, NUMBER, CASE = range(5)
PERSON, TENSE, DEGREE, NEGATION, VOICE = range(7, 12)

# The genders and numbers that a letter stands for, where it stands for several.
_SETS = {
    GENDER: {"Y": "MI", "Z": "MIN", "H": "FN", "Q": "FN", "T": "IF", "X": "MIFN"},
    NUMBER: {"W": "SP", "X": "SPD"},
    CASE: {"X": "1234567"},
}
_SHORT = "(V[ps]|AC)"
_DECLINED = "(P[14589DHJLPSWZ]|C[lw])"
# Each rewrites the start of a tag. They are tried in order, each on the result of the last.
_REWRITES = [
    (re.compile(old), new)
    for old, new in (
        # PDT-C's classes.
        (r"^B([N^A])(.{12}).", r"\1\1\g<2>8"),
        (r"^\^\^", "J^"),
        (r"^(F%|Q3|S.|X.|B.).*", UNKNOWN),
        # FicTree and the verse give the gender that the context shows, not all that the form has.
        (_SHORT + "[MI]S", r"\1YS"),
        (_SHORT + "(FS|NP)-", r"\1QW-"),
        (_SHORT + "[IF]P", r"\1TP"),
        (r"(Vp.{5}).", r"\1X"),
        (r"(Vs.{5})..", r"\1XX"),
        (r"(V[em])[MI]S", r"\1YS"),
        (r"(V[em])[FN]S", r"\1HS"),
        (r"(V[em]).P", r"\1XP"),
        (r"(P[67])--", r"\1-X"),
        (r"Vc-X---3", "Vc------"),
        (r"(P[59P])[MIFN]P(?=[2-7])", r"\1XP"),
        (_DECLINED + "[MIFN]P([2367])", r"\1XP\2"),
        (_DECLINED + "[MIN]S([2367])", r"\1ZS\2"),
        (_DECLINED + "[MI]S([15])", r"\1YS\2"),
        (_DECLINED + "[MI]P4", r"\1YP4"),
        (r"(P[59H])[MIN]S4", r"\1ZS4"),
        (r"(PL.{7})1A", r"\1--"),
    )
]
_ANY_POSSESSED = {"jeho": "PSXXXZS3", "jejich": "PSXXXXP3", "jehož": "P1XXXZS3"}
_ANY_POSSESSED["jejichž"] = "P1XXXXP3"
_CONDITIONALS = {"ch": "S---1", "s": "S---2", "chom": "P---1", "ste": "P---2", "": "-----"}
_CONDITIONAL = re.compile(r"(a|kdy|)by(ch|s|chom|ste|)")
_FUSED = {"ses": ("se", "P7-S4--2"), "sis": ("se", "P7-S3--2"), "nač": ("nač", "PY")}
_FUSED["naň"] = ("naň", "P0")

_CASES = dict(zip(("NOM", "GEN", "DAT", "ACC", "VOC", "ESS", "INS"), "1234567", strict=True))
_UD_CASES = dict(zip(("Nom", "Gen", "Dat", "Acc", "Voc", "Loc", "Ins"), "1234567", strict=True))
# UniMorph's features, and the tags that have them. The letters g, n, c, p, t, d and a
# stand for the gender, number, case, person, tense, degree and negation. The first that fits wins.
_UNIMORPH = (
    ("N", "NN{g}{n}{c}-----{a}---."),
    ("PROPN", "NN{g}{n}{c}-----{a}---."),
    ("ADJ PASS", "Vs{g}{n}.--XX-{a}P---"),
    ("ADJ ACT PRS", "AG{g}{n}{c}-----{a}----"),
    ("ADJ PSS", "AU{g}{n}{c}.---------"),
    ("ADJ POS", "A.{g}{n}{c}----{d}A---."),
    ("ADJ NEG", "A.{g}{n}{c}----{d}N---."),
    ("ADJ", "Cr{g}{n}{c}----------"),
    ("V COND", "Vc............."),
    ("V V.PTCP", "Vp{g}{n}---XR-{a}A---"),
    ("V NFIN", "Vf--------{a}----"),
    ("V IMP", "Vi-{n}---{p}--{a}----"),
    ("V IND", "VB-{n}---{p}{t}-{a}A---"),
    ("V", "V.............."),
    ("ADP", "R.--{c}---------."),
    ("ADV POS", "Dg-------{d}A---."),
    ("ADV NEG", "Dg-------{d}N---."),
    ("ADV", "D.------------."),
    ("CONJ", "J.............."),
    ("PART", "TT------------."),
    ("INTJ", "II-------------"),
    ("NUM", "C.{g}{n}{c}.........."),
    ("PRO", "P.{g}{n}{c}..{p}......."),
    ("DET", "P.{g}{n}{c}..{p}......."),
)
# The Czech Academic Corpus has lost its numbers; this one stands in for each.
_LOST_NUMBER = Token("12", (Reading("12", "C=".ljust(LENGTH, "-")),))


def sentences(folder: Path, name: str) -> Iterator[Sentence]:
    """The sentences of a corpus, such as "ud-cac-train", with one lemma and tag for each word."""
    for sentence in read_sentences(folder / f"{name}.conllu.gz"):
        if name.startswith("unimorph"):
            yield Sentence([_from_unimorph(*pair) for pair in _joined_conditionals(sentence)])
        else:
            yield Sentence([_from_prague(*pair) for pair in _whole_words(sentence)])


def verse(folder: Path) -> Iterator[tuple[str, str, str, int]]:
    """The verse lexicon's rows that have a whole tag: lower-case form, lemma, tag and count."""
    with gzip.open(folder / "verse-lexicon.tsv.gz", "rt", encoding="utf-8") as lines:
        for line in lines:
            word, lemma, tag, count = line.rstrip("\n").split("\t")
            if tag[0] != "X" and tag[1] != "-":
                tag = classic_tag(word, tag)
                yield word, classic_lemma(word, lemma, tag), tag, int(count)


def write_for_tagger(folder: Path, names: Sequence[str], scratch: Path) -> Path:
    """Writes corpora as one vertical file, in which a word has each of its analyses that fits."""
    analyser = load_analyser(load_language("cs"))

    @cache
    def token(word: str, gold: str, initial: bool) -> Token:
        offered = [reading.tag for reading in analyser.analyse(word, initial).token.readings]
        tags = [""] if gold == UNKNOWN else fitting(gold, offered) or [gold]
        return Token(word, tuple(Reading(tag=tag) for tag in tags))

    path = scratch / ("+".join(names) + ".vert")
    with path.open("w", encoding="utf-8", newline="\n") as file:
        for sentence in (one for name in names for one in sentences(folder, name)):
            rows = zip(sentence.tokens, initials(sentence.words), strict=True)
            tokens = [token(word, found[0].tag, initial) for (word, found), initial in rows]
            file.write(vertical_text(Sentence(tokens)))
    return path


def classic_tag(word: str, tag: str) -> str:
    """The classic tag of a word that FicTree, PDT-C or the verse corpus has tagged."""
    lower = word.lower()
    if tag.startswith("P") and (start := _ANY_POSSESSED.get(lower)):
        return start.ljust(LENGTH, "-")
    if found := _CONDITIONAL.fullmatch(lower):
        return f"{'J,' if found[1] else 'Vc'}-{_CONDITIONALS[found[2]]}".ljust(LENGTH, "-")
    return _rewritten(tag)


@cache
def _rewritten(tag: str) -> str:
    if len(tag) < LENGTH:
        return UNKNOWN
    tag = tag[:12] + "--" + ("8" if tag[14] == "8" else "-")
    for old, new in _REWRITES:
        if found := old.match(tag):
            tag = found.expand(new) + tag[found.end() :]
    return tag


def classic_lemma(word: str, lemma: str, tag: str) -> str:
    """The lemma, which for a passive participle is its adjective: *uvedeno* has *uvedený*."""
    if not tag.startswith("Vs") or lemma.endswith("ý"):
        return lemma
    stem = re.sub("án$", "an", word.lower().rstrip("aoiyu"))
    return (stem.removeprefix("ne") if tag[NEGATION] == "N" else stem) + "ý"


def fitting(gold: str, offered: Sequence[str]) -> list[str]:
    """The offered tags that a corpus's tag may stand for.

    The corpora divide the pronouns, determiners and numerals differently. So if no tag fits in
    every position, those will do that have the word's gender, number and case.
    """
    if gold in offered:
        return [gold]
    tests = [range(LENGTH), (CLASS, GENDER, NUMBER, CASE, PERSON, TENSE)]
    if gold[CLASS] in "PC" or gold[:2] == "AA":
        tests.append((GENDER, NUMBER, CASE))
    for places in tests:
        found = [tag for tag in offered if all(_fit(at, gold[at], tag[at]) for at in places)]
        if len(places) < len(tests[1]):
            found = [tag for tag in found if tag[CLASS] in "PCA"]
        if found:
            # An indeclinable reading fits any case, but is not what a declined one means.
            least = min(_wildcards(gold, tag) for tag in found)
            return [tag for tag in found if _wildcards(gold, tag) == least]
    return []


def _wildcards(gold: str, tag: str) -> bool:
    return gold[CASE] != OPEN and (gold[CASE] == "X") != (tag[CASE] == "X")


@cache
def _fit(place: int, one: str, other: str) -> bool:
    sets = _SETS.get(place, {})
    return one == OPEN or not set(sets.get(one, one)).isdisjoint(sets.get(other, other))


def _whole_words(sentence: Sentence) -> Iterator[tuple[str, Reading]]:
    """Each word and its reading, with the words of a multiword token joined again."""
    end = 0
    for index, (word, (reading, *_)) in enumerate(sentence.tokens):
        lines = (line.split("\t") for line in sentence.extra_lines.get(index, ()))
        if joined := next((fields for fields in lines if "-" in fields[0]), None):
            end = int(joined[0].partition("-")[2])
            lemma, tag = _FUSED.get(joined[1].lower(), (reading.lemma, reading.tag))
            lemma = "kdyby" if joined[1].lower().startswith("kdyby") else lemma
            yield joined[1], Reading(lemma, tag.ljust(LENGTH, "-"))
        elif index >= end:
            yield word, reading


def _joined_conditionals(sentence: Sentence) -> list[tuple[str, Reading]]:
    """UniMorph's files have *aby bych* and *když bych* for *abych* and *kdybych*."""
    words: list[tuple[str, Reading]] = []
    for word, (reading, *_) in sentence.tokens:
        if reading.feats.count("COND") and words and words[-1][0].lower() in ("aby", "když"):
            start = words.pop()[0].removesuffix("by").removesuffix("ž")
            words.append((start + word, Reading(start.lower() + "by")))
        else:
            words.append((word, reading))
    return words


def _from_prague(word: str, reading: Reading) -> Token:
    tag = classic_tag(word, reading.tag)
    case = re.search(r"Case=(\w+)", reading.feats)
    if word.isdigit():
        tag = _LOST_NUMBER.readings[0].tag
    elif (case and tag[CASE] != _UD_CASES.get(case[1])) or _classes_clash(reading.upos, tag):
        # In the poetry, people corrected the UD columns and left a tagger's tags.
        tag = UNKNOWN
    return Token(word, (Reading(classic_lemma(word, reading.lemma, tag), tag),))


def _classes_clash(upos: str, tag: str) -> bool:
    letter = {"NOUN": "N", "PROPN": "N", "VERB": "V", "ADP": "R"}.get(upos)
    return letter is not None and tag[CLASS] != letter


def _from_unimorph(word: str, reading: Reading) -> Token:
    if word == "#":
        return _LOST_NUMBER
    if word != "*" and not any(map(str.isalnum, word)):
        return Token(word, (Reading(word, "Z:".ljust(LENGTH, "-")),))
    tag = _unimorph_tag(frozenset(reading.feats.split(";")))
    if _CONDITIONAL.fullmatch(word.lower()) or word.lower() in _ANY_POSSESSED:
        tag = classic_tag(word, "P")
    return Token(word, (Reading(reading.lemma, tag),))


@cache
def _unimorph_tag(features: frozenset[str]) -> str:
    def letter(letters: dict[str, str], default: str = OPEN) -> str:
        return next((letters[name] for name in letters if name in features), default)

    genders = {"{FEM/MASC}": "T", "{MASC/NEUT}": "Z", "ANIM": "M", "INAN": "I", "MASC": "Y"}
    genders |= {"{FEM/NEUT}": "Q" if "{PL/SG}" in features else "H", "FEM": "F", "NEUT": "N"}
    form = next((tag for names, tag in _UNIMORPH if features.issuperset(names.split())), UNKNOWN)
    if form.startswith("A.") and features & _CASES.keys():
        form = "AA" + form[2:]
    elif form.startswith("A.") and letter(genders) != OPEN:
        form = "AC{g}{n}------.----"
    # Only an abbreviation's tag ends in 8, and it has no case.
    if features & _CASES.keys():
        form = form[:-1] + "-"
    return form.format(
        g=letter(genders),
        n=letter({"{PL/SG}": "W", "SG": "S", "PL": "P", "DU": "D"}),
        c=letter(_CASES),
        p=letter({"1": "1", "2": "2", "3": "3"}),
        t=letter({"PRS": "P", "FUT": "F"}),
        d=letter({"CMPR": "2", "RL": "3"}, "1"),
        a=letter({"NEG": "N"}, "A"),
    )
