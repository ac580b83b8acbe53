"""What the routes ask of the worker process."""

import io
import tomllib
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from setparse.errors import UsageError
from setparse.sentence import Annotation, Sentence
from setparse.trees.attributes import joined_reading
from setparse.workbench.corpus import Study, corpus_of
from setparse.workbench.grammars import (
    ADDED,
    Edits,
    Setup,
    page_names,
    parser_of,
    plain_parser,
    sources_of,
)
from setparse.workbench.view import Data, abilities, arcs_of, labels_of, view_data, warnings_of

MAX_WORDS = 250
MAX_SENTENCES = 1000


@dataclass(frozen=True, slots=True)
class Question:
    """A request to parse one sentence of a text. `sentence` counts from 0."""

    text: str
    sentence: int = 0
    format: str | None = None
    ranking: str | None = None
    style: str | None = None
    edits: Edits = ()


def describe(setup: Setup) -> Data:
    """What the page needs of a language: its name, files, layers and examples."""
    sources = sources_of(setup)
    language = sources.language
    known = tomllib.loads(Path(__file__).with_name("examples.toml").read_text("utf-8"))
    # A folder that extends a shipped language has that one's examples.
    examples: list[Data] = next((known[f.name] for f in language.folders if f.name in known), [])
    return {
        "name": language.name,
        "style": language.style,
        **abilities(language),
        "files": sources.texts,
        "added": ADDED,
        "layers": [layer.name for layer in language.grammar.layers],
        "examples": [{"title": e["title"], "text": _example_text(e)} for e in examples],
    }


def _example_text(example: dict[str, str]) -> str:
    if "text" in example:
        return example["text"]
    return "".join(token.replace("/", "\t") + "\n" for token in example["tokens"].split())


def parse(setup: Setup, question: Question) -> Data:
    """Answers a request to parse a sentence of a typed text."""
    plain = plain_parser(setup, question.ranking)
    stream = plain.read(io.StringIO(question.text, newline=""), question.format)
    sentences = list(islice(stream, MAX_SENTENCES + 1))
    if not sentences:
        raise UsageError("there is no sentence; type one, or pick an example")
    if len(sentences) > MAX_SENTENCES:
        raise UsageError(f"a text may have {MAX_SENTENCES} sentences at most; load it as a file")
    with page_names(setup):
        return _view(setup, question, sentences)


def parse_loaded(study: Study, number: int) -> Data:
    """Answers a request to parse a sentence of a loaded file, in the style of the whole file."""
    corpus = corpus_of(study)
    question = Question("", number, None, study.ranking, corpus.style_for(study), study.edits)
    with page_names(study.setup):
        data = _view(study.setup, question, corpus.sentences)
    return data | {"input": _input_text(corpus.sentences[data["sentence"]])}


def _input_text(sentence: Sentence) -> str:
    """A sentence for the input box, where it can be changed: its own text, or else CoNLL-U."""
    if sentence.spans:
        return sentence.text
    lines = []
    for at, token in enumerate(sentence.tokens):
        lemma, tag, upos, feats = joined_reading(token)
        given = sentence.annotations[at] if sentence.annotations else Annotation()
        cells = str(at + 1), token.word, lemma, upos, tag, feats, *given._replace(deps="_")
        lines.append("\t".join(cell or "_" for cell in cells) + "\n")
    return "".join(lines)


def check_length(sentence: Sentence) -> None:
    """Refuses a sentence that is too long to show."""
    if len(sentence.tokens) > MAX_WORDS:
        raise UsageError(f"the workbench takes sentences of {MAX_WORDS} words at most")


def _view(setup: Setup, question: Question, sentences: Sequence[Sentence]) -> Data:
    plain, names = plain_parser(setup, question.ranking), sources_of(setup).names
    parser = parser_of(setup, question.ranking, question.edits)
    number = min(question.sentence, len(sentences) - 1)
    sentence = sentences[number]
    check_length(sentence)
    style = question.style or parser.style
    data = view_data(parser.parse_for(style, sentence), names, question.style)
    data["warnings"] = warnings_of(parser.language, names)
    data["labels"] = labels_of(parser.language, data["style"])
    before = None
    if question.edits:
        before = arcs_of(plain.parse_for(style, sentence).styled(data["style"]))
    return data | {"before": before, "sentence": number, "sentences": len(sentences)}
