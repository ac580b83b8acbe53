import pytest

from setparse.errors import InputError
from setparse.read import read_string
from setparse.sentence import Reading


def words(text):
    return [sentence.words for sentence in read_string(text)]


@pytest.mark.parametrize(
    ("row", "reading"),
    [
        ("psi", Reading()),
        ("psi\tk1", Reading("", "k1")),
        ("psi\tpes\tk1", Reading("pes", "k1")),
        ("psi \t pes\tk1\t\t", Reading("pes", "k1")),
        ("psi\t_\tk1", Reading("", "k1")),
        ("word\tlemma\ttag\npsi\tpes\tk1", Reading("pes", "k1")),
    ],
)
def test_columns(row, reading):
    (sentence,) = read_string(row)
    assert sentence.tokens == [("psi", (reading,))]


@pytest.mark.parametrize(
    "text",
    [
        "a\nb\n\n \n\nc",
        "a\nb\n<s>\nc\n",
        "<s>\na\n\nb\n</s>\n<s>\n</s>\n<s id=2>\nc\n",
        '<?xml version="1.0"?>\n<p>\n<name>\na\nb\n</name>\n</p>\nc\n',
    ],
)
def test_sentence_boundaries(text):
    assert words(text) == [["a", "b"], ["c"]]


@pytest.mark.parametrize("word", ["<", "<3", "<>", "#", "#a", "_", ",", "1", "10 000", "a\u2028b"])
def test_odd_words(word):
    assert words(f"{word}\nx\n") == words(f"{word}\t{word}\tk1\nx\tx\tk1\n") == [[word, "x"]]


def test_an_element_with_a_tag_is_a_word():
    assert words("<s>\t<s>\tk1\n") == [["<s>"]]


def test_structure_becomes_comments():
    first, second = read_string(
        '<doc id="d" title="A &amp; B">\n<p>\n<s id=0>\n</s>\n<s id=\'1\'>\nAno\n<g/>\n.\n</s>\nNe'
    )
    assert first.comments == ["# newdoc id = d", "# doc_title = A & B", "# newpar", "# sent_id = 1"]
    assert [annotation.misc for annotation in first.annotations] == ["SpaceAfter=No", "_"]
    assert (first.line, second.comments, second.annotations) == (6, [], [])


@pytest.mark.parametrize(
    ("row", "readings"),
    [
        ("ženu žena,hnát k1,k5", "žena/k1 hnát/k5"),
        ("hrad hrad k1c1,k1c4,k1c1", "hrad/k1c1 hrad/k1c4"),
        ("x a,b k1,k2,k3", "a/k1 a/k2 a/k3 b/k1 b/k2 b/k3"),
        (", , kIx,", ",/kIx,"),
        (", , ,", ",/,"),
        (", ,,, kIx,,k8", ",/kIx, ,/k8"),
        ("3,14 3,14 k4,k1", "3,14/k4 3,14/k1"),
        ("3.14 3,14 k4", "3,14/k4"),
        ("jak jak J,-------------,Db-------------", "jak/J,------------- jak/Db-------------"),
        ("ad ad_,t_^(a,_b) X@", "ad_,t_^(a,_b)/X@"),
        ("co co PRON|PronType=Int,Rel,PART", "co/PRON|PronType=Int,Rel co/PART"),
    ],
)
def test_alternatives(row, readings):
    (sentence,) = read_string(row.replace(" ", "\t"))
    assert [f"{one.lemma}/{one.tag}" for one in sentence.tokens[0].readings] == readings.split()


def test_punctuation_needs_no_tag():
    (sentence,) = read_string('"\t"\nAno\tano\tk9\n.\n')
    assert [token.readings[0][:2] for token in sentence.tokens] == [
        ('"', ""),
        ("ano", "k9"),
        ("", ""),
    ]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a\ta\tk8\nb\tk1\n", ":2: expected 3 columns .* found 2"),
        ("b\na\ta\tk8\nc\tc\tk1\n", ":1: expected 3 columns .* found 1"),
        ("a\tk8\n\nb\tb\tk1\n", ":3: expected 2 columns"),
        ("a\ta\tk8\tx\n", ":1: .* 4 columns hold; name each with --columns"),
        ("a\tk8\n\tk1\n", ":2: the word is empty"),
        ("<s>\npsi;pes;k1\n", ":2: expected one word a line, with tabs"),
        ("a\t" + "k1," * 2000 + "k2", ":1: the word has more than 1000 readings"),
    ],
)
def test_malformed_rows(text, message):
    with pytest.raises(InputError, match="in.vert" + message):
        list(read_string(text, name="in.vert"))
