"""What `init` made, how well it parses, and what to try next: for the terminal and the README."""

import os
import shlex
import textwrap
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from setparse.bootstrap.corpus import size_text
from setparse.bootstrap.files import PatternFile
from setparse.bootstrap.survey import joined
from setparse.display import counted, printable, table
from setparse.evaluate import Report
from setparse.induce.spelling import WIDTH
from setparse.read import ReadOptions
from setparse.sentence import Sentence

# Scores on fewer words than this vary by several points with the choice of sentences.
FEW_WORDS = 1000
WEAK_LABELS = 3
_MISSING_FILE = "treebank.conllu"


@dataclass(frozen=True, slots=True)
class NewLanguage:
    """The result of `init`. Printing it gives the scores, and the commands to try next."""

    folder: Path
    rules: int
    # The reports on held-out sentences, with each ranking; None if the treebank is too small.
    learned: Report | None
    manual: Report | None
    # Whether the folder was made again after the scoring, with the held-out sentences too.
    refitted: bool
    # What to try next: a purpose and its command.
    steps: list[tuple[str, str]] = field(repr=False)
    warnings: list[str] = field(default_factory=list)

    def __str__(self) -> str:
        parts = [
            f"Wrote {printable(str(self.folder))}: {counted(self.rules, 'rule')}, and weights."
        ]
        parts += _scores(self, "  ")
        steps = (f"  # {purpose}\n  {command}" for purpose, command in self.steps)
        return "\n\n".join([*parts, "\n".join(["To try next:", *steps])])


def next_steps(
    folder: Path,
    files: Sequence[str],
    dev: Sequence[str],
    reading: ReadOptions,
) -> list[tuple[str, str]]:
    """Commands that work from the present directory. `dev` are the files that were held out."""
    place = _quoted(str(folder))
    language = f"--patterns {place}"
    columns = reading.columns
    given = {
        "--from": reading.format,
        "--encoding": reading.encoding,
        "--columns": columns if isinstance(columns, str | None) else ",".join(columns),
        "--on-error": None if reading.on_error == "stop" else reading.on_error,
    }
    language += "".join(f" {key} {shlex.quote(value)}" for key, value in given.items() if value)
    names = " ".join(map(_input, files))
    first, gold = _input(files[0]), _input([*dev, *files][0])
    flattered = "" if dev else " It has seen these sentences, so the scores are too high."
    steps = [
        ("See which rule attached each word, and why.", f"explain {language} --sentence 1 {first}"),
        (f"List the rules that err most.{flattered}", f"eval {language} {gold}"),
        ("Get rules that mend those errors.", f"suggest {language} --ranking manual {first}"),
        (
            "Edit a rule in a browser, and watch the trees change.",
            f"serve --patterns {place}",
        ),
        ("After an edit, run the rules' examples.", f"lint {place}"),
        ("Then train the weights again.", f"train {language} {names} -o {place}"),
    ]
    return [(purpose, f"setparse {command}") for purpose, command in steps]


def readme(
    name: str,
    result: NewLanguage,
    files: Sequence[PatternFile],
    sentences: Sequence[Sentence],
    origin: str,
    facts: Sequence[str],
) -> str:
    """The folder's README. `origin` names the treebank, and `facts` are said of the language."""
    rows = [f"| `{file.name}` | {file.topic} | {file.rules or ''} |" for file in files]
    steps = [f"# {purpose}\n{command}" for purpose, command in result.steps]
    parts = [
        f"# {name}",
        _filled(
            f"A grammar of {counted(result.rules, 'rule')} that `setparse init` drafted from "
            f"{size_text(sentences)} of {origin}. It parses CoNLL-U that has the same kind of UPOS "
            "and FEATS, and has no tagger for plain text. The examples in the rules and the "
            "weights come from the treebank, so its licence applies to them."
        ),
        *map(_filled, facts),
        "## Files",
        _filled(
            "The layers run in this order, and an earlier one settles a word first. Learned "
            "ranking then weighs the arcs of all of them, with `ranking.weights`. An edit works at "
            "once. The counts in the comments are from the drafting, and are not kept up to date."
        ),
        "\n".join(["| File | Content | Rules |", "|---|---|---|", *rows]),
        "## Scores",
        *_scores(result, "    "),
        "## Next steps",
        "From the directory where `setparse init` ran:",
        "\n".join(["```sh", *steps, "```"]),
    ]
    return "\n\n".join(parts) + "\n"


def _scores(result: NewLanguage, indent: str) -> list[str]:
    learned, manual = result.learned, result.manual
    if learned is None or manual is None:
        return [
            "There are no scores: the treebank has too few different sentences to hold any out."
        ]
    rows = [
        (name, f"{report.uas:.1f}", f"{report.las:.1f}")
        for name, report in (("learned", learned), ("manual", manual))
    ]
    size = f"{counted(learned.words, 'word')} in {counted(learned.sentences, 'sentence')}"
    notes = []
    if learned.words < FEW_WORDS:
        notes.append("So few words give only a rough idea.")
    if result.refitted:
        notes.append("The folder was then made again, from those sentences too.")
    errors = {label: x.gold.words - x.gold.right_arcs for label, x in learned.labels.items()}
    worst = sorted(filter(errors.get, errors), key=lambda label: -errors[label])[:WEAK_LABELS]
    if worst:
        counts = [
            f"{printable(x)} ({errors[x]:,} of {learned.labels[x].gold.words:,})" for x in worst
        ]
        notes.append(f"Learned ranking errs most on {joined(counts)}.")
    return [
        _filled(f"On {size} that neither the rules nor the weights had seen, given their tags:"),
        "\n".join(indent + line for line in table(("Ranking", "UAS", "LAS"), rows, "<>>")),
        *([_filled(" ".join(notes))] if notes else []),
    ]


def _filled(text: str) -> str:
    return textwrap.fill(text, WIDTH, break_long_words=False, break_on_hyphens=False)


def _quoted(path: str) -> str:
    return shlex.quote(os.path.join(os.curdir, path) if path.startswith("-") else path)


def _input(path: str) -> str:
    """A pipe cannot be read again, so a name stands in for it."""
    return _quoted(path) if path != "-" and os.path.isfile(path) else _MISSING_FILE
