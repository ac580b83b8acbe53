import io
import json
import re
import unicodedata
from functools import partial

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import setparse
from setparse.errors import InputError
from setparse.read import read_sentences, read_string, source
from setparse.read.detect import detect_format
from setparse.read.tokenisers import package_sentences, plain_sentences
from setparse.write.readings import json_text

icelandic = partial(package_sentences, extra="is")
both = pytest.mark.parametrize("tokeniser", [icelandic, plain_sentences])


def split(text, tokeniser=icelandic, format="text"):
    return " | ".join(" ".join(s.words) for s in read_string(text, format, tokeniser=tokeniser))


def check_places(text, sentences):
    lines = re.split("\r\r?\n|[\r\n]", text.removeprefix("\ufeff"))
    at = 0
    for sentence in sentences:
        assert sentence.text == text[sentence.spans[0].start : sentence.spans[-1].end]
        for word, (start, end, line, column) in zip(sentence.words, sentence.spans, strict=True):
            assert at <= start < end
            assert not any(map(str.isalnum, text[at:start]))
            written = unicodedata.normalize("NFC", text[start:end])
            first, *rest = re.split("[\r\n]", text[start:end])
            if rest:
                # A word that is divided between lines loses the line end, and perhaps the hyphen.
                assert re.sub(r"\W", "", written) == re.sub(r"\W", "", word)
            else:
                assert written == word
            assert lines[line - 1][column - 1 :].startswith(first)
            at = end
    assert not any(map(str.isalnum, text[at:]))


@pytest.mark.parametrize(
    ("text", "format"),
    [
        ("Gamli maðurinn gekk í gegnum skóginn.", "text"),
        ("Farðu af", "text"),
        ("Halló!", "text"),
        ("Fréttir\n\nÞað snjóaði í alla nótt.", "text"),
        ("Fréttir\nÞað snjóaði í alla nótt.", "text"),
        ("12 manns biðu úti í kuldanum eftir fyrsta vagni dagsins.", "text"),
        ("1.\tFundurinn var settur klukkan tvö.", "text"),
        ("#veður er vinsælt í dag.", "text"),
        ("Hún er ein af þeim .", "tokens"),
        ("Hún\nsefur\nt.d.\n.\n\nJá\n", "vertical"),
        ("Hún fpven sefur sfg3en", "tagged"),
    ],
)
def test_detection(text, format):
    assert detect_format(iter(text.split("\n")))[0] == format


def test_phrases_are_split_into_words():
    text = "Hún kom 17. júní 1944 með 5 millj. kr. í fisk-, kjöt- og mjólkurbúð. Svo fór hún."
    assert split(text) == (
        "Hún kom 17. júní 1944 með 5 millj. kr. í fisk- , kjöt- og mjólkurbúð . | Svo fór hún ."
    )


def test_the_plain_tokeniser():
    text = "Hon kom 3. mai, t.d. við 2,5 kg. «Nei!» segði J. Dam. Hví?"
    assert split(text, plain_sentences) == (
        "Hon kom 3. mai , t.d. við 2,5 kg . | « Nei ! » segði J. Dam . | Hví ?"
    )


@both
def test_an_emoji_is_one_token(tokeniser):
    assert split("Flott 👩\u200d🎨!", tokeniser) == "Flott 👩\u200d🎨 !"


def test_only_a_blank_line_ends_a_paragraph():
    assert split("Veður\n \nÞað\nrignir") == "Veður | Það rignir"
    assert split("Það rignir.\nJá , já\n", format="tokens") == "Það rignir. | Já , já"


@both
@pytest.mark.parametrize("size", [7, 1 << 16])
def test_places_are_those_of_the_original(tokeniser, size, monkeypatch):
    monkeypatch.setattr(source, "CHUNK_SIZE", size)
    text = '\ufeffHu\u0301n "gekk"\r\num sko\u0301g\xadinn\xa0i\u0301 dag.\r\n\r\n\tJá…\rNei.\r'
    sentences = list(read_sentences(io.BytesIO(text.encode()), tokeniser=tokeniser))
    assert sentences[0].words == ["Hún", '"', "gekk", '"', "um", "skóg\xadinn", "í", "dag", "."]
    check_places(text, sentences)


@both
@settings(deadline=None, derandomize=True)
@example(text="1-\r1")
@given(text=st.text('aA1.,-"%/ \n\r\t\xa0\xad\u0301\u200b\ufeff\u2028&;…', max_size=30))
def test_no_letter_is_lost_or_misplaced(tokeniser, text):
    check_places(text, read_string(text, "text", tokeniser=tokeniser))


@both
def test_a_long_paragraph_streams(tokeniser):
    text = "Hún fór heim. Hann\nsat eftir. " * 3000
    stream = io.StringIO(text)
    sentences = read_sentences(stream, tokeniser=tokeniser)
    first = next(sentences)
    assert stream.tell() < len(text)
    sentences = [first, *sentences]
    assert len(sentences) == 6000
    check_places(text, sentences)


def test_places_reach_the_outputs():
    _, parse = setparse.load("is").parse_text("Já.  Hann kom,\nloksins.")
    conllu = parse.to("conllu")
    assert "# text = Hann kom, loksins.\n" in conllu
    assert "SpaceAfter=No|TokenRange=10:13|Rule=" in conllu
    for node in (json.loads(parse.to("json"))["nodes"][2], parse.dependency.nodes[2]):
        assert (node["word"], node["start"], node["end"]) == ("kom", 10, 13)


def test_tagged_json_has_the_places_too():
    parser = setparse.load("is")
    (sentence,) = parser.read(io.StringIO("Hann kom heim."))
    token = json.loads(json_text(parser.tag(sentence)))["tokens"][1]
    assert (token["start"], token["end"]) == (5, 8)


def test_text_needs_a_morphology(tmp_path):
    (tmp_path / "rules.set").write_text("TMPL: any any MARK 0 DEP 1\n")
    with pytest.raises(InputError, match="no morphology"):
        setparse.load(tmp_path).parse_text("Starý muž šel lesem.")
