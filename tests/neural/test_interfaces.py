"""Neural ranking on the command line and in the workbench."""

import json
import re

import pytest

import toy_treebank
from toy_language import write

WITH_JOY = toy_treebank.sentence("Eva", "peče", "buchtu", "radostí")


def test_train_writes_a_folder_that_parses(run, encoder, tmp_path):
    rules = write(tmp_path / "toy" / "rules.set", toy_treebank.GRAMMAR)
    bank = write(tmp_path / "bank.conllu", toy_treebank.treebank(5))
    options = "--patterns", rules.parent, "--ranking", "neural", "--encoder", encoder, "--epochs", 1
    one, other = tmp_path / "one", tmp_path / "other"
    for folder in (one, other):
        assert "pass 1 of 1" in run("train", bank, *options, "-o", folder).stderr
    assert (one / "neural.weights").read_bytes() == (other / "neural.weights").read_bytes()
    assert f"Encoder:  {encoder.name}, 2 layers" in (one / "neural.weights.txt").read_text()
    parsed = run("parse", "--patterns", one, "--ranking", "neural", stdin=WITH_JOY)
    assert "Rule=subject" in parsed.stdout


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--ranking", "neural", "--runs", "2"], "in one run"),
        (["--ranking", "neural", "--tagger"], "not for the tagger"),
        (["--encoder", "somewhere"], "add --ranking neural"),
    ],
)
def test_train_refuses_what_it_would_ignore(run, tmp_path, options, cause):
    bank = write(tmp_path / "bank.conllu", WITH_JOY)
    result = run("train", bank, "-o", tmp_path / "out", *options)
    assert (result.exit_code, cause in result.stderr) == (2, True)
    assert not (tmp_path / "out").exists()


def test_explain_gives_each_rival_its_probability(run, scorer):
    command = "explain", "--patterns", scorer, "--ranking", "neural", "--word", "s"
    text = run(*command, stdin=WITH_JOY).stdout
    assert re.search(r"arc by phrase-after-verb .*, probability >?9\d\.\d%", text)
    assert re.search(r"buchtu\[3\] +phrase-after-noun +probability <?\d\.\d%", text)
    data = json.loads(run(*command, "--to", "json", stdin=WITH_JOY).stdout)
    [decision] = data["decisions"]
    assert data["ranking"] == "neural"
    assert decision["probability"] + decision["rivals"][0]["probability"] == pytest.approx(1)


def test_workers_give_the_same_output(run, scorer, tmp_path):
    bank = write(tmp_path / "bank.conllu", toy_treebank.treebank(20))
    command = "parse", "--patterns", scorer, "--ranking", "neural", bank
    assert run(*command, "--jobs", 2).stdout == run(*command).stdout != ""


def test_the_workbench_waits_for_the_encoder_and_shows_probabilities(scorer):
    pytest.importorskip("flask")
    from setparse.workbench.app import create_app
    from setparse.workbench.grammars import offered
    from setparse.workbench.worker import Worker

    worker = Worker(60)
    try:
        client = create_app(offered(str(scorer)), worker).test_client()
        assert client.get("/api/languages/toy").json["rankings"] == ["manual", "neural"]
        answer = client.post("/api/parse", json={"text": WITH_JOY, "ranking": "neural"}).json
    finally:
        worker.close()
    chances = [match["chances"]["3"] for match in answer["matches"] if "3" in match["chances"]]
    assert sorted(chance["head"] for chance in chances) == [1, 2]
    assert sum(chance["probability"] for chance in chances) == pytest.approx(1)
