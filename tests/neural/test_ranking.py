"""The scorer chooses, but only among what the patterns propose."""

import pickle
from dataclasses import replace

import pytest

import setparse
import toy_treebank
from random_grammars import check_tree, random_cases
from setparse.evaluate import evaluate
from setparse.ranking.trace.outcomes import OUTSCORED
from tiny_encoder import POSITIONS
from toy_language import NOUN, write

WITH_JOY = toy_treebank.sentence("Eva", "peče", "buchtu", "radostí")
WITH_FILLING = toy_treebank.sentence("Eva", "peče", "hodinu", "náplní")
VERB, OBJECT, PREPOSITION, INSTRUMENTAL = 1, 2, 3, 4


@pytest.fixture
def edited(scorer, tmp_path):
    def parse(rules, text=WITH_JOY):
        added = write(tmp_path / "mine.set", f"::: dependencies :::\n{rules}")
        return setparse.load(scorer, "neural", patterns=added).parse_text(text)[0]

    return parse


def test_it_learns_what_only_the_words_decide(scorer):
    neural, manual = (setparse.load(scorer, ranking) for ranking in ("neural", "manual"))
    gold = list(neural.read_text(toy_treebank.treebank(30, seed=1)))
    assert neural.ranking == "neural"
    assert evaluate(neural, gold).las == 100
    assert evaluate(manual, gold).las < 90


def test_each_proposed_head_has_its_probability(edited):
    matches = {match.name: match for match in edited("").matches}
    won, lost = matches["phrase-after-verb"], matches["phrase-after-noun"]
    assert (won.selected, lost.selected) == (True, False)
    assert (lost.reason, lost.beaten_by) == (OUTSCORED, won)
    assert won.probabilities[PREPOSITION] > 0.9
    assert won.probabilities[PREPOSITION] + lost.probabilities[PREPOSITION] == pytest.approx(1)
    head, score, parts = lost.arc_scores[PREPOSITION]
    assert (head, score) == (OBJECT, pytest.approx(sum(part.weight for part in parts)))


def test_a_disabled_rule_makes_no_arc(edited):
    tree = edited("DISABLE phrase-after-verb").tree
    assert (tree.heads[PREPOSITION], tree.rules[PREPOSITION]) == (OBJECT, "phrase-after-noun")


def test_a_word_that_no_rule_attaches_is_marked(edited):
    tree = edited("DISABLE phrase-after-verb\nDISABLE phrase-after-noun").tree
    assert (tree.heads[PREPOSITION], tree.rules[PREPOSITION]) == (VERB, "fallback")


def test_an_overruling_rule_gets_its_arc_and_label(edited):
    tree = edited("RULE mine\nTMPL: noun ... preposition  MARK 0 DEP 2  LABEL X  PROB 10000").tree
    assert (tree.heads[OBJECT], tree.labels[OBJECT]) == (PREPOSITION, "X")
    assert tree.heads[PREPOSITION] == VERB


def test_a_new_rule_works_untrained(edited):
    rule = "RULE mine\nTMPL: verb ... preposition  MARK 2 DEP 0  LABEL Manner"
    tree = edited(f"DISABLE phrase-after-verb\n{rule}").tree
    assert (tree.heads[PREPOSITION], tree.rules[PREPOSITION]) == (VERB, "mine")
    assert tree.labels[INSTRUMENTAL] == "Manner"


def test_the_winning_prob_does_win(edited):
    parse = edited("")
    lost = next(match for match in parse.matches if match.name == "phrase-after-noun")
    prob = parse.winning_prob(lost, PREPOSITION)
    rule = "DISABLE phrase-after-noun\nRULE phrase-after-noun\n"
    rule += "TMPL: noun preposition  MARK 1 DEP 0  LABEL Atr  PROB "
    assert edited(f"{rule}{prob}").tree.heads[PREPOSITION] == OBJECT
    assert edited(f"{rule}{prob - 1}").tree.heads[PREPOSITION] == VERB


def test_a_head_takes_a_once_label_once(edited):
    both = toy_treebank.sentence("Eva", "peče", "hodinu", "radostí")
    assert edited("", both).tree.labels.count("Adv") == 2
    assert edited("ONCE Adv", both).tree.labels.count("Adv") == 1


def test_batches_and_pickles_change_nothing(scorer):
    parser = setparse.load(scorer, "neural")
    sentences = [*parser.read_text(toy_treebank.treebank(10)), setparse.Sentence([])]
    copy = pickle.loads(pickle.dumps(parser))
    assert copy.ranking == "neural"
    batched = [parse.to("conllu") for parse in parser.parse_batch(sentences)]
    assert batched == [copy.parse(one, at).to("conllu") for at, one in enumerate(sentences, 1)]


def test_a_sentence_far_longer_than_the_window_parses(scorer):
    parser = setparse.load(scorer, "neural")
    [short] = parser.read_text(WITH_FILLING)
    parse = parser.parse(setparse.Sentence(short.tokens * 2 * POSITIONS))
    check_tree(parse)
    assert parse.tree.heads[-1] == len(parse.tree.heads) - 2


@pytest.mark.parametrize("word", ["\u200b", "[SEP]", "x" * 5000, "\udc80", "猫"])
def test_any_word_gets_a_vector(scorer, word):
    tokens = [setparse.Token(text, (setparse.Reading(text, NOUN),)) for text in (word, "Eva")]
    assert len(setparse.load(scorer, "neural").parse(setparse.Sentence(tokens)).tree.heads) == 2


@pytest.mark.parametrize("single_root", [False, True])
def test_random_grammars_give_trees_of_proposed_arcs(scorer, single_root):
    weights = setparse.load(scorer, "neural").weights
    attached = 0
    for text, manual, sentence in random_cases(range(40)):
        language = replace(manual.language, single_root=single_root)
        parse = setparse.Parser(language, "neural", weights).parse(sentence)
        check_tree(parse)
        tree = parse.tree
        assert not single_root or tree.heads.count(-1) == bool(tree.heads), text
        makers = {token: match for match in parse.matches for token in match.labels}
        for token, rule in enumerate(tree.rules):
            assert rule == (makers[token].name if token in makers else "fallback"), text
        assert all(match.selected or match.reason for match in parse.matches), text
        attached += len(makers)
    assert attached > 100
