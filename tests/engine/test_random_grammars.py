"""What must hold for any grammar and any sentence."""

import subprocess
import sys
from pathlib import Path

import pytest

import checked_engine
import setparse
from random_grammars import check_tree, outcome, random_cases
from setparse.engine.machine import Machine
from setparse.engine.trace import REASONS

BATCHES = [range(start, start + 30) for start in range(0, 90, 30)]
UNRIVALLED = {REASONS[key] for key in ("everything", "unmet", "idle")}


def check_verdicts(parse):
    for match in parse.matches:
        assert match.selected != bool(match.reason)
        if match.beaten_by:
            assert match.beaten_by.selected
        elif not match.selected and match.reason not in UNRIVALLED:
            # Only a match that does several things can stand in its own way.
            marks = match.rule.marks
            assert len(marks) > 1 or len(marks[0].elements) > 1, match
    selected = {match.name for match in parse.matches if match.selected}
    assert set(parse.tree.rules) <= {"fallback", *selected}


@pytest.mark.parametrize("seeds", BATCHES)
def test_the_result_is_a_tree_and_every_loser_has_a_reason(seeds):
    for _, parser, sentence in random_cases(seeds):
        parse = parser.parse(sentence)
        check_tree(parse)
        check_verdicts(parse)


@pytest.mark.parametrize("seeds", BATCHES)
def test_neither_tracing_nor_earlier_sentences_change_the_tree(seeds):
    for text, parser, sentence in random_cases(seeds):
        traced = Machine(parser.language).parse(sentence, tracing=True)
        assert parser.parse(sentence).tree == traced, text


def test_the_sources_stay_within_their_arrays_and_agree_with_the_engine_in_use():
    package = Path(setparse.__file__).parent
    command = [sys.executable, checked_engine.__file__, str(package), "1000", "1080"]
    run = subprocess.run(command, capture_output=True, text=True, check=False)
    assert run.returncode == 0, run.stderr
    cases = random_cases(range(1000, 1080))
    assert run.stdout.splitlines() == [ascii(outcome(p.parse(s))) for _, p, s in cases]
