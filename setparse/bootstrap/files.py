"""Puts a drafted grammar into the files of a language folder."""

import json
from collections.abc import Callable, Iterator, Sequence
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from setparse.bootstrap.rules import worded_rules
from setparse.bootstrap.survey import Survey
from setparse.bootstrap.views import BRACKETS, categories_text, ud_text
from setparse.grammar.language import MANIFEST, PATTERN_FORMAT, load_language
from setparse.induce.first import DraftedLayer, FirstGrammar, Statement
from setparse.induce.first.outline import REACH
from setparse.induce.wording import comment_lines
from setparse.sentence import Sentence
from setparse.write.output import reported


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
    "nominal-modifiers": _Phenomenon("Noun groups that modify a noun", Survey.nominal_modifiers),
    "subordinators": _Phenomenon("The words that mark a subordinate clause", Survey.subordinators),
    "adpositions": _Phenomenon("Prepositions and postpositions", Survey.adpositions),
    "verb-groups": _Phenomenon("Auxiliaries and copulas", Survey.verb_groups),
    "arguments": _Phenomenon("Subjects, objects and obliques", Survey.arguments),
    "adverbials": _Phenomenon("Adverbs and particles", Survey.adverbials),
    "coordination": _Phenomenon("Conjuncts and their conjunctions", Survey.coordination),
    "clauses": _Phenomenon("The main predicate, and subordinate clauses", Survey.clauses),
    "punctuation": _Phenomenon("Punctuation marks", Survey.punctuation),
    "loose": _Phenomenon("Last resorts"),
}
_CLASSES_FILE = "classes.set"
_CLASSES = "Word classes, and what holds for labels in the whole grammar"


def write_grammar(
    folder: Path, name: str, grammar: FirstGrammar, sentences: Sequence[Sentence]
) -> list[PatternFile]:
    """Writes a new folder with the manifest and the pattern files, and returns the latter.

    `name` is the language's, and `sentences` are those that the grammar was drafted from.
    """
    # The examples are tried out under the manifest's settings. This file is then written anew.
    _write(folder, name, [PatternFile(_CLASSES_FILE, _CLASSES, grammar.bare_text())])
    bare = load_language(folder)
    texts = worded_rules(grammar, sentences, bare)
    classes = _classes_file(grammar, {what for what, _ in bare.grammar.unused})
    survey = Survey(sentences)
    *others, last = [classes, *_rule_files(grammar, iter(texts), survey)]
    views = [
        PatternFile("categories.set", "The phrases of constituent trees", categories_text(survey)),
        PatternFile("brackets.set", "Shallow brackets", BRACKETS),
        PatternFile("ud.set", "Repairs that keep the output valid UD", ud_text(sentences, survey)),
    ]
    # The loose rules end the list, so a file that is added above them runs before them.
    files = [*others, *views, last]
    _write(folder, name, files)
    return files


def _write(folder: Path, name: str, files: Sequence[PatternFile]) -> None:
    with reported(str(folder)):
        folder.mkdir(exist_ok=True)
        (folder / MANIFEST).write_text(_manifest(name, files), "utf-8", newline="\n")
        for file in files:
            (folder / file.name).write_text(file.text, "utf-8", newline="\n")


def _classes_file(grammar: FirstGrammar, unused: set[str]) -> PatternFile:
    """`unused` has items such as "class finite"."""
    opening = comment_lines(
        f"{_CLASSES}. Every grammar also has the classes noun, verb, adjective, adverb, pronoun, "
        "numeral, preposition, conjunction, particle, interjection, punctuation and comma."
    )
    classes = [one for one in grammar.classes if f"class {one.text.split()[1]}" not in unused]
    parts = [opening, _statements(classes), _statements(grammar.statements, by_keyword=True)]
    return PatternFile(_CLASSES_FILE, _CLASSES, "\n".join(filter(None, parts)))


def _rule_files(grammar: FirstGrammar, texts: Iterator[str], survey: Survey) -> list[PatternFile]:
    files = []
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
    return files


def _manifest(name: str, files: Sequence[PatternFile]) -> str:
    listed = "".join(f'    "{file.name}",\n' for file in files)
    return (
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


def _opening(topic: str, facts: list[str]) -> str:
    """The topic, and a paragraph for each kind of word that the facts speak of."""
    paragraphs: list[str] = []
    for fact in facts:
        if paragraphs and fact.startswith(("They ", "Those ", "The commonest", "The only")):
            paragraphs[-1] += f" {fact}"
        else:
            paragraphs.append(fact)
    heading = f"{topic}. In the treebank:" if facts else f"{topic}."
    return comment_lines(heading) + "".join(f"#\n{comment_lines(text)}" for text in paragraphs)


def _layer_heading(layer: DraftedLayer) -> str:
    return f"{comment_lines(layer.comment)}{layer.line}\n"


def _statements(statements: Sequence[Statement], by_keyword: bool = False) -> str:
    """A comment covers its own statement, or with `by_keyword` those of its kind that follow."""
    text = ""
    for last, one in zip([None, *statements], statements, strict=False):
        if last is not None:
            other_kind = last.text.split()[0] != one.text.split()[0]
            text += "\n" * bool(one.comment or (other_kind if by_keyword else last.comment))
        text += f"{comment_lines(one.comment)}{one.text}\n"
    return text
