from pathlib import Path

import pytest

import setparse
from setparse import Reading, Token
from setparse.grammar.language import shipped_languages
from setparse.lint import lint

EXAMPLES = Path(__file__).parents[2] / "examples" / "czech.vert"


@pytest.fixture(scope="module")
def parser():
    return setparse.load("cs", ranking="manual")


@pytest.mark.parametrize("language", shipped_languages())
def test_every_shipped_rule_has_an_example_that_holds(language):
    shipped = setparse.load(language, ranking="manual")
    assert [rule.name for rule in shipped.language.grammar.rules if not rule.examples] == []
    assert [str(finding) for finding in lint(shipped).findings] == []


def test_the_papers_sentence_is_one_coordination_of_three_verbs(parser):
    tree = next(parser.parse_file(EXAMPLES)).tree
    assert tree.sentence.words == ["Šetřete", "peníze", ",", "netelefonujte", ",", "faxujte", "!"]
    assert tree.groups == {4: "coord"}
    assert tree.wrappers == {6: "ends"}
    assert tree.heads == [4, 0, 4, 4, -1, 4, -1]
    assert tree.labels == ["Pred_Co", "Obj", "AuxX", "Pred_Co", "Coord", "Pred_Co", "AuxK"]


@pytest.mark.parametrize(
    "readings",
    [
        [("", "k2gFnSc1"), ("", "k1gFnSc1"), ("", "k5mIp3nS"), ("", "k7c6"), ("", "k1gInSc6")],
        [
            ("", "AAFS1----1A----"),
            ("", "NNFS1-----A----"),
            ("", "VB-S---3P-AA---"),
            ("", "RR--6----------"),
            ("", "NNIS6-----A----"),
        ],
        [
            ("", "", "ADJ", "Case=Nom|Gender=Fem|Number=Sing"),
            ("", "", "NOUN", "Case=Nom|Gender=Fem|Number=Sing"),
            ("", "", "VERB", "Number=Sing|Person=3|VerbForm=Fin"),
            ("", "", "ADP", "Case=Loc"),
            ("", "", "NOUN", "Case=Loc|Gender=Masc|Number=Sing"),
        ],
    ],
    ids=["brno", "prague", "ud"],
)
def test_one_grammar_serves_three_tagsets(parser, readings):
    words = ["malá", "kočka", "spí", "v", "koši"]
    tree = parser.parse(
        [Token(w, (Reading(*r),)) for w, r in zip(words, readings, strict=True)]
    ).tree
    assert tree.heads == [1, 2, -1, 2, 3]
    assert tree.labels == ["Atr", "Sb", "Pred", "AuxP", "Adv"]
