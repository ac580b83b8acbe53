import pickle
import re
from concurrent.futures import ThreadPoolExecutor

import pytest

import setparse
from random_grammars import outcome
from setparse.evaluate import evaluate
from setparse.explain import explain, explanation_text
from setparse.read import read_string
from toy_treebank import sentence, treebank

UNSEEN = treebank(30, seed=1)


@pytest.fixture
def parser(trained):
    return setparse.load(trained)


@pytest.fixture
def parse(parser):
    return parser.parse_text(sentence("Eva", "peče", "rybu", "radostí"))[0]


def test_the_weights_learn_heads_and_labels_that_prob_gets_wrong(trained, parser):
    manual = evaluate(setparse.load(trained, "manual"), read_string(UNSEEN))
    learned = evaluate(parser, read_string(UNSEEN))
    assert manual.las < manual.uas < 95
    assert learned.las > 97
    assert learned.labels["Adv"].recall > 90 > manual.labels["Adv"].recall


def test_a_pickled_parser_carries_its_weights(parser):
    copy = pickle.loads(pickle.dumps(parser))
    assert [*map(outcome, copy.parse_text(UNSEEN))] == [*map(outcome, parser.parse_text(UNSEEN))]


def test_threads_share_a_parser(parser):
    sentences = list(read_string(UNSEEN)) * 4
    with ThreadPoolExecutor(4) as pool:
        together = list(pool.map(lambda s: outcome(parser.parse(s)), sentences))
    assert together == [outcome(parser.parse(s)) for s in sentences]


def test_a_loser_has_a_lower_score_and_names_the_winner(parse):
    matches = {match.name: match for match in parse.matches}
    loser, winner = matches["phrase-after-noun"], matches["phrase-after-verb"]
    assert (loser.selected, winner.selected) == (False, True)
    assert (loser.weighed, winner.weighed) == ((3, 2), (3, 1))
    assert loser.beaten_by.selected
    assert loser.score < winner.score


def test_the_printed_parts_add_up_to_the_printed_score(parse):
    text = explanation_text(explain(parse), everything=True)
    found = re.findall(r"score (\S+)\n(?: +Proposes.*\n)? +Score:((?: +[-+]\d.*\n)+)", text)
    assert len(found) == len(parse.matches)
    for score, lines in found:
        parts = [line.split(None, 1) for line in lines.splitlines()]
        assert (parts[0][1][:8], parts[-1][1]) == ("the rule", "the rest")
        assert sum(float(weight) for weight, _ in parts) == pytest.approx(float(score))


def test_the_deciding_word_is_among_the_features(parse):
    rivals = [match for match in parse.matches if match.name.startswith("phrase")]
    assert any("radostí" in text for match in rivals for text, _ in match.features)


def test_one_word_can_be_explained_alone(parse):
    text = explanation_text(explain(parse), word=3)
    assert re.findall(r"Rule: +(\S+)", text) == ["phrase-after-noun", "phrase-after-verb"]


def test_losers_other_than_the_runners_up_are_only_counted(parser):
    [parse] = parser.parse_text("peče\tk5\n" * 4 + "s\tk7\n" * 3)
    brief, full = (explanation_text(explain(parse), everything=flag) for flag in (False, True))
    assert "Also found, and lost" in brief
    assert "Also found" not in full
    assert full.count("  Match ") == len(parse.matches) > brief.count("  Match ")
