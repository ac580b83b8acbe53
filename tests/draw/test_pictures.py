import struct
from xml.etree import ElementTree

import pytest

from sample_trees import AWKWARD_WORDS, chain, make_tree, save_money
from setparse.draw import Figure, arcs_source, dot_source, picture, save_each, save_pictures
from setparse.draw.tags import tag_lines
from setparse.errors import SetparseError, UsageError
from setparse.sentence import Reading, Token
from setparse.trees.hybrid import FALLBACK
from setparse.trees.views import VIEWS

every_view = pytest.mark.parametrize("view", VIEWS)


def svg_nodes(tree, view):
    source = arcs_source(tree) if view == "arcs" else dot_source(tree, view)
    root = ElementTree.fromstring(Figure(source).render("svg"))
    groups = root.iterfind(".//{*}g[@class='node']")
    return {group.findtext("{*}title"): group for group in groups}


@pytest.mark.parametrize(
    ("format", "start"),
    [("png", b"\x89PNG"), ("svg", b"<?xml"), ("pdf", b"%PDF"), ("dot", b"digraph")],
)
def test_rendering_needs_no_program_and_is_silent(monkeypatch, capfd, format, start):
    monkeypatch.setenv("PATH", "")
    for tree in (save_money(), make_tree([]), make_tree(AWKWARD_WORDS)):
        assert picture(tree, "hybrid", format).startswith(start)
    assert capfd.readouterr().err == ""


@every_view
def test_words_stay_text_and_in_order(view):
    nodes = svg_nodes(make_tree(AWKWARD_WORDS), view)
    texts = [nodes[str(word)].find(".//{*}text") for word in range(1, len(AWKWARD_WORDS) + 1)]
    assert [text.text for text in texts] == AWKWARD_WORDS
    positions = [float(text.get("x")) for text in texts]
    assert positions == sorted(set(positions))


def test_a_tooltip_gives_lemma_tag_and_rule():
    nodes = svg_nodes(make_tree(AWKWARD_WORDS), "hybrid")
    for index, word in enumerate(AWKWARD_WORDS):
        tooltip = nodes[str(index + 1)].find(".//{*}a").get("{http://www.w3.org/1999/xlink}title")
        assert tooltip == f"{word} · T · rule-{index}"


def test_unprintable_and_endless_words_are_tamed():
    nodes = svg_nodes(make_tree(["a\x00\x1b", "b" * 20_000]), "dependency")
    assert nodes["1"].findtext(".//{*}text") == "a\ufffd\ufffd"
    assert nodes["2"].findtext(".//{*}text") == "b" * 59 + "…"


def test_fallback_arcs_are_dashed():
    tree = save_money()
    tree.rules[1] = FALLBACK
    [line] = [line for line in dot_source(tree).splitlines() if "dashed" in line]
    assert line.lstrip().startswith("1 -> 2 ")


@pytest.mark.parametrize("view", [*VIEWS, "arcs"])
def test_tags_stay_text_under_their_words(view):
    tree = make_tree(AWKWARD_WORDS)
    tree.sentence.tokens = [Token("x", (Reading("x", tag),)) for tag in AWKWARD_WORDS]
    nodes = svg_nodes(tree, view)
    for number, tag in enumerate(AWKWARD_WORDS, 1):
        word, under = (nodes[name].find(".//{*}text") for name in (f"{number}", f"tag{number}_0"))
        assert under.text == tag
        assert float(under.get("x")) == pytest.approx(float(word.get("x")), abs=0.1)
        assert float(under.get("y")) > float(word.get("y"))


@pytest.mark.parametrize(
    ("readings", "lines"),
    [
        ([Reading()], []),
        ([Reading("a", "NNFS1-----A----", "NOUN", "Case=Nom")], ["NNFS1-----A----"]),
        ([Reading("a", "", "NOUN", "Case=Nom|Number=Sing")], ["NOUN", "Case=Nom", "Number=Sing"]),
        ([Reading("a", "nken"), Reading("b", "nken"), Reading("a", "nkeo")], ["nken", "nkeo"]),
        ([Reading("a", tag) for tag in "abcdefghijkl"], [*"abcdefghi", "…"]),
        ([Reading("a", "N+Fem+Sg+Nom+Indef")], ["N+Fem+Sg+Nom", "+Indef"]),
        ([Reading("a", "x" * 99)], ["x" * 23 + "…"]),
    ],
)
def test_the_lines_under_a_word(readings, lines):
    assert tag_lines(Token("a", tuple(readings))) == lines


@every_view
def test_a_long_chain(view):
    assert dot_source(chain(2000), view).count("label=slovo") >= 2000


def test_a_huge_bitmap_is_scaled_down(capfd):
    width, height = struct.unpack(">II", picture(chain(2000), "dependency", "png")[16:24])
    assert width * height <= 40_000_000
    assert capfd.readouterr().err == ""


@pytest.mark.parametrize(
    ("words", "names"),
    [("", []), ("a", ["x.dot"]), ("a b c", ["x-1.dot", "x-2.dot", "x-3.dot"])],
)
def test_several_sentences_get_numbered_files(tmp_path, words, names):
    trees = [make_tree(word) for word in words.split()]
    paths = save_pictures(iter(trees), tmp_path / "x.dot", "hybrid")
    assert paths == sorted(tmp_path.iterdir()) == [tmp_path / name for name in names]
    assert [path.read_text("utf-8") for path in paths] == [dot_source(tree) for tree in trees]


def test_each_tree_may_have_its_own_categories(tmp_path):
    pairs = [(save_money(), lambda index: "VP"), (save_money(), lambda index: "NP")]
    first, second = save_each(pairs, tmp_path / "x.dot", "constituent")
    assert b"label=VP" in first.read_bytes()
    assert b"label=NP" in second.read_bytes()


def test_bad_choices_are_refused(tmp_path):
    with pytest.raises(UsageError, match=r"\.png, \.svg, \.pdf, \.dot"):
        save_pictures([], tmp_path / "x.jpg")
    with pytest.raises(UsageError, match="hybrid, dependency, constituent"):
        save_pictures([], tmp_path / "x.png", "flat")
    with pytest.raises(UsageError, match="png, svg, pdf, dot"):
        picture(save_money(), "hybrid", "jpg")
    with pytest.raises(SetparseError, match="cannot write"):
        save_pictures([save_money()], tmp_path / "missing" / "x.dot")
