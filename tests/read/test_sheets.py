"""Tables from spreadsheets, data frames, corpus managers and analysers."""

import csv
import io
import re

import pytest

from real_files import parser, read, tokens
from setparse.read.pieces import SIZES, cut

ROWS = [
    [
        ("Řekl", "říci", "k5eAaPmAgMnS"),
        ('"', '"', 'kIx"'),
        ("NA", "na", "k7c4"),
        (";", ";", "kIx."),
    ],
    [("Psi", "pes", "k1gMnPc1"), (",", ",", "kIx,"), ("spí", "spát", "k5eAaImIp3nP")],
    [("Ano", "ano", "k9xC")],
    [("Kočky", "kočka", "k1gFnPc1"), ("jedí", "jíst", "k5eAaImIp3nP")],
]
CLEAN = tokens("\n".join("".join("\t".join(r) + "\n" for r in rows) for rows in ROWS), "cs")
WORDS = [[token.word for token in sentence] for sentence in CLEAN]


def saved(rows, separator="\t", quoting=csv.QUOTE_MINIMAL):
    """The rows as a spreadsheet writes them: quoted, and padded to one width."""
    out, width = io.StringIO(), max(map(len, rows))
    writer = csv.writer(out, delimiter=separator, quoting=quoting)
    writer.writerows([*row, *[""] * (width - len(row))] for row in rows)
    return out.getvalue()


def frame(row):
    """Rows with no line between sentences. `row` gets the sentence's and word's numbers."""
    return [row(s, n, *one) for s, rows in enumerate(ROWS, 1) for n, one in enumerate(rows, 1)]


def notes(text, **options):
    return read(text, "cs", **options)[1].notes()


every_way = pytest.mark.parametrize(
    "way",
    [(one, quoting) for one in "\t;," for quoting in (csv.QUOTE_MINIMAL, csv.QUOTE_NONNUMERIC)],
)


@every_way
@pytest.mark.parametrize("header", [[], [("word", "lemma", "tag")], [("Slovo", "Lemma", "Značka")]])
@pytest.mark.parametrize(
    "titles", [[], [("Korpus 2024",)], [("Korpus",), ()], [("A b, c d",), ("e f",)]]
)
def test_titles_headers_and_separators(way, header, titles):
    text = saved([*titles, *header, *(row for rows in ROWS for row in (*rows, ()))], *way)
    assert tokens(text, "cs") == CLEAN
    assert len(notes(text)) == sum(map(len, titles))


@every_way
def test_quoted_markup_and_comments(way):
    table = [('<doc id="d" title="Máj, 1">',)]
    for number, rows in enumerate(ROWS):
        table += [(f'<s id="{number}">',), ('# note = "a"',), *rows, ("</s>",)]
    sentences, tally = read(saved(table, *way), "cs")
    assert [one.tokens for one in sentences] == CLEAN
    assert sentences[0].comments[1:] == ["# doc_title = Máj, 1", "# sent_id = 0", '# note = "a"']
    assert not tally.notes()


@every_way
@pytest.mark.parametrize("comments", [[], [('# text = "a"',)]])
def test_conllu_from_a_spreadsheet(way, comments):
    table = []
    for rows in ROWS:
        table += comments
        for n, (word, lemma, tag) in enumerate(rows, 1):
            table.append((n, word, lemma, "X", tag, "A=B,C", 0, "root", "_", "_"))
        table.append(())
    sentences, _ = read(saved(table, *way), "cs")
    expected, _ = read("".join("\t".join(map(str, row)) + "\n" for row in table), "cs")
    assert [one.words for one in sentences] == WORDS
    assert [(s.tokens, s.comments) for s in sentences] == [(s.tokens, s.comments) for s in expected]


def test_quoting_that_starts_late():
    text = "Psi\tpes\tk1gMnPc1\n\n" * 200 + '"<s id=""x"">"\t\t\nPsi\tpes\tk1gMnPc1\n'
    last = read(text, "cs")[0][-1]
    assert (last.words, last.comments) == (["Psi"], ["# sent_id = x"])


@every_way
@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("sentence_id token lemma tag", lambda s, n, *r: (s, *r)),
        ("sentence_id token lemma tag", lambda s, n, *r: (s if n == 1 else "", *r)),
        ("věta slovo lemma značka", lambda s, n, *r: (f"Věta číslo {s}", *r)),
        ("doc_id sentence_id token lemma tag", lambda s, n, *r: (f"d{s}", 1, *r)),
        ("id word lemma tag", lambda s, n, *r: (n, *r)),
        (" sent text lemma_ tag_", lambda s, n, *r: (s * 10 + n, s, *r)),
        ("token_id token lemma xpos upos feats", lambda s, n, *r: (n, *r, "NA", "")),
        ("word lemma tag feats sid", lambda s, n, *r: (*r, "NA", s)),
        ("", lambda s, n, *r: (n, *r)),
        ("", lambda s, n, *r: (s, *r)),
        ("", lambda s, n, *r: (f"s{s}", n, *r)),
        ("", lambda s, n, *r: ("d1", s, n, *r)),
    ],
)
def test_columns_end_the_sentences(way, header, row):
    text = saved([header.split(" ")] * bool(header) + frame(row), *way)
    assert tokens(text, "cs") == CLEAN
    assert not notes(text)


@pytest.mark.parametrize("separator", " \t")
def test_r_writes_row_names_and_backslashes(separator):
    rows = [("sid", "token", "lemma", "tag"), *frame(lambda s, n, *r: (f"{s}{n}", str(s), *r))]
    lines = (separator.join('"' + c.replace('"', '\\"') + '"' for c in row) for row in rows)
    assert tokens("\n".join(lines), "cs") == CLEAN


def test_pieces_give_the_same_sentences(monkeypatch):
    monkeypatch.setitem(SIZES, "vertical", 1)
    text = "doc_id\tword\ttag\n" + "d\tPsi\tk1gMnPc1\n\n" * 3
    reader = parser("cs").reader()
    with reader.open(io.StringIO(text), "in") as (dialect, chunks):
        pieces = list(cut(reader, dialect, chunks, "in"))
    comments = [one.comments for piece in pieces for one in piece.read(reader).sentences]
    assert comments == [["# newdoc id = d"], [], []]


@pytest.mark.parametrize(
    ("header", "row", "ignored"),
    [
        ("", "{0} {2} {1}-x", 0),
        ("", "{0} {1}-x {2}", 0),
        ("word tag lempos", "{0} {2} {1}-x", 0),
        ("word tag lemma", "{0} {2} {1}-x", 0),
        ("", "{0} {2} {1}-x {1}", 1),
        ("", "{0} {3} {2} {1}-x", 1),
        ("", "{0} {0} {1} {1} {2} N 1 +2", 5),
        ("", "{0} {1} {2} 0.9", 1),
        ("word lemma score tag", "{0} {1} 0.9 {2}", 1),
    ],
)
def test_corpus_verticals_and_their_hints(header, row, ignored):
    blocks = ("".join(row.format(*r, r[0].lower()) + "\n" for r in rows) for rows in ROWS)
    text = (header + "\n" + "\n".join(blocks)).replace(" ", "\t")
    assert tokens(text, "cs") == CLEAN
    if not ignored:
        assert not notes(text)
        return
    (note,) = notes(text)
    assert f"ignored {ignored} column" in note
    columns = re.search(r"--columns (\S+)", note)[1]
    assert tokens(text, "cs", columns=columns) == CLEAN
    assert not notes(text, columns=columns)


@pytest.mark.parametrize("empty", ["", "\t"])
def test_a_last_column_may_be_absent(empty):
    text = f"Pes\tpes\tk1gMnSc1\tpes\nhoní\thonit\tk5eAaImIp3nS{empty}\n.\t.\tkIx.{empty}\n"
    assert [one.readings[0].lemma for one in tokens(text, "cs")[0]] == ["pes", "honit", "."]


def test_a_word_class_is_no_lemma():
    text = "Psi\tN\tk1gMnPc1\nhoní\tV\tk5eAaImIp3nP\nkočky\tN\tk1gFnPc4\n"
    assert {one.readings[0].lemma for one in tokens(text, "cs")[0]} == {""}
    assert "ignored 1 column (2)" in notes(text)[0]


@pytest.mark.parametrize("separator", "\t:")
@pytest.mark.parametrize("before", ["", "Psi pes k1gMnPc1\n\n"])
def test_an_analyser_lists_its_readings(separator, before):
    text = before + "Ženu žena k1gFnSc4 hnát k5eAaImIp1nS\nkrávy kráva k1gFnPc4\n"
    first, second = tokens(text.replace(" ", separator), "cs")[-1]
    assert [one[:2] for one in first.readings] == [("žena", "k1gFnSc4"), ("hnát", "k5eAaImIp1nS")]
    assert second.word == "krávy"


def test_majka_leaves_unknown_words_bare():
    (sentence,), _ = read("Xyz\nspí:spát:k5eAaImIp3nS\n:\n12:30:15\n", "cs")
    assert sentence.words == ["Xyz", "spí", ":", "12:30:15"]


@pytest.mark.parametrize(
    "text", ["Já, takk\nNei, takk\n", "Orð og mark\n", '"Já" sagði hann\n"Nei" sagði hún\n']
)
def test_prose_is_no_table(text):
    words = [word for one in read(text)[0] for word in one.words]
    assert "".join(words) == "".join(text.split())


@pytest.mark.parametrize(
    ("above", "below"),
    [("Export\t2024-01-01\t", ""), ("Wort\tGrundform\tMarkierung", ""), ("```tsv", "```\n")],
)
def test_other_lines_above_a_table(above, below):
    text = f"{above}\nPsi\tpes\tk1gMnPc1\nspí\tspát\tk5eAaImIp3nP\n{below}"
    (sentence,), tally = read(text, "cs")
    assert sentence.words == ["Psi", "spí"]
    assert "line 1 is taken for a title" in tally.notes()[0]


def test_one_quoted_column():
    assert read('"Psi"\n","\n"spí"\n', "cs")[0][0].words == ["Psi", ",", "spí"]


def test_a_wide_vertical_may_begin_with_a_numeral():
    rows = ["1 1 1 NUM C=-------------", "pes pes pes NOUN NNMS1-----A----"]
    rows.append("spí spí spát VERB VB-S---3P-AA---")
    (sentence,) = tokens("".join(f"{row} 0 +1\n" for row in rows).replace(" ", "\t"), "cs")
    assert sentence[2].readings[0][:2] == ("spát", "VB-S---3P-AA---")
