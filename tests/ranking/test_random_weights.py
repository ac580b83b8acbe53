"""What must hold for any grammar, any sentence and any weights."""

import subprocess
import sys
from pathlib import Path
from random import Random

import pytest

import checked_engine
import setparse
from random_grammars import TAGS, check_tree, outcome
from random_weights import learned_cases
from setparse.explain import explain, explanation_text
from setparse.grammar.model import OVERRULING_PROB
from setparse.ranking.machine import LearnedMachine
from setparse.ranking.trace import outcomes
from small_grammars import sentence_of

BATCHES = [range(start, start + 30) for start in range(0, 90, 30)]


@pytest.mark.parametrize("seeds", BATCHES)
def test_the_result_is_a_tree_whose_arcs_come_from_selected_matches(seeds):
    for text, parser, sentence in learned_cases(seeds):
        parse = parser.parse(sentence)
        check_tree(parse)
        if parser.language.single_root and sentence.tokens:
            assert parse.tree.heads.count(-1) == 1, text
        selected = {match.name for match in parse.matches if match.selected}
        assert set(parse.tree.rules) <= {"fallback", *selected}, text
        for match in parse.matches:
            assert match.selected != bool(match.reason)
            if match.reason == outcomes.OUTSCORED:
                assert match.beaten_by.selected
        explanation_text(explain(parse), everything=True)


@pytest.mark.parametrize("seeds", BATCHES)
def test_neither_tracing_nor_earlier_sentences_change_the_tree(seeds):
    for text, parser, sentence in learned_cases(seeds):
        machine = LearnedMachine(parser.language, parser.weights)
        scored = machine.trace(sentence)
        assert parser.parse(sentence).tree == machine.labeller.tree(sentence), text
        counted = parser.find_matches(sentence, scores=False)
        assert sorted((m.name, m.tokens, m.selected) for m in counted) == sorted(
            (m.name, m.tokens, m.selected) for m in scored
        )


@pytest.mark.parametrize("seeds", BATCHES)
def test_overruling_arcs_are_those_of_manual_ranking(seeds):
    for text, parser, sentence in learned_cases(seeds):
        rules = parser.language.grammar.rules
        overruling = {rule.name for rule in rules if rule.prob >= OVERRULING_PROB}
        manual = setparse.Parser(parser.language, "manual").parse(sentence).tree
        learned = parser.parse(sentence).tree
        for token, rule in enumerate(manual.rules):
            if rule in overruling:
                arcs = [
                    (t.heads[token], t.members[token], t.rules[token]) for t in (manual, learned)
                ]
                assert arcs[0] == arcs[1], text


@pytest.mark.parametrize("size", [0, 1, 255, 256, 2000])
def test_sentences_of_any_length(size):
    random = Random(size)
    sentence = sentence_of(" ".join(f"a/{random.choice(TAGS)}" for _ in range(size)))
    parsers = dict.fromkeys(parser for _, parser, _ in learned_cases(range(12)))
    for parser in [parser for parser in parsers if parser.language.reach < 10][:4]:
        tree = parser.parse(sentence).tree
        assert len(tree.heads) == size
        rooted = {-1}
        for token in range(size):
            path = []
            while token not in rooted:
                path.append(token)
                assert len(path) <= size, "a cycle"
                token = tree.heads[token]
            rooted.update(path)


def test_the_sources_stay_within_their_arrays_and_agree_with_the_engine_in_use():
    package = Path(setparse.__file__).parent
    command = [sys.executable, checked_engine.__file__, str(package), "1000", "1030", "learned"]
    run = subprocess.run(command, capture_output=True, text=True, check=False)
    assert run.returncode == 0, run.stderr
    cases = learned_cases(range(1000, 1030))
    assert run.stdout.splitlines() == [ascii(outcome(p.parse(s))) for _, p, s in cases]
