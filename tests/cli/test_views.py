import json
from types import SimpleNamespace
from xml.etree import ElementTree

import pytest
from pypdf import PdfReader

from setparse.cli.explain import _wants_colour
from toy_language import ADJECTIVE, NOUN, VERB, write

AWKWARD = ["<", "&", '"', "\\", "</script>", "&amp;", "\\N", "Řeřicha", "Þórður", "Føroyar"]


def matches(run, options=""):
    return json.loads(run(f"explain --patterns toy in.vert --to json {options}").stdout)["matches"]


def write_words(folder, words):
    """As adjectives before two nouns, so that each has a rejected arc."""
    rows = [*((word, ADJECTIVE) for word in words), ("a", NOUN), ("b", NOUN)]
    lines = (f"{i}\t{w}\t{w}\t_\t{tag}\t_\t_\t_\t_\t_\n" for i, (w, tag) in enumerate(rows, 1))
    write(folder / "odd.conllu", "".join(lines) + "\n")


def svg_texts(path):
    return [text.text for text in ElementTree.parse(path).iterfind(".//{*}text")]


def test_json_links_a_loser_to_its_rival(run):
    found = matches(run)
    [loser] = [match for match in found if match["verdict"] == "lost"]
    assert (loser["rule"], loser["line"], loser["arcs"]) == ("attribute", 2, [[0, 3]])
    assert "TMPL: adjective ... noun" in loser["source"]
    assert found[loser["rival"]]["arcs"] == [[0, 1]]
    assert sum(part["weight"] for part in loser["parts"]) == loser["score"]


@pytest.mark.parametrize(
    ("options", "rules"),
    [
        ("--word 2", ["subject"]),
        ("--word KOČKA", ["subject"]),
        ("--rule attribute", ["attribute"] * 2),
        ("--layer dependencies --word vidí", ["predicate"]),
        ("--rule subject --word 1", []),
    ],
)
def test_filters(run, options, rules):
    assert [match["rule"] for match in matches(run, options)] == rules
    text = run(f"explain --patterns toy in.vert --full {options}").stdout
    assert text.count("found:") == len(rules)


def test_sentences_without_the_word_are_left_out(run):
    text = run("explain --patterns toy gold.conllu --word spí").stdout
    assert text.startswith("Sentence 2 ")


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("explain --rule x", "attribute, predicate, subject"),
        ("explain --layer x", "dependencies"),
        ("explain --word 5", "malá[1] kočka[2]"),
        ("draw -o x.svg --layout tree --rejected", "choose the layout arcs"),
        ("draw -o x.svg --layout arcs --tree hybrid", "choose the dependency tree"),
    ],
)
def test_a_bad_choice_names_the_good_ones(run, command, message):
    result = run(f"{command} --patterns toy in.vert")
    assert result.exit_code == 2
    assert message in result.stderr


def test_colour_is_for_terminals(run, monkeypatch):
    assert "\x1b" not in run("explain --patterns toy in.vert").stdout
    assert "\x1b[32m  Match selected" in run("explain --patterns toy in.vert --color always").stdout
    terminal = SimpleNamespace(isatty=lambda: True)
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.delenv("NO_COLOR", raising=False)
    assert _wants_colour("auto", terminal)
    assert not _wants_colour("never", terminal)
    monkeypatch.setenv("NO_COLOR", "1")
    assert not _wants_colour("auto", terminal)
    assert _wants_colour("always", terminal)


@pytest.mark.parametrize(
    "command", ["explain", "explain --to json", "explain --word x", "parse --to text"]
)
def test_control_characters_are_spelt_out(run, command):
    output = run(f"{command} --patterns toy", f"a\x1b[2J\x07\x9b\u202eb\t{VERB}\n").output
    assert "[2J" in output
    assert not set(output) & set("\x1b\x07\x9b\u202e")


def test_the_three_trees_as_text(run):
    command = "parse --patterns toy in.vert --to text --tree "
    assert run(command + "dependency").stdout.splitlines() == [
        "malá kočka vidí myš",
        "<top>",
        "└─ vidí[3]  Pred  (predicate)",
        "   ├─ kočka[2]  Sb  (subject)",
        "   │  └─ malá[1]  Atr  (attribute)",
        "   └─ myš[4]  (fallback)",
        "",
    ]
    assert "╘═ <sentence>" in run(command + "hybrid").stdout
    assert "├─ <NP>" in run(command + "constituent").stdout


@pytest.mark.parametrize("options", ["--layout tree", "--layout arcs", "--rejected"])
def test_words_stay_text_in_svg(run, folder, options):
    write_words(folder, AWKWARD)
    assert run(f"draw --patterns toy odd.conllu -o x.svg {options}").exit_code == 0
    assert set(AWKWARD) <= set(svg_texts(folder / "x.svg"))


@pytest.mark.parametrize(("options", "drawn"), [("--rejected", 1), ("--layout arcs", 0)])
def test_rejected_arcs_have_a_key(run, folder, options, drawn):
    run(f"draw --patterns toy in.vert -o x.svg {options}")
    texts = svg_texts(folder / "x.svg")
    assert sum("malá[1] → myš[4]" in text and "attribute" in text for text in texts) == drawn


@pytest.mark.parametrize(("options", "drawn"), [("--rejected", 12), ("--rivals 2", 8)])
def test_many_rejected_arcs_are_thinned(run, folder, options, drawn):
    write(folder / "many.vert", f"malá\t{ADJECTIVE}\n" * 4 + f"kočka\t{NOUN}\n" * 6)
    run(f"draw --patterns toy many.vert -o x.svg {options}")
    assert f"Rejected arcs: {drawn} of 20" in svg_texts(folder / "x.svg")


def test_a_pdf_has_a_page_for_each_sentence(run, folder):
    run("draw --patterns toy gold.conllu -o x.pdf --layout arcs")
    assert [path.name for path in folder.glob("*.pdf")] == ["x.pdf"]
    assert ["spí" in page.extract_text() for page in PdfReader("x.pdf").pages] == [False, True]
