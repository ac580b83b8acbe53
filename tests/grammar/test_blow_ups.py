"""Grammars that nest, double or backtrack: each works, or is refused with its place."""

import pickle

import pytest

import setparse
from setparse import PatternError
from setparse.engine.conditions import text_tests
from setparse.grammar import language
from setparse.grammar.language import load_language
from setparse.grammar.regexes import may_blow_up
from setparse.lint import lint
from small_grammars import arcs, parser_of, sentence_of, write_files


def doubling(definition, levels=38):
    """Written out, the first definition would have 2 ** levels parts."""
    return "".join(definition.format(level, level + 1) + "\n" for level in range(levels))


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("c0", doubling("CLASS c{0} = c{1} | c{1}") + "CLASS c38 = noun"),
        ("$V0", doubling("$V{0}: $V{1} & $V{1}") + "$V38: noun"),
    ],
    ids=["classes", "variables"],
)
def test_definitions_that_double_load_run_and_lint(name, text):
    parser = parser_of(f"TMPL: {name} verb MARK 0 DEP 1\n" * 2 + text)
    copy = pickle.loads(pickle.dumps(parser))
    assert arcs(copy.parse(sentence_of("pes/k1 spí/k5"))) == "pes>spí"
    assert [finding.kind for finding in lint(parser).findings].count("duplicate") == 1


def nested(inner, levels):
    return "(verb | noun & " * levels + inner + ")[Case=Nom]" * levels


def test_the_deepest_condition_allowed_runs_and_pickles():
    parser = parser_of(f"TMPL: {nested('$A', 40)} verb MARK 0 DEP 1\n$A: {nested('any', 39)}")
    copy = pickle.loads(pickle.dumps(parser))
    assert arcs(copy.parse(sentence_of("pes/k1c1 spí/k5"))) == "pes>spí"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (f"TMPL: {nested('any', 41)} MARK 0 ROOT", "limit is 40 levels"),
        (doubling("CLASS c{0} = c{1}", 50), "limit is 40 definitions"),
        (doubling(f"CLASS c{{0}} = {nested('c{1}', 20)}", 2) + "CLASS c2 = any", "limit is 80"),
        (doubling(f"$V{{0}}: {nested('$V{1}', 30)}", 6) + "$V6: any", "limit is 120"),
        ("CLASS a = b\nCLASS b = !a", "defined by itself: a -> b -> a"),
        ("$A: $B\n$B: noun | $A", "defined by itself"),
        ("TMPL: [word /((a{300}){300}){300}/] MARK 0 ROOT", "repeats to over"),
        ("TMPL: [word /(?x)a{4 000 000 000}/] MARK 0 ROOT", "repeats to over"),
        (f"TMPL: [word /{'(' * 25}a{')+' * 25}/] MARK 0 ROOT", "repeats to over"),
        (f"TMPL: [word /{'(' * 2000}a{')' * 2000}/] MARK 0 ROOT", "bad regular expression"),
    ],
    ids=lambda value: value[:24],
)
def test_a_refusal_names_the_limit_and_the_place(text, cause):
    with pytest.raises(PatternError, match=cause) as caught:
        parser_of(text)
    assert caught.value.line


def test_counts_side_by_side_are_no_blow_up():
    expression = r"\d{4}-" * 20 + "[(]{2000}[)]{2000}"
    assert parser_of(f"TMPL: [word /{expression}/] MARK 0 ROOT").language.grammar.rules


def chain_of_includes(folder, length, times=1):
    files = {f"{n}.inc": f"INCLUDE {n + 1}.inc\n" * times for n in range(length)}
    return write_files(folder, files | {f"{length}.inc": "TMPL: any MARK 0 ROOT"}) / "0.inc"


def test_includes_nest_up_to_the_limit(tmp_path):
    assert len(load_language(chain_of_includes(tmp_path, 1000)).grammar.rules) == 1
    with pytest.raises(PatternError, match=r"1000\.inc:1:1: includes are nested too deeply"):
        load_language(chain_of_includes(tmp_path, 1001))


def test_includes_that_double_are_refused(tmp_path):
    with pytest.raises(PatternError, match=r"39\.inc:1:1: 40\.inc is included over 1,000 times"):
        load_language(chain_of_includes(tmp_path, 40, times=2))


def test_a_circle_of_includes_through_a_link(tmp_path):
    write_files(tmp_path, {"a.set": "INCLUDE here/a.set"})
    (tmp_path / "here").symlink_to(".")
    with pytest.raises(PatternError, match="includes itself"):
        load_language(tmp_path)


def test_a_link_to_itself_cannot_be_read(tmp_path):
    (tmp_path / "loop").symlink_to("loop")
    with pytest.raises(PatternError, match="loop: cannot read the file"):
        load_language(write_files(tmp_path, {"a.set": ""}), [tmp_path / "loop"])


def test_languages_nest_up_to_the_limit(tmp_path, monkeypatch):
    monkeypatch.setattr(language, "MAX_EXTENDS", 5)
    files = {f"{n}/language.toml": f'extends = "../{n + 1}"' for n in range(6)}
    write_files(tmp_path, files | {"6/a.set": ""})
    assert len(load_language(tmp_path / "1").folders) == 6
    with pytest.raises(PatternError, match=r"5/language\.toml:1:1: languages are nested too"):
        load_language(tmp_path / "0")


def test_a_circle_of_languages(tmp_path):
    files = {"a/language.toml": 'extends = "../b"', "b/language.toml": 'extends = "../a"'}
    with pytest.raises(PatternError, match=r"b/language\.toml:1:1: the language extends itself"):
        load_language(write_files(tmp_path, files) / "a")


@pytest.fixture
def impatient(monkeypatch):
    monkeypatch.setattr(text_tests, "REGEX_SECONDS", 0.02)


WORD = "a" * 70 + "!"


@pytest.mark.usefixtures("impatient")
@pytest.mark.parametrize(
    "expression",
    ["(a|aa)+", "(?x)(a|aa) +", "(?R)", f"({'|'.join('a' * n for n in range(1, 30))})" * 8 + "b"],
    ids=lambda expression: expression[:12],
)
def test_a_slow_expression_names_its_rule_place_and_word(expression):
    parser = parser_of(f"RULE slow\nTMPL: [word /{expression}/] MARK 0 ROOT")
    with pytest.raises(PatternError, match="too slow on 'aaaa") as caught:
        pickle.loads(pickle.dumps(parser)).parse([(WORD, "k1")])
    error = caught.value
    assert (error.rule, error.source, error.line, error.column) == ("slow", "test.set", 2, 13)


@pytest.mark.usefixtures("impatient")
def test_a_slow_expression_in_a_class_is_shown_where_it_is_written(tmp_path):
    text = "CLASS odd = [lemma /(a|aa)+/]\nRULE user\nTMPL: odd MARK 0 ROOT"
    parser = setparse.load(write_files(tmp_path, {"a.set": text}))
    with pytest.raises(PatternError, match=r"a\.set:1:20: .* \(in rule user\)"):
        parser.parse([("x", WORD, "k1")])
    assert arcs(parser.parse([("x", "aaa", "k1")])) == "x>^"


@pytest.mark.parametrize("expression", [r"\p{Lu}.*", r".+[íc]í(ho|mu|m|ch|mi)?", r"\p{Nd}+"])
def test_an_everyday_expression_runs_without_a_clock(expression):
    assert not may_blow_up(expression)
