"""The learner's rules are judged by loading them as a pattern file."""

import pytest

import setparse
import toy_treebank
from setparse.errors import InputError, UsageError
from setparse.evaluate import evaluate
from setparse.induce.correction import correct
from setparse.induce.learner import HELD_OUT_EVERY, convinces, suggest
from setparse.induce.spelling import layer_line, rule_text
from setparse.induce.trial import Effect
from setparse.read import read_string
from toy_language import write

VERB, OBJECT, PREPOSITION = 1, 2, 3


def gold(text):
    return list(read_string(text))


def pattern_file(folder, suggestions):
    drafts = enumerate(suggestion.draft for suggestion in suggestions)
    text = "".join(f"{layer_line(d)}\n{rule_text(d, f'new-{n}')}" for n, d in drafts)
    return write(folder / "new.set", text)


@pytest.fixture
def grammar(tmp_path):
    return write(tmp_path / "toy" / "rules.set", toy_treebank.GRAMMAR).parent


def test_the_counts_are_those_of_eval_and_labels_are_mended_too(grammar, tmp_path):
    sentences = gold(toy_treebank.treebank(120))
    parser = setparse.load(grammar)
    found = suggest(parser, sentences)
    mended = setparse.load(grammar, patterns=pattern_file(tmp_path, found))
    before, after = evaluate(parser, sentences), evaluate(mended, sentences)
    total = sum((one.held_out + one.drawn for one in found), Effect())
    assert after.right_heads - before.right_heads == total.mended - total.broken > 0
    assert total.labels_mended > 0
    assert after.las > before.las
    assert all(one.held_out.words == before.words // HELD_OUT_EVERY for one in found)
    assert found == suggest(parser, sentences)
    assert len(suggest(parser, sentences, 1)) == 1


def test_a_rule_that_fails_on_the_held_out_sentences_is_not_suggested(grammar):
    with_verb = toy_treebank.sentence("Eva", "peče", "rybu", "sestrou")
    with_noun = with_verb.replace("\t2\tAuxP", "\t3\tAuxP").replace("\t4\tAdv", "\t4\tAtr")
    parser = setparse.load(grammar)
    assert suggest(parser, gold(with_verb * HELD_OUT_EVERY * 5))
    assert suggest(parser, gold((with_verb * (HELD_OUT_EVERY - 1) + with_noun) * 5)) == []


def test_rules_take_effect_against_weights(trained, tmp_path):
    # The weights have learned to attach this phrase to the noun.
    text = toy_treebank.sentence("Eva", "peče", "rybu", "omáčkou")
    sentences = gold(text.replace("\t3\tAuxP", "\t2\tAuxP").replace("\t4\tAtr", "\t4\tAdv") * 12)
    parser = setparse.load(trained)
    assert evaluate(parser, sentences).uas < 100
    file = pattern_file(tmp_path, suggest(parser, sentences))
    assert evaluate(setparse.load(trained, patterns=file), sentences).las == 100


def test_a_gain_within_chance_does_not_convince():
    assert convinces(Effect(mended=10, broken=2))
    assert not convinces(Effect(mended=52, broken=48))
    assert not convinces(Effect())


def test_no_sentences_give_no_rules_and_no_heads_are_an_error(grammar):
    parser = setparse.load(grammar)
    assert suggest(parser, []) == []
    with pytest.raises(InputError):
        suggest(parser, gold(toy_treebank.treebank(4).replace("\t2\tSb", "\t_\tSb")))


@pytest.mark.parametrize(("ranking", "size"), [("manual", 0), ("manual", 20), ("learned", 20)])
@pytest.mark.parametrize(
    ("word", "head", "label"),
    [(PREPOSITION, VERB, ""), (OBJECT, VERB, "Pnom"), (0, -1, ""), (VERB, OBJECT, "Atr")],
)
def test_each_offered_rule_makes_the_correction(
    trained, tmp_path, ranking, size, word, head, label
):
    (sentence,) = gold(toy_treebank.sentence("Eva", "peče", "rybu", "omáčkou"))
    treebank = gold(toy_treebank.treebank(size))
    found = correct(setparse.load(trained, ranking), sentence, word, head, label, treebank)
    assert 1 <= len(found) <= 3
    for suggestion in found:
        parser = setparse.load(trained, ranking, patterns=pattern_file(tmp_path, [suggestion]))
        tree = parser.parse(sentence).styled(parser.style)
        assert tree.heads[word] == head
        assert label in ("", tree.labels[word])


@pytest.mark.parametrize("label", ["", "AuxP"])
def test_a_phrase_that_moves_to_a_verb_is_no_longer_an_attribute(trained, tmp_path, label):
    (sentence,) = gold(toy_treebank.sentence("Eva", "peče", "rybu", "omáčkou"))
    parser = setparse.load(trained)
    assert parser.parse(sentence).styled(parser.style).labels[PREPOSITION + 1] == "Atr"
    found = correct(parser, sentence, PREPOSITION, VERB, label, gold(toy_treebank.treebank(20)))
    assert found
    for suggestion in found:
        parser = setparse.load(trained, patterns=pattern_file(tmp_path, [suggestion]))
        assert parser.parse(sentence).styled(parser.style).labels[PREPOSITION + 1] == "Adv"


def test_a_correction_must_be_an_arc_that_is_not_there(grammar):
    (sentence,) = gold(toy_treebank.treebank(1))
    parser = setparse.load(grammar)
    assert correct(parser, sentence, 0, VERB, "Sb") == []
    for word, head in ((0, 0), (5, 0), (0, 5), (-1, 0)):
        with pytest.raises(UsageError):
            correct(parser, sentence, word, head)
