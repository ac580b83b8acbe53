"""The rule that is named is the one that was scored, and what is said of it is true."""

from array import array
from dataclasses import replace
from random import Random

import pytest

import setparse
from random_weights import learned_cases
from setparse import Parser
from setparse.evaluate import evaluate
from setparse.grammar.model import OVERRULING_PROB
from setparse.ranking.easy_first import PROB_WEIGHT
from setparse.ranking.features import TEMPLATES
from setparse.ranking.trace.winning_prob import with_prob
from setparse.ranking.weights import Weights, load_weights, table_size
from setparse.read import read_string
from small_grammars import parser_of, sentence_of

BATCHES = [range(start, start + 15) for start in (100, 115)]
SENTENCE = sentence_of("pes/k1 spí/k5")
NEAR = "RULE near\nTMPL: [word pes] [word spí] MARK 0 DEP 1 LABEL Sb PROB 100\n"
LOOSE = "RULE loose\nTMPL: [word pes] ... [word spí] MARK 0 DEP 2 LABEL Obj PROB 200\n"
FIRST, SECOND = "::: first ::: attach\n", "::: second ::: attach\n"
TRAINED = {"near": 100, "loose": 200, "astray": 300}
# It wins in manual ranking, which then selects neither of the other two.
ASTRAY = (
    "RULE astray\nTMPL: [word pes] [word spí] MARK 1 DEP 0 LABEL X PROB 300\n"
    "RULE top\nTMPL: [word spí] MARK 0 ROOT PROB 1\n"
)


def learned(text, probs=TRAINED, labels=("Sb", "Obj")):
    """A parser whose weights are all zero, and know only these labels."""
    table = array("b", bytes(table_size(8, labels)))
    weights = Weights(8, 1.0, TEMPLATES, list(labels), list(TRAINED), table, probs)
    return Parser(parser_of(text).language, "learned", weights)


def named(parser):
    return parser.parse(SENTENCE).tree.rules[0]


def test_the_rule_that_manual_ranking_selected_is_named():
    assert named(learned(f"{FIRST}{NEAR}{SECOND}{LOOSE}")) == "near"
    assert named(learned(f"{FIRST}{NEAR}{LOOSE}")) == "loose"


def test_otherwise_the_most_specific_rule_is_scored():
    def scored(text):
        matches = learned(text).parse(SENTENCE).matches
        return [match.name for match in matches if match.weighed == (0, 1)]

    assert scored(f"{FIRST}{ASTRAY}{LOOSE}{NEAR}") == ["near"]
    assert scored(f"{FIRST}{ASTRAY}{LOOSE}{SECOND}{NEAR}") == ["loose"]


@pytest.mark.parametrize(
    "probs", [{"near": 100}, {"near": 100, "loose": 199}, None], ids=["new", "raised", "format 1"]
)
def test_a_higher_prob_takes_over_if_it_is_an_edit_or_the_weights_are_old(probs):
    assert named(learned(f"{FIRST}{NEAR}{SECOND}{LOOSE}", probs)) == "loose"


def test_the_probs_of_training_are_saved(tmp_path):
    weights = learned(f"{FIRST}{NEAR}").weights
    for saved, heading in [(weights, b"weights 2"), (replace(weights, probs=None), b"weights 1")]:
        saved.save(tmp_path / "file")
        assert heading in saved.to_bytes()[:20]
        assert load_weights(tmp_path / "file") == saved


def test_a_rule_that_only_gives_the_label_is_recorded_beside_the_arcs_rule():
    parser = learned(f"{FIRST}{NEAR}{SECOND}{LOOSE}", labels=["Obj"])
    parse = parser.parse(SENTENCE)
    assert (parse.tree.rules[0], parse.tree.labels[0]) == ("near", "Obj")
    assert parse.tree.label_rules == {0: "loose"}
    assert parse.dependency.nodes[1]["label_rule"] == "loose"
    [winner] = [match for match in parse.matches if match.selected]
    assert repr(winner) == "<Match near: pes[1] spí[2], selected>"
    options = [(option.label, option.score, option.match.name) for option in winner.labels[0]]
    assert options == [("Obj", 0.0, "loose"), ("Sb", None, "near")]
    gold = "1\tpes\tpes\t_\tk1\t_\t2\tObj\t_\t_\n2\tspí\tspát\t_\tk5\t_\t0\tPred\t_\t_\n\n"
    rules = evaluate(parser, read_string(gold)).rules
    assert [(r.arcs.words, r.labelled.right_arcs) for r in map(rules.get, ["near", "loose"])] == [
        (1, 0),
        (0, 1),
    ]


def test_a_plain_icelandic_subject_is_by_the_plain_rule():
    [parse] = setparse.load("is").parse_text("Bóndinn á tvær kindur.")
    assert parse.tree.rules[0] == "subject-before-verb"


@pytest.mark.parametrize("seeds", BATCHES)
def test_each_share_is_that_of_the_rule_that_is_named(seeds):
    """With no learned weights for rules, a share is the PROB alone, which tells rules apart."""
    for text, parser, sentence in learned_cases(seeds):
        weights = replace(parser.weights, templates=TEMPLATES | {"rule": []})
        for match in Parser(parser.language, "learned", weights).parse(sentence).matches:
            shares = [score.parts[0].weight for score in match.arc_scores.values()]
            shares += [match.share] if match.weighed else []
            assert shares == pytest.approx([match.rule.prob * PROB_WEIGHT] * len(shares)), text


@pytest.mark.parametrize("seeds", BATCHES)
def test_the_selected_match_is_the_one_scored_and_its_parts_add_up(seeds):
    for text, parser, sentence in learned_cases(seeds):
        parse = parser.parse(sentence)
        tree, matches = parse.tree, parse.matches
        makers = {token: match for match in matches for token in match.labels}
        assert [makers[t].name if t in makers else "fallback" for t in range(len(tree.heads))] == (
            tree.rules
        )
        for match in matches:
            for score in match.arc_scores.values():
                assert sum(part.weight for part in score.parts) == pytest.approx(score.score), text
        for token, maker in makers.items():
            assert maker.selected
            given = maker.labels[token][0]
            assert tree.labels[token].startswith(given.label.partition("_")[0]), text
            if given.match:
                assert tree.label_rules.get(token, maker.name) == given.match.name, text
            if maker.rule.prob >= OVERRULING_PROB:
                continue
            own = maker.arc_scores[token]
            assert own.head == tree.heads[token], text
            for rival in (match for match in matches if token in match.arc_scores):
                lead = sum(difference.lead for difference in maker.contrast(rival, token))
                assert lead == pytest.approx(own.score - rival.arc_scores[token].score, abs=1e-9)


@pytest.mark.parametrize("ranking", ["learned", "manual"])
def test_a_loser_wins_at_its_winning_prob_and_not_just_below(ranking):
    random, found = Random(1), set()
    for text, trained, sentence in learned_cases(range(200, 212)):
        parser = Parser(trained.language, ranking, trained.weights)
        parse = parser.parse(sentence)
        losers = [match for match in parse.matches if match.arcs and not match.selected]
        if not losers:
            continue
        loser = random.choice(losers)
        token = loser.arcs[0][0]
        prob = parse.winning_prob(loser, token)
        assert parser.parse(sentence).tree == parse.tree, text

        def wins(prob, parser=parser, sentence=sentence, loser=loser, token=token):
            edited = Parser(with_prob(parser.language, loser.rule, prob), ranking, parser.weights)
            return any(
                (match.name, match.arcs) == (loser.name, loser.arcs) and token in match.labels
                for match in edited.parse(sentence).matches
            )

        if prob is None:
            assert not wins(max(OVERRULING_PROB, loser.rule.prob)), text
        else:
            assert wins(prob), text
            assert prob > OVERRULING_PROB or prob == loser.rule.prob or not wins(prob - 1), text
        found.add(prob and prob >= OVERRULING_PROB)
    assert found == {None, False, True}
