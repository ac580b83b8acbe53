"""Short segments are matched on bit sets and long ones on lists. Both must give the same."""

from random import Random

import pytest

from random_grammars import outcome, random_grammar, random_sentence
from setparse import load
from setparse.engine import bit_parallel
from small_grammars import arcs, parse, parser_of


@pytest.mark.parametrize("seed", range(40))
def test_bit_parallel_matching_changes_no_result(seed, monkeypatch):
    random = Random(seed)
    grammar = random_grammar(random)
    sieving = parser_of(grammar)
    monkeypatch.setattr(bit_parallel, "LONGEST", 0)
    listing = parser_of(grammar)
    # Long enough for several blocks of columns, and for segments with holes.
    for longest in (12, 40, 70):
        sentence = random_sentence(random, longest)
        assert outcome(sieving.parse(sentence)) == outcome(listing.parse(sentence)), grammar


def test_bit_parallel_matching_changes_no_removal(monkeypatch):
    words = ("Hann keypti tvær gamlar bøkur í handlinum , og hon las tær í gjár . " * 3).split()
    parallel = load("fo", "manual").parse(words).removals
    monkeypatch.setattr(bit_parallel, "LONGEST", 0)
    listed = load("fo", "manual").parse(words).removals
    steps = [[(r.name, r.token, r.readings) for r in removals] for removals in (parallel, listed)]
    assert steps[0] == steps[1] != []


@pytest.mark.parametrize("gap", [0, 29, 30, 31, 58, 59, 60, 61, 62, 63])
def test_a_match_fills_a_segment_of_any_length(gap):
    rule = "TMPL: lbound noun [word x]* verb rbound MARK 1 DEP 3"
    assert arcs(parse(rule, f"N/k1 {'x ' * gap} V/k5")) == "N>V"
