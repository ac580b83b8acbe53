"""Parser.search and Parse.phrases, as a user calls them."""

import io
import pickle

import pytest

import setparse
from setparse import InputError, PatternError, Tally, UsageError
from setparse.search import matcher
from setparse.search.searcher import Searcher


def conllu(*sentences):
    """Each word is form/UPOS/head/label, and then perhaps /FEATS."""
    lines = []
    for sentence in sentences:
        for number, word in enumerate(sentence.split(), 1):
            form, upos, head, label, feats = [*word.split("/"), "_"][:5]
            lines.append(
                "\t".join([str(number), form, form, upos, "_", feats, head, label, "_\t_"])
            )
        lines.append("")
    return io.StringIO("\n".join(lines) + "\n")


def prague(text):
    return conllu(" ".join(word.replace("/", "/X/", 1) for word in text.split()))


@pytest.fixture(scope="module")
def parser():
    return setparse.load("cs", "manual")


def found(parser, query, source, **options):
    hits = parser.search(query, source, **options)
    return [" ".join(hit.source.words[at] for at in hit.elements.values()) for hit in hits]


FEEDS = (
    "Ann/PROPN/2/nsubj feeds/VERB/0/root cats/NOUN/2/obj and/CCONJ/5/cc dogs/NOUN/3/conj "
    "and/CCONJ/7/cc sings/VERB/2/conj"
)
FED = "old/ADJ/3/amod sick/ADJ/1/conj cats/NOUN/4/nsubj:pass fed/VERB/0/root"
OBJECTS = "v:any GOVERNS v o:any AS obj"


def test_a_hit(parser):
    [hit] = parser.search("[pos NOUN] ... v:[pos VERB] DEPENDS 0 2 AS nsubj", conllu(FEEDS, FED))
    assert (hit.sentence, hit.tokens, hit.elements) == (1, (2, 3), {"0": 2, "v": 3})
    assert hit.words == ("cats", "fed")
    assert hit.tree.heads == [2, 0, 3, -1]


@pytest.mark.parametrize(
    ("query", "hits"),
    [
        (OBJECTS, ["feeds cats", "feeds dogs"]),
        (f"{OBJECTS} DEPENDS o v", ["feeds cats"]),
        ("v:verb GOVERNS v s:any AS nsubj", ["feeds Ann", "fed cats"]),
        ("v:verb GOVERNS v s:any AS nsubj:pass", ["fed cats"]),
        ("v:verb NOT GOVERNS v AS nsubj", ["sings"]),
        ("a:any DEPENDS a AS amod", ["old"]),
        ("a:any DEPENDS a AS root", ["feeds", "fed"]),
        ("v:verb DOMINATES v a:adjective", ["fed old", "fed sick"]),
        ("noun ... noun", ["Ann cats", "Ann dogs", "cats dogs"]),
        ("adjective+ noun", ["cats"]),
        ("adjective+", ["old", "sick"]),
        ("adjective+ n:noun? DEPENDS n AS obj", ["old", "sick"]),
    ],
)
def test_ud_trees(parser, query, hits):
    assert found(parser, query, conllu(FEEDS, FED)) == hits


def test_literal_arcs(parser):
    assert found(parser, OBJECTS, conllu(FEEDS), literal=True) == ["feeds cats"]


NESTED = (
    "A/2/Sb_Ap ,/4/Apos_Co B/2/Sb_Ap and/7/Coord C/4/Sb_Co ate/7/Pred_Co or/0/Coord ran/7/Pred_Co"
)
PLACES = "sat/0/Pred in/4/AuxP A/2/Adv_Co and/1/Coord on/4/AuxP B/5/Adv_Co"


@pytest.mark.parametrize(
    ("tree", "labels", "hits"),
    [
        (NESTED, "Sb", ["ate A", "ran A", "ate B", "ran B", "ate C", "ran C"]),
        (NESTED, "Sb_Co", ["and C", "ate C", "ran C"]),
        (PLACES, "AuxP", ["sat in", "sat on"]),
        (PLACES, "Adv", ["in A", "on B"]),
        ("ate/2/Pred_Co ,/3/AuxX or/0/Coord ran/3/Pred_Co", "AuxX", ["or ,"]),
    ],
)
def test_prague_trees(parser, tree, labels, hits):
    assert found(parser, f"h:any GOVERNS h d:any AS {labels}", prague(tree)) == hits


def test_literal_prague_arcs(parser):
    hits = found(parser, "h:any GOVERNS h d:any AS Sb", prague(NESTED), literal=True)
    assert hits == [", A", ", B", "and C"]


def test_given_columns_outweigh_the_tag_and_may_be_any_language(parser):
    text = "1\tgiehta\tgiehta\tADV\tNNFS1-----A----\tCase=Ill|Number[psor]=Dual\t0\troot\t_\t_\n"
    for query, count in ("[pos ADV]", 1), ("[pos NOUN]", 0), ("[Case=Ill Number[psor]=Dual]", 1):
        assert len(found(parser, query, io.StringIO(text))) == count
        searcher = Searcher(None, query)
        assert len(list(searcher.search_each(searcher.reader().read_string(text)))) == count


@pytest.mark.parametrize(
    ("tree", "cause"),
    [
        ("a/X/_/_", "has no tree"),
        ("a/X/0/root b/X/_/_", "'b' has no HEAD"),
        ("a/X/1/dep", "cycle"),
        ("a/X/0/root b/X/3/dep c/X/2/dep", "cycle"),
    ],
)
def test_a_broken_tree_is_an_error_or_is_skipped(parser, tree, cause):
    with pytest.raises(InputError, match=cause) as error:
        list(parser.search(OBJECTS, conllu(FED, tree), trees="given"))
    assert error.value.line == 6
    tally = Tally()
    hits = parser.search(OBJECTS, conllu(tree, FEEDS), trees="given", on_error="skip", tally=tally)
    assert [hit.sentence for hit in hits] == [1, 1]
    assert tally.skipped == 1


DOGS = [("Psi", "k1gMnPc1"), ("a", "k8xC"), ("kočky", "k1gFnPc1"), ("spí", "k5eAaImIp3nP")]


@pytest.mark.parametrize(("style", "label"), [("prague", "Sb"), ("ud", "nsubj")])
def test_our_own_trees(style, label):
    parser = setparse.load("cs", "manual", style=style)
    for source in [DOGS], [parser.parse(DOGS)]:
        hits = found(parser, f"v:verb GOVERNS v s:noun AS {label}", source)
        assert hits == ["spí Psi", "spí kočky"]


def test_a_label_of_the_other_style_is_warned_of(parser, caplog):
    assert found(parser, OBJECTS, [DOGS, DOGS]) == []
    assert found(parser, "any GOVERNS 0 AS Sb", conllu(FEEDS)) == []
    ours, given = caplog.messages
    assert "AS obj will find nothing" in ours
    assert "--style ud" in ours
    assert "such as nsubj" in given


GRAMMAR = """
PHRASE <coord> RELAY Coord SUFFIX _Co
RULE pair FORMERLY couple
TMPL: a:noun c:conjunction b:noun   MARK a c b <coord> HEAD c
RULE subject
TMPL: s:noun v:verb   MARK s DEP v   LABEL Sb   PROB 200
RULE object
TMPL: noun verb   MARK 0 DEP 1   LABEL Obj
"""


def test_rules(tmp_path):
    (path := tmp_path / "toy.set").write_text(GRAMMAR, encoding="utf-8")
    parser = setparse.load(path)
    [hit] = parser.search(None, [DOGS], rule="couple")
    assert hit.elements == {"a": 0, "c": 1, "b": 2}
    assert found(parser, None, [DOGS], rule="subject") == ["kočky spí"]
    assert found(parser, None, [DOGS], rule="object") == []
    written = parser.parse(DOGS).to("conllu")
    assert found(parser, None, io.StringIO(written), rule="subject", trees="given") == ["a spí"]
    with pytest.raises(UsageError, match="did you mean subject"):
        parser.searcher(rule="subjekt")


@pytest.mark.parametrize("ranking", ["manual", "learned"])
def test_every_rule_that_a_tree_names_is_found(ranking):
    parser = setparse.load("cs", ranking)
    parses = parser.parse_text("Malí psi a kočky, které spí v lese, viděli pana Jana Nováka.")
    tree = parses[0].tree
    for name in {*tree.rules, *tree.label_rules.values()}:
        assert list(parser.search(None, parses, rule=name)), name


def test_phrases(parser):
    [parse] = parser.parse_text("Malý pes spí v hlubokém lese.")
    assert list(map(str, parse.phrases("NP"))) == ["Malý pes", "hlubokém lese"]
    [place] = parse.phrases("PP")
    assert (place.start, place.end, place.tokens) == (3, 6, (3, 4, 5))
    assert len(parse.phrases()) == len(parse.constituent) - len(parse) - 1
    for source in [parse], *(io.StringIO(parse.to("conllu", style=s)) for s in ("ud", "prague")):
        assert [hit.tokens for hit in parser.search(None, source, phrase="PP")] == [place.tokens]
    with pytest.raises(UsageError, match="did you mean NP"):
        parse.phrases("np")


def chain(size):
    return conllu(" ".join(f"w/NOUN/{head}/nmod" for head in range(size)))


def test_a_long_sentence_is_searched_whole(parser):
    assert len(found(parser, "lbound noun ... noun", chain(5000))) == 4999


@pytest.mark.parametrize(
    ("query", "count"),
    [
        ("noun ... noun* ... noun+ ... rbound", 599),
        ("any ... any ... any ... any ... verb", 0),
        ("a:any ... b:any ... c:any ... d:any GOVERNS a b GOVERNS b c GOVERNS c d", 597),
        ("a:any ... b:any ... c:any ... d:any DEPENDS c d", 0),
        ("a:any ... b:any ... c:any ... d:any DOMINATES a b DEPENDS c d", 0),
    ],
)
def test_gaps_do_not_multiply_the_work(parser, monkeypatch, query, count):
    monkeypatch.setattr(matcher, "MAX_TRIES", 5000)
    assert len(found(parser, query, chain(600))) == count


def test_too_many_hits_are_an_error(parser, monkeypatch):
    monkeypatch.setattr(matcher, "MAX_TRIES", 5000)
    with pytest.raises(InputError, match="over 5,000 ways"):
        found(parser, "any ... any ... any", chain(600))


def test_a_searcher_can_be_pickled():
    searcher = pickle.loads(pickle.dumps(Searcher(None, OBJECTS, literal=True)))
    assert len(list(searcher.search_each(searcher.reader().read(conllu(FEEDS))))) == 1


@pytest.mark.parametrize(
    ("query", "options", "cause"),
    [
        (1, {}, "expected a query as a string"),
        (None, {}, "search for one thing"),
        ("noun", {"phrase": "NP"}, "search for one thing"),
        (None, {"rule": 1}, "expected a rule's name"),
        ("noun", {"trees": "gold"}, "unknown trees"),
        ("noun", {"literal": "no"}, "expected True or False"),
        ("noun", {"tally": 1}, "expected a Tally"),
    ],
)
def test_arguments_are_checked_at_once(parser, query, options, cause):
    with pytest.raises(UsageError, match=cause):
        parser.search(query, [DOGS], **options)


@pytest.mark.parametrize("source", [None, 1, b"a.txt", ["Psi spí."], {"a": 1}])
def test_the_source_is_checked(parser, source):
    with pytest.raises(UsageError):
        list(parser.search("noun", source))


def test_a_mistake_in_the_query(parser):
    with pytest.raises(PatternError, match="did you mean noun"):
        parser.search("nuon", [DOGS])
