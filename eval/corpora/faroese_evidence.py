"""The Faroese word lists and corpora, read as forms with Giellatekno's tags."""

import gzip
import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

# A tag and a form.
Form = tuple[str, str]

GENDERS = {"M": "Msc", "F": "Fem", "N": "Neu"}
NUMBERS = {"S": "Sg", "P": "Pl"}
CASES = {"N": "Nom", "A": "Acc", "D": "Dat", "G": "Gen"}
_DEGREES = {"P": "A", "C": "A+Comp", "S": "A+Superl"}
_UNIMORPH_VERBS = {
    "V;NFIN": "V+Inf",
    "V.CVB": "V+Sup",
    "V.PTCP.PRS": "V+PrsPrc",
    "V.PTCP.PST": "V+PrfPrc+Msc+Sg+Nom",
    "V;IMP;2;SG": "V+Imp+Sg",
    "V;IMP;2;PL": "V+Imp+Pl",
    "V;IND;PRS;3": "V+Ind+Prs+Pl",
    "V;IND;PST;3": "V+Ind+Prt+Pl",
    **{f"V;IND;PRS;{person};SG": f"V+Ind+Prs+{person}Sg" for person in "123"},
    **{f"V;IND;PST;{person};SG": f"V+Ind+Prt+{person}Sg" for person in "123"},
}
_SOSIALURIN_VERBS = {"VI": "V+Inf", "VP": "V+PrsPrc", "VMS": "V+Imp+Sg", "VMP": "V+Imp+Pl"}
_SOSIALURIN_VERBS |= {"VE": "V+Inf+Pass", "VANSN": "V+Sup"}


def rows(path: Path) -> Iterator[list[str]]:
    """The tab-separated rows of a gzipped file."""
    with gzip.open(path, "rt", encoding="utf-8") as lines:
        yield from (line.rstrip("\n").split("\t") for line in lines if "\t" in line)


def genderless(tag: str) -> str:
    """UniMorph gives no noun a gender."""
    return "N" + tag[5:] if tag.startswith("N+") else tag


def unimorph(path: Path) -> dict[tuple[str, str], set[Form]]:
    """The forms of each lemma and word class, with genderless nouns."""
    lexemes: dict[tuple[str, str], set[Form]] = {}
    for lemma, form, features in rows(path):
        if lemma.isalpha() and form.isalpha():
            tag = _unimorph_tag(features)
            lexemes.setdefault((lemma, tag[0]), set()).add((tag, form))
    return {key: _mended(forms) for key, forms in lexemes.items()}


def _mended(forms: set[Form]) -> set[Form]:
    """Of a noun with one number, UniMorph labels the definite forms as the plural."""
    if any(tag[0] != "N" or tag.endswith("+Def") for tag, _ in forms):
        return forms
    plural = any(tag == "N+Pl+Gen+Indef" and form.endswith("anna") for tag, form in forms)
    start = "N+Pl" if plural else "N+Sg"
    return {(start + tag[4:8] + ("+Def" if "+Pl" in tag else "+Indef"), f) for tag, f in forms}


def _unimorph_tag(features: str) -> str:
    kind, *parts = features.split(";")
    if kind == "N":
        article = "Def" if parts[0] == "DEF" else "Indef"
        return f"N+{parts[2].title()}+{parts[1].title()}+{article}"
    if kind == "ADJ":
        case = CASES[parts[0][0]] if len(parts) == 3 else "Nom"
        return f"A+{GENDERS[parts[-2][0]]}+{parts[-1].title()}+{case}+Indef"
    return _UNIMORPH_VERBS[features]


def treebank_lemmas(path: Path) -> set[tuple[str, str]]:
    """Lemmas, each with the start of its tags."""
    lemmas = set()
    for row in rows(path):
        gender = re.search("Gender=(.)", row[5])
        noun = f"N+{GENDERS[gender[1]]}" if gender else ""
        start = {"NOUN": noun, "ADJ": "A", "VERB": "V"}.get(row[3])
        if start and row[2].isalpha() and row[2].islower():
            lemmas.add((row[2], start))
    return lemmas


def sosialurin(path: Path) -> list[Form]:
    """The tokens that are common nouns, adjectives or verbs, in lower case."""
    tagged = ((_sosialurin_tag(row[1]), row[0].lower()) for row in rows(path))
    return [(tag, word) for tag, word in tagged if tag and word.isalpha()]


def word_counts(path: Path, column: int) -> Counter[str]:
    """Counts the lower-cased words in one column of a file."""
    return Counter(row[column].lower() for row in rows(path))


def _sosialurin_tag(tag: str) -> str:
    if tag in _SOSIALURIN_VERBS:
        return _SOSIALURIN_VERBS[tag]
    if found := re.fullmatch("(S|VA|A[PCS][SW])([MFN])([SP])([NADG])(A?)", tag):
        kind, gender, number, case, article = found.groups()
        start = {"S": "N", "VA": "V+PrfPrc"}.get(kind) or _DEGREES[kind[1]]
        end = [] if kind == "VA" else ["Def" if article or kind.endswith("W") else "Indef"]
        return "+".join([start, GENDERS[gender], NUMBERS[number], CASES[case], *end])
    if found := re.fullmatch("V([NE])([PA])(?:P|S([123]))", tag):
        tense = "Prs" if found[2] == "P" else "Prt"
        person = f"{found[3]}Sg" if found[3] else "Pl"
        return f"V+Ind+{tense}+{person}" + ("+Pass" if found[1] == "E" else "")
    return ""
