"""UDPipe 1 as a process of its own, for speed.py to time. Needs the package ufal.udpipe.

python eval/udpipe_peer.py train TREEBANK MODEL
python eval/udpipe_peer.py parse MODEL INPUT > OUTPUT
"""

import sys
from pathlib import Path

from ufal import udpipe

# More iterations change the accuracy, not the size of the network. Prague trees have many roots.
PARSER_OPTIONS = "iterations=1;transition_system=swap;transition_oracle=static_lazy;single_root=0"


def train(treebank: Path, model: Path) -> None:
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
    loaded = udpipe.Model.load(str(model))
    if loaded is None:
        sys.exit(f"cannot load {model}; delete it to train another")
    error = udpipe.ProcessingError()
    tagger, parser = udpipe.Pipeline.NONE, udpipe.Pipeline.DEFAULT
    pipeline = udpipe.Pipeline(loaded, "conllu", tagger, parser, "conllu")
    parsed = pipeline.process(source.read_text(encoding="utf-8"), error)
    check(error)
    sys.stdout.buffer.write(parsed.encode())


def check(error: udpipe.ProcessingError) -> None:
    if error.occurred():
        sys.exit(f"UDPipe: {error.message}")


if __name__ == "__main__":
    if len(sys.argv) != 4 or sys.argv[1] not in ("train", "parse"):
        sys.exit(__doc__)
    (train if sys.argv[1] == "train" else parse)(Path(sys.argv[2]), Path(sys.argv[3]))
