"""What the routes ask of the worker process."""

import io
import tomllib
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from setparse.errors import PatternError, UsageError
from setparse.workbench.grammars import ADDED, Setup, edited_parser, plain_parser, sources_of
from setparse.workbench.view import Data, arcs_of, view_data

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
    edits: tuple[tuple[str, str], ...] = ()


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
    """Answers a request to parse. An error in a pattern names its file as the page does."""
    names = sources_of(setup).names
    try:
        return _parse(setup, question, names)
    except PatternError as error:
        source = names.get(error.source, Path(error.source).name)
        cause, hint = error.cause, error.hint
        for path, name in names.items():
            cause, hint = cause.replace(path, name), hint.replace(path, name)
        raise PatternError(
            cause, source, error.line, error.column, error.text, hint, error.rule
        ) from None


def _parse(setup: Setup, question: Question, names: dict[str, str]) -> Data:
    plain = plain_parser(setup, question.ranking)
    parser = edited_parser(setup, question.ranking, question.edits) if question.edits else plain
    stream = plain.read(io.StringIO(question.text, newline=""), question.format)
    sentences = list(islice(stream, MAX_SENTENCES + 1))
    if not sentences:
        raise UsageError("there is no sentence; type one, or pick an example")
    if len(sentences) > MAX_SENTENCES:
        raise UsageError(f"the workbench takes {MAX_SENTENCES} sentences at most")
    number = min(question.sentence, len(sentences) - 1)
    sentence = sentences[number]
    if len(sentence.tokens) > MAX_WORDS:
        raise UsageError(f"the workbench takes sentences of {MAX_WORDS} words at most")
    style = question.style or parser.style
    data = view_data(parser.parse_for(style, sentence), names, question.style)
    before = None
    if question.edits:
        before = arcs_of(plain.parse_for(style, sentence).styled(data["style"]))
    return data | {"before": before, "sentence": number, "sentences": len(sentences)}
