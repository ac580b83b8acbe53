import pickle
import subprocess
import sys

import pytest
from islenska.bincompress import BinCompressed

from setparse.analyse import convert_tag, convert_tags, load_analyser
from setparse.errors import UsageError
from setparse.grammar.language import load_language
from setparse.morphology.tagset import load_tagset
from setparse.sentence import Reading, Token


@pytest.fixture(scope="module")
def analyser():
    return load_analyser(load_language("is"))


def readings(analysis):
    return [f"{reading.lemma}/{reading.tag}" for reading in analysis.token.readings]


@pytest.mark.parametrize(
    ("word", "source", "expected"),
    [
        ("konu", "lexicon", "kona/nveo kona/nveþ kona/nvee"),
        ("við", "lexicon", "við/af ég/fp1fn"),
        ("sér", "lexicon", "sig/fpveþ sjá/sfg3en"),
        ("lesið", "lexicon", "lesa/sþghen"),
        ("spennandi", "lexicon", "spennandi/lvfþof"),
        ("Akureyrar", "lexicon", "Akureyri/nvee-s"),
        ("HESTURINN", "lexicon", "hestur/nkeng"),
        ("hest\xadurinn", "lexicon", "hestur/nkeng"),
        ("sko\u0301ginn", "lexicon", "skógur/nkeog"),
        ("tunglferjumiðanum", "compound", "tunglferjumiði/nkeþg"),
        ("QX-flugvélarnar", "compound", "QX-flugvél/nvfngs"),
        ("Wrzesniewski", "name", "Wrzesniewski/n----s"),
        ("whatsoever", "foreign", "whatsoever/e"),
        ("þvrúmpuðum", "ending", "þvrúmpuðum/sfg1fþ"),
        ("17.6.1944", "number", "17.6.1944/ta"),
        ("3.", "number", "3./ta"),
        ("12,5%", "number", "12,5%/tp"),
        ("o.s.frv.", "lexicon", "o.s.frv./ks"),
        ("skóla-", "abbreviation", "skóla-/kt"),
        ("anna@example.is", "address", "anna@example.is/v"),
        ("§", "symbol", "§/m"),
        ("„", "punctuation", "„/pg"),
    ],
)
def test_words_get_their_readings(analyser, word, source, expected):
    analysis = analyser.analyse(word)
    assert (analysis.token.word, analysis.source) == (word, source)
    assert set(expected.split()) <= set(readings(analysis))
    assert analysis.known == (source not in ("compound", "name", "foreign", "ending"))
    assert all(map(load_tagset("mim").accepts, analysis.token.readings))
    assert list(analysis.shares) == sorted(analysis.shares, reverse=True)


def test_freak_readings_are_dropped(analyser):
    assert readings(analyser.analyse("og")) == ["og/c"]
    assert "beta/nvfn" not in readings(analyser.analyse("betur"))


def test_a_capital_means_a_name_only_within_the_sentence(analyser):
    assert readings(analyser.analyse("Hesturinn", initial=True))[0] == "hestur/nkeng"
    assert "Hestur/nkengs" in readings(analyser.analyse("Hesturinn"))


def test_the_training_sentences_can_be_left_out(analyser):
    whole, outside = analyser.analyse("og"), analyser.analyse("og", outside=True)
    assert whole.counts > whole.outside_counts == outside.counts == outside.outside_counts
    assert analyser.analyse("Klopp").known
    assert not any(analyser.analyse("Klopp", outside=True).counts)


@pytest.mark.parametrize("word", ["", " ", "\xad", "-a", "中文", "İ", "ǅ", "a" * 5000, "A.-", "🙂"])
def test_any_string_has_a_reading(analyser, word):
    for initial in (False, True):
        analysis = analyser.analyse(word, initial)
        assert len(analysis.token.readings) == len(analysis.counts) > 0


@pytest.mark.parametrize(
    ("lemma", "tag", "like", "first"),
    [
        ("köttur", "nkeþg", "", ["kettinum"]),
        ("góður", "lvensf", "Góður", ["Góð"]),
        ("ég", "fp1eo", "MÉR", ["MIG"]),
        ("fara", "sfg3fþ", "", ["fóru"]),
        ("tunglferjuköttur", "nkfn", "", ["tunglferjukettir"]),
        ("Hestur", "nkeegs", "", ["Hestsins"]),
        ("köttur", "sng", "", []),
        ("", "nken", "", []),
    ],
)
def test_inflection(analyser, lemma, tag, like, first):
    assert analyser.inflect(lemma, tag, like)[:1] == first


@pytest.mark.parametrize(
    ("sentence", "expected"),
    [
        ("í/af hans/fpkee hús/nheo ./pl", "ao fpkee nheo ."),
        ("í/af stóru/lheþsf húsi/nheþ", "aþ lheþsf nheþ"),
        ("til/af Leeds/n----s", "ae nxee-s"),
        ("hafa/sfg3fn ekki/aa lesið/sþghen", "sfg3fn aa ssg"),
        ("hafa/sfg3fn verið/sþghen lesið/sþghen", "sfg3fn ssg sþghen"),
    ],
)
def test_conversion_to_ifd(analyser, sentence, expected):
    pairs = [item.split("/") for item in sentence.split()]
    tokens = [Token(word, (Reading(word, tag),)) for word, tag in pairs]
    converted = convert_tags(analyser, "ifd", tokens)
    assert [token.readings[0].tag for token in converted] == expected.split()
    assert convert_tag(analyser, "ifd", tokens, 0) == expected.split()[0]
    assert convert_tags(analyser, "mim", tokens) == tokens
    with pytest.raises(UsageError, match="choose from mim, ifd"):
        convert_tags(analyser, "brno", tokens)


def test_it_can_be_pickled(analyser):
    assert pickle.loads(pickle.dumps(analyser)).analyse("konu") == analyser.analyse("konu")


@pytest.mark.parametrize("word", ["á", "betri", "lokamínútunum"])
def test_islenskas_numbered_entries_are_its_public_ones(word):
    database = BinCompressed()
    numbered = {
        (database.lemma(lemma)[0], *database.meaning(meaning), database.ksnid_string(labels)[0])
        for lemma, meaning, labels in database._raw_lookup(word)
    }
    assert numbered == {(e.ord, e.ofl, e.mark, str(e.einkunn)) for e in database.lookup_ksnid(word)}


@pytest.mark.parametrize("package", ["islenska", "tokenizer"])
def test_a_missing_package_names_the_extra(package):
    code = (
        f"import sys; sys.modules['{package}'] = None; from setparse.cli.main import main; main()"
    )
    command = [sys.executable, "-c", code, "parse", "--lang", "is"]
    done = subprocess.run(command, input="Hann kom heim.", capture_output=True, encoding="utf-8")
    assert done.returncode == 2
    assert 'pip install ".[is]"' in done.stderr
