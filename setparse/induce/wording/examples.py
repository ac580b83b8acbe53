"""Cuts an EXAMPLE for a rule from sentences that it applies to, and has `lint` check it."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from setparse.errors import SetparseError
from setparse.grammar.examples import parse_example
from setparse.grammar.language import Language
from setparse.grammar.model import Rule
from setparse.grammar.statements import split_statements
from setparse.induce.draft import Draft, Kind
from setparse.induce.spelling import INDENT, WIDTH, filled
from setparse.induce.wording.terms import agreeing_features
from setparse.lint.examples import example_faults
from setparse.parser import Parser
from setparse.sentence import Reading, Sentence, Token
from setparse.trees.hybrid import ROOT

# So many witnesses are tried for a rule, those with the shortest arcs.
_WITNESSES = 12
# An example takes in the dependents of its two words, if it then has at most so many words.
_SHORT = 7
# How far a cut is widened on each side, before the whole sentence is tried.
_MARGINS = ((0, 0), (1, 0), (0, 1), (1, 1), (2, 0), (0, 2), (2, 2), (4, 4))
# An arc that is only proposed in a short example beats one that is made in a longer one than this.
_LONG = 16
_SPECIAL = re.compile(r"[\\/#\[\]]")


class Witness(NamedTuple):
    """An arc that a rule should make in a tagged sentence. Words count from 0; the root is -1."""

    sentence: Sentence
    word: int
    head: int


class _Cut(NamedTuple):
    """A few tokens, and the arc among them that the example expects."""

    tokens: tuple[Token, ...]
    word: int
    head: int
    arrow: str = "->"
    label: str = ""


class ExampleCutter:
    """Makes examples for the rules of a language. `before` is the language without them."""

    def __init__(self, language: Language, before: Language | None = None) -> None:
        self._parser = Parser(language, "manual")
        self._before = Parser(before, "manual") if before else None
        self._rules = {rule.name: rule for rule in language.grammar.rules}

    def example(self, name: str, draft: Draft, witnesses: Sequence[Witness]) -> str:
        """The EXAMPLE line of a rule, or "" if `lint` passes no cut of any witness."""
        rule = self._rules[name]
        chosen = sorted(witnesses, key=_awkwardness)[:_WITNESSES]
        rounds = zip(*map(_cuts, chosen), strict=True)
        cuts = list(dict.fromkeys(cut for each in rounds for cut in each if cut))
        found = self._made(rule, [cut for cut in cuts if len(cut.tokens) <= _LONG])
        proposed = (cut._replace(arrow="~>") for cut in cuts)
        found = found or next((cut for cut in proposed if self._passes(rule, cut)), None)
        return _text(self._lean(rule, draft, found)) if found else ""

    def _made(self, rule: Rule, cuts: list[_Cut]) -> _Cut | None:
        """A cut whose arc the rule makes; if possible, a short one that was wrong without it."""
        labelled = (self._labelled(rule, cut) for cut in cuts)
        passing = (cut for cut in labelled if cut and self._passes(rule, cut))
        best = list(islice(passing, _WITNESSES if self._before else 1))
        telling = (cut for cut in best if len(cut.tokens) <= _SHORT and self._is_news(cut))
        return next(telling, best[0] if best else None)

    def _labelled(self, rule: Rule, cut: _Cut) -> _Cut | None:
        """The cut with the label that its word gets; None unless this rule attaches the word."""
        try:
            tree = self._parser.parse_example(Sentence(list(cut.tokens))).tree
        except SetparseError:
            return None
        if tree.rules[cut.word] != rule.name:
            return None
        own = any(tree.labels[cut.word] in mark.labels for mark in rule.marks)
        return cut._replace(label=tree.labels[cut.word] if own else "")

    def _is_news(self, cut: _Cut) -> bool:
        if self._before is None:
            return True
        tree = self._before.parse_example(Sentence(list(cut.tokens))).tree
        return tree.heads[cut.word] != cut.head or cut.label not in ("", tree.labels[cut.word])

    def _passes(self, rule: Rule, cut: _Cut) -> bool:
        """Whether the cut, as it is spelt, reads back as itself and passes `lint`."""
        try:
            statements = split_statements(_text(cut), "<example>")
            example = parse_example(statements[0])
            intact = len(statements) == 1 and example.tokens == cut.tokens
            return intact and not any(example_faults(self._parser, rule, example))
        except SetparseError:
            return False

    def _lean(self, rule: Rule, draft: Draft, cut: _Cut) -> _Cut:
        """The cut without the lemmas and features that make no difference to it."""
        tested = _tested_features(draft)
        news = cut.arrow == "->" and self._is_news(cut)
        for place in range(len(cut.tokens)):
            for token in _leaner(cut.tokens[place], tested):
                other = cut._replace(tokens=(*cut.tokens[:place], token, *cut.tokens[place + 1 :]))
                made = cut.arrow != "->" or self._labelled(rule, other) == other
                if made and self._passes(rule, other) and (not news or self._is_news(other)):
                    cut = other
                    break
        return cut


def _awkwardness(witness: Witness) -> tuple[bool, int, int]:
    """Orders witnesses: those whose phrases are short and hold only letters come first."""
    start, end = _span(witness)
    plain = all(token.word.isalpha() for token in witness.sentence.tokens[start:end])
    return not plain, max(end - start, 3), len(witness.sentence.tokens)


def _span(witness: Witness) -> tuple[int, int]:
    """The stretch of the arc, and of those gold dependents beside it that keep it short."""
    sentence, word, head = witness
    ends = (word, word if head == ROOT else head)
    start, end = min(ends), max(ends) + 1
    if len(sentence.tokens) <= _SHORT - 2:
        return 0, len(sentence.tokens)
    heads = [int(one.head) - 1 if one.head.isdecimal() else ROOT for one in sentence.annotations]
    # Whole phrases only: the dependent's, and then the head's.
    for top in ends if heads else ():
        inside = {top}
        for _ in range(_SHORT):
            inside |= {other for other, above in enumerate(heads) if above in inside}
        words = [other for other in inside if sentence.tokens[other].word[:1].isalnum()]
        first, last = min([start, *words]), max([end - 1, *words])
        if last - first < _SHORT:
            start, end = first, last + 1
    return start, end


def _cuts(witness: Witness) -> Iterator[_Cut | None]:
    """Ever wider cuts, as many for every witness; None for one that an example cannot spell."""
    tokens = list(map(_tagged, witness.sentence.plain_tokens))
    start, end = _span(witness)
    for left, right in (*_MARGINS, (len(tokens), len(tokens))):
        first = max(0, start - left)
        own = tuple(tokens[first : end + right])
        head = ROOT if witness.head == ROOT else witness.head - first
        spellable = all(token.word.isprintable() for token in own)
        yield _Cut(own, witness.word - first, head) if spellable else None


def _tagged(token: Token) -> Token:
    """A token as an example holds it: with one tag, and with no space in its word or lemma."""
    lemma, tag, upos, feats = token.readings[0] if token.readings else Reading()
    if upos:
        tag = f"{upos}|{feats}" if "=" in feats else upos
    word, lemma = ("_".join(text.split()) or "_" for text in (token.word, lemma or token.word))
    return Token(word, (Reading(lemma, tag),))


def _tested_features(draft: Draft) -> set[str]:
    kinds: list[Kind | None] = [draft.dependent, draft.head, draft.link]
    kinds += [context.kind for context in draft.contexts]
    kinds += [test.kind for test in draft.tree_tests]
    names = {name for kind in kinds if kind for name, _ in (*kind.features, *kind.without)}
    # A missing feature agrees with anything, so the example would pass without these.
    return names | set(agreeing_features(draft.agree))


def _leaner(token: Token, tested: set[str]) -> Iterator[Token]:
    """Simpler spellings of a token, the simplest first."""
    lemma, tag = token.readings[0][:2]
    pos, *pairs = tag.split("|") if "=" in tag else [tag]
    kept = [pair for pair in pairs if pair.partition("=")[0] in tested]
    extras = [[], *([pair] for pair in pairs if pair not in kept)]
    tags = ["|".join([pos, *sorted(kept + extra)]) for extra in extras] + [tag]
    for short in dict.fromkeys(tags):
        for name in dict.fromkeys((token.word, lemma)):
            yield Token(token.word, (Reading(name, short),))


def _text(cut: _Cut) -> str:
    words = [token.word for token in cut.tokens]

    def reference(place: int) -> str:
        if place == ROOT:
            return "ROOT"
        word = words[place]
        text = "\\" * (word in ("ROOT", "AS")) + _escaped(word)
        return text if words.count(word) == 1 else f"{text}#{words[: place + 1].count(word)}"

    arc = f"=>  {reference(cut.word)} {cut.arrow} {reference(cut.head)}"
    arc += f" AS {cut.label}" if cut.label else ""
    first, *others = map(_token_text, cut.tokens)
    lines = filled([f"EXAMPLE: {first}", *others], " ")
    fits = len(f"{lines[-1]}  {arc}") <= WIDTH
    return (
        "\n".join([*lines[:-1], f"{lines[-1]}  {arc}"] if fits else [*lines, INDENT + arc]) + "\n"
    )


def _token_text(token: Token) -> str:
    lemma, tag = token.readings[0][:2]
    parts = [token.word, tag] if lemma == token.word else [token.word, lemma, tag]
    return "/".join(map(_escaped, parts))


def _escaped(text: str) -> str:
    return _SPECIAL.sub(r"\\\g<0>", text)
