"""The Czech inflection classes and irregular stems make the paradigms of the grammar books."""

from pathlib import Path

import pytest

from setparse.analyse.classes import Classes
from setparse.analyse.settings import Settings
from setparse.analyse.stems import Stem, read_stems

FOLDER = Path(__file__).parents[2] / "patterns" / "cs" / "morphology"
TAG_LENGTH = 15
CASES = [number + case for number in "SP" for case in "1234567"]
# The first and third person singular, the third plural, the past, and two imperatives.
PRINCIPAL_PARTS = ["VB-S---1P", "VB-S---3P", "VB-P---3P", "VpYS", "Vi-S---2", "Vi-P---2"]

# A lemma, its class, and its fourteen cases.
NOUNS = """
voják student: voják vojáka vojákovi/vojáku vojáka vojáku vojákovi/vojáku vojákem
    vojáci vojáků vojákům vojáky vojáci vojácích vojáky
Němec chlapec: Němec Němce Němci/Němcovi Němce Němče Němci/Němcovi Němcem
    Němci Němců Němcům Němce Němci Němcích Němci
doplněk zámek: doplněk doplňku doplňku doplněk doplňku doplňku doplňkem
    doplňky doplňků doplňkům doplňky doplňky doplňcích doplňky
stupeň konec: stupeň stupně stupni stupeň stupni stupni stupněm
    stupně stupňů stupňům stupně stupně stupních stupni
loďka žena: loďka loďky loďce loďku loďko loďce loďkou
    loďky loděk loďkám loďky loďky loďkách loďkami
sestra žena: sestra sestry sestře sestru sestro sestře sestrou
    sestry sester sestrám sestry sestry sestrách sestrami
odpověď kost: odpověď odpovědi odpovědi odpověď odpovědi odpovědi odpovědí
    odpovědi odpovědí odpovědem odpovědi odpovědi odpovědech odpověďmi
středisko riziko: středisko střediska středisku středisko středisko středisku střediskem
    střediska středisek střediskům střediska střediska střediscích středisky
štěně kotě: štěně štěněte štěněti štěně štěně štěněti štěnětem
    štěňata štěňat štěňatům štěňata štěňata štěňatech štěňaty
"""
VERBS = """
vrátit prosit: vrátím vrátí vrátí vrátil vrať vraťte
koupit prosit: koupím koupí koupí koupil kup kupte
jezdit prosit: jezdím jezdí jezdí jezdil jezdi jezděte
mlčet držet: mlčím mlčí mlčí mlčel mlč mlčte
myslet držet: myslím myslí myslí myslel mysli myslete
ukázat mazat: ukáži/ukážu ukáže ukáží/ukážou ukázal ukaž ukažte
pracovat kupovat: pracuji/pracuju pracuje pracují/pracujou pracoval pracuj pracujte
zvednout tisknout: zvednu zvedne zvednou zvedl/zvednul zvedni zvedněte
odejít přijít: odejdu odejde odejdou odešel odejdi odejděte
sníst jíst: sním sní snědí snědl sněz snězte
smát přát: směji/směju směje smějí/smějou smál směj smějte
"""


def rows(table):
    for line in table.replace("\n    ", " ").strip().splitlines():
        entry, forms = line.split(":")
        yield Stem(*entry.split(), {}, {}), [set(cell.split("/")) for cell in forms.split()]


@pytest.fixture(scope="module")
def classes():
    return Classes(Settings.read(FOLDER / "inflection.toml", [FOLDER]))


def forms(classes, stem, start):
    return {form for tag, form in stem.paradigm(classes) if tag.startswith(start)}


def test_every_tag_has_all_its_positions(classes):
    assert {len(tag) for kind in classes.by_name.values() for tag in kind.cells} == {TAG_LENGTH}


@pytest.mark.parametrize(("stem", "expected"), list(rows(NOUNS)))
def test_a_noun_has_just_the_forms_of_its_model(classes, stem, expected):
    start = stem.paradigm(classes)[0][0][:3]
    assert [forms(classes, stem, start + case) for case in CASES] == expected


@pytest.mark.parametrize(("stem", "expected"), list(rows(VERBS)))
def test_a_verb_has_just_the_forms_of_its_model(classes, stem, expected):
    assert [forms(classes, stem, start) for start in PRINCIPAL_PARTS] == expected


@pytest.mark.parametrize(
    ("entry", "start", "form"),
    [
        ("anglický český", "AAMP1----1", "angličtí"),
        ("moudrý mladý", "AAFS1----2", "moudřejší"),
        ("Petrův otcův", "AUFS4M", "Petrovu"),
        ("psaný dělaný", "VsNS", "psáno"),
        ("prakticky rychle", "Dg-------2", "praktičtěji"),
        ("kupovat kupovat", "VeYS", "kupuje"),
        ("chodit prosit", "VeYS", "chodě"),
    ],
)
def test_a_sound_change(classes, entry, start, form):
    assert forms(classes, Stem(*entry.split(), {}, {}), start) == {form}


@pytest.mark.parametrize(
    ("lemma", "start", "expected"),
    [
        ("člověk", "NNMP2", "lidí"),
        ("rok", "NNNP2", "let"),
        ("dítě", "NNFP7", "dětmi"),
        ("oko", "NNFD7", "očima"),
        ("dům", "NNIS2", "domu"),
        ("léto", "NNNS6", "létu létě"),
        ("dobrý", "AAFS1----2", "lepší"),
        ("jít", "VB-S---1F", "půjdu"),
        ("stát", "VB-S---3P", "stane stojí"),
        ("moci", "VB-S---1P", "mohu můžu"),
    ],
)
def test_an_irregular_word(classes, lemma, start, expected):
    stems = [s for s in read_stems(FOLDER / "stems-irregular.txt", classes) if s.lemma == lemma]
    assert {form for s in stems for form in forms(classes, s, start)} == set(expected.split())
