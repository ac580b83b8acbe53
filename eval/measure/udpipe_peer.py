"""UDPipe 1 as a process of its own, for speed.py to time. Needs the package ufal.udpipe.

python -m eval.measure.udpipe_peer train TREEBANK MODEL
python -m eval.measure.udpipe_peer parse MODEL INPUT > OUTPUT
"""

import argparse
import sys
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ufal import udpipe

# More iterations change the accuracy, not the size of the network. Prague trees have many roots.
PARSER_OPTIONS = "iterations=1;transition_system=swap;transition_oracle=static_lazy;single_root=0"


def train(treebank: Path, model: Path) -> None:
    """Trains a parser, with no tokeniser or tagger, and saves it as `model`."""
    from ufal import udpipe

    error = udpipe.ProcessingError()
    reader = udpipe.InputFormat.newConlluInputFormat()
    reader.setText(treebank.read_text(encoding="utf-8"))
    sentences = udpipe.Sentences()
    while reader.nextSentence(sentence := udpipe.Sentence(), error):
        sentences.append(sentence)
    check(error)
    none = udpipe.Trainer.NONE
    trained = udpipe.Trainer.train(
        "morphodita_parsito", sentences, udpipe.Sentences(), none, none, PARSER_OPTIONS, error
    )
    check(error)
    # An interrupted run must not leave half a model in the cache.
    partial = model.with_suffix(".part")
    partial.write_bytes(trained)
    partial.replace(model)


def parse(model: Path, source: Path) -> None:
    """Parses a tagged CoNLL-U file to standard output."""
    from ufal import udpipe

    loaded = udpipe.Model.load(str(model))
    if loaded is None:
        sys.exit(f"cannot load {model}; delete it to train another")
    error = udpipe.ProcessingError()
    tagger, parser = udpipe.Pipeline.NONE, udpipe.Pipeline.DEFAULT
    pipeline = udpipe.Pipeline(loaded, "conllu", tagger, parser, "conllu")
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
    parser.add_argument("action", choices=["train", "parse"])
    parser.add_argument("files", nargs=2, type=Path, metavar="FILE")
    options = parser.parse_args()
    (train if options.action == "train" else parse)(*options.files)


if __name__ == "__main__":
    main()
