"""UDPipe 1 as a process of its own, for speed.py to time. Needs the package ufal.udpipe.

python -m eval.measure.udpipe_peer train TREEBANK MODEL
python -m eval.measure.udpipe_peer train-text TREEBANK MODEL
python -m eval.measure.udpipe_peer parse MODEL INPUT > OUTPUT
"""

import argparse
import sys
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ufal import udpipe

# More iterations change the accuracy, not the size of the network. Prague trees have many roots.
PARSER_OPTIONS = "iterations=1;transition_system=swap;transition_oracle=static_lazy;single_root=0"
TAGGER_OPTIONS = "iterations=1"


def train(treebank: Path, model: Path, text: bool = False) -> None:
    """Trains a parser, and saves it as `model`. For `text` it gets a tagger too."""
    from ufal import udpipe

    error = udpipe.ProcessingError()
    reader = udpipe.InputFormat.newConlluInputFormat()
    reader.setText(treebank.read_text(encoding="utf-8"))
    sentences = udpipe.Sentences()
    while reader.nextSentence(sentence := udpipe.Sentence(), error):
        sentences.append(sentence)
    check(error)
    none = udpipe.Trainer.NONE
    tagger = TAGGER_OPTIONS if text else none
    trained = udpipe.Trainer.train(
        "morphodita_parsito", sentences, udpipe.Sentences(), none, tagger, PARSER_OPTIONS, error
    )
    check(error)
    # An interrupted run must not leave half a model in the cache.
    unfinished = model.with_suffix(".part")
    unfinished.write_bytes(trained)
    unfinished.replace(model)


def parse(model: Path, source: Path) -> None:
    """Parses a tagged CoNLL-U file, or the plain text of a .txt file, to standard output."""
    from ufal import udpipe

    loaded = udpipe.Model.load(str(model))
    if loaded is None:
        sys.exit(f"cannot load {model}; delete it to train another")
    error = udpipe.ProcessingError()
    default, none = udpipe.Pipeline.DEFAULT, udpipe.Pipeline.NONE
    # The treebank marks no spaces to learn a tokeniser from, so UDPipe's rule-based one is used.
    reader, tagger = ("generic_tokenizer", default) if source.suffix == ".txt" else ("conllu", none)
    pipeline = udpipe.Pipeline(loaded, reader, tagger, default, "conllu")
    parsed = pipeline.process(source.read_text(encoding="utf-8"), error)
    check(error)
    sys.stdout.buffer.write(parsed.encode())


def check(error: "udpipe.ProcessingError") -> None:
    """Exits if UDPipe has reported an error."""
    if error.occurred():
        sys.exit(f"UDPipe: {error.message}")


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    actions = {"train": train, "train-text": partial(train, text=True), "parse": parse}
    parser.add_argument("action", choices=list(actions))
    parser.add_argument("files", nargs=2, type=Path, metavar="FILE")
    options = parser.parse_args()
    actions[options.action](*options.files)


if __name__ == "__main__":
    main()
