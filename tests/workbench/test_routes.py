import time

import pytest

pytest.importorskip("flask")

from setparse.workbench.app import create_app
from setparse.workbench.grammars import ADDED, offered
from setparse.workbench.worker import OverrunError, Worker


@pytest.fixture(scope="module")
def client():
    worker = Worker(60)
    yield create_app(offered(), worker).test_client()
    worker.close()


def parse(client, rules="", text="kočka\tk1gFnSc1\nspí\tk5mIp3nS\n"):
    return client.post("/api/parse", json={"text": text, "edits": {ADDED: rules}})


def test_foreign_and_large_requests_are_refused(client):
    assert client.get("/", headers={"Host": "other.test"}).status_code == 403
    assert client.get("/", headers={"Origin": "http://other.test"}).status_code == 403
    assert parse(client, text="a" * 2**20).status_code == 413


@pytest.mark.parametrize(
    "line", ["INCLUDE {}", "LIST x FROM {}\nTMPL: [word @x] noun MARK 0 DEP 1"]
)
def test_an_edit_reads_no_file(client, tmp_path, line):
    (tmp_path / "x").write_text("")
    error = parse(client, "::: dependencies :::\n" + line.format(tmp_path / "x")).json["error"]
    assert "cannot name another file" in error["message"]
    assert (error["file"], error["line"]) == (ADDED, 2)


def test_a_slow_expression_is_stopped(client):
    rule = "::: dependencies :::\nTMPL: [word /(a|aa)+/] noun MARK 0 DEP 1"
    answer = parse(client, rule, "a" * 80 + "b1\tk1\npes\tk1\n")
    assert answer.status_code == 400
    assert "too slow" in answer.json["error"]["message"]
    assert parse(client).json["arcs"][0]["head"] == 1


def test_a_stuck_job_is_stopped_and_the_next_runs():
    worker = Worker(0.5)
    with pytest.raises(OverrunError, match="stopped after"):
        worker.run(time.sleep, 60)
    assert worker.run(abs, -1) == 1
    worker.close()
