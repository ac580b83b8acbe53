import pytest

from toy_language import ADJECTIVE, GOLD, NOUN, OBJECT, VERB, conllu, write

NOUNS = ("myš", "rybu", "vodu", "trávu", "kost", "mouchu", "žábu", "vlnu")
# The toy grammar has no rule for an adjective after its noun.
TREEBANK = "".join(
    conllu(
        ("kočka", NOUN, 2, "Sb"),
        ("vidí", VERB, 0, "Pred"),
        (noun, OBJECT, 2, "Obj"),
        ("malou", ADJECTIVE, 3, "Atr"),
    )
    for noun in NOUNS
)


@pytest.fixture(autouse=True)
def treebank(folder):
    return write(folder / "bank.conllu", TREEBANK)


def test_the_suggested_file_mends_the_treebank_and_passes_lint(run, folder):
    result = run("suggest bank.conllu -o new.set")
    assert (result.exit_code, result.stdout) == (0, "")
    assert "1 rule; in 8 held-out words, right heads +2" in result.stderr
    text = (folder / "new.set").read_text("utf-8")
    assert "RULE adjective-attribute-after-" in text
    assert "# In held-out sentences it mends 2 arcs and breaks 0.\n" in text
    assert "# In the others it mends 6 arcs and breaks 0.\n" in text
    assert "5 rules, 2 examples, 0 findings" in run("lint --lang cs --patterns new.set").stdout
    rows = run("parse bank.conllu --patterns new.set").stdout.splitlines()
    assert [row.split("\t")[6:8] for row in rows if row.startswith("4\t")] == [["3", "Atr"]] * 8


def test_it_reads_standard_input_and_several_files(run):
    assert "RULE " in run("suggest", TREEBANK).stdout
    assert "in 16 sentences" in run("suggest bank.conllu -", TREEBANK).stderr


def test_no_progress_leaves_only_the_summary(run):
    assert run("suggest bank.conllu --no-progress").stderr.count("\n") == 1


def test_it_says_when_it_finds_nothing(run, folder):
    run("suggest bank.conllu -o new.set")
    result = run("suggest bank.conllu --patterns new.set")
    assert result.exit_code == 0
    assert "no rule found" in result.stderr
    assert "RULE" not in result.stdout


@pytest.mark.parametrize("name", ["object.set", "bank.conllu", "toy/rules.set"])
def test_it_overwrites_no_file(run, folder, name):
    before = (folder / name).read_bytes()
    result = run(f"suggest bank.conllu -o {name}")
    assert result.exit_code == 2
    assert f"{name} exists" in result.stderr
    assert (folder / name).read_bytes() == before


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("", "", "bad.conllu: the gold file holds no sentence"),
        (GOLD, "", "bad.conllu: the treebank has only 2 sentences"),
        ("Kočka spí.\n", "", "has no gold heads"),
        (TREEBANK.replace("\t3\t", "\t9\t", 1), "", "bad.conllu:4"),
        (TREEBANK, "--ranking learned", "has no weights"),
        (TREEBANK, "-n 0", "--rules"),
    ],
)
def test_bad_input_is_refused_and_nothing_is_written(run, folder, text, options, message):
    write(folder / "bad.conllu", text)
    result = run(f"suggest bad.conllu -o new.set {options}")
    assert result.exit_code == 2
    assert message in result.stderr
    assert not (folder / "new.set").exists()


def test_a_bad_sentence_can_be_skipped(run):
    result = run("suggest --on-error skip", TREEBANK.replace("\t3\t", "\t9\t", 1))
    assert "in 7 sentences" in result.stderr
