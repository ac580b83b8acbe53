"""Malformed grammars: each gets its file, line, column, caret and hint."""

import re
from random import Random

import pytest

from random_grammars import random_sentence
from setparse import PatternError, SetparseError
from small_grammars import grammar_of, parser_of

# ‸ stands where the caret belongs.
MISTAKES = [
    ("‸TMPL noun", "cannot start with TMPL", "TMPL:"),
    ("‸MARK 0 DEP 1", "belongs to no template", "TMPL:"),
    ("TMPL: ‸nuon MARK 0 ROOT", "unknown class nuon", "noun"),
    ("TMPL: ‸MARK 0 ROOT", "expected an element", "adjective noun"),
    ("TMPL: noun‸", "does nothing", "MARK"),
    ("‸TMPL: noun? ... MARK 0 ROOT", "no token at all", "obligatory"),
    ("TMPL: noun‸,verb", "expected a space", "&"),
    ("TMPL: ‸(noun verb) MARK 0 ROOT", "never closed", "one token"),
    ("TMPL: ‸[word a MARK 0 ROOT", "never closed", "]"),
    ("TMPL: ‸[] MARK 0 ROOT", "empty brackets", "any"),
    ("TMPL: [‸case=Nom]", "unknown field", "Case"),
    ("TMPL: [Case=‸nom]", "no value nom", "Nom"),
    ("LIST l = Nom Akk\nTMPL: [Case=‸@l]", "no value Akk", "Acc"),
    ("TMPL: [lemma být ‸Mood=Cnd]", "value of lemma", "[lemma=… Mood=Cnd]"),
    ("TMPL: [word ‸/(a/]", "bad regular expression", "escape"),
    ("TMPL: [word ‸/(?au)a/]", "bad regular expression", "escape"),
    ("TMPL: [Case ‸/N.*/]", "no regular expression", "|"),
    ("TMPL: [word ‸@none]", "unknown list", "LIST none"),
    ("TMPL: ‸$ADN MARK 0 ROOT\n$AND[word]: a", "not defined", "$AND"),
    ("TMPL: noun verb\n\tMARK 0 DEP ‸2", "no element 2", "0 to 1"),
    ("TMPL: noun ... verb MARK 0 DEP ‸1", "is a gap", "gaps too"),
    ("TMPL: noun rbound MARK 0 DEP ‸1", "is an edge", "0 to 1"),
    ("TMPL: noun verb ‸MARK 0 DEP 0", "depend on itself", "DEP"),
    ("TMPL: noun verb ‸MARK 0", "neither an arc nor", "DEP"),
    ("TMPL: noun verb ‸DEP 1", "before any MARK", "MARK"),
    ("TMPL: noun verb MARK 0 DEP 1 ‸ROOT", "a second ROOT", "another MARK"),
    ("TMPL: any any any ‸MARK 0 1 <x> HEAD 2", "not among", "add 2"),
    ("TMPL: noun ‸MARK 0 ROOT TOP", "need a governor", "DEP"),
    ("TMPL: noun MARK 0 ROOT ‸PORB 5", "unknown action", "PROB"),
    ("TMPL: noun MARK 0 ROOT PROB ‸-5", "expected a number", "whole number"),
    ("TMPL: noun MARK 0 ROOT LABEL ‸PROB 5", "expected a label", "Obj"),
    ("TMPL: noun MARK 0 ROOT NOT ‸AGREE", "expected a test", "LEFT"),
    ("TMPL: noun verb AGREE 0 1 ‸cx", "features that agree", "c case"),
    ("TMPL: noun verb ‸AGREE 0 c", "two tokens", "AGREE 0 2"),
    ("‸MATCH $A[tag]\nk1", "no END", "END"),
    ("MATCH $A[tag] $B[tag]\nk1‸\nEND", "no value for $B", "2 values"),
    ("$A[word]‸ a", "expected a colon", "$NAME[word]:"),
    ("CLASS a = b\nCLASS b = ‸a", "a -> b -> a", "circle"),
    ("CLASS a = noun\n‸CLASS a = verb", "already defined on line 1", "+="),
    ("CLASS a = noun ‸verb", "unexpected verb", "one token"),
    ("‸CLASS a FROM noun", "only a LIST", "="),
    ("‸CLASS any = noun", "reserved", "another name"),
    ("‸LIST a += b", "no a to extend", "="),
    ("LIST a FROM ‸absent.txt", "no such file", "relative"),
    ("::: ‸dependences :::", "unknown layer", "dependencies"),
    ("::: x ::: ‸marge", "unknown option", "merge"),
    ("::: ‸clauses ::: merge", "is aside", "one mode"),
    ("::: ‸ends ::: whole", "cannot be whole", "remove"),
    ("::: x ::: merge before ‸y", "no layer y", "dependencies"),
    ("‸RULE a", "no template", "TMPL:"),
    ("RULE a\nTMPL: any MARK 0 ROOT\n‸RULE a\nTMPL: any", "already a rule", "rename"),
    ("‸EXAMPLE: a => a -> ROOT", "no rule", "after"),
    ("TMPL: any MARK 0 ROOT\nEXAMPLE: a a => ‸a -> ROOT", "more than once", "a#1"),
    ("TMPL: any MARK 0 ROOT\nEXAMPLE: pes => ‸pse -> ROOT", "no such word", "pes"),
    ("PHRASE ‸coord", "a phrase name", "<name>"),
]
RICH = r"""LIST l = a b
CLASS c = noun | ( verb & ![word @l] )
PHRASE <x> RELAY Coord SUFFIX _Co CLOSED
DEFAULT Atr = c
::: one ::: merge projective before dependencies
RULE r
TMPL: $A ... [word a|/b+/] $B? MARK 0 2 3 <x> HEAD 2 AGREE 0 3 cg PROB 7 IMPORTANT 0
  NOT LEFT lbound c* GOVERNS 0 noun AS A|B
EXAMPLE: a/k1 b/b/k5 => a -> b AS A; b -/> ROOT
MATCH $A[tag] $B[word not]
k1 a
k(25) b|c
END
::: clauses :::
TMPL: c[Case=Nom] $V $...* rbound MARK 1 3 <y> DEP 0 RELAY P SHARED TOP LABEL L # why
$V: verb
$...*[tag not]: k3yR
"""
PIECES = re.findall(r"\w+|\W", RICH)


@pytest.mark.parametrize(("marked", "cause", "hint"), MISTAKES)
def test_a_mistake_is_pointed_at(marked, cause, hint):
    text = marked.replace("‸", "")
    before = marked.partition("‸")[0].split("\n")
    line, column = len(before), len(before[-1]) + 1
    with pytest.raises(PatternError) as caught:
        grammar_of(text)
    first, shown, caret, last = str(caught.value).split("\n")
    assert first.startswith(f"test.set:{line}:{column}: ")
    assert cause in first
    assert shown == "    " + text.split("\n")[line - 1].replace("\t", " ")
    assert caret == " " * (3 + column) + "^"
    assert hint in last.removeprefix("hint: ")


def test_the_message_names_the_rule():
    with pytest.raises(PatternError, match=r"\(in rule subject\)"):
        grammar_of("RULE subject\nTMPL: nuon")


@pytest.mark.parametrize(
    "text",
    [
        "CLASS a = " + "(" * 500 + "noun" + ")" * 500,
        "".join(f"CLASS c{i} = {'(' * 35}c{i + 1}{')' * 35}\n" for i in range(35)),
        "CLASS c0 = noun\n" + "".join(f"CLASS c{i + 1} = !c{i}\n" for i in range(600)),
    ],
    ids=["parentheses", "both", "classes"],
)
def test_deep_nesting_is_refused(text):
    with pytest.raises(PatternError, match="nested too deeply"):
        parser_of(text)


def mutated(random):
    pieces = list(PIECES)
    for _ in range(random.randint(1, 3)):
        at = random.randrange(len(pieces))
        new = random.choices([*PIECES, *"\\\0²٣{}\u2028\t", "9" * 30], k=random.randint(0, 2))
        pieces[at : at + random.choice([0, 1, 1, 4])] = new
    return "".join(pieces)


@pytest.mark.parametrize("seed", range(2))
def test_a_damaged_grammar_works_or_raises_our_own_error(seed):
    parser_of(RICH)
    random = Random(seed)
    errors = []
    for _ in range(500):
        try:
            parser_of(mutated(random)).parse(random_sentence(random)).to("json")
        except SetparseError as error:
            errors.append(error)
    assert 100 < len(errors) < 490
    assert all(e.line and e.hint and 1 <= e.column <= len(e.text) + 1 for e in errors)
