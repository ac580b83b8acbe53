"""The Faroese tagsets, their conversion, and the analysis around the inflection classes."""

import pytest
from click.testing import CliRunner

import setparse
from setparse.analyse import Analyser, convert_tag
from setparse.analyse.settings import expand
from setparse.cli.tag import tag_command
from setparse.grammar.language import load_language
from setparse.morphology.tagset import load_tagset, ud_columns
from setparse.sentence import Reading, Token


@pytest.fixture(scope="module")
def analyser() -> Analyser:
    return Analyser(load_language("fo").folders)


def tags(analyser: Analyser, word: str) -> list[str]:
    return [reading.tag for reading in analyser.analyse(word).token.readings]


@pytest.mark.parametrize(
    ("tag", "columns"),
    [
        ("N+Fem+Sg+Nom+Def", ("NOUN", "Case=Nom|Definite=Def|Gender=Fem|Number=Sing")),
        ("N Prop Sg Gen", ("PROPN", "Case=Gen|Number=Sing")),
        ("N+Nom+Guess", ("NOUN", "Case=Nom")),
        ("V Ind Prt 3Sg", ("VERB", "Mood=Ind|Number=Sing|Person=3|Tense=Past")),
        ("Pron+Indef+Msc", ("PRON", "Gender=Masc|PronType=Ind")),
    ],
)
def test_a_list_of_parts_decodes(tag: str, columns: tuple[str, str]) -> None:
    assert ud_columns(load_tagset("giellatekno").decode(Reading("", tag))) == columns


def test_a_condition_lists_parts_in_any_order() -> None:
    tagset = load_tagset("giellatekno")
    assert tagset.tag_matcher("Gen+N")("N+Msc+Sg+Gen+Indef")
    assert not tagset.tag_matcher("N+Def")("N+Msc+Sg+Gen+Indef")
    assert tagset.pattern_features("SMSN") is None
    assert not tagset.accepts(Reading("", "Sg+Nom"))


@pytest.mark.parametrize(
    ("word", "sosialurin", "giellatekno"),
    [
        ("bóndin", "SMSNA", "N+Msc+Sg+Nom+Def"),
        ("Havnini", "SFSDAP", "N+Prop+Fem+Sg+Dat+Def"),
        ("størsta", "ASWNSA", "A+Superl+Neu+Sg+Acc+Def"),
        ("henni", "PPFSD", "Pron+Pers+Fem+3Sg+Dat"),
        ("seg", "PPMSA", "Pron+Refl+Msc+Sg+Acc"),
        ("eitt", "PBNSN", "Det+Neu+Sg+Nom"),
        ("sæst", "VEPS3", "V+Ind+Prs+3Sg+Pass"),
        ("gjørt", "VANSN", "V+Sup"),
        ("og", "C", "CC"),
        ("21.", "NO", "A+Ord"),
        (",", "KC", "CLB"),
    ],
)
def test_tags_convert_both_ways(
    analyser: Analyser, word: str, sosialurin: str, giellatekno: str
) -> None:
    def converted(tag: str, tagset: str) -> str:
        return convert_tag(analyser, tagset, [Token(word, (Reading(word, tag),))], 0)

    assert converted(sosialurin, "giellatekno") == giellatekno
    assert converted(giellatekno, "giellatekno") == giellatekno
    assert converted(giellatekno, "sosialurin") == sosialurin


def test_every_counted_tag_has_features_and_a_sosialurin_tag(analyser: Analyser) -> None:
    for tag in analyser.tags:
        assert load_tagset("giellatekno").accepts(Reading("", tag)), tag
        other = convert_tag(analyser, "sosialurin", [Token("x", (Reading("x", tag),))], 0)
        assert load_tagset("sosialurin").accepts(Reading("", other)), tag


def test_bars_separate_long_choices() -> None:
    assert expand("N+[Nom|Acc] n[ef]") == ["N+Nom", "N+Acc", "ne", "nf"]


def test_closed_classes_have_lemmas(analyser: Analyser) -> None:
    assert analyser.analyse("vóru").token.readings[0] == Reading("vera", "V+Ind+Prt+Pl")
    assert analyser.inflect("hesin", "Pron+Dem+Neu+Sg+Nom") == ["hetta"]


def test_a_compound_with_a_genitive_is_no_guess(analyser: Analyser) -> None:
    analysis = analyser.analyse("landsmyndirnar")
    assert (analysis.source, analysis.known) == ("compound", True)
    assert "N+Fem+Pl+Nom+Def" in tags(analyser, "landsmyndirnar")
    assert not analyser.analyse("zxqmyndirnar").known


def test_held_out_words_are_not_counted(analyser: Analyser) -> None:
    held = Analyser(load_language("fo").folders, [("Og", "CC")] * 10)
    assert held.analyse("og", outside=True).counts[0] == analyser.analyse("og").counts[0] - 10


def test_tag_marks_guesses_in_its_own_tags() -> None:
    def output(*options: str) -> list[str]:
        arguments = ["--lang", "fo", "--from", "text", *options, "-"]
        result = CliRunner().invoke(tag_command, arguments, input="Hon sá Zxqwyk.")
        return [line.split("\t")[2] for line in result.output.strip().split("\n")]

    assert [tag.endswith("+Guess") for tag in output()] == [False, False, True, False]
    assert output("--tagset", "sosialurin")[:2] == ["PPFSN", "VNAS3"]
    assert not any("Guess" in tag for tag in output("--tagset", "sosialurin"))


def test_the_tagger_follows_the_preposition() -> None:
    tagged = setparse.load("fo").tag(["Hon", "kom", "úr", "skúla", "."])
    assert tagged.tokens[3].readings[0].tag == "N+Msc+Sg+Dat+Indef"
