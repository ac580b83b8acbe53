import pytest
from click.testing import CliRunner

import toy_treebank
from setparse.cli.main import main
from setparse.neural.extra import missing_packages
from setparse.rankings import ENCODER_VARIABLE
from setparse.train import Settings, train
from tiny_encoder import write_encoder
from toy_language import write


@pytest.fixture(autouse=True)
def no_encoder_in_the_environment(monkeypatch):
    monkeypatch.delenv(ENCODER_VARIABLE, raising=False)


@pytest.fixture(scope="session")
def encoder(tmp_path_factory):
    if missing_packages():
        pytest.skip("needs the extra neural; run make test-neural")
    return write_encoder(tmp_path_factory.mktemp("encoder"))


@pytest.fixture(scope="session")
def scorer(encoder, tmp_path_factory):
    """A language folder with a scorer for the toy treebank. Tests must not change it."""
    root = tmp_path_factory.mktemp("scorer")
    folder = write(root / "toy" / "rules.set", toy_treebank.GRAMMAR).parent
    gold = write(root / "gold.conllu", toy_treebank.treebank(160))
    settings = Settings(epochs=5, runs=1)
    return train(gold, folder, folder, settings=settings, ranking="neural", encoder=encoder).folder


@pytest.fixture
def run():
    def run(*arguments, stdin=None):
        return CliRunner().invoke(main, map(str, arguments), input=stdin, catch_exceptions=False)

    return run
