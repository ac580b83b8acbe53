"""The shipped Czech weights, and the features that a language may choose."""

import pytest

import setparse
from setparse.errors import PatternError
from setparse.grammar.language import load_language
from setparse.tagging.features import find_templates
from setparse.tagging.weights import FILE_NAME, load_tagger_weights
from small_grammars import write_files


@pytest.fixture(scope="module")
def parser():
    return setparse.load("cs")


@pytest.mark.parametrize(
    ("text", "word", "tag"),
    [
        ("Kočka spí na okně .", "na", "RR--6"),
        ("Kočka skočila na okno .", "okno", "NNNS4"),
        ("Zákon schválila vláda .", "Zákon", "NNIS4"),
        ("Zákon chrání vládu .", "Zákon", "NNIS1"),
        ("Viděl jsem nového souseda .", "nového", "AAMS4"),
        ("Šel do nového domu .", "nového", "AAIS2"),
    ],
)
def test_the_context_decides_case_and_gender(parser, text, word, tag):
    assert dict(parser.tag(text.split()).tokens)[word][0].tag[:5] == tag


def test_the_weights_have_the_listed_features_and_no_words(parser):
    weights = load_tagger_weights(parser.language.find_file(FILE_NAME))
    assert weights.templates == find_templates(parser.language)
    assert not weights.words


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("it.colour", "cannot read the template 'it.colour'"),
        ("it.tag it.pos it.case it.lemma 0.word", "cannot read the template"),
        ("it.tag previous.tag", "previous.tag depends on earlier choices"),
        ("it.case fit.seen", "fit.seen depends on earlier choices"),
    ],
)
def test_a_bad_template_is_refused(tmp_path, words, message):
    files = {"rules.set": "", "tagger.toml": f'words = "{words}"\nhistory = "it.tag previous.tag"'}
    with pytest.raises(PatternError, match=message):
        find_templates(load_language(write_files(tmp_path, files)))
