from dataclasses import replace

import pytest

from setparse.errors import PatternError
from setparse.grammar.language import load_language, shipped_languages
from setparse.lint.redundancy import duplicate_findings

LONG_TEMPLATE = 5


@pytest.fixture
def grammar(tmp_path):
    def load(text):
        (tmp_path / "a.set").write_text(text, encoding="utf-8")
        return load_language(tmp_path / "a.set").grammar

    return load


@pytest.mark.parametrize(
    "actions",
    [
        "MARK {a} {n} <x> HEAD {n} DEP {v} IMPORTANT {a} 3",
        "AGREE {a} {n} n NOTE {a} {n} v MARK {v} ROOT",
        "MARK {a} DEP {n} NOT GOVERNS {v} {n} AS obj DEPENDS {n} verb",
        "AGREE {a} {n} {v} cgn SELECT {a} {n} REMOVE {v}",
        "DISAGREE {a} {n} n SAME {a} {v} REPORT {a} {n} FIX {a} LIKE {n} n AND {v} DELETE"
        "\nMESSAGE en: {{{a}}} and {{{n}}} differ in {{features}}",
    ],
)
def test_a_name_stands_wherever_an_index_does(grammar, actions):
    def read(template, **elements):
        [rule] = grammar(f"TMPL: {template} {actions.format(**elements)}").rules
        tests = [replace(test, text="") for test in rule.tests]
        return replace(rule, text="", place=None, tests=tests)

    named = read("the-a:adjective? ... n:only:noun v:[word a:b]", a="the-a", n="n", v="v")
    assert named == read("adjective? ... only:noun [word a:b]", a=0, n=2, v=3)


def test_a_name_hides_a_class_unless_in_parentheses(grammar):
    [rule] = grammar("TMPL: noun:noun v:verb MARK v ROOT GOVERNS v noun GOVERNS v (noun)").rules
    assert [test.other for test in rule.tests] == [0, None]


def test_each_row_of_a_table_has_the_names(grammar):
    [rule] = grammar("TMPL: a:$A b:any MARK a DEP b\nMATCH $A[word]\nx\ny\nEND").rules
    assert [[element.name for element in row] for row in rule.templates] == [["a", "b"]] * 2


def test_dominates_can_still_be_a_class_a_label_and_a_word(grammar):
    text = "LIST l = a\n  DOMINATES\nCLASS DOMINATES = [word @l]\n"
    [rule] = grammar(text + "TMPL: noun DOMINATES MARK 0 DEP 1 LABEL DOMINATES").rules
    assert rule.templates[0][1].condition.values == {"a", "DOMINATES"}
    assert rule.marks[0].labels == ("DOMINATES",)


def test_lint_sees_a_duplicate_under_other_names(grammar):
    text = "TMPL: a:noun b:verb MARK a DEP b GOVERNS b a\nTMPL: noun verb MARK 0 DEP 1 GOVERNS 1 0"
    assert len(list(duplicate_findings(grammar(text)))) == 1


@pytest.mark.parametrize(
    ("marked", "cause", "hint"),
    [
        ("head:noun verb MARK 1 DEP ‸haed", "no element is named haed", "did you mean head?"),
        ("a:noun b:verb MARK a ‸x DEP b", "no element is named x", "a, b"),
        ("a:noun b:verb NOTE a ‸x seen", "no element is named x", "a, b"),
        ("a:noun b:verb NOTE a seen ‸MRAK a ROOT", "unknown action", "MARK"),
        ("noun verb MARK ‸noun DEP 1", "no element is named noun", "noun:noun"),
        ("a:noun ‸a:verb MARK 0 DEP 1", "given twice", "a2"),
        ("noun ‸g:verb* MARK 0 ROOT", "names a gap", "remove g:"),
        ("‸MARK:noun MARK 0 ROOT", "reserved", "another"),
        ("noun e:rbound MARK 0 DEP ‸e", "element e is an edge", "names are e"),
        ("noun MARK 0 ROOT LEFT ‸v:verb", "cannot have a name", "template"),
        ("v:verb MARK v ROOT GOVERNS v ‸n:noun", "only a query", "remove n:"),
        ("v:verb ‸DOMINATES v noun MARK v ROOT", "only a query", "GOVERNS"),
        ("v:verb MARK v ROOT ‸NOT DOMINATES v noun", "only a query", "GOVERNS"),
        ("a:any b:any c:any ‸MARK a b <x> HEAD c", "not among", "add c to MARK"),
        ("a:any b:any REPORT a\nMESSAGE en: ‸{b}", "cannot name {b}", "features, a"),
    ],
)
def test_a_mistake_is_pointed_at(grammar, marked, cause, hint):
    marked = "TMPL: " + marked
    with pytest.raises(PatternError) as caught:
        grammar(marked.replace("‸", ""))
    assert caught.value.column == marked.split("\n")[-1].index("‸") + 1
    assert cause in caught.value.cause
    assert hint in caught.value.hint


@pytest.mark.parametrize("language", shipped_languages())
def test_long_shipped_rules_use_names(language):
    rules = load_language(language).grammar.rules
    long = [rule for rule in rules if len(rule.templates[0]) >= LONG_TEMPLATE]
    assert long
    for rule in long:
        words = rule.text.split()
        numbers = [at for at, word in enumerate(words) if word.isdecimal()]
        assert all(words[at - 1] == "PROB" for at in numbers), f"{rule.name} counts its elements"
