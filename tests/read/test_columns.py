import pytest

from real_files import ROWS, read, sample, tokens
from setparse.errors import InputError, UsageError
from setparse.read import ReadOptions, read_string
from setparse.sentence import Reading

CLEAN = tokens(sample("vertical"))


def table(row, header="", separator="\t"):
    """`row` has the places of number, word, lemma and tag."""
    blocks = ("".join(row.format(n, *r) + "\n" for n, r in enumerate(rows, 1)) for rows in ROWS)
    return ((header and header + "\n") + "\n".join(blocks)).replace(" ", separator)


@pytest.mark.parametrize("separator", ["\t", " ", "   "])
@pytest.mark.parametrize(
    ("row", "header", "columns"),
    [
        ("{1} {2} {3}", "Word Lemma Tag", None),
        ("{1} {2} {3}", "orð lemma tag", None),
        ("{3} {1} {2}", "POS token lemma", None),
        ("{1} x {3} {2}", "form pos xpos lemma", None),
        ("{0} {1} {2} 0.9 {3}", "id word lemma score tag", None),
        ("{2} {3} {1} y", "", "lemma,tag,word,_"),
        ("{2} {1} {3}", "word lemma tag", ["lemma", "form", "xpos"]),
        # Where the tags are tells the rest.
        ("{1} {3} {2}", "", None),
        ("{1} {2} {3} 0.9", "", None),
        ("{0} {1} {2} {3}", "", None),
        ("{3} {1} {2}", "", None),
        ("{1} {1} {2} {2} {3} 17", "", None),
    ],
)
def test_other_columns(row, header, columns, separator):
    assert tokens(table(row, header, separator), columns=columns) == CLEAN


def test_a_header_may_recur_in_joined_files():
    assert tokens((table("{1} {2} {3}", "word lemma tag") + "\n") * 2) == CLEAN * 2


def test_a_numbered_row_is_no_header():
    [[token]] = tokens("1\ttag\tword\t_\tnken\t_\t_\t_\t_\t_\n")
    assert token == ("tag", (Reading("word", "nken"),))


@pytest.mark.parametrize(
    ("format", "sentence"), [("tagged", "Hún fpven\n"), ("cg", '"<Hún>"\n\t"hún" fpven\n')]
)
def test_a_stray_declaration_does_not_reach_the_output(format, sentence):
    text = f"# a = b\n# global.columns = FORM ID HEAD\n{sentence}"
    assert [one.comments for one in read_string(text, format)] == [["# a = b"]]


def test_words_that_are_named_like_columns_are_no_header():
    assert tokens("form\tform\tnhen\n")[0][0].word == "form"
    assert read("# word lemma tag of the first story\nJá\tau\n")[0][0].words == ["Já"]


@pytest.mark.parametrize("row", ["{3} {2} {1}", "x y z {3}", "{0}E+00 {1} {2} {3} _"])
def test_unclear_columns_name_the_option(row):
    with pytest.raises(InputError, match=r"in:1: .* name each with --columns"):
        read(table(row))


@pytest.mark.parametrize(
    ("text", "columns"),
    [
        (
            table(
                "{0} {1} {3} {2} 0 root *", "#_global.columns_=_ID_FORM_XPOS_LEMMA_HEAD_DEPREL_X:Y"
            ),
            None,
        ),
        (table("{0} {1} {3} {2} 0 root", "ID FORM XPOS LEMMA HEAD DEPREL"), None),
        (table("{1} {2} {3} 0 root"), "word,lemma,tag,head,deprel"),
        ("ID\tFORM\tLEMMA\tUPOS\tXPOS\tFEATS\tHEAD\tDEPREL\tDEPS\tMISC\n" + sample("conllu"), None),
    ],
)
def test_trees_in_other_columns(text, columns):
    first, rest = text.split("\n", 1)
    sentences, _ = read(first.replace("_", " ") + "\n" + rest, columns=columns)
    expected, _ = read(sample("conllu"))
    assert [(s.tokens, s.annotations, s.comments) for s in sentences] == [
        (s.tokens, s.annotations, []) for s in expected
    ]


def test_the_usual_declaration_is_kept_and_a_change_is_refused():
    usual = "# global.columns = ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC"
    assert read(f"{usual}\n{sample('conllu')}")[0][0].comments == [usual]
    with pytest.raises(InputError, match="in:13: the columns change"):
        read(sample("conllu") + "# global.columns = ID FORM\n1\ta\n", on_error="skip")


def test_ud_columns_in_vertical_text():
    ((token,),) = tokens("Hún\tPRON\tCase=Nom\n", columns="word,upos,feats")
    assert token.readings == (Reading("", "", "PRON", "Case=Nom"),)


def test_one_row_with_spaces_among_tabs():
    assert tokens(sample("vertical").replace("ræður\tráða\t", "ræður ráða ")) == CLEAN
    with pytest.raises(InputError, match="in:3: expected 2 columns"):
        read("Hún\tfpven\nsá\tsfg3eþ\nNew York\n")


def test_a_space_in_a_word_needs_wider_gaps():
    rows = "Hún  fpven\nsá  sfg3eþ\nNew York  e\n"
    assert read(rows)[0][0].words == ["Hún", "sá", "New York"]
    with pytest.raises(InputError, match=r"in:3: .* separate the columns with tabs"):
        read(rows.replace("  ", " "))


def test_a_hash_sign_with_spaces_for_tabs_is_no_comment():
    assert read("# m\nHún fpven\nsefur sfg3en\n")[0][0].words == ["#", "Hún", "sefur"]


def test_a_spreadsheet_quotes_some_fields():
    saved = 'Ano\tano\tk9\n","\t","\t"kIx,"\n""""\t""""\t"kIx"""\n'
    assert tokens(saved, "cs") == tokens('Ano\tano\tk9\n,\t,\tkIx,\n"\t"\tkIx"\n', "cs")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"columns": "word,lemna"}, "unknown column 'lemna'"),
        ({"columns": "lemma,tag"}, "must name the word"),
        ({"columns": "word,form"}, "word twice"),
        ({"columns": "word", "format": "cg"}, "not cg"),
        ({"on_error": "ignore"}, "choose from stop, skip"),
    ],
)
def test_bad_options(options, message):
    with pytest.raises(UsageError, match=message):
        ReadOptions(**options)
