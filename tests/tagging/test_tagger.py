"""A language with no analyser, whose tagger comes from a small generated corpus."""

import json
import pickle
import random
import subprocess
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner

import setparse
from setparse.cli.main import main
from setparse.errors import InputError
from setparse.learning import container
from setparse.read import read_string
from setparse.tagging import weights
from setparse.train import Settings, train_tagger
from small_grammars import sentence_of, write_files

RULES = """
::: disambiguation :::
RULE no-accusative-after-hjá
TMPL: [word hjá] [Case Acc]   REMOVE 1

::: guesses ::: disambiguate heuristic
RULE dative-at-a-guess
TMPL: [word um] [Case Dat]   SELECT 1

::: dependencies :::
RULE preposition
TMPL: preposition noun   MARK 0 DEP 1   LABEL case
"""
STEMS = ("kon", "stof", "göt", "kirkj", "tölv", "pann", "flug", "húf", "peys", "vik")
CASES = {"um": "o", "frá": "þ", "til": "e"}
QUICK = Settings(3, 1, 1)


def corpus(size: int) -> str:
    """The preposition decides the case of a noun that is the same in all three."""
    chance = random.Random(1)
    rows = []
    for _ in range(size):
        stem, word = chance.choice(STEMS), chance.choice(list(CASES))
        rows += ["hún\thún\tfpven", "talar\ttala\tsfg3en", f"{word}\t{word}\taf"]
        rows += [f"{stem}u\t{stem}a\tnve{CASES[word]}", ".\t.\tpl", ""]
    return "\n".join(rows) + "\n"


@pytest.fixture(scope="module")
def base(tmp_path_factory):
    files = {"toy/rules.set": RULES, "toy/language.toml": 'tagsets = ["mim"]'}
    folder = write_files(tmp_path_factory.mktemp("tagger"), files | {"in.vert": corpus(150)})
    train_tagger(folder / "in.vert", folder / "out", folder / "toy", settings=QUICK, licence="CC0")
    return folder


@pytest.fixture(scope="module")
def parser(base):
    return setparse.load(base / "out")


def run(base, command, *arguments, stdin=None):
    line = [command, "--patterns", str(base / "out"), *map(str, arguments)]
    return CliRunner().invoke(main, line, input=stdin, catch_exceptions=False)


def tags(sentence):
    return " ".join("+".join(r.tag for r in token.readings) for token in sentence.tokens)


@pytest.mark.parametrize("noun", ["konu", "sögu"])
@pytest.mark.parametrize(("word", "case"), CASES.items())
def test_context_decides_for_known_and_unknown_words(parser, noun, word, case):
    assert tags(parser.tag(["hún", "talar", word, noun, "."])) == f"fpven sfg3en af nve{case} pl"


def test_only_manual_ranking_runs_the_guesses(base, parser):
    assert tags(setparse.load(base / "out", "manual").tag(["um", "konu"])) == "af nveþ"
    assert tags(parser.tag(["um", "konu"])) == "af nveo"


def test_tagged_input_is_left_alone(parser):
    sentence = sentence_of("til/af konu/nveo .")
    assert parser.tag(sentence) is sentence
    assert parser.parse(sentence).plausible(1) == list(sentence.tokens[1].readings)


def test_ambiguous_input_is_chosen_from(parser):
    assert tags(parser.tag(sentence_of("til/af konu/nveo+nvee"))) == "af nvee"


def test_a_language_with_neither_rules_nor_weights_keeps_all_readings(tmp_path):
    folder = write_files(tmp_path, {"rules.set": RULES[RULES.index("::: dep") :]})
    sentence = sentence_of("til konu/nveo+nvee")
    assert setparse.load(folder).tag(sentence) is sentence


def test_a_parse_keeps_every_stage(parser):
    parse = parser.parse([("hjá", "af"), "konu"])
    assert "nveo" in tags(parse.tagging.analysed)
    assert "nveo" not in tags(parse.tagging.narrowed)
    assert [removal.name for removal in parse.removals] == ["no-accusative-after-hjá"]
    assert len(parse.plausible(1, 0)) == len(parse.plausible(1, 0, rules=True)) + 1
    assert parse.plausible(1, 1, rules=True) == list(parse.sentence.tokens[1].readings)
    assert parse.tree.heads[0] == 1


def test_long_and_empty_sentences(parser):
    assert tags(parser.tag(["til", "konu"] * 1000)) == " ".join(["af nvee"] * 1000)
    assert parser.tag([]).tokens == []
    with pytest.raises(InputError, match="sentence breaks"):
        parser.tag(["til"] * 10_001)


def test_pickling(parser):
    assert tags(pickle.loads(pickle.dumps(parser)).tag(["til", "konu"])) == "af nvee"


def test_all_readings_read_back(base, parser):
    words = ["til", "konu", ",", "3,5"]
    text = run(base, "tag", "--all", stdin="\n".join(words)).stdout
    assert tags(next(read_string(text))) == tags(parser.tag(words, all=True))


def test_output_formats(base):
    def output(format):
        return run(base, "tag", "--to", format, stdin="til\nkonu\n").stdout

    assert output("vertical") == "til\ttil\taf\nkonu\tkona\tnvee\n\n"
    assert tags(next(read_string(output("conllu")))) == "af nvee"
    assert json.loads(output("json"))["tokens"][1]["readings"] == [{"lemma": "kona", "tag": "nvee"}]


def test_explain_names_the_rule(base):
    text = run(base, "explain", stdin="hjá\nkonu\n").stdout
    assert "Removed by no-accusative-after-hjá" in text
    assert "Chosen from: " in text


def test_eval_counts_known_and_unknown_words(base):
    gold = "til\taf\nsögu\tnvee\n.\tpa\n\ntil\taf\nkonu\tnveo\n"
    report = json.loads(run(base, "eval", "--to", "json", stdin=gold).stdout)
    assert (report["all"]["chosen"]["accuracy"], report["unknown"]["words"]) == (80, 1)
    assert report["misses"] == [{"gold": "nveo", "chosen": "nvee", "count": 1}]
    assert "no gold tag" in run(base, "eval", stdin="til\nkonu\n").stderr


def test_retag_ignores_the_gold_tags(base):
    gold = "1\ttil\t_\t_\tx\t_\t2\tcase\t_\t_\n2\tkonu\t_\t_\tx\t_\t0\troot\t_\t_\n"
    report = json.loads(run(base, "eval", "--retag", "--to", "json", stdin=gold).stdout)
    assert report != json.loads(run(base, "eval", "--to", "json", stdin=gold).stdout)


def test_the_command_detects_a_tagged_file_and_repeats_itself(base, tmp_path):
    run(base, "train", base / "in.vert", "-o", tmp_path, "--epochs", 3, "--runs", 1)
    assert (tmp_path / "tagger.weights").read_bytes() == (base / "out/tagger.weights").read_bytes()
    assert "Licence:  CC0" in (base / "out/tagger.weights.txt").read_text()


def test_bad_training_input(base, tmp_path):
    write_files(tmp_path, {"bare.vert": "til\nkonu\n", "ngrams": "af 3\naf nvee many\n"})
    assert "no tags" in run(base, "train", tmp_path / "bare.vert", "-o", tmp_path / "a").stderr
    result = run(base, "train", base / "in.vert", "--ngrams", tmp_path / "ngrams", "-o", tmp_path)
    assert "ngrams:2" in result.stderr


@pytest.mark.parametrize(
    ("change", "size", "message"),
    [
        ({}, 4, "wrong size"),
        ({"bits": 40}, 5, "out of range"),
        ({"words": {"a": [["a", "b"]]}}, 5, "word list"),
        ({"templates": {"words": ["it.colour"], "history": []}}, 5, "upgrade setparse"),
    ],
)
def test_unsound_weights(tmp_path, change, size, message):
    header = {"bits": 2, "scale": 1.0, "templates": {"words": [], "history": []}, "total": 8}
    data = container.pack(weights.KIND, 1, header | {"words": {}} | change, bytes(size))
    (tmp_path / "w").write_bytes(data)
    with pytest.raises(InputError, match=message):
        weights.load_tagger_weights(tmp_path / "w")


PLAIN = """
import array, sys
from importlib.machinery import FileFinder, SourceFileLoader
root, base, output = sys.argv[1:]
sys.path[:0] = [root, root + "/tests/support"]
from checked_engine import COMPILED_PACKAGES, CheckedArray
for folder in (f"{root}/setparse/{name}" for name in COMPILED_PACKAGES):
    sys.path_importer_cache[folder] = FileFinder(folder, (SourceFileLoader, [".py"]))
array.array = CheckedArray
import setparse
from setparse.train import Settings, train_tagger
assert setparse.tagging.crf.__file__.endswith(".py")
settings = Settings(2, 1, 1)
train_tagger(output + "/in.vert", output, base, ngrams=output + "/ngrams", settings=settings)
parser = setparse.load(output)
print(ascii(parser.weigh_readings(parser.find_tagging(["til", "sögu", "um", "konu", "x"]))))
"""


def test_the_plain_source_gives_the_same(base, tmp_path):
    ngrams = "af 90\nnvee 30\nsfg3en 50\naf nvee 25\nsfg3en af 40\nsfg3en af nvee 9\n"
    write_files(tmp_path, {"in.vert": corpus(12), "ngrams": ngrams})
    root = Path(setparse.__file__).parent.parent
    command = [sys.executable, "-c", PLAIN, root, base / "toy", tmp_path]
    plain = subprocess.check_output(command, text=True)
    output = tmp_path / "compiled"
    options = {"ngrams": tmp_path / "ngrams", "settings": Settings(2, 1, 1)}
    train_tagger(tmp_path / "in.vert", output, base / "toy", **options)
    assert (output / "tagger.weights").read_bytes() == (tmp_path / "tagger.weights").read_bytes()
    parser = setparse.load(output)
    odds = parser.weigh_readings(parser.find_tagging(["til", "sögu", "um", "konu", "x"]))
    assert plain.strip() == ascii(odds)
