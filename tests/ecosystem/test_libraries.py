"""The output formats, read back by the libraries that people use on them."""

import io
from functools import cache

import pytest

import setparse

SENTENCES = {
    "cs": [("Malá", "k2gFnSc1"), ("kočka", "k1gFnSc1"), ("spí", "k5mIp3nS"), (".", "kIx.")],
    "is": [("Litli", "lkenvf"), ("kötturinn", "nkeng"), ("sefur", "sfg3en"), (".", "pl")],
    "fo": [("Kettan", "N+Fem+Sg+Nom+Def"), ("svevur", "V+Ind+Prs+3Sg"), (".", "CLB")],
}
ODD_WORDS = [
    *"( ) :-) (a) [ { _ # #x , | = a=b|c \\ a\\ \\( < \" ' * -LRB- 1-2 1.1 %s".split(),  # noqa: SIM905
    *["New York", "10\u00a0000", "a\u2028b", "a\x85b", "a\x0cb", "# text = x"],
]
TEXTS = {"is": "Hann (Jón) á 10 000 kr. #1 _ o.s.frv.\nJá!", "fo": "Hon (Anna) eigur #1 _ :-)\nJa!"}
STYLES = [("cs", "prague"), ("cs", "ud"), ("is", "ud"), ("fo", "ud")]


@cache
def parses(code, style):
    """Each odd word first, last and alone; as a word, and as its lemma and tag too."""
    parser, plain = setparse.load(code, style=style), SENTENCES[code]
    sentences = [plain]
    for word in ODD_WORDS:
        odd = (word, plain[0][1])
        everywhere = setparse.Token(word, (setparse.Reading(word, word),))
        sentences += [[odd, *plain], [*plain, odd], [odd], [everywhere, *plain]]
    made = [parser.parse(tokens, number) for number, tokens in enumerate(sentences, 1)]
    return made + (parser.parse_text(TEXTS[code], "text") if code in TEXTS else [])


def conllu_of(code, style):
    return "".join(parse.to("conllu") for parse in parses(code, style))


def expected_rows(code, style):
    return [
        [
            (word, head + 1, label or "dep", rule)
            for word, head, label, rule in zip(
                tree.sentence.words, tree.heads, tree.labels, tree.rules, strict=True
            )
        ]
        for tree in (parse.styled() for parse in parses(code, style))
    ]


@pytest.mark.parametrize(("code", "style"), STYLES)
def test_conllu_reads_conllu(code, style):
    conllu = pytest.importorskip("conllu")
    rows = [
        [(word["form"], word["head"], word["deprel"], word["misc"]["Rule"]) for word in sentence]
        for sentence in conllu.parse(conllu_of(code, style))
    ]
    assert rows == expected_rows(code, style)


@pytest.mark.parametrize(("code", "style"), STYLES)
def test_udapi_reads_conllu(code, style):
    udapi = pytest.importorskip("udapi")
    from udapi.block.read.conllu import Conllu

    document = udapi.Document()
    Conllu(filehandle=io.StringIO(conllu_of(code, style)), strict=True).apply_on_document(document)
    rows = [
        [(node.form, node.parent.ord, node.deprel, node.misc["Rule"]) for node in tree.descendants]
        for tree in document.trees
    ]
    assert rows == expected_rows(code, style)


def escaped(word):
    spaceless = "".join("_" if sign.isspace() else sign for sign in word)
    return spaceless.replace("(", "-LRB-").replace(")", "-RRB-")


@pytest.mark.parametrize(("code", "style"), STYLES)
def test_nltk_reads_ptb(code, style):
    nltk = pytest.importorskip("nltk")
    lines = "".join(parse.to("ptb") for parse in parses(code, style)).splitlines()
    leaves = [nltk.Tree.fromstring(line).leaves() for line in lines]
    assert leaves == [list(map(escaped, parse.sentence.words)) for parse in parses(code, style)]


@pytest.mark.parametrize("code", SENTENCES)
def test_nltk_reads_a_file_of_ptb_as_a_corpus(code, tmp_path, monkeypatch):
    nltk = pytest.importorskip("nltk")
    made = parses(code, "ud")
    (tmp_path / "trees.ptb").write_text("".join(parse.to("ptb") for parse in made), "utf-8")
    # NLTK reads corpora only from the folders on its data path.
    monkeypatch.setattr(nltk.data, "path", [str(tmp_path)])
    corpus = nltk.corpus.reader.BracketParseCorpusReader(str(tmp_path), ["trees.ptb"])
    leaves = [tree.leaves() for tree in corpus.parsed_sents()]
    assert leaves == [list(map(escaped, parse.sentence.words)) for parse in made]
