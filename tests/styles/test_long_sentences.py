"""A very long sentence costs steps and space in proportion to its length."""

import runpy
import sys
from pathlib import Path
from random import Random

import pytest

import setparse
from setparse.styles import punctuation
from setparse.styles.punctuation import uncross_punctuation


def slow_uncross(heads, marks):
    heads = list(heads)
    arcs = [(word, head) for word, head in enumerate(heads) if not marks[word]]

    def is_clear(*ends):
        left, right = sorted(ends)
        pairs = [*arcs, *(arc[::-1] for arc in arcs)]
        return not any(left < one < right and not left <= other <= right for one, other in pairs)

    for mark, wanted in enumerate(heads):
        if marks[mark]:
            order = [*range(mark - 1, -1, -1), *range(mark + 1, len(heads))]
            options = [word for word in order if not marks[word] and is_clear(mark, word)]
            heads[mark] = min(options, key=lambda word: abs(word - wanted))
            arcs.append((mark, heads[mark]))
    return heads


def test_marks_move_as_the_obvious_method_moves_them(monkeypatch):
    monkeypatch.setattr(punctuation, "_BLOCK", 3)
    for seed in range(300):
        random = Random(seed)
        size = random.randint(2, 20)
        order = random.sample(range(size), size)
        words = order[: random.randint(1, size)]
        heads, marks = [-1] * size, [word not in words for word in range(size)]
        for place, word in enumerate(order[1:], 1):
            heads[word] = random.choice(words[:place])
        expected = slow_uncross(heads, marks)
        uncross_punctuation(heads, marks)
        assert heads == expected, seed


def lines_run(function, *arguments):
    count = 0

    def trace(*_):
        nonlocal count
        count += 1
        return trace

    before = sys.gettrace()
    sys.settrace(trace)
    try:
        function(*arguments)
    finally:
        sys.settrace(before)
    return count


@pytest.mark.parametrize("words", [[-1], [-1, 3, 0, 0]])
def test_a_run_of_marks_takes_linear_steps(words):
    # Compiled code runs no lines.
    source = runpy.run_path(str(Path(punctuation.__file__).with_name("punctuation.py")))
    uncross = source["uncross_punctuation"]
    short, long = (
        lines_run(uncross, words + [0] * size, [False] * len(words) + [True] * size)
        for size in (500, 1000)
    )
    assert long < 2.5 * short


def test_a_chain_as_text_takes_linear_space():
    parser = setparse.load("cs")
    short, long = (parser.parse(["v", "domě"] * size).to("text") for size in (200, 400))
    assert "[41] " in short
    assert len(long) < 2.5 * len(short)
