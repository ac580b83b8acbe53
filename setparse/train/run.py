"""One training, from the treebank's files to the language folder."""

from collections.abc import Sequence
from dataclasses import dataclass
from os import PathLike
from pathlib import Path

from setparse.errors import UsageError
from setparse.grammar.language import Language
from setparse.parser import PathName, load
from setparse.ranking.training import Settings, learn
from setparse.ranking.weights import FILE_NAME
from setparse.read import ReadOptions, Tally
from setparse.train.folder import Folder
from setparse.train.progress import Progress
from setparse.train.record import record_text
from setparse.train.treebank import Fit, Treebank, read_treebank


@dataclass(frozen=True, slots=True)
class Training:
    """The result of `train`: the folder written, the grammar's fit, and any warnings."""

    folder: Path
    fit: Fit
    warnings: list[str]


def train(
    files: PathName | Sequence[PathName],
    output: PathName,
    language: PathName = "cs",
    *,
    patterns: PathName | Sequence[PathName] = (),
    support: PathName | Sequence[PathName] = (),
    tagset: str | None = None,
    settings: Settings | None = None,
    source: str = "",
    licence: str = "",
    progress: Progress | None = None,
    reading: ReadOptions | None = None,
) -> Training:
    """Learns weights from CoNLL-U files. `setparse.load(output)` then parses with them.

    `language`, `patterns` and `tagset` are as in `load`. `source` and `licence` go into the record
    that is written beside the weights. `support` are treebanks to learn from as far as they agree
    with `files`. `reading` says how to read both.
    """
    paths, added = listed(files), listed(patterns)
    settings, progress = settings or Settings(), progress or Progress()
    if not paths or output == "":
        raise UsageError("training needs a treebank file and a folder for the weights")
    if settings.epochs < 1 or settings.runs < 1:
        raise UsageError("epochs and runs must be at least 1")
    parser = load(language, "manual", patterns=added, tagset=tagset)
    folder = Folder(Path(output), parser.language, added, FILE_NAME)
    with folder.claimed([*paths, *listed(support)]):
        reader = parser.reader(reading, Tally(progress.say))
        treebank = read_treebank(parser, paths, reader)
        others = [read_treebank(parser, [path], reader) for path in listed(support)]
        progress.say(str(treebank.fit))
        warnings = reader.tally.notes() + treebank.fit.warnings() + folder.warnings()
        for warning in warnings:
            progress.say(f"warning: {warning}")
        write_weights(
            folder, parser.language, treebank, others, settings, source, licence, progress
        )
    progress.say(f"Wrote {folder.path / FILE_NAME}")
    return Training(folder.path, treebank.fit, warnings)


def write_weights(
    folder: Folder,
    language: Language,
    treebank: Treebank,
    others: Sequence[Treebank],
    settings: Settings,
    source: str,
    licence: str,
    progress: Progress,
) -> None:
    """Learns the weights, with `others` as support, and writes them with their record."""
    supporting = [other.trees for other in others]
    treebank.supporting = [file for other in others for file in other.files]
    with progress.passes(sum(map(len, [treebank.trees, *supporting])), settings) as advance:
        data = learn(language, treebank.trees, settings, advance, supporting).to_bytes()
    read = [("File", f) for f in treebank.files] + [("Support", f) for f in treebank.supporting]
    grammar = f"{language.name}, {len(language.grammar.rules)} rules"
    facts = [("Treebank", str(treebank.fit)), ("Grammar", grammar)]
    folder.write(data, record_text(FILE_NAME, data, read, facts, settings, source, licence))


def listed(paths: PathName | Sequence[PathName]) -> list[PathName]:
    """One path or several, as a list."""
    return [paths] if isinstance(paths, str | PathLike) else list(paths)
