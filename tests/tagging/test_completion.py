"""Partly annotated input gets what it lacks, and keeps what it has."""

import pytest
from click.testing import CliRunner

import setparse
from setparse import Reading, Token
from setparse.cli.main import main
from small_grammars import write_files

WORDS = ["Kettan", "svevur", "."]
TAG_RULE = "RULE a\nTMPL: adjective noun MARK 0 DEP 1\n"


@pytest.fixture(scope="module")
def faroese():
    return setparse.load("fo")


def readings(sentence):
    return [reading for token in sentence.tokens for reading in token.readings]


def tokens(*given):
    return [Token(word, (reading,)) for word, reading in zip(WORDS, given, strict=True)]


def forbid_analysis(monkeypatch):
    monkeypatch.setattr("setparse.tagging.tagger.load_analyser", pytest.fail)


@pytest.mark.parametrize(
    "given",
    [
        [Reading(tag=tag) for tag in ("N+Fem+Sg+Nom+Def", "V+Ind+Prs+3Sg", "CLB")],
        [Reading(tag=tag) for tag in ("SFSNA", "VNPS3", "KE")],
        [
            Reading(upos="NOUN", feats="Case=Acc"),
            Reading(upos="VERB", feats="Person=3"),
            Reading(upos="PUNCT"),
        ],
    ],
)
def test_tags_of_any_tagset_get_lemmas_and_stay_as_they_are(faroese, given):
    found = readings(faroese.parse(tokens(*given)).sentence)
    assert [reading.lemma for reading in found] == ["ketta", "sova", "."]
    assert [reading._replace(lemma="") for reading in found] == given


def test_upos_alone_gets_features_and_lemmas(faroese):
    given = tokens(Reading(upos="PROPN"), Reading(upos="VERB"), Reading(upos="PUNCT"))
    name, verb, _ = readings(faroese.tag(given))
    assert (name.upos, verb.upos, verb.lemma) == ("PROPN", "VERB", "sova")
    assert "Case=Nom" in name.feats


def test_a_upos_that_no_reading_has_gets_no_tag(faroese):
    given = tokens(Reading(upos="NOUN"), Reading(upos="ADP"), Reading(upos="PUNCT"))
    assert readings(faroese.tag(given))[1] == Reading("svevur", upos="ADP")


@pytest.mark.parametrize("ranking", ["learned", "manual"])
def test_a_lemma_alone_is_kept(ranking):
    parse = setparse.load("fo", ranking).parse(["Hann", Token("svevur", (Reading("sova-1"),))])
    assert readings(parse.sentence)[1] == Reading("sova-1", "V+Ind+Prs+3Sg")


@pytest.mark.parametrize("tagset", [None, "ud"])
@pytest.mark.parametrize("feats", ["Case=Nom", "N;NOM;SG"])
def test_features_alone_are_kept(tagset, feats):
    given = tokens(Reading(feats=feats), Reading(), Reading())
    noun = readings(setparse.load("fo", tagset=tagset).parse(given).sentence)[0]
    assert (noun.lemma, noun.feats) == ("ketta", feats)


@pytest.mark.parametrize(
    ("feats", "tag"), [("Case=Gen|Number=Sing", "NNFS2"), ("Case=Acc|Number=Plur", "NNFP4")]
)
def test_features_alone_choose_the_tag(feats, tag):
    tagged = setparse.load("cs").tag([Token("ženy", (Reading(feats=feats),))])
    assert readings(tagged)[0].tag.startswith(tag)


def test_some_words_bare_and_some_with_no_lemma(faroese):
    found = readings(faroese.tag([("Kettan", "SFSNA"), "svevur", "."]))
    assert found[:2] == [Reading("ketta", "SFSNA"), Reading("sova", "V+Ind+Prs+3Sg")]


def test_bare_words_get_the_tagset_that_is_fixed():
    assert readings(setparse.load("fo", tagset="sosialurin").tag(WORDS))[0].tag == "SFSNA"
    assert readings(setparse.load("fo", tagset="ud").tag(WORDS))[0].upos == "NOUN"
    with pytest.raises(setparse.UsageError, match="choose from giellatekno"):
        setparse.load("fo", tagset="brno").tag(WORDS)


@pytest.mark.parametrize(
    ("code", "given"),
    [
        ("fo", [("Kettan", "x", "SFSNA"), ("svevur", "y", "VNPS3"), "."]),
        ("cs", [("Pes", "x", "k1gMnSc4"), ("spí", "y", "k5mIp3nS"), (".", "kIx.")]),
        ("is", [("Kötturinn", "nkeng"), ("sefur", "sfg3en")]),
    ],
)
def test_input_that_lacks_nothing_does_not_load_the_analyser(monkeypatch, code, given):
    forbid_analysis(monkeypatch)
    parse = setparse.load(code).parse(given)
    assert [r.tag for r in readings(parse.sentence)[:2]] == [word[-1] for word in given[:2]]


def test_a_check_copes_with_given_lemmas_and_another_tagset():
    pytest.importorskip("islenska")
    words = ["Hún", "er", Token("góð", (Reading("GÓÐUR"),)), "kennari", "."]
    assert setparse.load("is", tagset="ifd").parse(words).findings


def test_a_language_with_no_analyser_refuses_bare_words(tmp_path):
    folder = write_files(tmp_path, {"a.set": TAG_RULE, "in.vert": "big\ndog\n"})
    parser = setparse.load(folder)
    for call in (parser.parse, parser.tag):
        with pytest.raises(setparse.InputError, match="has no tagger"):
            call(["big", "dog"])
    command = ["parse", "--patterns", str(folder), "--from", "vertical", str(folder / "in.vert")]
    result = CliRunner().invoke(main, command)
    assert result.exit_code == 2
    assert "in.vert:1: the words have no tags" in result.stderr


def test_a_grammar_of_word_forms_needs_no_tags(tmp_path):
    rules = "TMPL: [word big] [word dog] MARK 0 DEP 1\nTMPL: [word dog] punctuation MARK 1 DEP 0\n"
    parser = setparse.load(write_files(tmp_path, {"a.set": rules}))
    assert parser.parse(["big", "dog", "."]).tree.heads == [1, -1, 1]


def test_an_example_may_be_bare_with_no_analyser(tmp_path):
    rules = TAG_RULE + "RULE b\nTMPL: [word a] [word b] MARK 0 DEP 1\nEXAMPLE: a b => a -> b\n"
    result = CliRunner().invoke(main, ["lint", str(write_files(tmp_path, {"a.set": rules}))])
    assert "no tagger" not in result.output
    assert "fails" not in result.output
