import random
from pathlib import Path

import pytest

import setparse
from setparse.engine import machine, selector
from setparse.explain import explain, explanation_data
from setparse.explain.misses import nearest_miss, roles
from setparse.grammar.model import TREE_MODES
from toy_language import write

EXAMPLES = Path(__file__).parents[2] / "examples"
GRAMMAR = """
::: hard delimiters :::
RULE colon
TMPL: [word :] MARK 0
::: dependencies :::
RULE attribute
TMPL: adjective adjective* noun  AGREE 0 2 c  MARK 0 DEP 2  LABEL Atr  PROB 400
RULE subject
TMPL: noun[Case=Nom] ... verb  NOT LEFT preposition  NOT GOVERNS 2 AS Sb  MARK 0 DEP 2  LABEL Sb
RULE apposition
TMPL: noun noun  RIGHT verb  MARK 0 DEP 1  PROB 50
RULE after-preposition
TMPL: preposition noun[Case=Loc]  MARK 1 DEP 0  RELAY AuxP
RULE adverbial
TMPL: verb preposition  MARK 1 DEP 0  LABEL Adv
"""


@pytest.fixture
def parsed(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    parser = setparse.load(write(tmp_path / "toy.set", GRAMMAR))
    return lambda text: parser.parse([word.split("/") for word in text.split()])


@pytest.fixture(scope="module", params=["learned", "manual"])
def czech(request):
    return list(setparse.load("cs", request.param).parse_file(EXAMPLES / "czech.vert"))


def test_a_parse_is_a_sequence_of_words(parsed):
    parse = parsed("psi/pes/k1c1 spí/spát/k5")
    assert [(w.word, w.lemma, w.tag, w.head, w.label, w.rule) for w in parse] == [
        ("psi", "pes", "k1c1", 1, "Sb", "subject"),
        ("spí", "spát", "k5", -1, "root", "fallback"),
    ]
    assert (len(parse), parse[-1].index, str(parse[0])) == (2, 1, "psi")


def test_a_parse_of_no_words_is_true(parsed):
    parse = parsed("")
    assert (len(parse), bool(parse)) == (0, True)


def test_the_brief_text(parsed):
    assert parsed("pan/k1c1 Novák/k1c2 spí/k5 v/k7 lese/k1c6").explain().splitlines()[1:] == [
        "pan[1] -> spí[3] as Sb",
        "  by subject (toy.set:8)",
        "  rival Novák[2] by apposition, PROB 50 against 100",
        "Novák[2] -> spí[3]",
        "  by the fallback, as no rule attached it",
        "spí[3] -> ROOT; in UD as root",
        "  by the fallback, as no rule attached it",
        "v[4] -> spí[3] as AuxP",
        "  arc by adverbial (toy.set:14), label by after-preposition",
        "lese[5] -> v[4] as Adv",
        "  arc by after-preposition (toy.set:12), label by adverbial",
    ]


def test_one_word_has_its_rule_filled_in_and_the_prob_that_would_win(parsed):
    text = parsed("pan/k1c1 Novák/k1c2 spí/k5").explain("pan")
    assert "0  noun[Case=Nom]  =  pan[1]  k1c1\n" in text
    assert "1  ...             =  Novák[2]  k1c2\n" in text
    assert "Novák[2]  apposition  PROB 50  a word of it is already taken" in text
    assert "apposition (toy.set:10) would win with PROB 100; it has 50." in text


@pytest.mark.parametrize(
    ("sentence", "word", "rule", "head", "cause"),
    [
        ("psa/k1c4 vidí/k5", 0, "subject", None, "(`noun[Case=Nom]`): it has Case=Acc, not Nom"),
        ("malý/k2c1 psa/k1c4", 0, "attribute", None, "Case: malý[1] is Nom, psa[2] is Acc"),
        ("malý/k2 spí/k5 pes/k1", 0, "attribute", None, "spí[2], after it, does not fit element 2"),
        ("malý/k2 spí/k5 pes/k1", 0, "attribute", 2, "spí[2] does not fit element 1"),
        ("v/k7 pes/k1c1 spí/k5", 1, "subject", None, "`NOT LEFT preposition` fails: it finds v[1]"),
        ("pan/k1 Novák/k1 v/k7", 0, "apposition", None, "finds v[3] in place of `verb`"),
        ("pes/k1c1 :/kI spí/k5", 0, "subject", None, "spí[3] fits, but they lie in different seg"),
        ("pes/k1c1 :/kI spí/k5", 0, "subject", 2, "pes[1] and spí[3] lie in different segments"),
        ("spí/k5 pes/k1c1", 1, "subject", 0, "looks for a head after pes[2]"),
        ("pes/k1c1 kůň/k1c1 spí/k5", 0, "subject", None, "Test: `NOT GOVERNS 2 AS Sb`"),
        ("pes/k1c1 spí/k5", 0, "subject", None, "Selected: pes[1] -> spí[2]"),
        ("pes/k1c1 spí/k5", 1, None, 0, "No rule proposes spí[2] -> pes[1]"),
    ],
)
def test_why_not(parsed, sentence, word, rule, head, cause):
    assert cause in " ".join(parsed(sentence).explain(word, rule=rule, head=head).split())


def test_answers_use_the_names_of_elements(tmp_path):
    rule = "RULE r\nTMPL: attribute:adjective adverb* head:noun  MARK attribute DEP head"
    parser = setparse.load(write(tmp_path / "named.set", rule))
    rows = parser.parse([("malý", "k2"), ("tu", "k6"), ("pes", "k1")]).explain(0).splitlines()
    assert [row.split()[0] for row in rows if " = " in row] == ["attribute", "adverb*", "head"]
    miss = parser.parse([("malý", "k2"), ("spí", "k5")]).explain(0, rule="r")
    assert "element head (`noun`)" in " ".join(miss.split())


def test_why_not_as_data(parsed):
    data = explanation_data(explain(parsed("malý/k2c1 psa/k1c4")), word=0, rule="attribute")
    assert [(each["verdict"], each["failed"]) for each in data["why_not"]] == [
        ("no match", "agreement")
    ]


@pytest.mark.parametrize("asked", [{"word": 9}, {"word": 0, "head": "x"}, {"head": 1}])
def test_a_word_that_is_not_there_is_an_error(parsed, asked):
    with pytest.raises(setparse.UsageError):
        parsed("pes/k1c1 spí/k5").explain(**asked)


def test_a_cause_is_found_exactly_where_the_engine_finds_no_match(czech):
    parse, chance = czech[1], random.Random(0)
    language, sentence = parse.parser.language, parse.sentence
    found = {(m.name, m.elements.get(role)) for m in parse.matches for role in roles(m.rule)}
    used = {name for name, _ in found}
    rules = [rule for rule in language.grammar.stage(*TREE_MODES).rules if rule.name in used]
    for rule in chance.sample(rules, 12):
        for token in range(len(parse)):
            scenes = parse.parser.find_scenes(sentence, rule, token)
            miss = nearest_miss(language, sentence, scenes, rule, token, None)
            assert (miss.kind == "limit") == ((rule.name, token) in found), (rule.name, miss)


def test_real_explanations_are_short(czech):
    paper = czech[0].explain().splitlines()
    assert len(paper) <= 22
    assert max(map(len, paper[1:])) <= 80
    assert all(len(parse.explain().splitlines()) <= 1 + 3 * len(parse) for parse in czech)
    assert all(len(czech[0].explain(word.index).splitlines()) <= 30 for word in czech[0])
    assert "Phrase created: <coord>" in czech[0].explain(full=True)


def test_too_many_matches_are_refused_and_the_parser_goes_on(parsed):
    parse = parsed("pes/k1c1 spí/k5 " * 500)
    with pytest.raises(setparse.InputError, match=f"over {machine.MAX_EXPLAINED_MATCHES:,} match"):
        parse.explain()
    assert len(parsed("pes/k1c1 spí/k5 " * 500)) == 1000


def test_too_deep_a_nesting_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(selector, "MAX_TRACED_TOKENS", 1000)
    rules = "::: clauses :::\nTMPL: [word a] [word b]  MARK 0 1 <clause>\n"
    parse = setparse.load(write(tmp_path / "deep.set", rules)).parse([*"a" * 50, *"b" * 50, "c"])
    with pytest.raises(setparse.InputError, match="nested too deeply"):
        parse.explain()
