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
