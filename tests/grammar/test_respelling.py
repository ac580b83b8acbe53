"""A test in another tool's spelling means what its writer meant, or gives a warning."""

import pytest

import setparse
from setparse.grammar import conditions
from setparse.grammar.builder import build_grammar
from setparse.grammar.language import load_language, shipped_languages
from setparse.grammar.statements import split_statements
from setparse.lint import lint


def read(element, definitions=""):
    text = f"TMPL: {element} any MARK 0 DEP 1\n{definitions}"
    grammar = build_grammar([split_statements(text, "f")])
    return grammar.rules[0].templates[0][0].condition, grammar.warnings


RESPELT = {
    "[lemma!=pes]": """[lemma != pes]  [lemma !pes]  [lemma<>pes]  [lemma <> pes]  [lemma!="pes"]
        [lemma=!pes]  [!lemma="pes"]  [lemma NOT pes]  [lemma ≠ pes]""",
    "[lemma=pes]": """[lemma="pes"]  [lemma = "pes"]  [lemma==pes]  [lemma == pes]  [lemma „pes“]
        [lemma=“pes”]  [lemma 'pes']  [lemma: pes]  [lemma= pes]  [lemma="Pes"%c]""",
    "[lemma=pes|kos]": """[lemma="pes|kos"]  [lemma pes, kos]  [lemma=pes,kos]
        [lemma "pes", "kos"]""",
    "[lemma=pes tag=k1]": """[lemma="pes" & tag="k1"]  [lemma=pes&tag=k1]  [lemma=pes, tag=k1]
        [lemma pes & tag k1]  [lemma pes, tag k1]  [lemma=pes and tag=k1]""",
    "([lemma=pes]|[word=kos])": """[lemma="pes" | word="kos"]""",
    "[word=/p.*/]": """[word p.*]  [word="p.*"]  [word=re"p.*"]  [word ~ "p.*"]""",
    "[word=/[A-Z].*/]": """[word="[A-Z].*"]  [word [A-Z].*]""",
    "[word=/(?i)pes/]": "[word /pes/i]",
    "[word=,]": """[word=","]""",
    r"[word=New\ York]": """[word="New York"]""",
    "[Case=Nom Number!=Sing]": "[Case=Nom, Number<>Sing]",
}


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [(ours, one.strip()) for ours, all in RESPELT.items() for one in all.split("  ") if one],
)
def test_a_foreign_spelling_is_read_as_the_one_that_the_warning_gives(ours, theirs):
    condition, (warning,) = read(theirs)
    assert read(ours) == (condition, [])
    assert warning.startswith(f"f:1: warning: {theirs} is read as {ours};")


@pytest.mark.parametrize(
    "values",
    ["! ?", '"', "=", "= + plus", "!= <> ==", "„ “", "\" ' \"", ", a ani", "a & and", "3,14", "...",
     ". *", ": a", ":D", "AT&T US$ C++ 's"],
)  # fmt: skip
def test_signs_are_words(values):
    assert read(f"[word {values}]") == (conditions.Test("word", frozenset(values.split())), [])


@pytest.mark.parametrize("tag", ["J,-------------", "kIx,", "J*", "J^", "k(123)c2", "Case=Nom"])
def test_signs_in_tags_are_left_alone(tag):
    assert read(f"[tag {tag}]") == (conditions.Test("tag", frozenset([tag])), [])


@pytest.mark.parametrize(
    ("element", "definitions", "value", "advice"),
    [
        ("[word pře*]", "", "pře*", "/pře.*/"),
        ("[word ing$]", "", "ing$", "/.*ing/"),
        ("[word ! pes]", "", "!", "[word not pes]"),
        ("[word != ,]", "", "!=", "[word not ,]"),
        ("[word =D]", "", "=D", "write D"),
        ("[word .*(]", "", ".*(", "bad regular expression"),
        ("[tag k1, k2]", "", "k1,", "write k1"),
        ("[lemma pes tag k1]", "", "tag", "[lemma=pes tag=k1]"),
        ("$A", '$A[word]: "pes"', '"pes"', "write pes"),
        ("$A", "$A[word]: pes, kos", "pes,", "write pes"),
        ("$A", "$A[word]: p.*", "p.*", "/p.*/"),
        ("[word @a]", "LIST a = pes, kos, los", "pes,", "bare words"),
    ],
)
def test_a_doubtful_value_stays_and_is_warned_of(element, definitions, value, advice):
    condition, warnings = read(element, definitions)
    assert value in condition.values
    assert advice in warnings[-1]


@pytest.mark.parametrize("value", ["!pes", '"pes"', "p.*", "pře*", "pes,", "=D"])
def test_a_backslash_keeps_a_value_and_silences_the_warning(value):
    assert read(f"[word \\{value}]") == (conditions.Test("word", frozenset([value])), [])


def test_a_variable_may_have_dots():
    assert read("$ADJ.1", "$ADJ.1[word]: malý\n$ADJ[word]: x") == read("[word malý]")


def test_loading_logs_the_warning(tmp_path, caplog):
    (tmp_path / "a.set").write_text("TMPL: [lemma != pes] verb MARK 0 DEP 1 LABEL Neg")
    parser = setparse.load(tmp_path / "a.set")
    assert "a.set:1: warning: [lemma != pes]" in caplog.text
    for noun, matches in ("pes", False), ("kos", True):
        parse = parser.parse([(noun, noun, "k1gMnSc1"), ("spí", "spát", "k5mIp3nS")])
        assert ("Neg" in parse.to("conllu")) == matches


@pytest.mark.parametrize("code", shipped_languages())
def test_shipped_grammars_give_no_warning(code):
    assert load_language(code).grammar.warnings == []


def test_lint_notes_where_set_differs_and_finds_no_fault(tmp_path):
    rules = ["MARK 0 DEP 2", "MARK 0 1 DEP 2", "MARK 0 1 <np>", "MARK 2 ROOT"]
    text = "::: dependencies :::\n" + "".join(f"TMPL: noun noun verb {one}\n" for one in rules)
    (tmp_path / "a.set").write_text(text)
    report = lint(setparse.load(tmp_path / "a.set"))
    several, ignored = report.notes
    assert "first marked token" in several
    assert several.endswith("a.set:3)")
    assert "no DEP" in ignored
    assert ignored.endswith("a.set:4)")
    assert not report.findings
    assert report.text().count(": note: ") == 2


def test_an_empty_word_list_is_warned_of(tmp_path):
    (tmp_path / "words.txt").write_text("")
    (tmp_path / "a.set").write_text("LIST a FROM words.txt\nTMPL: [word @a] any MARK 0 DEP 1")
    (warning,) = load_language(tmp_path / "a.set").grammar.warnings
    assert warning.endswith("a.set:1: warning: words.txt holds no word")
