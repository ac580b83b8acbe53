"""The format is told from a sample, foreign ones are named, and a misread is warned of."""

import gzip
import io
import re
import zipfile

import pytest

import setparse
from real_files import FORMATS, parser, read, sample
from setparse.errors import InputError
from setparse.read import Tally

PROSE = "Þetta er fyrsta setningin. Hún er góð.\n"
CONTENTS = "".join(f"Kafli\t{page}\n" for page in range(3, 30))


def rows(*lines):
    return "".join(line.replace(" ", "\t") + "\n" for line in lines)


def pairs(text, **options):
    sentences, tally = read(text, **options)
    assert tally.warnings() == []
    return [[f"{word} {readings[0].tag}" for word, readings in one.tokens] for one in sentences]


@pytest.mark.parametrize(
    "start",
    [
        "Ritgerð\n\nInngangur\n\n",
        "Sagan\nJón Jónsson\n2024\n\n",
        "Efnisyfirlit\n\n" + "Inngangur\nAðferð\nLokaorð\n" * 8,
        "Efnisyfirlit\n" + CONTENTS + "\n",
        "1\tInngangur\t3\n2\tLokaorð\t9\n\n" + PROSE,
        "Nafn:\tJón\nBekkur:\t3B\n\n",
        "I\n\n***\n\n1.\n\n",
        "# Ritgerð\n\n## Inngangur\n\n",
        "(Drög)\n\n[1]\n\n",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "windows-1252"])
def test_headings_leave_a_text_text(start, encoding):
    data = (start + PROSE).encode(encoding)
    sentences, tally = read(data)
    assert [one.words for one in sentences] == [one.words for one in read(data, format="text")[0]]
    assert (sentences[-1].words, tally.warnings()) == (["Hún", "er", "góð", "."], [])


class Pipe(io.BytesIO):
    def seekable(self):
        return False


@pytest.mark.parametrize("encoding", ["utf-8", "windows-1252"])
def test_headings_on_a_pipe(encoding):
    pipe = Pipe(f"Saga\nInngangur\n\n{PROSE}".encode(encoding))
    assert list(parser().reader().read(pipe))[-1].words == ["Hún", "er", "góð", "."]


def test_a_short_sentence_is_enough():
    assert read("Nafn:\tJón\nBekkur:\t3B\n\nHún er góð.\n")[0][-1].words[-2:] == ["góð", "."]


def test_one_word_is_a_sentence():
    assert read("Upphaf\n\nEndir\n\nTakk.\n")[0][-1].words == ["Takk", "."]


def test_tokenised_lines_at_the_start_leave_a_text_text():
    assert read("Hún er góð .\n" * 3 + PROSE)[0][-1].words == ["Hún", "er", "góð", "."]


def test_a_long_name_leaves_a_word_list_vertical():
    (sentence,), _ = read("Hún\nlas\nGæsahúð og aðrar sögur\nvel\n.\n")
    assert len(sentence.words) == 5


@pytest.mark.parametrize("format", FORMATS)
def test_clean_input_gives_no_warning(format):
    sentences, tally = read(sample(format) * 40)
    assert (len(sentences), tally.warnings()) == (120, [])


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("^Kettan/ketta<n><f><sg>$ ^svevur/sova<vblex><pri>$^./.<sent>$\n", "Apertium"),
        ("^ketta<n><f>$\n^sova<vblex>$\n", "Apertium"),
        (rows("Kettan ketta+N+Fem+Sg 0.000000", "", "xq xq+? inf"), "HFST"),
        (rows("Kettan ketta+N+Fem+Sg", "", "svevur sova+V+Ind"), "HFST"),
        (rows("Kettan ketta +N+Fem+Sg", "", "svevur sova +V+Ind"), "Xerox"),
        ('<s>\n<w lemma="hundur" pos="nkeng">Hundurinn</w>\n<pc>.</pc>\n</s>\n', "TEI"),
        ('<?xml version="1.0"?>\n<TEI>\n<text>\n<body>\n<p>\nHún er góð.\n</p>\n', "TEI"),
        ("<m>\n<form>Pes</form>\n<tag>NNMS1-----A----</tag>\n</m>\n", "PML"),
        ('<sentence><token lemma="pes" tag="N">Pes</token></sentence>', "MorphoDiTa"),
        ("<!DOCTYPE html>\n<html>\n<body>\nHún er góð kona.\n</body>\n", "be HTML"),
        ("<p>Hún er góð.</p>\n<p>Hann er það líka.</p>\n", "XML or HTML"),
        ('<sentence>\n<word id="1" form="Pes"/>\n</sentence>\n', "XML"),
        ('{"text": "Hún er góð."}\n{"text": "Já."}\n', "JSON"),
        ('[\n  {\n    "word": "Hún"\n  }\n]\n', "JSON"),
        ('["Hún", "er", "góð"]\n', "JSON"),
        ("\\documentclass{article}\n\\begin{document}\nHún er góð.\n", "LaTeX"),
        ("( (IP-MAT (NP-SBJ (PRO-N Hún))\n\t(VBPI sefur)))\n", "bracketed trees"),
        ("1\n00:00:01,000 --> 00:00:03,000\nHún er góð.\n", "subtitles"),
        ("(S (NP Hún) (VP sefur))\n", "bracketed trees"),
        ("[NP Hún fpven NP] [VP sefur sfg3en VP] . .\n", "IceParser"),
        (rows("1 Pes pes N N Cas=1 2 Sb _ _", "2 spí spát V B Per=3 0 Pred _ _"), "CoNLL-X"),
        ("The/DT dog/NN sleeps/VBZ ./.\n", "joined"),
        ("Hún/hún/fpven sefur/sofa/sfg3en ././pl\n", "joined"),
        ("Hún_fpven\nsefur_sfg3en\n._.\n", "joined"),
    ],
)
@pytest.mark.parametrize("language", ["cs", "is", "fo"])
def test_a_foreign_format_is_named(text, kind, language):
    with pytest.raises(InputError, match=f"in: this seems to .*{kind}") as caught:
        read(text, language)
    assert not re.search("--(lang|from|encoding|columns|tagset)", str(caught.value))


def zipped(*members):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        for name, text in members:
            archive.writestr(name, text)
    return data.getvalue()


@pytest.mark.parametrize(
    ("data", "kind"),
    [
        (b"%PDF-1.7\n%\xe2\xe3\n", "PDF"),
        (gzip.compress(b"%PDF-1.4\n1 0 obj\n"), "PDF"),
        (b"{\\rtf1\\ansi Pes}", "RTF"),
        (zipped(("[Content_Types].xml", ""), ("word/document.xml", "")), ".docx"),
        (zipped(("[Content_Types].xml", ""), ("xl/workbook.xml", "")), ".xlsx"),
        (zipped(("mimetype", "application/vnd.oasis.opendocument.text")), ".odt"),
        (zipped(("mimetype", "application/vnd.oasis.opendocument.spreadsheet")), ".ods"),
        (zipped(("a.txt", "Pes")), "zip archive"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1\0\0", ".doc"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
@pytest.mark.parametrize("options", [{}, {"format": "text"}, {"on_error": "skip"}])
def test_a_document_is_named(data, kind, options):
    with pytest.raises(InputError, match=f"{kind}.*, not a text file; (save|unpack)"):
        read(data, **options)


@pytest.mark.parametrize(
    "text",
    [
        "Hún fpven\nkeypti sfg3eþ\nsnjallúr nheo <UNKNOWN>\n. .\n\n",
        "Hún fpven <UNKNOWN>\nkeypti sfg3eþ <UNKNOWN>\nsnjallúr nheo <UNKNOWN>\n. .\n",
        "Hún\tfpven\nkeypti\tsfg3eþ\nsnjallúr\tnheo\t<UNKNOWN>\n.\t.\n",
        "Hún fpven keypti sfg3eþ snjallúr nheo <UNKNOWN> . .\n",
        "Hún_fpven keypti_sfg3eþ snjallúr_nheo ._.\n",
        "Hún/fpven keypti/sfg3eþ snjallúr/nheo ./.\n",
    ],
)
def test_icetagger(text):
    assert pairs(text) == [["Hún fpven", "keypti sfg3eþ", "snjallúr nheo", ". ."]]


@pytest.mark.parametrize("format", [None, "tagged"])
def test_a_word_may_hold_the_joiner(format):
    assert pairs("Hún/fpven og/eða/c hann/fpken ///\nJá/au\n", format=format) == [
        ["Hún fpven", "og/eða c", "hann fpken", "/ /"],
        ["Já au"],
    ]


def test_a_joined_word_without_its_tag():
    with pytest.raises(InputError, match="in:1: expected word_tag, found 'keypti'"):
        read("Hún_fpven keypti úr_nheo ._.\n")


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (PROSE * 2 + "Hann er <b>mjög</b> góður.\n", "markup such as '</b>' is read as words"),
        ("Hún (fpven) keypti (sfg3eþ) nýtt (lheosf) úr (nheo).\n", "tags such as 'fpven'"),
        ("\x1b[32mHún\x1b[0m fpven sefur sfg3en . .\n", "colour codes"),
        ("The DT dog NN sleeps VBZ . .\n", "every second word"),
        ("id,text\n1,Hún er mjög góð.\n2,Hann er það líka.\n", "columns are read as words"),
        ("a1\tmbl\tHún er mjög góð.\n" * 3, "columns are read as words"),
        ("Hún\nsefur\n.\n\nHann er líka sofnaður.\n", "'Hann er líka sofnaður.' is read as one"),
        (rows("1 qq", "2 qq", "3 qq"), "a numbering is read as the words"),
    ],
)
def test_a_doubtful_outcome_is_warned_of(text, warning):
    assert warning in read(text)[1].warnings()[0]


def test_numbered_sentences_do_not_merge_in_silence():
    text = rows("1 Hún fpven", "2 sefur sfg3en", "3 . pl") * 2
    sentences, tally = read(text, columns="_,word,tag")
    assert len(sentences) == 2 or "restart" in tally.warnings()[0]


TAGGED = {
    "prague": ("cs", rows("Psi NNMP1-----A----", "už Db-------------", "spí VB-P---3P-AA---")),
    "brno": ("cs", rows("Psi k1gMnPc1", "už k6eAd1", "spí k5eAaImIp3nP")),
    "mim": ("is", rows("Þú fp2en", "ræður sfg2en", "öllu foheþ")),
    "giellatekno": ("fo", rows("Kettan N+Fem+Sg+Nom+Def", "svevur V+Ind+Prs+3Sg", "væl Adv")),
}


@pytest.mark.parametrize(
    ("tagset", "language"),
    [(name, code) for name in TAGGED for code in ("cs", "is", "fo") if code != TAGGED[name][0]],
)
def test_following_each_hint_reads_the_file(tagset, language):
    owner, text = TAGGED[tagset]
    with pytest.raises(InputError) as caught:
        read(text, language)
    hints = dict(re.findall(r"--(\w+) (\w+)", str(caught.value)))
    assert hints == {"lang": owner, "tagset": tagset}
    for advised in (
        setparse.load(hints["lang"], "manual"),
        setparse.load(language, "manual", tagset=hints["tagset"]),
    ):
        tally = Tally()
        (parse,) = advised.parse_text(text, tally=tally)
        assert (parse.sentence.words, tally.warnings()) == (text.split()[::2], [])


@pytest.mark.parametrize(
    "text",
    [
        # North Sami, in UD and with Giellatekno's tags; then Slovene.
        rows("1 Mun mun PRON Pron _ 2 nsubj _ _", "2 boran borrat VERB V _ 0 root _ _"),
        rows("Mun Pron+Pers+Sg1+Nom", "oaččun V+Ind+Prs+Sg1", "čázi N+Sg+Acc"),
        rows("1 Pes pes NOUN Ncmsn _ 2 nsubj _ _", "2 spi spati VERB Vmpr3s _ 0 root _ _"),
    ],
)
@pytest.mark.parametrize("language", ["cs", "is"])
def test_no_language_is_advised_for_one_that_is_not_shipped(text, language):
    sentences, tally = read(text, language)
    assert len(sentences) == 1
    assert not any("give --lang" in warning for warning in tally.warnings())
