"""`setparse init`, on the notebook's small German treebank."""

import re
import shlex
import shutil
from pathlib import Path

import pytest
from click.testing import CliRunner

import setparse
from eval.measure.validity import validation_errors
from setparse.bootstrap import init, run
from setparse.bootstrap.corpus import read_corpus, split, words_in
from setparse.bootstrap.survey import Survey
from setparse.cli.main import main
from setparse.errors import InputError, UsageError
from setparse.evaluate import evaluate, read_gold
from setparse.lint import lint
from setparse.read import Reader, ReadOptions
from setparse.train import Settings

DATA = Path(__file__).parents[2] / "notebooks" / "data"
TRAIN, DEV = DATA / "german-train.conllu", DATA / "german-test.conllu"
QUICK = Settings(epochs=2, runs=1)
FORM, LEMMA, UPOS, XPOS, FEATS, HEAD, DEPREL = 1, 2, 3, 4, 5, 6, 7
# The first sentence is "Der Hund sieht die Katze.", and this is the line of "Der".
FIRST_WORD = 4


@pytest.fixture(scope="module")
def german(tmp_path_factory):
    return init(TRAIN, tmp_path_factory.mktemp("init") / "german", dev=DEV, licence="CC0")


def command(*arguments):
    return CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)


def edited(tmp_path, column, value, lines=None, sentences=6):
    """The first sentences of the treebank, with a column changed on some lines or on all."""
    text = "\n\n".join(TRAIN.read_text("utf-8").split("\n\n")[:sentences])
    rows = [line.split("\t") for line in text.splitlines()]
    for number, row in enumerate(rows, 1):
        if len(row) > 1 and (lines is None or number in lines):
            row[column] = value
    path = tmp_path / "edited.conllu"
    path.write_text("".join("\t".join(row) + "\n" for row in rows) + "\n", "utf-8")
    return path


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_the_folder_is_a_grammar_whose_examples_pass(german):
    parser = setparse.load(german.folder)
    assert lint(parser).findings == []
    assert len(parser.language.grammar.rules) == german.rules
    assert parser.language.files[-1].name == "loose.set"
    assert "CC0" in (german.folder / "ranking.weights.txt").read_text("utf-8")


def test_the_printed_scores_are_those_of_eval(german):
    for ranking in ("learned", "manual"):
        report = evaluate(setparse.load(german.folder, ranking), read_gold(DEV))
        assert re.search(rf"{ranking} +{report.uas:.1f} +{report.las:.1f}\n", str(german))
    assert german.learned.las > 80


def test_the_output_is_valid_ud(german):
    parsers = [setparse.load(german.folder, ranking) for ranking in ("learned", "manual")]
    output = [[parse.to("conllu") for parse in parser.parse_file(DEV)] for parser in parsers]
    text = "".join(output[0]) + "".join(output[1]).replace("sent_id = ", "sent_id = manual-")
    assert [error for error in validation_errors(text, "de") if " SYNTAX " in error] == []


@pytest.mark.parametrize("format", ["set", "ptb", "json", "text", "cg"])
def test_the_folder_serves_every_output(german, format):
    assert "Zeitung" in command("parse", "--patterns", german.folder, DEV, "--to", format).stdout


def test_the_brackets_follow_the_tree(german):
    printed = command("parse", "--patterns", german.folder, TRAIN, "--to", "brackets").stdout
    bare = re.sub(r" (DET|ADJ|NOUN|VERB|ADP|PUNCT)\S*", "", printed.splitlines()[1])
    assert " ".join(bare.split()) == (
        "{*SUBJ> [NP Die [AP kleine ] Katze ] } [VP schläft ] [PP auf [NP dem Sofa ] ] ."
    )


def test_the_xpos_of_a_shipped_language_is_no_cause_for_a_warning(german, tmp_path):
    path = edited(tmp_path, XPOS, "NNFS1-----A----")
    assert command("parse", "--patterns", german.folder, path).stderr == ""


def test_the_commands_to_try_next_work(german, tmp_path):
    copy = shutil.copytree(german.folder, tmp_path / "german")
    for _, line in german.steps:
        _, name, *arguments = shlex.split(line.replace(str(german.folder), str(copy)))
        assert name in main.commands
        assert name == "serve" or command(name, *arguments).exit_code == 0, line


def test_the_command_makes_the_same_folder_again(german, tmp_path):
    folder = tmp_path / "german"
    done = command("init", TRAIN, "--dev", DEV, "--licence", "CC0", "-o", folder)
    assert done.stdout == str(german).replace(str(german.folder), str(folder)) + "\n"
    assert contents(folder) | {"README.md": b""} == contents(german.folder) | {"README.md": b""}


def test_scored_sentences_are_unseen_and_then_learned_from(tmp_path, monkeypatch):
    drafted, scored = [], []
    draft, score = run.draft_grammar, run.evaluate
    monkeypatch.setattr(run, "draft_grammar", lambda x, *a: drafted.append(x) or draft(x, *a))
    monkeypatch.setattr(run, "evaluate", lambda p, x, **k: scored.append(x) or score(p, x, **k))
    assert init(TRAIN, tmp_path / "new", settings=QUICK).refitted
    first, final, held = ({tuple(one.words) for one in x} for x in (*drafted, scored[0]))
    assert held
    assert held == final - first


def test_a_repeated_sentence_is_not_scored(tmp_path):
    sentence = next(read_gold(TRAIN))
    assert split([sentence] * 16)[1] == []
    with pytest.raises(UsageError, match="every sentence of --dev is in the treebank"):
        init(TRAIN, tmp_path / "new", dev=TRAIN)


def test_a_large_treebank_is_sampled():
    corpus = read_corpus([TRAIN], Reader(), 50)
    assert corpus.sampled
    assert 30 < words_in(corpus.sentences) <= 50


@pytest.mark.parametrize(
    ("column", "value", "lines", "warning"),
    [
        (FEATS, "_", None, "has no FEATS"),
        (LEMMA, "_", None, "has no lemmas"),
        (LEMMA, 'a|b] #"\\ /x', None, "has only"),
        (FORM, "=> a/b; #1 |", None, "has only"),
        (FEATS, "NounClass=Bantu1|Number[psor]=Plur", None, "has only"),
        (DEPREL, "dobj", [FIRST_WORD], ":4: 1 word with a relation that UD 2 lacks (dobj)"),
        (UPOS, "CONJ", [FIRST_WORD], ":4: 1 word with a UPOS that UD 2 lacks (CONJ)"),
        (HEAD, "0", [FIRST_WORD], ":6: 1 word with HEAD 0 beside another root"),
    ],
)
def test_an_odd_treebank_gives_a_sound_folder(column, value, lines, warning, tmp_path):
    result = init(edited(tmp_path, column, value, lines), tmp_path / "new", settings=QUICK)
    assert any(warning in one for one in result.warnings)
    assert "There are no scores" in str(result)
    assert lint(setparse.load(result.folder)).findings == []


@pytest.mark.parametrize(
    ("column", "value", "lines", "message"),
    [
        (HEAD, "_", None, ":4: there is no tree here"),
        (HEAD, "9", [FIRST_WORD], ":4: the line refers to word 9"),
        (HEAD, "1", [FIRST_WORD + 1], ":4: the heads of word 1 lead back to it"),
        (DEPREL, "_", None, "the trees have no labels"),
        (DEPREL, "Atr", None, "labels such as Atr are not those of Universal Dependencies"),
        (DEPREL, "det PROB 9", [FIRST_WORD], ":4: DEPREL must be a relation"),
        (UPOS, "_", None, "most words have no UPOS"),
        (UPOS, "subst", None, "UPOS has values such as subst"),
    ],
)
def test_a_bad_treebank_is_refused_and_leaves_nothing(column, value, lines, message, tmp_path):
    with pytest.raises(InputError, match=message):
        init(edited(tmp_path, column, value, lines), tmp_path / "new" / "language")
    assert not (tmp_path / "new").exists()


def test_a_bad_sentence_can_be_skipped(tmp_path):
    reader = Reader(ReadOptions(on_error="skip"))
    corpus = read_corpus([edited(tmp_path, DEPREL, "a b", [FIRST_WORD])], reader, 1000)
    assert corpus.all_sentences == 5


def test_nothing_is_overwritten(tmp_path):
    (tmp_path / "classes.set").write_text("mine")
    for output in (tmp_path, tmp_path / "classes.set", tmp_path / "classes.set" / "below"):
        assert command("init", TRAIN, "-o", output).exit_code == 2
    assert contents(tmp_path) == {"classes.set": b"mine"}


def test_a_file_that_is_saved_meanwhile_is_kept(tmp_path, monkeypatch):
    folder, readme = tmp_path / "new", run.readme
    folder.mkdir()

    def save_first(*arguments):
        (folder / "loose.set").write_text("mine")
        return readme(*arguments)

    monkeypatch.setattr(run, "readme", save_first)
    with pytest.raises(UsageError, match="is not empty"):
        init(edited(tmp_path, LEMMA, "_"), folder, settings=QUICK)
    assert contents(folder) == {"loose.set": b"mine"}


def test_the_survey_states_order_and_agreement():
    facts = " ".join(Survey(list(read_gold(TRAIN))).noun_groups())
    assert re.search(r"Determiners precede their noun \(all \d+\)\. They agree .* in Case", facts)
