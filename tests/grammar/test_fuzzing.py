"""Damaged and random pattern files load and run, or are refused with their place."""

from hypothesis import given, settings
from hypothesis import strategies as st

from pattern_fuzzing import try_damaged, try_text
from setparse import PatternError, UsageError
from setparse.grammar.language import load_language
from setparse.grammar.statements import ACTIONS, DECLARATIONS

# For a long run, raise max_examples.
SETTINGS = settings(max_examples=150, derandomize=True, database=None, deadline=None)


def test_damaged_copies_of_the_shipped_files():
    assert 60 < sum(map(try_damaged, range(400))) < 340


def choice(text):
    return st.sampled_from(text.split(" "))


def line(*parts):
    return st.tuples(*(st.just(p) if isinstance(p, str) else p for p in parts)).map(" ".join)


def several(part, most, least=1, between=" "):
    return st.lists(part, min_size=least, max_size=most).map(between.join)


INDEX = choice("0 0 1 1 2")
ELEMENT = choice(
    "any any noun verb any? noun? any* noun+ ... lbound rbound bound !verb only:noun likely:verb "
    "[Case=Nom] [word=/.+/] [tag=k1] comma"
)
ACTION = st.one_of(
    line("MARK", INDEX, "DEP", INDEX, choice(" TOP SHARED")),
    line("MARK", several(INDEX, 3), choice("<a> <b>"), choice("  ROOT")),
    line(choice("MARK SELECT REMOVE REPORT SAME IMPORTANT"), several(INDEX, 2)),
    line(choice("HEAD DEP"), INDEX),
    line(choice("AGREE DISAGREE"), "0 1", choice("c cgn")),
    line(choice("LABEL RELAY"), "Atr"),
    line(choice(" NOT"), choice("LEFT RIGHT"), several(ELEMENT, 2)),
    line(choice(" NOT"), choice("GOVERNS DEPENDS"), INDEX, choice(" noun 1")),
    line("FIX", INDEX, choice("DELETE Case=Dat")),
    line("NOTE", INDEX, "seen"),
    line("PROB", choice("0 10000")),
)
LAYER = line("::: a :::", choice("split aside merge attach disambiguate report"))
RULE = line("TMPL:", several(ELEMENT, 4, least=3), several(ACTION, 2))
NOISE = several(
    st.sampled_from(sorted(ACTIONS | DECLARATIONS)) | ELEMENT | INDEX | st.text(max_size=4), 8
)


@SETTINGS
@given(LAYER | st.just(""), several(RULE, 2, between="\n"), NOISE | st.just(""))
def test_random_rules(layer, rules, noise):
    loads = try_text(f"{layer}\n{rules}\n{noise}")
    assert try_text(f"{layer}\r\n{rules} # why\r\n{noise}\r\n") == loads


KEY = choice('format name extends files tagsets reach single_root style "style" a.b [x] [[files]]')
VALUE = choice('1 -1 true "" "ud" "." ".." "\\u0000" [] [""] [[1]] ["a.set"] ["x"] {} 1e9 [ "')


@SETTINGS
@given(several(line(KEY, "=", VALUE | st.text(max_size=3)), 3, between="\n"))
def test_random_manifests(tmp_path_factory, manifest):
    folder = tmp_path_factory.getbasetemp() / "manifests" / "random"
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "a.set").write_text("TMPL: any MARK 0 ROOT")
    (folder / "language.toml").write_text(manifest, encoding="utf-8")
    try:
        outcome = len(load_language(folder).grammar.rules)
    except PatternError as error:
        outcome = error.line
    except UsageError as error:
        outcome = "holds no pattern files" in str(error)
    assert outcome
