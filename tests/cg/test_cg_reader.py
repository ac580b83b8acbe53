import pytest

from setparse import Reading, Sentence, Token
from setparse.errors import InputError
from setparse.read import read_string
from setparse.write.cg import cohorts_text


def tokens(text):
    [sentence] = read_string(text)
    return sentence.tokens


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ('\t"a" N Sg <W:2.0>\n\t"b" V <W:0.0>', [("b", "V"), ("a", "N+Sg")]),
        ('\t"a" N @SUBJ> #1->0 SELECT:4:x\n\t"a" N @<OBJ ID:1 R:r:2', [("a", "N")]),
        ('\t"b" N "<b>"\n\t\t"a" N Cmp "<a>"\n\t"c" V', [("a#b", "N"), ("c", "V")]),
        ('    "a" N\n;\t"b" V REMOVE:2\n;\t\t"c" Cmp\n: \nsome text', [("a", "N")]),
        ('\t"a "b" c" N\n\t""" PUNCT\n\t"\\" X', [('a "b" c', "N"), ('"', "PUNCT"), ("\\", "X")]),
        ('\t"a" NOUN Case=Nom Number=Sing', [("a", "NOUN|Case=Nom|Number=Sing")]),
        ('\t"x" ?', [("", "")]),
        ("", [("", "")]),
    ],
)
def test_readings(lines, expected):
    assert tokens(f'"<x>"\n{lines}') == [Token("x", tuple(Reading(*pair) for pair in expected))]


@pytest.mark.parametrize("start", [":\\n\n", "<p>\n: \n", "# sent_id = 1\n", "\n"])
def test_detection_looks_past_what_precedes_the_first_word(start):
    assert tokens(start + '"<í dag>"\n\t"í dag" Adv\n')[0].word == "í dag"


@pytest.mark.parametrize(
    "text", ["a , b . | c", 'a ? ! ) | " b . " | c', "a . | « b »", "a | b", "a . | ( b )"]
)
def test_stops_end_sentences(text):
    stream = "".join(
        f'"<{word}>"\n\t"{word}" {"CLB" if word in ",.?!" else "X"}\n'
        for word in text.replace("a | b", "a FLUSH b").split()
        if word != "|"
    ).replace('"<FLUSH>"\n\t"FLUSH" X', "<STREAMCMD:FLUSH>")
    assert " | ".join(" ".join(s.words) for s in read_string(stream)) == text


def test_links_overrule_stops():
    text = '"<.>"\n\t"." CLB #1->1\n"<a>"\n\t"a" N #2->0\n"<b>"\n\t"b" N #1->0\n'
    assert [(s.words, s.line) for s in read_string(text)] == [([".", "a"], 1), (["b"], 5)]


@pytest.mark.parametrize("word", ['"', "\\", 'a" b', "<a>", "a b", "#", ";", '>" a', '\\"', "+"])
def test_awkward_words_are_read_back(word):
    written = [Token(word, (Reading(word, "N+Sg"), Reading("a", "+")))]
    assert tokens(cohorts_text(Sentence(written))) == written


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ('\t"a" N', 1, "must follow its word"),
        ('"<a>"\n\t"a N', 2, "expected a lemma"),
        ('"<a>"\n\ta N', 2, "expected a lemma"),
        ('"<a>"\n"a" N', 2, "must be indented"),
        ('"<a>"\n\t"a" N\n"<b', 3, "expected a word"),
        ('"<>"', 1, "empty"),
        ("\nplain text", 2, "expected cohorts"),
        pytest.param('"<a>"\n' + '\t"a" N\n' * 1001, 1002, "more than 1000", id="too many"),
    ],
)
def test_a_fault_has_its_line(text, line, cause):
    with pytest.raises(InputError, match=f"<input>:{line}: .*{cause}"):
        list(read_string(text, "cg"))
