"""--scheduler, on a cluster of this machine whose workers have another working directory."""

import os
import signal
import socket
import sys
from pathlib import Path

import pytest

from processes import until
from setparse.batch import Parsing, cluster, parcel
from setparse.errors import SetparseError
from setparse.parser import load
from toy_language import VERTICAL, write

distributed = pytest.importorskip("distributed")

PARSE = "parse --patterns toy --patterns object.set"


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    with (
        distributed.LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            host="127.0.0.1",
            dashboard_address=None,
            scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
            local_directory=str(tmp_path_factory.mktemp("dask")),
            silence_logs=100,
        ) as local,
        distributed.Client(local, set_as_default=False) as client,
    ):
        yield client


def files_in(folder):
    return sorted(path.relative_to(folder).as_posix() for path in Path(folder).rglob("*"))


def test_files_are_done_with_the_users_patterns_and_only_once(run, folder, client):
    write(folder / "bad.vert", VERTICAL + "x\n\n")
    command = f"{PARSE} in.vert bad.vert -o out --scheduler {client.scheduler.address}"
    first = run(command)
    assert first.exit_code == 2
    assert first.stderr.startswith("bad.vert:6: ")
    assert files_in("out") == [".setparse", ".setparse/in.conllu.json", "in.conllu"]
    assert (folder / "out/in.conllu").read_bytes() == run(f"{PARSE} in.vert").stdout_bytes
    write(folder / "bad.vert", VERTICAL)
    second = run(command)
    assert (second.exit_code, second.stderr) == (
        0,
        "out: wrote 1 file, skipped 1 finished before\n",
    )


def test_ids_are_unique_as_in_a_run_without_a_cluster(run, folder, client):
    for name in "ab":
        write(folder / f"{name}.vert", '<s id="1">\npes\tpes\tk1\n</s>\npes\tpes\tk1\n')
    command = "parse --lang object.set a.vert b.vert -o"
    here = run(f"{command} here/")
    there = run(f"{command} there/ --scheduler {client.scheduler.address}")
    assert there.stderr == here.stderr.replace("here/", "there/")
    text = (folder / "there/b.conllu").read_bytes()
    assert text == (folder / "here/b.conllu").read_bytes()
    assert b"sent_id = 1-2\n" in text
    assert b"sent_id = b-s2\n" in text


def sabotage(mark):
    """Makes the first worker that reaches sentence 50 of a file die, with its output open."""

    class Sabotage(distributed.WorkerPlugin):
        def setup(self, worker):
            # As on a network file system, where a partial file has a name.
            vars(os).pop("O_TMPFILE", None)
            render_all = Parsing.render_all

            def dying(task, sentences, number):
                if number + len(sentences) > 50 and not os.listdir(mark):
                    Path(mark, str(os.getpid())).touch()
                    os.kill(os.getpid(), signal.SIGKILL)
                return render_all(task, sentences, number)

            Parsing.render_all = dying

    return Sabotage()


def test_a_killed_worker_loses_nothing_and_leaves_nothing(run, folder, client):
    write(folder / "long.vert", VERTICAL * 100)
    (folder / "dead").mkdir()
    client.register_plugin(sabotage(str(folder / "dead")), name="sabotage")
    result = run(f"{PARSE} long.vert in.vert -o out --scheduler {client.scheduler.address}")
    assert (result.exit_code, result.stderr) == (0, "out: wrote 2 files\n")
    assert len(os.listdir("dead")) == 1
    records = [".setparse", ".setparse/in.conllu.json", ".setparse/long.conllu.json"]
    assert files_in("out") == [*records, "in.conllu", "long.conllu"]
    assert (folder / "out/long.conllu").read_bytes() == run(f"{PARSE} long.vert").stdout_bytes
    until(lambda: len(client.nthreads()) == 2)


def test_a_scheduler_that_does_not_answer(run, monkeypatch):
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.2)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{deaf.getsockname()[1]}"
        result = run(f"parse in.vert -o out --scheduler {address}")
    assert (result.exit_code, os.path.exists("out")) == (2, False)
    assert result.stderr.startswith(f"no Dask scheduler answers at {address}")


def test_the_missing_extra_is_named(run, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    result = run("parse in.vert -o out --scheduler 127.0.0.1:0")
    assert result.exit_code == 2
    assert '".[dask]"' in result.stderr


def test_a_worker_refuses_a_language_that_differs(folder):
    packed = parcel.Parcel.of(Parsing(load("toy", patterns="object.set")))
    (folder / "object.set").unlink()
    assert "object" in [rule.name for rule in packed.unpack().parser.language.grammar.rules]
    with pytest.raises(SetparseError, match="install the same version"):
        packed._replace(version="0").unpack()
    write(folder / "toy" / "language.toml", "")
    with pytest.raises(SetparseError, match="other files for toy"):
        packed.unpack()
    (folder / "toy").rename("gone")
    with pytest.raises(SetparseError, match="cannot see the language folder"):
        packed.unpack()
