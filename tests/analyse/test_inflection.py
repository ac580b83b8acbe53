"""Inflection classes, on a toy language and on Faroese."""

from pathlib import Path

import pytest
from click.testing import CliRunner

from setparse.analyse import Analyser
from setparse.analyse.classes import Classes
from setparse.analyse.inflection import Inflection
from setparse.analyse.settings import Settings
from setparse.analyse.stems import read_stems
from setparse.cli.main import main
from setparse.errors import PatternError
from setparse.grammar.language import load_language

SETTINGS = """
tagset = "toy"
unanalysed = "X"
source = [{ kind = "inflection", file = "classes.toml", stems = "stems", rare_stems = "rare" }]
"""
CLASSES = """
classes.noun = { tag = "N", forms = ">number" }
layers.number = { "+Sg" = "", "+Pl" = "^umlaut e" }
sounds.C = "[^aeiou]"
alternations.umlaut = { lexical = true, rules = { 'u(<C>+)$' = 'ü\\1' } }
"""
STEMS = "hut noun umlaut\nhund noun\nbus noun umlaut=buss\nkind noun N+Pl=kinder  # irregular\n"


def toy(folder: Path, classes: str = CLASSES, stems: str = STEMS) -> Analyser:
    files = {"morphology.toml": SETTINGS, "classes.toml": classes, "stems": stems}
    for name, text in {**files, "rare": "tag noun\nweg noun"}.items():
        (folder / name).write_text(text, encoding="utf-8")
    return Analyser([folder])


@pytest.fixture(scope="module")
def faroese() -> Analyser:
    return Analyser(load_language("fo").folders)


@pytest.mark.parametrize(
    ("lemma", "plural"), [("hut", "hüte"), ("hund", "hunde"), ("bus", "busse"), ("kind", "kinder")]
)
def test_a_form_is_generated_and_analysed(tmp_path: Path, lemma: str, plural: str) -> None:
    analyser = toy(tmp_path)
    assert analyser.paradigm(lemma) == [("N+Sg", lemma), ("N+Pl", plural)]
    assert [(r.lemma, r.tag) for r in analyser.analyse(plural).token.readings] == [(lemma, "N+Pl")]


@pytest.mark.parametrize("word", ["hute", "hünde", "kinde", "e"])
def test_a_wrong_form_has_no_reading(tmp_path: Path, word: str) -> None:
    assert not toy(tmp_path).analyse(word).known


def test_rare_stems_are_left_out_for_training(tmp_path: Path) -> None:
    analyser = toy(tmp_path)
    assert analyser.analyse("tage").known
    assert not analyser.analyse("tage", outside=True).known
    assert analyser.analyse("hunde", outside=True).known


@pytest.mark.parametrize(
    ("classes", "stems", "message"),
    [
        (CLASSES, "hut", "hut has no class"),
        (CLASSES, "hut nuon", "unknown class nuon"),
        (CLASSES, "hut noun umlat", "umlat is no alternation"),
        (CLASSES.replace("tag =", 'lemma = "a", tag ='), "hut noun", "lacks the -a"),
        (CLASSES.replace(">number", ">numbr"), "", "unknown layer numbr"),
        (CLASSES.replace("^umlaut", "^ablaut"), "", "unknown alternation ablaut"),
        (CLASSES.replace("^umlaut e", ">number"), "", "leads back to itself"),
        (CLASSES.replace("<C>+)", "<C>+"), "", "bad rule"),
    ],
)
def test_mistakes_are_named(tmp_path: Path, classes: str, stems: str, message: str) -> None:
    with pytest.raises(PatternError, match=message):
        toy(tmp_path, classes, stems)


def test_bondi_has_the_sixteen_forms_of_trosteruds_figure_7(faroese: Analyser) -> None:
    forms = (
        "bóndi bónda bónda bónda bøndur bøndur bóndum bónda "
        "bóndin bóndan bóndanum bóndans bøndurnir bøndurnar bóndunum bóndanna"
    )
    tags = [
        f"N+Msc+{number}+{case}+{article}"
        for article in ("Indef", "Def")
        for number in ("Sg", "Pl")
        for case in ("Nom", "Acc", "Dat", "Gen")
    ]
    assert sorted(faroese.paradigm("bóndi")) == sorted(zip(tags, forms.split(), strict=True))


@pytest.mark.parametrize(
    ("lemma", "tag", "form"),
    [
        ("barn", "N+Neu+Pl+Nom+Def", "børnini"),
        ("land", "N+Neu+Pl+Dat+Indef", "londum"),
        ("gamal", "A+Msc+Sg+Dat+Indef", "gomlum"),
        ("ungur", "A+Superl+Msc+Sg+Nom+Def", "yngsti"),
        ("góður", "A+Superl+Neu+Sg+Acc+Def", "besta"),
        ("bróta", "V+Ind+Prt+Pl", "brutu"),
        ("telja", "V+Ind+Prt+3Sg", "taldi"),
        ("koma", "V+PrfPrc+Msc+Pl+Nom", "komnir"),
        ("finna", "V+Ind+Prs+3Sg+Pass", "finst"),
    ],
)
def test_faroese_alternations(faroese: Analyser, lemma: str, tag: str, form: str) -> None:
    assert faroese.inflect(lemma, tag) == [form]


def test_every_faroese_form_is_analysed_as_it_was_generated() -> None:
    folder = load_language("fo").folders[0] / "morphology"
    classes = Classes(Settings.read(folder / "inflection.toml", [folder]))
    stems = [s for path in sorted(folder.glob("stems-*.txt")) for s in read_stems(path, classes)]
    source = Inflection(classes, stems)
    for stem in stems[::7]:
        for tag, form in stem.paradigm(classes):
            assert (stem.lemma, tag, 1.0) in source.candidates(form, False)


def test_the_command_prints_a_paradigm() -> None:
    result = CliRunner().invoke(main, ["inflect", "--lang", "fo", "bóndi"])
    assert "bóndi\tN+Msc+Pl+Nom+Def\tbøndurnir" in result.output.splitlines()
    assert CliRunner().invoke(main, ["inflect", "--lang", "fo", "xqz"]).exit_code == 2
