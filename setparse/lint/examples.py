"""Runs each rule's examples through the whole grammar."""

from collections.abc import Iterator

from setparse.display import numbered
from setparse.engine.trace import Match
from setparse.errors import MissingExtraError
from setparse.grammar.model import Example, Expectation, Mode, Rule, TagExpectation
from setparse.lint.report import Finding
from setparse.parse import Parse
from setparse.parser import Parser
from setparse.sentence import Sentence
from setparse.trees.hybrid import HybridTree

# What a positive example is, by the mode of the rule's layer.
_POSITIVE = {
    Mode.REPORT: "with an error that the rule reports",
    Mode.DISAMBIGUATE: "in which a word loses a reading",
}
_POSITIVE_ARC = "with an arc that it makes (word -> head) or at least proposes (word ~> head)"


def example_findings(parser: Parser, skipped: list[str] | None = None) -> Iterator[Finding]:
    """A finding for each example that fails, and each rule whose examples never show it at work.

    `skipped` gets the reason for each example that cannot run.
    """
    skipped = [] if skipped is None else skipped
    grammar = parser.language.grammar
    checking = Parser(parser.language) if grammar.stage(Mode.REPORT).rules else parser
    for rule in grammar.rules:
        chosen = checking if rule.mode is Mode.REPORT else parser
        if rule.examples and not any(_is_positive(rule, e) for e in rule.examples):
            message = f"{rule.name} has only negative examples, so it may never match"
            hint = _POSITIVE.get(rule.mode, _POSITIVE_ARC)
            yield Finding("example", rule.place, message, (f"add one {hint}",))
        for example in rule.examples:
            # Every check needs the analyser, and each try at loading it is slow.
            if skipped and rule.mode is Mode.REPORT:
                skipped.append(skipped[0])
                continue
            try:
                faults = tuple(example_faults(chosen, rule, example))
            except MissingExtraError as error:
                skipped.append(str(error))
                continue
            if faults:
                yield Finding("example", example.place, f"an example of {rule.name} fails", faults)


def _is_positive(rule: Rule, example: Example) -> bool:
    """Whether an example can pass only if its rule matches."""
    if example.corrected is not None:
        return example.corrected != tuple(token.word for token in example.tokens)
    if rule.mode is Mode.DISAMBIGUATE:
        # One that only makes notes leaves nothing for an example to show.
        return not (rule.selected or rule.removed) or any(
            _loses_a_reading(example, expected) for expected in example.tags
        )
    return not all(expectation.negated for expectation in example.expectations)


def _loses_a_reading(example: Example, expected: TagExpectation) -> bool:
    given = {reading.tag for reading in example.tokens[expected.token].readings}
    return bool(given & expected.tags if expected.negated else given - expected.tags)


def example_faults(parser: Parser, rule: Rule, example: Example) -> Iterator[str]:
    """Says each way in which an example of a rule fails; nothing if it passes."""
    place = example.place
    sentence = Sentence(list(example.tokens), source=place.source, line=place.line)
    if example.corrected is not None:
        yield from _report_faults(parser, rule, sentence, list(example.corrected))
        return
    if example.tags or rule.mode is Mode.DISAMBIGUATE:
        yield from _tag_faults(parser, rule, example, sentence)
        if not example.expectations:
            return
    parse = parser.parse_example(sentence)
    for expectation in example.expectations:
        if expectation.proposed:
            yield from _why_unproposed(parse, rule, expectation)
        elif _has_arc(parse.tree, expectation) == expectation.negated:
            yield _unmet(parse.tree, expectation)
    # Else another rule, or the fallback, could pass the example in place of a broken rule.
    if not all(each.negated or each.proposed for each in example.expectations):
        yield from _why_unselected(parse, rule, example)


def _report_faults(
    parser: Parser, rule: Rule, sentence: Sentence, corrected: list[str]
) -> Iterator[str]:
    findings = parser.parse_example(sentence).findings
    own = [finding for finding in findings if finding.rule == rule.name]
    if corrected == sentence.words:
        yield from (f"it is reported, by {finding.rule}" for finding in findings)
        return
    if not own:
        others = ", ".join(finding.rule for finding in findings) or "no rule"
        yield f"the rule does not report it; {others} does"
        return
    suggestions = own[0].suggestions
    words = suggestions[0].applied(sentence.words) if suggestions else sentence.words
    given = list(filter(None, words))
    if rule.report.fixes and given != corrected:
        yield f"the first suggestion gives: {' '.join(given)}"
    twin = parser.parse(corrected).findings if parser.can_tag else []
    yield from (f"its corrected twin is reported, by {finding.rule}" for finding in twin)


def _tag_faults(parser: Parser, rule: Rule, example: Example, sentence: Sentence) -> Iterator[str]:
    removals = parser.find_removals(sentence)
    tokens = parser.disambiguate(sentence).tokens
    for expected in example.tags:
        left = [reading.tag for reading in tokens[expected.token].readings]
        if not expected.tags.isdisjoint(left) if expected.negated else expected.tags != set(left):
            word = numbered(sentence.words, expected.token)
            sign, tags = "!=" if expected.negated else "=", "|".join(sorted(expected.tags))
            yield f"expected {word} {sign} {tags}, but got {'|'.join(left)}"
    changes = any(
        len(tokens[e.token].readings) < len(example.tokens[e.token].readings) for e in example.tags
    )
    if changes and not any(removal.rule is rule for removal in removals):
        others = ", ".join(dict.fromkeys(removal.rule.name for removal in removals))
        yield f"the rule changed nothing; these did: {others}"


def _has_arc(tree: HybridTree, expectation: Expectation) -> bool:
    token = expectation.dependent
    return tree.heads[token] == expectation.head and expectation.label in ("", tree.labels[token])


def _unmet(tree: HybridTree, expectation: Expectation) -> str:
    words, token = tree.sentence.words, expectation.dependent

    def arc(arrow: str, head: int, label: str) -> str:
        text = f"{numbered(words, token)} {arrow} {numbered(words, head)}"
        return f"{text} AS {label}" if label else text

    wanted = arc("-/>" if expectation.negated else "->", expectation.head, expectation.label)
    given = arc("->", tree.heads[token], tree.labels[token])
    return f"expected {wanted}, but got {given} by {tree.rules[token]}"


def _why_unselected(parse: Parse, rule: Rule, example: Example) -> Iterator[str]:
    own = [match for match in parse.matches if match.name == rule.name]
    if not own:
        yield "the rule was not selected: it matches nowhere"
    elif not any(match.selected or _concurs(match, parse.tree, example) for match in own):
        rival = f" (beaten by {own[0].beaten_by.name})" if own[0].beaten_by else ""
        yield f"the rule was not selected: {own[0].reason}{rival}"


def _why_unproposed(parse: Parse, rule: Rule, expectation: Expectation) -> Iterator[str]:
    def arc(dependent: int, head: int) -> str:
        return " ~> ".join(numbered(parse.sentence.words, token) for token in (dependent, head))

    wanted = expectation.dependent, expectation.head
    own = dict.fromkeys(a for match in parse.matches if match.name == rule.name for a in match.arcs)
    labels = [label for mark in rule.marks for label in mark.labels]
    if wanted not in own:
        given = "; ".join(arc(*each) for each in own) or "no arc"
        yield f"expected {arc(*wanted)}, but the rule proposes {given}"
    elif expectation.label not in ("", *labels):
        yield f"expected {arc(*wanted)} AS {expectation.label}, but the rule has no such label"


def _concurs(match: Match, tree: HybridTree, example: Example) -> bool:
    """Whether a match proposes an expected arc, and the tree has all its arcs.

    A loose rule may only repeat what a stricter one has done, and that passes its example too.
    """
    expected = {(e.dependent, e.head) for e in example.expectations if not e.negated}
    return not expected.isdisjoint(match.arcs) and all(tree.heads[d] == h for d, h in match.arcs)
