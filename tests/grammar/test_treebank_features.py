"""Rules take any UD feature and value, and a slip still gets its hint."""

import pytest

import setparse
from setparse.engine.conditions.agreement import AgreementBits
from setparse.errors import PatternError
from setparse.grammar.language import load_language
from setparse.grammar.query import parse_query
from setparse.read import Tally

ARC = " MARK 1 DEP 0 LABEL amod"
OWN = '[features]\nCase = "Obl"\nMutation = ["SM", "NM"]\nForm = "Len"\n"Class[obj]" = ""\n'


@pytest.fixture
def folder(tmp_path):
    def write(rules, manifest=""):
        (tmp_path / "rules.set").write_text(rules, encoding="utf-8")
        (tmp_path / "language.toml").write_text(f'tagsets = ["ud"]\n{manifest}', encoding="utf-8")
        return tmp_path

    return write


def pair(folder, first, second, xpos="_"):
    path = folder / "in.conllu"
    rows = [f"1\ta\ta\tNOUN\t{xpos}\t{first}", f"2\tb\tb\tADJ\t{xpos}\t{second}"]
    path.write_text(("".join(row + "\t_" * 4 + "\n" for row in rows) + "\n") * 20, encoding="utf-8")
    return path


def attaches(folder, first, second):
    return "amod" in next(iter(setparse.load(folder).parse_file(pair(folder, first, second)))).to(
        "conllu"
    )


@pytest.mark.parametrize(
    ("test", "fitting", "other"),
    [
        ("[NounClass=Bantu1]", "NounClass=Bantu1", "NounClass=Bantu10"),
        ("[Connegative=Yes]", "Connegative=Yes", "_"),
        ("[InfForm 2|3]", "InfForm=3", "InfForm=1"),
        ("[Number[obj]!=Plur]", "Number=Plur", "Number[obj]=Plur"),
        ("[Clitic=Ko]", "Clitic=Han,Ko", "Clitic=Han"),
        ("[Case=Obl Mutation=SM]", "Case=Obl|Mutation=SM", "Case=Obl"),
        ("[Form=Len Class[obj]=7]", "Class[obj]=7|Form=Len", "Class=7|Form=Len"),
        ("[Case=\\Dative]", "Case=Dative", "Case=Dat"),
    ],
)
def test_a_rule_tests_any_feature(folder, test, fitting, other):
    own = folder(f"TMPL: noun{test} adjective{ARC}", OWN)
    grammar = load_language(own).grammar
    assert not grammar.warnings
    assert not parse_query(test, grammar).warnings
    assert attaches(own, fitting, "_")
    assert not attaches(own, other, "_")


@pytest.mark.parametrize(
    ("features", "one", "same", "other"),
    [
        ("NounClass", "NounClass=Bantu1", "NounClass=Bantu1,Bantu2", "NounClass=Bantu2"),
        ("n,NounClass", "Number=Sing", "NounClass=Bantu1", "Number=Plur"),
        ("Number[psor]", "Number[psor]=Sing", "Number=Plur", "Number[psor]=Plur"),
        ("c", "Case=Ine", "Case=Ine", "Case=Ill"),
        ("c", "Case=Obl", "Case=Obl", "Case=Nom"),
    ],
)
@pytest.mark.parametrize("template", ["noun adjective AGREE 0 1", "n:noun a:adjective AGREE a n"])
def test_words_agree_in_any_feature(folder, template, features, one, same, other):
    own = folder(f"TMPL: {template} {features}{ARC}")
    assert attaches(own, one, same)
    assert not attaches(own, one, other)


def test_twenty_noun_classes_differ_and_too_many_are_warned_of(caplog):
    bits = AgreementBits(["NounClass", "Number", "Person"])

    def encoded(count):
        classes = ({"NounClass": frozenset([f"Bantu{n}"])} for n in range(count))
        return [bits.encode(features) & bits.masks["NounClass"] for features in classes]

    assert sum(encoded(20)).bit_count() == 20
    assert not caplog.text
    assert encoded(64)[-1] == bits.masks["NounClass"]
    assert caplog.text.count("values of NounClass") == 1


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        (f"TMPL: [Case=Dta] any{ARC}", "Dat"),
        (f"TMPL: [Case=Dative] any{ARC}", "Dat"),
        (f"TMPL: [Number=Pl] any{ARC}", "Plur"),
        (f"TMPL: [NounClas=Bantu1] any{ARC}", "NounClass"),
        (f"TMPL: [Conegative=Yes] any{ARC}", "Connegative"),
        (f"TMPL: [Nubmer[obj]=Sing] any{ARC}", "Number[obj]"),
        (f"TMPL: [Mutaton=SM] any{ARC}", "Mutation"),
        (f"TMPL: any any AGREE 0 1 c,Nounclass{ARC}", "NounClass"),
        (f"TMPL: any any AGREE 0 1 case{ARC}", "Case"),
        ("::: checks :::\nTMPL: any REPORT 0 FIX 0 Case=Dta", "Dat"),
        ("UD FEATURES NOUN = Mutation=MS|Sm", "SM"),
    ],
)
def test_a_slip_gets_its_hint(folder, text, meant):
    with pytest.raises(PatternError) as caught:
        load_language(folder(text, OWN))
    assert caught.value.hint.startswith(f"did you mean {meant}?")


@pytest.mark.parametrize(
    "text",
    [
        f"TMPL: [Mutation=SM] any{ARC}",
        f"TMPL: $X any{ARC}\n$X[Case]: Obl",
        f"TMPL: any any AGREE 0 1 Mutation{ARC}",
        "::: checks :::\nTMPL: any REPORT 0 FIX 0 Class[obj]=7\nMESSAGE en: Wrong.",
        "UD FEATURES NOUN = Case=Nom|Obl",
    ],
)
def test_declaring_a_feature_ends_its_warning(folder, text):
    [warning] = load_language(folder(text)).grammar.warnings
    assert "[features]" in warning
    assert not load_language(folder(text, OWN)).grammar.warnings


@pytest.mark.parametrize("line", ["reach = 9", "pos = 'FOO'", "Case = 1"])
def test_a_bad_declaration_names_its_line(folder, line):
    with pytest.raises(PatternError) as caught:
        load_language(folder(f"TMPL: any any{ARC}", f"[features]\n{line}\n"))
    assert caught.value.line == 3


@pytest.mark.parametrize(("feats", "notes"), [("Case=Obl|Mutation=SM", 0), ("Case=Dative", 1)])
def test_input_is_not_warned_of_for_declared_features(folder, feats, notes):
    own, tally = folder(f"TMPL: noun adjective{ARC}", OWN), Tally()
    list(setparse.load(own).read(pair(own, feats, "_"), tally=tally))
    assert len(tally.notes()) == notes
