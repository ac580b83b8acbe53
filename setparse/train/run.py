"""One training, from the treebank's files to the language folder."""

from collections.abc import Sequence
from dataclasses import dataclass
from os import PathLike
from pathlib import Path

from setparse.display import counted
from setparse.errors import UsageError
from setparse.grammar.language import Language
from setparse.neural import weights as neural
from setparse.neural.extra import require_extra
from setparse.parser import PathName, load
from setparse.ranking.training import NEURAL_SETTINGS, Settings, learn
from setparse.ranking.weights import FILE_NAME
from setparse.rankings import (
    ENCODER_ALONE,
    NEURAL,
    TRAINED_RANKINGS,
    encoder_name,
)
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
    ranking: str = "learned",
    encoder: PathName | None = None,
) -> Training:
    """Learns weights from CoNLL-U files. `setparse.load(output)` then parses with them.

    `language`, `patterns` and `tagset` are as in `load`. `source` and `licence` go into the record
    that is written beside the weights. `support` are treebanks to learn from as far as they agree
    with `files`. `reading` says how to read both. `ranking` is learned or neural; the latter takes
    an `encoder`, which is a folder or a model's name on the hub.
    """
    paths, added = listed(files), listed(patterns)
    default = NEURAL_SETTINGS if ranking == NEURAL else Settings()
    settings, progress = settings or default, progress or Progress()
    _check_ranking(ranking, encoder, settings, bool(support))
    if not paths or output == "":
        raise UsageError("training needs a treebank file and a folder for the weights")
    if settings.epochs < 1 or settings.runs < 1:
        raise UsageError("epochs and runs must be at least 1")
    parser = load(language, "manual", patterns=added, tagset=tagset)
    name = neural.FILE_NAME if ranking == NEURAL else FILE_NAME
    folder = Folder(Path(output), parser.language, added, name)
    with folder.claimed([*paths, *listed(support)]):
        reader = parser.reader(reading, Tally(progress.say))
        treebank = read_treebank(parser, paths, reader)
        others = [read_treebank(parser, [path], reader) for path in listed(support)]
        progress.say(str(treebank.fit))
        warnings = reader.tally.notes() + treebank.fit.warnings() + folder.warnings()
        for warning in warnings:
            progress.say(f"warning: {warning}")
        described = settings, source, licence, progress
        if ranking == NEURAL:
            _write_scorer(folder, parser.language, treebank, encoder, *described)
        else:
            write_weights(folder, parser.language, treebank, others, *described)
    progress.say(f"Wrote {folder.path / name}")
    return Training(folder.path, treebank.fit, warnings)


def _check_ranking(
    ranking: str, encoder: PathName | None, settings: Settings, supported: bool
) -> None:
    if ranking not in TRAINED_RANKINGS:
        raise UsageError.unknown("ranking to train", ranking, TRAINED_RANKINGS)
    if ranking == NEURAL:
        if supported or settings.runs > 1:
            raise UsageError("neural ranking is trained in one run, and takes no --support")
        require_extra()
    elif encoder is not None:
        raise UsageError(ENCODER_ALONE)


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
    facts = _facts(language, treebank)
    folder.write(data, record_text(FILE_NAME, data, read, facts, settings, source, licence))


def _write_scorer(
    folder: Folder,
    language: Language,
    treebank: Treebank,
    encoder: PathName | None,
    settings: Settings,
    source: str,
    licence: str,
    progress: Progress,
) -> None:
    """Trains a neural scorer, and writes it with its record."""
    from setparse.neural import training
    from setparse.neural.encoder import Encoder

    model, trees = Encoder(encoder_name(encoder, neural.DEFAULT_ENCODER)), treebank.trees
    with progress.shares("Encoding") as report:
        vectors = training.encode_all(model, trees, report)
    with progress.passes(len(trees), settings) as advance:
        data = training.learn(language, model, trees, vectors, settings, advance).to_bytes()
    read = [("File", file) for file in treebank.files]
    name = Path(model.name).name if Path(model.name).is_absolute() else model.name
    facts = [*_facts(language, treebank), ("Encoder", f"{name}, {counted(model.layers, 'layer')}")]
    folder.write(data, record_text(neural.FILE_NAME, data, read, facts, settings, source, licence))


def _facts(language: Language, treebank: Treebank) -> list[tuple[str, str]]:
    grammar = f"{language.name}, {len(language.grammar.rules)} rules"
    return [("Treebank", str(treebank.fit)), ("Grammar", grammar)]


def listed(paths: PathName | Sequence[PathName]) -> list[PathName]:
    """One path or several, as a list."""
    return [paths] if isinstance(paths, str | PathLike) else list(paths)
