"""The optional n-grams, with a stand-in for their package."""

import sys
from types import SimpleNamespace

import pytest

import setparse
from setparse.check import ngrams
from setparse.check.ngrams import OFF_VARIABLE, Ngrams

COUNTS = {("er", "góður"): 900, ("góður", "kennari"): 300, ("er", "góður", "kennari"): 40}
COUNTS |= {("er", "góð"): 900, ("", "[NUMBER]"): 5}


def frequency(*words):
    return COUNTS.get(words, 0)


def test_clues_say_which_wording_is_commoner():
    old, new = ["er", "góð", "kennari"], ["er", "góður", "kennari"]
    clues = Ngrams(frequency).clues(old, new, (2, 3))
    assert clues["gain 2-gram 1"] == 0
    assert clues["gain 2-gram 2"] > clues["gain 3-gram 2"] > 0
    assert {"only-corrected 3-gram 2", "unseen 3-gram 1"} <= set(clues)


def test_numbers_and_edges_are_spelt_as_the_package_spells_them():
    assert "only-corrected 2-gram 1" in Ngrams(frequency).clues(["x"], ["17"], (2,))


@pytest.mark.parametrize(("installed", "off"), [(True, ""), (True, "1"), (False, "")])
def test_the_checker_uses_them_if_it_may(monkeypatch, installed, off):
    pytest.importorskip("islenska")
    package = SimpleNamespace(Ngrams=lambda: SimpleNamespace(freq=frequency))
    monkeypatch.setitem(sys.modules, "icegrams", package)
    monkeypatch.setattr(ngrams, "find_spec", lambda _: package if installed else None)
    monkeypatch.setenv(OFF_VARIABLE, off)
    parser = setparse.load("is")
    weighs_them = "gain 3-gram 2" in parser.checker.classifier.weights
    assert weighs_them == (parser.checker.ngrams is not None) == (installed and not off)
    assert parser.check_text("Hún er góð kennari.")[0].suggestions[0].text == "góður"
