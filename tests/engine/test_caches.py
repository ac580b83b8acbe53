"""The caches are bounded, and forgetting changes no result."""

import gc
import tracemalloc
from itertools import product

import pytest

import setparse
from setparse.engine.conditions import lexicon, text_tests
from setparse.read.tokens import sentence_from
from setparse.styles import columns
from setparse.tagging import words

TEXT = "Gamli maðurinn sá hana . Hún sá gamla manninn og Jón : Hann kom ekki . Sá maður kom ."


@pytest.fixture
def shrink(monkeypatch):
    def to(size):
        for module in (lexicon, text_tests, columns, words):
            monkeypatch.setattr(module, "CACHE_SIZE", size)

    return to


def outputs(parser):
    parses = [parser.parse(TEXT.split()[start:]) for start in range(12)]
    return [(parse.to("conllu"), parse.to("brackets"), parse.odds()) for parse in parses]


def test_forgetting_changes_no_result(shrink):
    expected = outputs(setparse.load("is"))
    shrink(6)
    assert outputs(setparse.load("is")) == expected


def test_new_words_do_not_make_the_memory_grow(shrink):
    shrink(200)
    parser = setparse.load("is")
    nouns = ("".join(letters) + "ur" for letters in product("bdfg", *["aeiklmnst"] * 4))

    def held_after(count):
        for _ in range(count):
            parse = parser.parse([(next(nouns), "nken"), ("kom", "sfg3eþ")])
            assert parse.to("conllu")
            assert parse.to("brackets")
        gc.collect()
        return tracemalloc.get_traced_memory()[0]

    tracemalloc.start()
    try:
        early, late = held_after(500), held_after(3000)
    finally:
        tracemalloc.stop()
    # Without the bounds, these words would take two megabytes.
    assert late - early < 300_000


@pytest.mark.parametrize("size", [6, 1000])
def test_a_batch_gives_what_its_sentences_give_alone(shrink, size):
    expected = outputs(setparse.load("is"))
    shrink(size)
    sentences = [sentence_from(TEXT.split()[start:]) for start in range(12)]
    parses = setparse.load("is").parse_batch(sentences, first_number=5)
    assert [parse.number for parse in parses] == list(range(5, 17))
    assert [(parse.to("brackets"), parse.odds()) for parse in parses] == [e[1:] for e in expected]
