import os

import pytest

import toy_treebank
from setparse.check.ngrams import OFF_VARIABLE
from setparse.train import Settings, train
from toy_language import write

# The checks give the same findings whether or not the extra ngrams is installed.
os.environ[OFF_VARIABLE] = "1"


@pytest.fixture(scope="session")
def trained(tmp_path_factory):
    """A language folder with weights from the toy treebank. Tests must not change it."""
    root = tmp_path_factory.mktemp("trained")
    folder = write(root / "toy" / "rules.set", toy_treebank.GRAMMAR).parent
    gold = write(root / "gold.conllu", toy_treebank.treebank())
    return train(gold, folder, folder, settings=Settings(epochs=15, runs=1)).folder
