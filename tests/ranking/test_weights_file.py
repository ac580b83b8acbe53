import hashlib
import json
import pickle
import shutil
import zlib
from pathlib import Path

import pytest

import setparse
from setparse.ranking.weights import FILE_NAME, load_weights

# Never regenerate this folder: it stands for the weights that users have trained.
FORMAT_1 = Path(__file__).parent / "format1"
GOOD = (FORMAT_1 / FILE_NAME).read_bytes()


def sealed(body):
    return b"setparse weights 1\n" + hashlib.sha256(body).hexdigest().encode() + b"\n" + body


def edited(**changes):
    header, _, table = zlib.decompress(GOOD.split(b"\n", 2)[2]).partition(b"\n")
    return sealed(zlib.compress(json.dumps(json.loads(header) | changes).encode() + b"\n" + table))


def with_features(*templates):
    return edited(templates={"words": templates, "context": [], "rule": [], "labels": []})


BAD = {
    "empty": (b"", "is empty"),
    "a pickle": (pickle.dumps({"bits": 4}), "not a setparse weights file"),
    "text": (b"version https://git-lfs.github.com/spec/v1\n", "not a setparse weights file"),
    "format 0": (GOOD.replace(b"weights 1", b"weights 0", 1), "not a setparse weights file"),
    "newer": (GOOD.replace(b"weights 1", b"weights 3", 1), "format 3.*upgrade setparse"),
    "newer feature": (with_features("L.colour"), "'L.colour'; upgrade setparse"),
    "truncated": (GOOD[:-1], "cut short"),
    "only a heading": (GOOD[:19], "cut short"),
    "a flipped bit": (GOOD[:200] + bytes([GOOD[200] ^ 1]) + GOOD[201:], "damaged"),
    "line ends": (GOOD.replace(b"\n", b"\r\n"), "line ends were converted"),
    "not zlib": (sealed(b"plain"), "malformed"),
    "not an object": (sealed(zlib.compress(b"[]\n")), "malformed"),
    "small table": (edited(bits=20), "wrong size"),
    "huge table": (edited(bits=10**9), "out of range"),
    "fractional bits": (edited(bits=16.0), "malformed"),
    "no scale": (edited(scale=float("nan")), "out of range"),
    "huge scale": (edited(scale=10**400), "malformed"),
    "labels": (edited(labels=[1]), "malformed"),
    "probs": (edited(probs={"a": "high"}), "malformed"),
    "unknown key": (edited(colour=1), "malformed"),
    "many features": (with_features(*["skip"] * 513), "too many"),
}


@pytest.mark.parametrize("case", BAD)
def test_a_bad_file_is_named_with_its_cause_and_manual_ranking_still_works(tmp_path, case):
    data, message = BAD[case]
    shutil.copy(FORMAT_1 / "rules.set", tmp_path)
    (tmp_path / FILE_NAME).write_bytes(data)
    with pytest.raises(setparse.InputError, match=message) as caught:
        setparse.load(tmp_path)
    assert caught.value.source == str(tmp_path / FILE_NAME)
    assert setparse.load(tmp_path, "manual").ranking == "manual"


def test_a_broken_link_is_not_taken_for_a_language_without_weights(tmp_path):
    shutil.copy(FORMAT_1 / "rules.set", tmp_path)
    (tmp_path / FILE_NAME).symlink_to("gone")
    with pytest.raises(setparse.InputError, match="cannot read the weights"):
        setparse.load(tmp_path)


def test_round_trip(tmp_path):
    weights = load_weights(FORMAT_1 / FILE_NAME)
    weights.save(tmp_path / "copy")
    assert load_weights(tmp_path / "copy") == weights


def test_format_1_gives_the_parses_that_it_always_gave():
    parser = setparse.load(FORMAT_1, "learned")
    for parse in parser.parse_file(FORMAT_1 / "parses.conllu"):
        tree = parse.tree
        arcs = [(str(head + 1), label) for head, label in zip(tree.heads, tree.labels, strict=True)]
        assert arcs == [(word.head, word.label) for word in parse.sentence.annotations]
