import io

import pytest

from setparse import InputError
from setparse.brackets.reader import looks_bracketed, read_brackets

BRACKETS = [("*SUBJ>", 0, 1), ("NP", 0, 1), ("VP", 1, 2)]


def read(text):
    return [(s.words, brackets) for s, brackets in read_brackets(io.BytesIO(text.encode()))]


@pytest.mark.parametrize(
    "text",
    [
        "{*SUBJ> [NP hún fpven ] } [VP sefur sfg3en ] . pl \n",
        "{*SUBJ>\t[NP hún fpven NP] *SUBJ>}  [VP sefur sfg3en VP] . .\r\n\r\n",
        "{*SUBJ> [NP hún fpven NP] *SUBJ>}\r\n[VP sefur sfg3en VP]\r. .\n\n",
    ],
)
def test_notations_and_layouts(text):
    assert read(text * 2) == [(["hún", "sefur", "."], BRACKETS)] * 2
    assert looks_bracketed(text.splitlines())


def test_words_that_are_brackets():
    assert read("[ [ [NP a x ] pa b x ] ] ] } pa") == [
        (["[", "a", "]", "b", "]", "}"], [("NP", 1, 4)])
    ]


def test_conllu_is_not_brackets():
    assert not looks_bracketed(["# text = [NP a b ] c", "1\t[NP\t_\tX\tx\t_\t0\troot\t_\t_"])


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("[NP hún fpven", "NP is not closed"),
        ("[NP hún ] . pl", "has no tag"),
        ("[NP hún fpven VP]", "cannot close NP"),
        ("hún fpven ]", "closes no bracket"),
        ("[NP a x ] [NP ] b x", "no tag"),
        ("[NP " * 5000 + "a x", "not closed"),
    ],
    ids=range(6),
)
def test_a_fault_names_its_line(line, message):
    with pytest.raises(InputError, match=f":2: .*{message}"):
        read(f"[NP a x ] . pl\n{line}\n")
