"""The file of a scorer, and what happens without the extra. Most of these need no PyTorch."""

import subprocess
import sys
from dataclasses import replace

import pytest

import setparse
from setparse import InputError, UsageError
from setparse.errors import MissingExtraError
from setparse.learning import container
from setparse.neural import extra
from setparse.neural.weights import FILE_NAME, load_neural_weights
from setparse.resources import patterns_root

HEADER = {
    "encoder": "some/model",
    "layers": 2,
    "signature": [0.5],
    "labels": ["", "Sb"],
    "probs": {"subject": 100},
    "vocabulary": {"case": [3]},
    "shapes": {"root": [2]},
}
SOUND = container.pack("neural", 1, HEADER, bytes(4))


def packed(**changes):
    return container.pack("neural", 1, HEADER | changes, bytes(4))


def test_format_1_is_read_and_written(tmp_path):
    (tmp_path / FILE_NAME).write_bytes(SOUND)
    weights = load_neural_weights(tmp_path / FILE_NAME)
    assert (weights.encoder, weights.probs) == ("some/model", {"subject": 100})
    assert weights.to_bytes() == SOUND


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (SOUND[:-3], "damaged or cut short"),
        (b"\x80\x04a pickle", "not a setparse neural file"),
        (container.pack("neural", 2, HEADER, bytes(4)), "upgrade setparse"),
        (packed(shapes={"root": [3]}), "wrong size"),
        (packed(shapes={"root": [-1, -2]}), "wrong size"),
        (packed(layers=0), "encoder is not described"),
        (packed(labels="Sb"), "list of names"),
        (packed(probs={"subject": "high"}), "PROB"),
        (packed(vocabulary=[]), "malformed"),
    ],
)
def test_an_unsound_file_is_refused(tmp_path, data, cause):
    (tmp_path / FILE_NAME).write_bytes(data)
    with pytest.raises(InputError, match=cause) as caught:
        load_neural_weights(tmp_path / FILE_NAME)
    assert caught.value.source.endswith(FILE_NAME)


@pytest.mark.parametrize("code", ["cs", "is"])
def test_a_shipped_scorer_is_small_and_knows_the_grammar(code):
    path = patterns_root() / code / FILE_NAME
    assert path.stat().st_size < 10_000_000
    rules = setparse.load(code, "manual")._machine.rules
    assert load_neural_weights(path).probs == {rule.weights_key: rule.prob for rule in rules}


@pytest.mark.parametrize("code", ["cs", "is"])
def test_a_shipped_scorer_fits_the_network(encoder, code):
    from setparse.neural.network import unpack

    weights = load_neural_weights(patterns_root() / code / FILE_NAME)
    network, _ = unpack(weights, *weights.shapes["mean"])
    assert network.packed() == (weights.shapes, weights.parameters)


def test_parameters_that_make_no_network_are_refused(scorer):
    parser = setparse.load(scorer, "neural")
    for changes in ({"labels": ["Sb"]}, {"parameters": b"\xff" * len(parser.weights.parameters)}):
        with pytest.raises(InputError, match="do not make a scorer"):
            setparse.Parser(parser.language, "neural", replace(parser.weights, **changes))


def test_without_the_extra_the_message_names_it(monkeypatch):
    monkeypatch.setattr(extra, "find_spec", lambda _: None)
    with pytest.raises(MissingExtraError, match=r'pip install "\.\[neural\]"'):
        setparse.load("cs", "neural")


def test_a_language_with_no_scorer_says_how_to_make_one():
    with pytest.raises(UsageError, match="setparse train --ranking neural"):
        setparse.load("fo", "neural")


def test_an_encoder_is_not_ignored_by_another_ranking():
    with pytest.raises(UsageError, match="add --ranking neural"):
        setparse.load("cs", encoder="somewhere")


def test_nothing_else_imports_pytorch():
    code = (
        "import sys, setparse, setparse.train, setparse.cli.train, setparse.workbench.view;"
        "setparse.load('cs').parse([('pes', 'k1gMnSc1')]).matches;"
        "sys.exit('torch' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
