"""Puts a drafted grammar into the files of a language folder."""

import json
import textwrap
from collections.abc import Callable, Iterable, Sequence
from itertools import groupby
from typing import NamedTuple

from setparse.bootstrap.rules import worded_rules
from setparse.bootstrap.survey import Survey
from setparse.bootstrap.views import categories_text, ud_text
from setparse.grammar.language import MANIFEST, PATTERN_FORMAT
from setparse.induce.first import DraftedLayer, FirstGrammar, Statement
from setparse.induce.first.outline import REACH
from setparse.induce.spelling import WIDTH
from setparse.sentence import Sentence


class PatternFile(NamedTuple):
    """A file of the folder, with what the README says of it."""

    name: str
    topic: str
    text: str
    rules: int = 0


class _Phenomenon(NamedTuple):
    topic: str
    facts: Callable[[Survey], list[str]] = lambda _: []


_PHENOMENA = {
    "fixed-expressions": _Phenomenon(
        "Names, compounds and fixed expressions", Survey.fixed_expressions
    ),
    "noun-groups": _Phenomenon("A noun and its modifiers", Survey.noun_groups),
    "adpositions": _Phenomenon("Prepositions and postpositions", Survey.adpositions),
    "verb-groups": _Phenomenon("Auxiliaries and copulas", Survey.verb_groups),
    "arguments": _Phenomenon("Subjects, objects and obliques", Survey.arguments),
    "adverbials": _Phenomenon("Adverbs and particles", Survey.adverbials),
    "coordination": _Phenomenon("Conjuncts and their conjunctions", Survey.coordination),
    "clauses": _Phenomenon("The main predicate, and subordinate clauses", Survey.clauses),
    "punctuation": _Phenomenon("Punctuation marks", Survey.punctuation),
    "loose": _Phenomenon("Last resorts"),
}
_CLASSES = "Word classes, and what holds for labels in the whole grammar"


def pattern_files(grammar: FirstGrammar, sentences: Sequence[Sentence]) -> list[PatternFile]:
    """The pattern files, in the order of loading. `sentences` are those of the drafting."""
    survey = Survey(sentences)
    texts = iter(worded_rules(grammar, sentences))
    statements = [_statements(grammar.classes), _statements(grammar.statements)]
    opening = _comment(
        f"{_CLASSES}. Every grammar also has the classes noun, verb, adjective, adverb, pronoun, "
        "numeral, preposition, conjunction, particle, interjection, punctuation and comma."
    )
    files = [PatternFile("classes.set", _CLASSES, "\n".join(filter(None, [opening, *statements])))]
    met: list[str] = []
    filled = [layer for layer in grammar.layers if layer.rules]
    for stem, group in groupby(filled, lambda layer: layer.phenomenon):
        layers = list(group)
        topic, facts = _PHENOMENA.get(stem, _Phenomenon(stem.replace("-", " ").capitalize()))
        again = met.count(stem)
        met.append(stem)
        parts = [_opening(topic, [] if again else facts(survey))]
        for layer in layers:
            parts += [_layer_heading(layer), *(next(texts) for _ in layer.rules)]
        name = f"{stem}-{again + 1}.set" if again else f"{stem}.set"
        files.append(PatternFile(name, topic, "\n".join(parts), sum(len(x.rules) for x in layers)))
    views = [
        PatternFile("categories.set", "The phrases of constituent trees", categories_text(survey)),
        PatternFile("ud.set", "Repairs that keep the output valid UD", ud_text(sentences, survey)),
    ]
    # The loose rules come last, so that they are the last layer even after an edit of the others.
    return [*files[:-1], *views, files[-1]]


def manifest(name: str, files: Sequence[PatternFile]) -> tuple[str, str]:
    """The manifest's name and text."""
    listed = "".join(f'    "{file.name}",\n' for file in files)
    return MANIFEST, (
        f"format = {PATTERN_FORMAT}\n"
        f"name = {json.dumps(name, ensure_ascii=False)}\n"
        "# The rules test UPOS, FEATS, lemmas and forms, and not XPOS.\n"
        'tagsets = ["ud"]\n'
        "# The most words that one match spans.\n"
        f"reach = {REACH}\n"
        "single_root = true\n"
        "# The layers run in this order. List a new file where its rules should run.\n"
        f"files = [\n{listed}]\n"
    )


def _comment(text: str) -> str:
    lines = textwrap.wrap(text, WIDTH - 2, break_long_words=False, break_on_hyphens=False)
    return "".join(f"# {line}\n" for line in lines)


def _opening(topic: str, facts: list[str]) -> str:
    """The topic, and a paragraph for each kind of word that the facts speak of."""
    paragraphs: list[str] = []
    for fact in facts:
        if paragraphs and fact.startswith(("They ", "Those ", "The commonest", "The only")):
            paragraphs[-1] += f" {fact}"
        else:
            paragraphs.append(fact)
    heading = f"{topic}. In the treebank:" if facts else f"{topic}."
    return _comment(heading) + "".join(f"#\n{_comment(text)}" for text in paragraphs)


def _layer_heading(layer: DraftedLayer) -> str:
    return f"{_comment(layer.comment)}{layer.line}\n"


def _statements(statements: Iterable[Statement]) -> str:
    lines = (
        f"\n{_comment(x.comment)}{x.text}\n" if x.comment else f"{x.text}\n" for x in statements
    )
    return "".join(lines).lstrip("\n")
