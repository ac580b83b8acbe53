import pytest

import setparse
from setparse.explain import explain, explanation_text
from toy_language import GRAMMAR, VERTICAL, write

DELIMITERS = "::: hard delimiters :::\nRULE colon\nTMPL: [word :] MARK 0\n"


@pytest.fixture
def explained(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    parser = setparse.load(write(tmp_path / "toy.set", GRAMMAR + DELIMITERS))
    return lambda text: explain(parser.parse_text(text)[0])


def test_a_loser_names_its_reason_and_its_rival(explained):
    assert """\
  Match found: malá[1] … myš[4]
      Rule:      attribute (toy.set:2), score 400
      Proposes:  malá[1] -> myš[4]
      Lost:      a word of it is already taken
      Beaten by: malá[1] kočka[2], rule attribute (toy.set:2), score 400
""" in explanation_text(explained(VERTICAL))


def test_every_match_is_found_and_the_winners_are_selected(explained):
    text = explanation_text(explained(VERTICAL))
    assert (text.count("Match found:"), text.count("Match selected:")) == (4, 3)


def test_the_text_ends_with_the_fallback_and_the_arcs(explained):
    assert explanation_text(explained(VERTICAL)).endswith("""\
No match in: hard delimiters
Attached by the fallback: myš[4] -> vidí[3]

Arcs:
  word          head      label  rule
  malá[1]   ->  kočka[2]  Atr    attribute
  kočka[2]  ->  vidí[3]   Sb     subject
  vidí[3]   ->  ROOT      Pred   predicate
  myš[4]    ->  vidí[3]   -      fallback

""")


def test_each_segment_has_its_round(explained):
    explanation = explained(VERTICAL.strip() + "\n:\tZ:-------------\n" + VERTICAL)
    assert [(round.layer, round.segment) for round in explanation.rounds] == [
        ("hard delimiters", tuple(range(9))),
        ("dependencies", (0, 1, 2, 3)),
        ("dependencies", (5, 6, 7, 8)),
    ]
    assert "Match selected: :[5]  ::  split" in explanation_text(explanation)
