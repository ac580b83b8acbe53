"""The spaCy component, in real pipelines."""

import os
import pickle
import subprocess
import sys
import tomllib
from itertools import pairwise
from pathlib import Path

import pytest

import setparse
from small_grammars import write_files

spacy = pytest.importorskip("spacy")
from spacy.tokens import Doc, DocBin  # noqa: E402

import setparse.spacy_component  # noqa: E402

ROOT = Path(__file__).parents[2]
WORDS = ["Malá", "kočka", "spí", "."]
LEMMAS = ["malý", "kočka", "spát", "."]
BRNO = ["k2gFnSc1", "k1gFnSc1", "k5mIp3nS", "kIx."]
PRAGUE = ["AAFS1----1A----", "NNFS1-----A----", "VB-S---3P-AA---", "Z:-------------"]
POS = ["ADJ", "NOUN", "VERB", "PUNCT"]
NOMINATIVE = "Case=Nom|Gender=Fem|Number=Sing"
MORPHS = [NOMINATIVE, NOMINATIVE, "Mood=Ind|Number=Sing|Person=3|VerbForm=Fin", ""]
TREE = [(1, "Atr"), (2, "Sb"), (2, "ROOT"), (2, "AuxK")]


def pipeline(code, **config):
    nlp = spacy.blank(code)
    nlp.add_pipe("setparse", config=config)
    return nlp


@pytest.fixture(scope="module")
def czech():
    return pipeline("cs")


@pytest.fixture(scope="module")
def faroese():
    return pipeline("xx", lang="fo")


def tree(doc):
    return [(token.head.i, token.dep_) for token in doc]


def rules(doc):
    return [token._.setparse_rule for token in doc]


def sentences(doc):
    return [[token.text for token in sentence] for sentence in doc.sents]


@pytest.mark.parametrize(
    "morphology",
    [
        {"tags": BRNO, "lemmas": LEMMAS},
        {"tags": PRAGUE},
        {"pos": POS, "morphs": MORPHS, "lemmas": LEMMAS},
        {"tags": POS, "pos": POS, "morphs": MORPHS},
    ],
    ids=["brno", "prague", "ud", "pos-as-tag"],
)
def test_the_tree_comes_from_the_pipelines_morphology(czech, morphology):
    doc = Doc(czech.vocab, WORDS, **morphology)
    before = doc.to_array(["TAG", "POS", "MORPH", "LEMMA"]).tolist()
    assert tree(czech(doc)) == TREE
    assert doc.to_array(["TAG", "POS", "MORPH", "LEMMA"]).tolist() == before
    assert [token.text for token in doc[2].children] == ["kočka", "."]


def test_each_word_names_its_rule(czech):
    expected = setparse.load("cs").parse(zip(WORDS, LEMMAS, BRNO, strict=True)).tree.rules
    doc = czech(Doc(czech.vocab, WORDS, tags=BRNO, lemmas=LEMMAS))
    assert rules(doc) == expected
    [stored] = (
        DocBin()
        .from_bytes(DocBin(docs=[doc], store_user_data=True).to_bytes())
        .get_docs(czech.vocab)
    )
    assert (tree(stored), rules(stored)) == (TREE, expected)


def test_the_settings_are_those_of_load(tmp_path):
    rule = "RULE mine\nTMPL: adjective any verb MARK 0 DEP 2 LABEL Atv PROB 10000"
    file = str(write_files(tmp_path, {"mine.set": rule}) / "mine.set")
    nlp = pipeline("cs", style="ud", ranking="manual", tagset="brno", patterns=[file])
    doc = nlp(Doc(nlp.vocab, WORDS, tags=BRNO))
    assert (doc[0].head.i, rules(doc)[0]) == (2, "mine")
    assert [token.dep_ for token in doc[1:]] == ["nsubj", "ROOT", "punct"]


def test_an_unknown_language_is_named():
    with pytest.raises(setparse.UsageError, match="unknown language 'en'"):
        pipeline("en")


def test_given_boundaries_are_kept(czech):
    starts = [True, False, False, False, False, False, True, False]
    doc = czech(Doc(czech.vocab, WORDS * 2, tags=BRNO * 2, sent_starts=starts))
    assert sentences(doc) == [[*WORDS, *WORDS[:2]], WORDS[2:]]
    assert [token.dep_ for token in doc].count("ROOT") == 2


def test_an_earlier_parse_is_replaced(czech):
    doc = Doc(czech.vocab, WORDS, tags=BRNO, heads=[0, 0, 0, 0], deps=["ROOT", "x", "x", "x"])
    assert tree(czech(doc)) == TREE


def test_missing_boundaries_are_set(czech):
    words, tags = [*WORDS, "Spí", "3", ".", "den"], [*BRNO, BRNO[2], "k4", "kIx.", "k1gInSc4"]
    assert sentences(czech(Doc(czech.vocab, words, tags=tags))) == [WORDS, words[4:]]


def test_white_space_hangs_on_a_neighbour_and_changes_nothing(czech):
    words = ["\n", "Malá", " ", "\t", "kočka", "spí", ".", "\n\n"]
    tags = ["_SP", BRNO[0], "_SP", "", *BRNO[1:], "_SP"]
    doc = czech(Doc(czech.vocab, words, tags=tags, sent_starts=[True] + [False] * 7))
    assert [token.head.i for token in doc] == [1, 4, 1, 1, 5, 5, 5, 6]
    assert {(t.dep_, t._.setparse_rule) for t in doc if t.is_space} == {("dep", "")}


@pytest.mark.parametrize(("text", "expected"), [("", []), (" \n", [(0, "ROOT")])])
def test_a_document_without_words(czech, text, expected):
    assert tree(czech(text)) == expected


def test_the_root_with_most_words_takes_the_others(tmp_path):
    grammar = "TMPL: [word a|b|!] MARK 0 ROOT\nTMPL: [word b] [word c] MARK 1 DEP 0"
    nlp = pipeline("xx", lang=str(write_files(tmp_path, {"a.set": grammar})))
    doc = nlp(Doc(nlp.vocab, ["!", "a", "b", "c"], pos=["X"] * 4))
    assert tree(doc) == [(2, "dep"), (2, "dep"), (2, "ROOT"), (2, "dep")]
    assert len(sentences(doc)) == 1


@pytest.mark.filterwarnings("ignore:.*W026")
def test_a_deep_tree_with_crossing_arcs_stays_one_sentence(tmp_path):
    order = [side for step in range(30) for side in (30 + step, 29 - step)]
    grammar = "".join(
        f"TMPL: [word w{min(a, b)}] ... [word w{max(a, b)}] MARK {2 * (b > a)} DEP {2 * (a > b)}\n"
        for a, b in pairwise(order)
    )
    nlp = pipeline("xx", lang=str(write_files(tmp_path, {"a.set": grammar})))
    words = [f"w{index}" for index in range(60)]
    assert sentences(nlp(Doc(nlp.vocab, words, pos=["X"] * 60))) == [words]


def test_bare_words_are_refused_where_the_language_has_no_tagger(tmp_path):
    grammar = write_files(tmp_path, {"a.set": "TMPL: adjective noun MARK 0 DEP 1\n"})
    with pytest.raises(setparse.InputError, match="has no tagger"):
        pipeline("xx", lang=str(grammar))("Malá kočka spí.")


@pytest.mark.filterwarnings("error::UserWarning")
@pytest.mark.parametrize(("code", "text"), [("is", "Kötturinn sefur."), ("fo", "Kettan svevur.")])
def test_bare_words_are_tagged_where_the_language_has_a_tagger(code, text):
    assert tree(pipeline(code)(text)) == [(1, "nsubj"), (1, "ROOT"), (1, "punct")]


def test_a_word_without_morphology_among_tagged_ones(czech):
    doc = czech(Doc(czech.vocab, [*WORDS[:3], "xyz"], tags=[*BRNO[:3], ""]))
    assert tree(doc)[:3] == TREE[:3]


TEXTS = ["Kettan svevur. Hon etur fisk.", "", "Eg  síggi\nhundin."]


def results(docs):
    return [(tree(doc), rules(doc), sentences(doc)) for doc in docs]


@pytest.mark.parametrize("processes", [1, 2])
def test_pipe(faroese, processes):
    piped = faroese.pipe(TEXTS, n_process=processes, batch_size=1)
    assert results(piped) == results(map(faroese, TEXTS))


def test_pickling_and_bytes(faroese):
    restored = pipeline("xx", lang="fo").from_bytes(faroese.to_bytes())
    for copy in (pickle.loads(pickle.dumps(faroese)), restored):
        assert results(map(copy, TEXTS)) == results(map(faroese, TEXTS))


def test_a_saved_pipeline_loads_through_the_entry_point_alone(faroese, tmp_path):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    target = project["entry-points"]["spacy_factories"]["setparse"]
    installed = {
        "setparse-0.dist-info/METADATA": "Name: setparse\nVersion: 0\n",
        "setparse-0.dist-info/entry_points.txt": f"[spacy_factories]\nsetparse = {target}\n",
    }
    faroese.to_disk(write_files(tmp_path, installed) / "saved")
    script = "import spacy; print([t._.setparse_rule for t in spacy.load('saved')('Eg svevi.')])"
    done = subprocess.run(
        [sys.executable, "-c", script],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": os.pathsep.join([str(tmp_path), str(ROOT)])},
        capture_output=True,
        text=True,
    )
    assert done.stdout.strip() == str(rules(faroese("Eg svevi."))), done.stderr


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        ("is", ["Hún heimsótti t.d. Akureyri.", "Hann var heima."]),
        ("fo", ["Hr. Hansen býr í Havn.", "Hon svevur."]),
        ("cs", ["Úvod\n", "Přišel prof. Novák.", "Sedl si."]),
    ],
)
def test_the_language_finds_the_boundaries(code, expected):
    doc = pipeline(code)(" ".join(expected).replace("\n ", "\n"))
    assert [sentence.text for sentence in doc.sents] == expected
