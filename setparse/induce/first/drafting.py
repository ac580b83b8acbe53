"""Drafts the layers of a first grammar, one after another."""

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace

from setparse.display import counted
from setparse.grammar.builder import build_grammar
from setparse.grammar.language import UD, Language, prelude_file
from setparse.grammar.statements import read_statements, split_statements
from setparse.induce.draft import Draft
from setparse.induce.first.covering import Covering
from setparse.induce.first.loose import loose_layer
from setparse.induce.first.outline import REACH, DraftedLayer, DraftedRule, FirstGrammar, Statement
from setparse.induce.first.plan import STEPS, classes
from setparse.induce.first.words import Word, flat_words
from setparse.induce.learner import gold_of, price_for
from setparse.induce.survey import Survey
from setparse.induce.trial import Bench
from setparse.parser import Parser
from setparse.sentence import Sentence

MOST_RULES = 300
OPTIONS = "attach whole projective"
# A layer's PROBs fall in these steps, down to the lowest.
PROB_STEP = 10
LOWEST_PROB = 100
# A rule must make so many right arcs, and this share of its arcs must be right.
FEWEST_ARCS = 3
LEAST_PRECISION = 0.4
# A rule offers the labels that have this share of its right arcs.
LABEL_SHARE = 0.03
# A relation is declared ONCE if at most this share of its heads have it twice.
TWICE = 0.01
_ONCE = ("nsubj", "obj", "cop")


def draft_grammar(
    sentences: Sequence[Sentence], say: Callable[[str], object] = lambda _: None
) -> FirstGrammar:
    """A grammar for sentences with gold UD trees. `say` gets a line for each finished layer."""
    words = flat_words(sentences)
    statements = [*_once(words), Statement("DEFAULT dep = any")]
    grammar = FirstGrammar(list(classes(()).values()), statements, [])
    loose = loose_layer(words)
    parser = Parser(_language(grammar), "manual")
    bench = Bench(parser, sentences, list(map(gold_of, sentences)), "")
    price = price_for(len(words))
    relations = Counter(word.relation for word in words)
    # The rules that are left are shared out among the layers by the root of their arcs' number.
    needs = [sum(relations[name] for name in step.relations.split()) ** 0.5 for step in STEPS]
    for number, step in enumerate(STEPS):
        if not needs[number]:
            continue
        spare = MOST_RULES - len(loose.rules) - len(grammar.rules)
        allowed = int(spare * needs[number] / sum(needs[number:]))
        drafts = list(Covering(Survey(bench, bench.everything), step, price, OPTIONS).drafts())
        layer = DraftedLayer(step.phenomenon, step.name, OPTIONS, step.comment)
        grammar.layers.append(layer)
        _settle(grammar, bench, drafts, allowed)
        if layer.rules:
            say(f"{layer.name}: {counted(len(layer.rules), 'rule')}")
        else:
            grammar.layers.pop()
    grammar.layers.append(loose)
    say(f"{loose.name}: {counted(len(loose.rules), 'rule')}")
    return grammar


def _language(grammar: FirstGrammar) -> Language:
    files = [read_statements(prelude_file()), split_statements(grammar.bare_text(), "<draft>")]
    return Language(
        tagsets=(UD,), notations=(UD,), reach=REACH, single_root=True, grammar=build_grammar(files)
    )


def _settle(grammar: FirstGrammar, bench: Bench, drafts: list[Draft], allowed: int) -> None:
    """Fills the last layer with the best of the drafts that hold up under the real parser."""
    layer = grammar.layers[-1]
    while True:
        probs = (LOWEST_PROB + PROB_STEP * n for n in reversed(range(len(drafts))))
        layer.rules = [
            DraftedRule(replace(d, prob=p), ()) for d, p in zip(drafts, probs, strict=True)
        ]
        notes = {n for r in grammar.rules for n in (r.draft.dependent_note, r.draft.head_note)}
        grammar.classes = list(classes(notes).values())
        bench.language = _language(grammar)
        bench.outcomes = bench.run([], bench.everything)
        layer.rules = _with_evidence(grammar, bench)
        sound = [
            rule
            for rule in layer.rules
            if len(rule.arcs) >= max(FEWEST_ARCS, LEAST_PRECISION * (len(rule.arcs) + rule.wrong))
        ]
        best = sorted(sound, key=lambda rule: rule.wrong / 2 - len(rule.arcs))[:allowed]
        if len(best) == len(drafts):
            return
        drafts = [rule.draft for rule in sound if rule in best]


def _with_evidence(grammar: FirstGrammar, bench: Bench) -> list[DraftedRule]:
    """The last layer's rules with the arcs that they make on the bench, and those arcs' labels."""
    right = defaultdict(list)
    wrong: Counter[str] = Counter()
    for number, (tree, _) in bench.outcomes.items():
        for word, (name, head) in enumerate(zip(tree.rules, tree.heads, strict=True)):
            if head == bench.gold[number].heads[word]:
                right[name].append((number, word, head))
            else:
                wrong[name] += 1
    rules = []
    for place, rule in enumerate(grammar.layers[-1].rules):
        name = grammar.bare_name(len(grammar.layers) - 1, place)
        counts = Counter(bench.gold[number].labels[word] for number, word, _ in right[name])
        least = LABEL_SHARE * counts.total()
        labels = tuple(label for label, count in counts.most_common() if label and count >= least)
        draft = replace(rule.draft, labels=labels or rule.draft.labels)
        rules.append(DraftedRule(draft, tuple(right[name]), wrong[name]))
    return rules


def _once(words: Sequence[Word]) -> list[Statement]:
    """ONCE lines for the relations that a head hardly ever has twice."""
    lines: list[Statement] = []
    for relation in _ONCE:
        heads = Counter(word.head for word in words if word.relation == relation)
        if len(heads) >= FEWEST_ARCS and heads.total() - len(heads) <= TWICE * len(heads):
            comment = "" if lines else "A head takes at most one dependent with such a label."
            lines.append(Statement(f"ONCE {relation}", comment))
    return lines
