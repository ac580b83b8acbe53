"""A slip in calling the Python interface works, warns or raises UsageError."""

import io
from pathlib import Path

import pytest

import setparse
from setparse import Reading, Sentence, Token, UsageError

DOGS = [("Psi", "pes", "k1gMnPc1"), ("spí", "spát", "k5eAaImIp3nP")]
WRONG = "Hún er góð kennari."


@pytest.fixture(scope="module")
def parser():
    return setparse.load("cs")


@pytest.mark.parametrize("method", ["parse_text", "read_text", "check_text"])
@pytest.mark.parametrize("text", [None, b"Psi", Path("a.txt"), ["Psi"], io.StringIO("Psi"), 1])
def test_text_is_a_string(parser, method, text):
    with pytest.raises(UsageError, match=rf"{method}\(text=…\): expected a string"):
        getattr(parser, method)(text=text)


@pytest.mark.parametrize("method", ["parse", "tag", "find_tagging", "find_matches", "disambiguate"])
@pytest.mark.parametrize(
    ("tokens", "cause"),
    [
        ("Psi spí", "found a string"),
        (None, "expected a list of tokens"),
        ([("Psi", None, "k1")], "must be strings"),
        ([(word, tag, lemma) for word, lemma, tag in DOGS], "where the lemma belongs"),
        ([(tag, word) for word, _, tag in DOGS], "where the word belongs"),
        (Sentence([Token("Psi", (Reading("k1gMnPc1", "pes"),))]), "where the lemma belongs"),
        (Sentence(["Psi", "spí"]), "a list of Tokens"),
        (Sentence([Token("Psi", ())]), "one or more Readings"),
    ],
)
def test_malformed_tokens_are_refused(parser, method, tokens, cause):
    with pytest.raises(UsageError, match=cause):
        getattr(parser, method)(tokens)


def test_batches_take_token_lists(parser, caplog):
    batch = [DOGS, ["Psi", "spí"]]
    for parses in parser.parse_batch(iter(batch)), parser.parse_each(batch):
        assert [parse.tree.heads for parse in parses] == [[1, -1], [1, -1]]
    assert [one.chosen for one in parser.tag_batch(batch)] == list(map(parser.tag, batch))
    assert caplog.messages == []


def test_an_unknown_tag_is_warned_of_once(parser, caplog):
    for _ in range(2):
        parser.parse([("Psi", "pes", "subst"), DOGS[1]])
    [warning] = caplog.messages
    assert warning.startswith("unknown tags, which give their words no features: subst;")


def test_a_level_too_few_is_warned_of(parser, caplog):
    parser.parse_batch(DOGS)
    parser.parse(["Psi spí na dvoře."])
    pairs, text = caplog.messages
    assert "looks like a word with its tag" in pairs
    assert "is taken as one word" in text


def test_one_name_disables_a_check():
    pytest.importorskip("islenska")
    parser = setparse.load("is")
    [finding] = parser.check_text(WRONG)
    [parse] = parser.parse_text(WRONG, "text")
    assert parser.check_text(WRONG, finding.rule) == parser.check_text(WRONG, [finding.rule])
    assert finding.rule not in [one.rule for one in parser.check(parse, disabled=finding.rule)]
    assert parser.check_text(WRONG, None) == [finding]


SLIPS = """
setparse.load(None)
setparse.load(b"cs")
setparse.load("cs", ["manual"])
setparse.load("cs", patterns=[None])
setparse.load("cs", tagset=["brno"])
setparse.load("cs", style=["ud"])
parser.parse(DOGS, "1")
parser.parse_for("UD", DOGS)
parser.parse_batch("Psi spí")
parser.parse_batch(["Psi spí"])
parser.parse_batch(parse.sentence)
parser.tag_batch(None)
parser.parse_each([DOGS], "skip")
parser.parse_file(None)
parser.read(b"a.vert")
parser.read("a.vert", tally=[])
parser.read("a.vert", columns=3)
parser.read("a.vert", encoding=8)
parser.reader("conllu")
parser.check("Psi spí")
parser.check(parse, [1])
parser.to_ud(parse)
parser.mark_guesses(parse.sentence)
parser.tag_converter(1)
parser.category("pes")
parser.proposes(parse.sentence, [1], ["Sb"])
parser.proposes(parse.sentence, [2, 0], ["Sb", "Pred"])
parser.find_scenes(parse.sentence, "subject", 0)
parse.to(None)
parse.to(["conllu"])
parse.to("json", 1)
parse.to("brackets", layout="xml")
parse.styled(1)
parse.explain(1.5)
parse.explain(9)
parse.explain(0, rule=1)
parse.plausible(2)
parse.plausible("Psi")
parse.plausible(0, 50)
parse.winning_prob(None)
parse.winning_prob(parse.matches[0], 7)
parse.figure(rivals="2")
parse.figure(layout=1)
parse.figure("trees")
parse.view("trees")
parse.draw(None)
"""


@pytest.mark.parametrize("slip", SLIPS.strip().splitlines())
def test_a_slip_is_a_usage_error(parser, slip):
    with pytest.raises(UsageError):
        eval(slip, globals(), {"parser": parser, "parse": parser.parse(DOGS)})


def test_a_surplus_argument_is_not_dropped(parser):
    with pytest.raises(TypeError, match="positional"):
        parser.parse(DOGS, 1, 2)
