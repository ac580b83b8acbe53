"""Czech multiword tokens, which UD style makes of running text."""

import pytest

import setparse

TEXT = "Přišel, abychom se nebáli."


@pytest.fixture(scope="module")
def ud():
    return setparse.load("cs", style="ud")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Kdybych spal", "Když bych spal"),
        ("Umyl ses", "Umyl jsi se"),
        ("Nač čekat", "Na co čekat"),
        ("ABY SPAL", "ABY BY SPAL"),
        ("Služba SIS mlčí", "Služba SIS mlčí"),
        ("Bylas tam", "Byla jsi tam"),
        ("Slyším hlas", "Slyším hlas"),
    ],
)
def test_words(ud, text, words):
    [parse] = ud.parse_text(text, "text")
    assert " ".join(word.word for word in parse) == words


def test_the_range_line_and_its_words(ud):
    [parse] = ud.parse_text(TEXT)
    lines = parse.to("conllu").splitlines()
    assert f"# text = {TEXT}" in lines
    at = lines.index("3-4\tabychom\t_\t_\t_\t_\t_\t_\t_\tTokenRange=8:15")
    rows = [line.split("\t") for line in lines[at + 1 : at + 3]]
    assert [row[1:4] + row[6:8] for row in rows] == [
        ["aby", "aby", "SCONJ", "6", "mark"],
        ["bychom", "být", "AUX", "6", "aux"],
    ]
    assert [span[:2] for span in parse.sentence.spans[2:4]] == [(8, 15), (8, 15)]


def test_the_last_word_tells_of_the_space_after_the_token(ud):
    [parse] = ud.parse_text("Bál ses?")
    words = dict(parse.dependency.nodes(data="space_after", default=True))
    assert [words[number] for number in (1, 2, 3)] == [True, True, False]


def test_each_style_has_its_own_words(ud):
    [split], [whole] = ud.parse_text(TEXT), setparse.load("cs").parse_text(TEXT)
    assert whole[2].word == "abychom"
    assert whole.to("conllu", style="ud") == split.to("conllu")
    assert split.to("conllu", style="prague") == whole.to("conllu")


def test_a_batch_is_split_too(ud):
    [parse] = ud.parse_batch(list(ud.read_text(TEXT)))
    assert parse.sentence.words[2:4] == ["aby", "bychom"]


def test_tokenised_input_keeps_its_tokens(ud):
    assert len(ud.parse_text("Přišel , abych spal .", "tokens")[0]) == 5
    assert len(ud.parse(["Přišel", ",", "abych", "spal"])) == 4


def test_the_words_get_tags_of_a_fixed_tagset():
    [parse] = setparse.load("cs", style="ud", tagset="ud").parse_text(TEXT)
    assert [(w.upos, w.label) for w in parse[2:4]] == [("SCONJ", "mark"), ("AUX", "aux")]
