import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import setparse
from setparse.errors import PatternError
from setparse.grammar.conditions import Test
from setparse.grammar.language import load_language
from setparse.grammar.query import TESTS, parse_query


def test_named_conditions_bind_words_after_the_template():
    query = parse_query(
        "TMPL: v:verb ... noun GOVERNS v o:[Case=Dat] AS obj|iobj\n"
        "DOMINATES o n:noun NOT DEPENDS n 2 AGREE o n n DISAGREE v o p SAME n 2 NOT LEFT comma"
    )
    assert query.names == ("v", "1", "2", "o", "n")
    assert [(t.element, t.binds, t.other, t.transitive, t.negated) for t in query.tests] == [
        (0, 3, None, False, False),
        (3, 4, None, True, False),
        (4, None, 2, False, True),
    ]
    assert query.tests[0].labels == ("obj", "iobj")
    assert [(a.elements, a.features) for a in query.agreements] == [((3, 4), ("Number",))]
    assert [a.elements for a in query.disagreements] == [(0, 3)]
    assert query.same == ((4, 2),)
    assert [(c.left, c.negated) for c in query.contexts] == [(True, True)]
    assert not query.warnings


def test_a_query_has_the_grammars_classes_and_lists(tmp_path):
    (tmp_path / "a.set").write_text("LIST pets = pes\nCLASS pet = [lemma @pets]", encoding="utf-8")
    query = parse_query("pet [lemma @pets]", load_language(tmp_path / "a.set").grammar)
    assert {element.condition for element in query.template} == {Test("lemma", frozenset(["pes"]))}
    with pytest.raises(PatternError, match="unknown class pet"):
        parse_query("pet")


@pytest.mark.parametrize(
    ("text", "field", "value", "warned"),
    [
        ("[NounClass=Bantu1]", "NounClass", "Bantu1", False),
        ("[Number[obj] Plur]", "Number[obj]", "Plur", False),
        ("[AdjType=Attr]", "AdjType", "Attr", False),
        ("[Case=\\Dative]", "Case", "Dative", False),
        ("[Mutation=SM]", "Mutation", "SM", True),
        ("[Voice=CauPass]", "Voice", "CauPass", True),
        ("[Case=Obl]", "Case", "Obl", True),
        ("[\\Form=Len]", "Form", "Len", True),
        ('[NounClass="Bantu1"]', "NounClass", "Bantu1", True),
        ('[lemma="pes"]', "lemma", "pes", True),
    ],
)
def test_any_treebanks_features_and_cql_values(text, field, value, warned):
    query = parse_query(text)
    assert query.template[0].condition == Test(field, frozenset([value]))
    assert bool(query.warnings) == warned


def test_a_class_that_tests_a_note_is_warned_of(tmp_path):
    text = "CLASS main = verb & ![note aux]\nTMPL: verb verb NOTE 0 aux"
    (tmp_path / "a.set").write_text(text, encoding="utf-8")
    [warning] = parse_query("main verb", load_language(tmp_path / "a.set").grammar).warnings
    assert "main tests a note" in warning


def test_a_cql_regex_is_one():
    assert parse_query('[tag="N.*"]').template[0].condition == Test("tag", regexes=("N.*",))


def test_a_search_logs_the_warning_of_a_misspelt_relation(tmp_path, caplog):
    (tmp_path / "a.set").write_text("", encoding="utf-8")
    setparse.load(tmp_path / "a.set").search("verb GOVERNS 0 AS nsbj|obl:arg|Sb", [])
    [warning] = caplog.messages
    assert "did you mean nsubj?" in warning


@pytest.mark.parametrize(
    ("marked", "hint"),
    [
        ("‸ ", "adjective noun"),
        ("‸nuon", "did you mean noun?"),
        ("‸pes", "[lemma pes]"),
        ("‸NOUN", "[pos NOUN]"),
        ("v:verb ‸governs v noun", "GOVERNS"),
        ("v:verb ‸MARK v ROOT", "only finds"),
        ("v:verb GOVERNS v ‸obj", "AS obj"),
        ("v:verb GOVERNS v noun ‸obj", "AS obj"),
        ("v:verb GOVERNS ‸AS obj", "names are v"),
        ("v:verb GOVERNS v ‸v", "another element"),
        ("v:verb GOVERNS v ‸v:noun", "v2"),
        ("v:verb GOVERNS v o:noun‸*", "one word"),
        ("v:verb NOT GOVERNS v ‸o:noun", "remove o:"),
        ("v:verb AGREE v ‸o n GOVERNS v o:noun", "move this test"),
        ("v:verb o:noun GOVERNS v ‸o[Case=Dat]", "where it gets its name"),
        ("a:any ‸SAME a", "SAME 0 2"),
        ("‸g:... noun", "remove g:"),
        ("noun ‸AS obj", "DEPENDS n AS obj"),
        ("noun ‸.. verb", "write ..."),
        ("‸Case=Dat", "[Case=Dat]"),
        ('‸"pes"', "[word pes]"),
        ("noun ‸[]{0,2} verb", "any? any?"),
        ("noun ‸within <s/>", "one sentence"),
        ("‸pattern { V -[obj]-> O }", "Grew"),
        ("‸V [pos=VERB]", "V:["),
        ("verb ‸>nsubj noun", "GOVERNS"),
        ("[‸upos=VERB]", "write pos"),
        ("‸[lemma=pes, upos=NOUN]", "write pos"),
        ("[‸deprel=obj]", "AS obj"),
        ("[‸Numbr=Sing]", "did you mean Number?"),
        ("[‸Csae=Dat]", "did you mean Case?"),
        ("[‸POS=NOUN]", "did you mean pos?"),
        ("[Case=‸Dative]", "did you mean Dat?"),
        ("[Number[obj]=‸Plr]", "did you mean Plur?"),
        ("[Case‸]", "list the values"),
        ("[lemma ‸pře*]", "/pře.*/"),
        ('[lemma=‸"pes]', "remove it"),
        ("[lemma ‸@pets]", "language"),
        ("[note ‸seen]", "DEPENDS"),
    ],
)
def test_a_mistake_has_a_caret_and_a_hint(marked, hint):
    with pytest.raises(PatternError) as caught:
        parse_query(marked.replace("‸", ""))
    assert caught.value.column == marked.index("‸") + 1
    assert hint in caught.value.hint


PIECES = [
    *(f" {word} " for word in (*TESTS, "AS", "noun", "v", "0", "...", "lbound", "cgn")),
    *("v:", "only:", "Case", "Foo", "Dat", "lemma", "[psor]", "(?", *' \n[]()=!|&*\\"{,#@$/'),
]


@settings(derandomize=True, deadline=None, max_examples=400)
@given(st.sampled_from(["", "v:verb ", "[", "[Foo="]), st.lists(st.sampled_from(PIECES)))
def test_any_text_is_a_query_or_a_mistake_with_a_hint(start, pieces):
    try:
        found = parse_query(start + "".join(pieces)).template
    except PatternError as error:
        found = error.hint
    assert found
