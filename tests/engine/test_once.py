"""ONCE: the labels that a head takes at most once, under every ranking."""

from collections import Counter
from random import Random

import pytest

import setparse
from random_grammars import random_grammar, random_sentence
from random_weights import random_weights
from setparse.engine.machine import Machine
from setparse.engine.trace import REASONS
from small_grammars import grammar_of, parse, parser_of, sentence_of

AND = "PHRASE <c> RELAY Coord SUFFIX _Co\nTMPL: {0} [word a] {0} MARK 0 1 2 <c> HEAD 1\n"
BEFORE = "RULE before\nTMPL: noun verb MARK 0 DEP 1 LABEL Sb PROB {}\n"
AFTER = "RULE after\nTMPL: verb noun MARK 1 DEP 0 LABEL {} PROB {}\n"


def labels(patterns, text):
    return " ".join(label or "-" for label in parse(patterns, text).tree.labels)


@pytest.mark.parametrize("label", ["Sb", "Sb:pass", "Sb_Pa", "Clause"])
@pytest.mark.parametrize("prob", [100, 1_000_000])
def test_the_second_subject_is_refused_with_its_reason(label, prob):
    rules = BEFORE.format(prob + 1) + AFTER.format(label, prob)
    assert labels(rules, "N/k1 V/k5 M/k1") == f"Sb - {label}"
    result = parse("ONCE Sb|Clause\n" + rules, "N/k1 V/k5 M/k1")
    [loser] = [match for match in result.matches if not match.selected]
    assert (loser.name, loser.reason) == ("after", REASONS["filled"])
    assert loser.beaten_by.name == "before"
    assert result.tree.labels == ["Sb", "", ""]


def test_a_subtype_with_a_line_of_its_own_counts_apart():
    rules = "ONCE Sb\nONCE Sb:outer\n" + BEFORE.format(2) + AFTER.format("Sb:outer", 1)
    assert labels(rules, "N/k1 V/k5 M/k1") == "Sb - Sb:outer"


def test_coordinated_nouns_are_one_subject():
    rules = "ONCE Sb\n" + AND.format("noun") + BEFORE.format(2) + AFTER.format("Sb", 1)
    assert labels(rules, "N/k1 a O/k1 V/k5 M/k1") == "Sb_Co Coord Sb_Co - -"


def test_a_shared_subject_counts_for_each_verb_and_own_subjects_do_not():
    rules = "ONCE Sb ELSE Loose\n" + AND.format("verb") + AFTER.format("Sb", 1)
    text = "N/k1 U/k5 a V/k5 M/k1"
    assert labels(rules + BEFORE.format(2), text) == "Sb - Coord - Sb"
    result = parse(rules + BEFORE.format(2).replace("LABEL", "SHARED LABEL"), text)
    assert result.tree.labels == ["Sb", "", "Coord", "", "Loose"]
    [after] = [match for match in result.matches if match.name == "after"]
    assert [(o.label, o.match, o.held_by) for o in after.labels[4]] == [
        ("Loose", None, None),
        ("Sb", after, 0),
    ]


def test_default_labels_obey_however_many_compete():
    found = labels("ONCE Sb ELSE X\nDEFAULT Sb = noun\n", "V/k5" + " N/k1" * 3000)
    assert found == "- Sb" + " X" * 2999


def test_scored_labels_are_assigned_jointly():
    parser = parser_of("ONCE S\nONCE O\nTMPL: verb ... noun MARK 2 DEP 0 LABEL X|S|O\n")
    machine = Machine(parser.language)
    machine.parse(sentence_of("V/k5 N/k1 M/k1 L/k1"))
    names = machine.program.label_names
    for token, scores in {1: (0, 5, 4), 2: (0, 4, -9), 3: (0, -9, 1)}.items():
        machine.labeller.label[token] = names.index("XSO"[scores.index(max(scores))])
        for name, score in zip("XSO", scores, strict=True):
            machine.roles.offer(token, names.index(name), score)
    machine.roles.settle()
    assert [names[machine.labeller.label[token]] for token in (1, 2, 3)] == ["O", "S", "X"]


@pytest.mark.parametrize("seed", range(20))
def test_no_ranking_gives_a_head_a_label_twice(seed):
    random = Random(seed)
    text = random_grammar(random)
    language = parser_of(text + "\nONCE A ELSE B\nONCE B\n").language
    learned = setparse.Parser(language, "learned", random_weights(language, random))
    for parser in (setparse.Parser(language), learned):
        for _ in range(10):
            tree = parser.parse(random_sentence(random, 10)).tree
            # A relayed function counts for a head further up.
            relays = {token for token, label in enumerate(tree.labels) if label == "Aux"}
            arcs = zip(tree.heads, tree.labels, tree.members, strict=True)
            counts = Counter((h, label) for h, label, member in arcs if h >= 0 and not member)
            twice = {label for (h, label), n in counts.items() if n > 1 and h not in relays}
            assert twice.isdisjoint({"A", "B"})


@pytest.mark.parametrize(
    ("line", "cause"),
    [("ONCE", "a label"), ("ONCE Sb ELSE", "a label"), ("ONCE Sb ELSE Sb:x", "one of this line")],
)
def test_a_malformed_line_is_refused(line, cause):
    with pytest.raises(setparse.PatternError, match=cause):
        grammar_of(line)


@pytest.mark.parametrize("ranking", ["manual", "learned"])
def test_a_dative_subject_leaves_the_nominative_to_be_the_object(ranking):
    sentence = sentence_of("Mér/fp1eþ líkar/sfg3en bókin/nveng ./pl")
    tree = setparse.load("is", ranking).parse(sentence).tree
    assert tree.labels == ["nsubj", "root", "obj", "punct"]
