"""Plain and partly annotated Czech, through each interface."""

import builtins
import io
import pickle
import shutil

import pytest
from click.testing import CliRunner

import setparse
from setparse import Reading, Token
from setparse.cli.main import main
from setparse.resources import patterns_root
from setparse.train import Settings, train_tagger
from small_grammars import write_files

TEXT = "Kočka spí na okně."
LABELS = ["Sb", "Pred", "AuxP", "Adv", "AuxK"]
NO_LEMMAS = "Včera\tk6eAd1\njsem\tk5eAaImIp1nS\nmusel\tk5eAaImAgMnS\nspát\tk5eAaImF\n.\tkIx.\n"
UNTAGGED = """\
# text = Pes spí.
1	Pes	_	_	_	_	_	_	_	_
2	spí	_	_	_	_	_	_	_	SpaceAfter=No
3	.	_	_	_	_	_	_	_	SpacesAfter=\\n
"""


@pytest.fixture(scope="module")
def czech():
    return setparse.load("cs")


def run(*arguments, text=TEXT):
    result = CliRunner().invoke(main, list(map(str, arguments)), input=text)
    assert result.exit_code == 0, result.output
    return result.stdout


def column(conllu, number):
    return [line.split("\t")[number] for line in conllu.splitlines() if "\t" in line]


def first_readings(sentence):
    return [token.readings[0] for token in sentence.tokens]


def test_plain_text_is_parsed():
    output = run("parse")
    assert column(output, 2) == ["kočka", "spát", "na", "okno", "."]
    assert column(output, 7) == LABELS
    assert column(run("parse", "--style", "ud"), 7) == ["nsubj", "root", "case", "obl", "punct"]


@pytest.mark.parametrize("to", ["set", "ptb", "json", "cg", "text"])
@pytest.mark.parametrize("style", ["prague", "ud"])
def test_plain_text_goes_to_every_format(to, style):
    assert "okně" in run("parse", "--to", to, "--style", style)


def test_the_other_commands_take_plain_text(tmp_path):
    assert "okně\tokno\tNNNS6-----A----" in run("tag")
    assert "okně[4]: okno NNNS6-----A----" in run("explain")
    assert "okno\tNNNP2-----A----\token" in run("inflect", "--lang", "cs", "okno")
    run("draw", "-o", tmp_path / "tree.dot")
    assert "okně" in (tmp_path / "tree.dot").read_text("utf-8")


def test_plain_text_gets_brno_tags_if_the_tagset_is_fixed():
    output = run("parse", "--tagset", "brno")
    assert (column(output, 4)[0], column(output, 7)) == ("k1gFnSc1", LABELS)


def test_a_pickled_parser_tags(czech):
    [parse] = pickle.loads(pickle.dumps(czech)).parse_text(TEXT)
    assert parse.tree.labels == LABELS


def test_tags_with_no_lemmas_get_them():
    output = run("parse", text=NO_LEMMAS)
    assert column(output, 2) == ["včera", "být", "muset", "spát", "."]
    assert column(output, 4) == column(NO_LEMMAS, 1)
    assert column(output, 7) == ["Adv", "AuxV", "Pred", "Obj", "AuxK"]


def test_bare_conllu_is_tagged_and_keeps_its_comments_and_misc():
    output = run("parse", text=UNTAGGED)
    assert output.startswith("# text = Pes spí.\n")
    assert column(output, 7) == ["Sb", "Pred", "AuxK"]
    assert column(output, 9)[1].startswith("SpaceAfter=No|")
    assert column(output, 9)[2].startswith("SpacesAfter=\\n|")


@pytest.mark.parametrize("style", ["prague", "ud"])
def test_a_bare_multiword_token_is_kept(style):
    rows = [("1", "Přišel"), ("2", ","), ("3-4", "aby"), ("3", "aby"), ("4", "by"), ("5", "spal")]
    text = "".join("\t".join([*row, *"_" * 8]) + "\n" for row in rows)
    output = run("parse", "--style", style, text=text)
    assert list(zip(column(output, 0), column(output, 1), strict=True)) == rows
    assert column(output, 2)[-2:] == ["být", "spát"]


@pytest.mark.parametrize(
    ("given", "lemma"),
    [
        (Reading(tag="k1gFnSc7"), "žena"),
        (Reading(tag="k5eAaImIp3nP"), "hnát"),
        (Reading(tag="NNFS7-----A----"), "žena"),
        (Reading(tag="VB-P---3P-AAI--"), "hnát"),
        (Reading(upos="VERB", feats="Number=Plur|Person=3"), "hnát"),
        (Reading(upos="VERB"), "hnát"),
        (Reading(upos="NOUN"), "žena"),
    ],
)
def test_the_given_tag_decides_the_lemma(czech, given, lemma):
    assert first_readings(czech.tag([Token("ženou", (given,))]))[0].lemma == lemma


@pytest.mark.parametrize(("lemma", "start"), [("žena", "NNFS7"), ("hnát", "VB-P")])
def test_the_given_lemma_decides_the_tag(czech, lemma, start):
    found = first_readings(czech.tag(["Vidím", Token("ženou", (Reading(lemma),))]))[1]
    assert found.tag.startswith(start)


def test_manual_ranking_opens_no_weights(monkeypatch):
    opened = []
    real = io.open

    def recording(file, *arguments, **keywords):
        opened.append(str(file))
        return real(file, *arguments, **keywords)

    monkeypatch.setattr(io, "open", recording)
    monkeypatch.setattr(builtins, "open", recording)
    for name in ("ranking.weights.load_weights", "tagging.tagger.load_tagger_weights"):
        monkeypatch.setattr(f"setparse.{name}", pytest.fail)
    assert column(run("parse", "--ranking", "manual"), 7) == LABELS
    assert any(name.endswith("morphology.toml") for name in opened)
    assert not any(name.endswith(".weights") for name in opened)


def test_a_folder_with_its_own_ranking_weights_gets_the_tagger(tmp_path, czech):
    write_files(tmp_path, {"language.toml": 'extends = "cs"\n'})
    shutil.copy(patterns_root() / "cs" / "ranking.weights", tmp_path)
    [own], [shipped] = setparse.load(tmp_path).parse_text(TEXT), czech.parse_text(TEXT)
    assert own.odds() == shipped.odds()
    assert own.tree.labels == LABELS


def test_a_tagger_trained_on_brno_tags_keeps_its_own_words(tmp_path):
    corpus = write_files(tmp_path, {"corpus.vert": (NO_LEMMAS + "\n") * 20}) / "corpus.vert"
    train_tagger(corpus, tmp_path / "mine", "cs", settings=Settings(1, 1, 1))
    tagged = setparse.load(tmp_path / "mine").tag(column(NO_LEMMAS, 0))
    assert [reading.tag for reading in first_readings(tagged)] == column(NO_LEMMAS, 1)
