from dataclasses import replace

import pytest

from setparse.grammar.language import load_language
from setparse.induce.draft import ANYTHING, Context, Draft, Gap, Kind, TreeTest
from setparse.induce.wording import Evidenced, Witness, file_text, word_rules
from setparse.induce.wording.comments import description
from setparse.induce.wording.names import element_names, rule_name
from setparse.lint import lint
from setparse.parser import Parser
from setparse.sentence import Reading, Sentence, Token

NOUN, VERB = Kind(("noun",)), Kind(("verb",))
SUBJECT = Draft(
    Kind(("noun",), features=(("Case", "Nom"),)), VERB, gap=ANYTHING, agree="n", labels=("nsubj",)
)


def sentence(*words):
    return Sentence([Token(word, (Reading(word + "x", "", *rest),)) for word, *rest in words])


def worded(tmp_path, drafts, grammar=""):
    """The drafts in words, once lint has passed their file."""
    base, added = tmp_path / "base.set", tmp_path / "added.set"
    base.write_text(grammar, "utf-8")
    rules = word_rules(load_language(base), drafts)
    added.write_text(file_text(rules), "utf-8")
    assert lint(Parser(load_language(base, [added]))).findings == []
    return rules


@pytest.mark.parametrize(
    ("draft", "name", "elements"),
    [
        (SUBJECT, "nominative-noun-subject-before-verb", ("subject", "verb")),
        (Draft(NOUN, NOUN, True), "noun-after-noun", ("dependent", "head")),
        (Draft(VERB, None), "verb-as-root", ("verb", "head")),
        (Draft(Kind(words=(",",)), VERB), "comma-before-verb", ("dependent", "verb")),
        (Draft(Kind(("only",)), Kind(lemmas=("být",))), "only-before-být", ("dependent", "head")),
    ],
)
def test_names_say_what_is_linked(draft, name, elements):
    assert (rule_name(draft), element_names(draft)) == (name, elements)


def test_a_taken_name_grows_by_the_rules_tests_and_then_by_a_number():
    taken = []
    for _ in range(5):
        taken.append(rule_name(SUBJECT, taken))
    endings = ["", "-agreeing", "-agreeing-far", "-agreeing-far-as-nsubj"]
    assert taken == [taken[0] + ending for ending in [*endings, endings[-1] + "-2"]]


def test_a_description_has_every_test():
    draft = replace(
        SUBJECT,
        agree="n,NounClass",
        gap=Gap(barred=(VERB, Kind(("comma",)))),
        contexts=(Context(True, Kind(("preposition",)), negated=True),),
        tree_tests=(TreeTest(True, labels=("nsubj",), negated=True),),
    )
    assert description(draft) == (
        "A nominative noun is a subject of a verb after it, if they agree in number and NounClass, "
        "no verb or comma stands between them, no preposition stands just before them and the head "
        "governs no word labelled nsubj yet."
    )


def test_an_example_keeps_only_the_words_and_features_that_matter(tmp_path):
    filler = [("then", "ADV")] * 4
    words = [("dog", "NOUN", "Case=Nom|Gender=Masc|Number=Sing"), ("runs", "VERB", "Number=Sing")]
    witness = Witness(sentence(*filler, *words, *filler), 4, 5)
    [rule] = worded(tmp_path, [Evidenced(SUBJECT, [witness], "It mends 3.")])
    assert rule.example == (
        "EXAMPLE: dog/NOUN|Case=Nom|Number=Sing runs/VERB|Number=Sing  =>  dog -> runs AS nsubj\n"
    )
    assert "\n# It mends 3.\nRULE " in rule.text


def test_an_example_is_widened_to_hold_a_context(tmp_path):
    draft = Draft(NOUN, VERB, contexts=(Context(True, Kind(("comma",))),))
    words = sentence(*[("so", "ADV")] * 4, (",", "PUNCT"), ("dog", "NOUN"), ("runs", "VERB"))
    [rule] = worded(tmp_path, [Evidenced(draft, [Witness(words, 5, 6)])])
    assert rule.example == "EXAMPLE: ,/PUNCT dog/NOUN runs/VERB  =>  dog -> runs\n"


@pytest.mark.parametrize(
    "word", ["#", "a/b", "\\", "[", "]", "=>", ";", "a;", "ROOT", "AS", "$", "x#1", "1 000", "->"]
)
def test_any_word_can_stand_in_an_example(tmp_path, word):
    witness = Witness(sentence((word, "NOUN"), (word, "VERB")), 0, 1)
    other = Witness(sentence(("runs", "VERB"), (word, "NOUN")), 0, 1)
    drafts = [Evidenced(Draft(NOUN, VERB), [witness]), Evidenced(Draft(VERB, NOUN), [other])]
    assert all(" -> " in rule.example for rule in worded(tmp_path, drafts))


def test_a_rule_that_loses_gets_an_example_that_it_proposes(tmp_path):
    witness = Witness(sentence(("dog", "NOUN"), ("runs", "VERB")), 0, 1)
    rival = "RULE noun-before-verb\nTMPL: noun MARK 0 ROOT PROB 900\n"
    [rule] = worded(tmp_path, [Evidenced(Draft(NOUN, VERB), [witness])], rival)
    assert rule.name == "noun-before-verb-adjacent"
    assert rule.example.endswith("dog ~> runs\n")


def test_no_example_is_better_than_one_that_fails(tmp_path):
    witness = Witness(sentence(("fast", "ADV"), ("runs", "VERB")), 0, 1)
    [rule] = worded(tmp_path, [Evidenced(Draft(NOUN, VERB), [witness])])
    assert rule.example == ""
