"""What the input says reaches the output, and can be read back from there."""

import io
import json

import pytest

from real_files import FORMATS, ROWS, WORDS, parser, read, spelt
from setparse.brackets.reader import read_brackets
from setparse.write import render
from setparse.write.readings import WRITERS

MARKUP = '<doc id="d1" title="Nótt">\n<p>\n<s id="s1">\n'
COMMENTS = ["# newdoc id = d1", "# doc_title = Nótt", "# newpar", "# sent_id = s1"]
GLUED = MARKUP + "Hún\thún\tfpven\nsefur\tsofa\tsfg3en\n<g/>\n.\t.\tpl\n</s>\n"
ODD_WORDS = ["<", "#", "_", ",", "10 000", "a\u2028b", "<s>", '"', "\\", "]"]


@pytest.mark.parametrize("format", FORMATS)
def test_markup_in_every_format(format):
    first, second = (spelt(format, rows).rstrip("\n") for rows in ROWS[:2])
    text = f"{MARKUP}{first}\n</s>\n<s id=s2>\n{second}\n</s>\n</p>\n</doc>\n"
    sentences, _ = read(text)
    assert [sentence.words for sentence in sentences] == WORDS[:2]
    assert (sentences[0].comments[:4], sentences[1].comments[0]) == (COMMENTS, "# sent_id = s2")
    assert all(text[span.start : span.end] for s in sentences for span in s.spans)
    assert [text[a:b] for a, b, *_ in sentences[1].spans] in ([], WORDS[1])


@pytest.mark.parametrize("to", ["vertical", "conllu", "cg"])
def test_markup_comes_back_from_tagged_output(to):
    (sentence,), _ = read(GLUED)
    (again,), _ = read(WRITERS[to](parser().tag(sentence)))
    assert again.comments == COMMENTS
    assert [annotation.misc for annotation in again.annotations] == ["_", "SpaceAfter=No", "_"]


def test_markup_reaches_the_trees():
    (parse,) = parser().parse_text(GLUED)
    for to in ("conllu", "cg"):
        (again,), _ = read(parse.to(to))
        assert set(COMMENTS) <= set(again.comments)
        assert "SpaceAfter=No" in again.annotations[1].misc
    record = json.loads(parse.to("json"))
    assert set(COMMENTS) <= set(record["graph"]["comments"])
    assert [node.get("space_after") for node in record["nodes"][1:4]] == [None, False, None]
    assert json.loads(WRITERS["json"](parse.sentence))["tokens"][1]["space_after"] is False


@pytest.mark.parametrize("word", ODD_WORDS)
@pytest.mark.parametrize("place", [0, 2])
def test_odd_words_through_every_writer(word, place):
    rows = [*ROWS[0][:place], (word, word, "x"), *ROWS[0][place:2]]
    words = [row[0] for row in rows]
    (parse,) = parser().parse_text(spelt("vertical", rows))
    assert parse.sentence.words == words
    texts = [WRITERS[to](parse.sentence) for to in ("vertical", "conllu", "cg")]
    for text in [*texts, render(parse.tree, "conllu"), render(parse.tree, "cg")]:
        (again,), _ = read(text)
        assert [(token.word, *token.readings[0][:2]) for token in again.tokens] == rows
    # UD allows only plain spaces in a word.
    assert read(parse.to("conllu"))[0][0].words == [" ".join(one.split()) for one in words]
    (line,) = render(parse.tree, "json").splitlines()
    assert [node["word"] for node in json.loads(line)["nodes"] if "word" in node] == words
    assert [row.split("\t")[1] for row in render(parse.tree, "set").split("\n")[1:4]] == words
    # These two separate words by spaces.
    joined = ["_".join(one.split()) for one in words]
    assert read_brackets(io.StringIO(parse.to("brackets")))[0].sentence.words == joined
    assert f"(x {joined[place]}" in parse.to("ptb")


@pytest.mark.parametrize("word", [word for word in ODD_WORDS if " " not in word])
def test_odd_words_in_tagged_text(word):
    (sentence,), _ = read(spelt("tagged", [(word, word, "x"), *ROWS[0]]))
    assert sentence.words == [word, *WORDS[0]]
