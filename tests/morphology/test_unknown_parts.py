"""What a tagset does not understand is counted, and a clean tag gives no warning."""

import pickle

import pytest

import setparse
from setparse.read import Tally

RULE = "::: dependencies :::\nTMPL: {} MARK 0 DEP 1\n"


def tally_of(language, text, format=None, folder=None):
    path, tally = folder / "input", Tally()
    path.write_text(text, encoding="utf-8")
    list(setparse.load(language).read(path, format, tally=tally))
    return tally


def conllu(feats):
    return f"1\tpes\tpes\tNOUN\t_\t{feats}\t_\t_\t_\t_\n\n"


@pytest.mark.parametrize(
    ("language", "text", "parts"),
    [
        ("fo", "hundur\thundur\tN+Msc+Sing+Nom\n", ["Sing"]),
        ("fo", '"<var>"\n\t"vera" V Ind Prt\n\t"varur" A Foo\n', ["Foo"]),
        ("fo", '"<Jógvan>"\n\t"Jógvan" N Prop Sem/Mal Sg Nom Err/Orth v1\n', []),
        ("cs", "pes\tpes\tk1gMnSc9\n", ["c9"]),
        ("cs", "pes\tpes\tk1gMnSc1,k1gQnSc1\n", ["gQ"]),
        ("cs", "tady\ttady\tk6eAd1tL~3\n,\t,\tkIx,\n", []),
        ("cs", "pes\tpes\tNNKS1-----A----\n", ["K at position 3"]),
        ("cs", "pes\tpes\tN7MS1-----A----\n", ["7 at position 2"]),
        ("cs", "ses\tse|být\tP7--4----------|VB-S---2P-AAQ-1\n", ["Q at position 13"]),
        ("cs", conllu("Case=Nominative|Kase=Nom|Sing"), ["Case=Nominative", "Kase=Nom", "Sing"]),
        ("cs", conllu("Gender=Fem,Neut|Number[subj]=Sing"), []),
        ("is", "Hún\thún\tfpven\nlas\tlesa\tsfg3eþ\n.\t.\tpl\n", []),
    ],
)
def test_unknown_parts_are_counted_for_each_word(language, text, parts, tmp_path):
    tally = tally_of(language, f"{text}\n{text}", folder=tmp_path)
    assert tally.unknown_parts == dict.fromkeys(parts, 2)
    assert len(tally.notes()) == bool(parts)


def test_the_parts_survive_adding_and_pickling():
    tally = Tally()
    tally.count_part("Foo")
    total = tally + pickle.loads(pickle.dumps(tally))
    assert total.notes() == ["2 unknown parts of tags had no effect: Foo (2)"]


@pytest.mark.parametrize(
    ("template", "unknown"),
    [
        ("adjective noun", 2),
        ("[Case=Nom] [word b]", 2),
        ("[tag JJ] [tag NN] AGREE 0 1 c", 2),
        ("[tag JJ] [tag NN]", 0),
        ("[word a] [lemma b]", 0),
    ],
)
def test_a_grammar_that_tests_features_warns_of_foreign_tags(template, unknown, tmp_path):
    grammar = tmp_path / "own.set"
    grammar.write_text(RULE.format(template), encoding="utf-8")
    assert tally_of(grammar, "a\ta\tJJ\nb\tb\tNN\n", "vertical", tmp_path).unknown == unknown
    assert not tally_of(grammar, "a\ta\tk2c1\nb\tb\tk1c1\n", "vertical", tmp_path).notes()


def test_a_bare_xpos_does_not_hide_the_features(tmp_path):
    grammar, path = tmp_path / "own.set", tmp_path / "sami.conllu"
    grammar.write_text(RULE.format("[Case=Nom] [pos=VERB]") + "LABEL nsubj\n", encoding="utf-8")
    rows = ["1\tMánná\tmánná\tNOUN\tN\tCase=Nom", "2\tboahtá\tboahtit\tVERB\tV\tMood=Ind"]
    path.write_text("".join(row + "\t_" * 4 + "\n" for row in rows), encoding="utf-8")
    (parse,) = setparse.load(grammar).parse_file(path)
    assert "\t2\tnsubj\t" in parse.to("conllu")
