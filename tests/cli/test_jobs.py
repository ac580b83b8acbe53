"""--jobs gives what one process gives, and leaves nothing behind however it ends."""

import bz2
import gzip
import lzma
import os
import signal
import sys
from contextlib import suppress

import pytest

from processes import group_of, started, until
from setparse.read import pieces
from toy_language import GOLD, NOUN, VERTICAL, write

linux = pytest.mark.skipif(sys.platform != "linux", reason="looks into /proc")
SPAWN = "import multiprocessing; multiprocessing.set_start_method('spawn')"
PARSE = "parse --patterns toy --jobs 2"
BAD = VERTICAL * 20 + "malá\ta\tb\tc\td\n\n" + VERTICAL * 20 + f"kočka\t{NOUN}\nx\n\n" + VERTICAL


@pytest.fixture(autouse=True)
def small_pieces(monkeypatch):
    monkeypatch.setattr(pieces, "SIZES", dict.fromkeys(pieces.SIZES, 300))


def same_with_jobs(run, command, stdin=None):
    one, three = (run(f"{command} --jobs {jobs}", stdin) for jobs in (1, 3))
    assert (three.stdout, three.stderr, three.exit_code) == (one.stdout, one.stderr, one.exit_code)
    return one


@pytest.mark.parametrize("command", ["parse --to json", "parse --to ptb", "tag --to conllu"])
def test_the_output_is_that_of_one_process(run, folder, command):
    write(folder / "a.vert", "".join(VERTICAL.replace("myš", f"myš{n}") for n in range(50)))
    write(folder / "empty.vert", "")
    (folder / "b.gz").write_bytes(gzip.compress(GOLD.encode() * 20))
    result = same_with_jobs(run, f"{command} a.vert empty.vert - b.gz", VERTICAL * 9)
    assert result.stdout.count("vidí") >= 79


def test_sentences_are_numbered_through_the_files(run, folder):
    write(folder / "ud" / "rules.set", (folder / "toy" / "rules.set").read_text(encoding="utf-8"))
    write(folder / "a.vert", VERTICAL * 30)
    lines = same_with_jobs(run, "parse --patterns ud a.vert a.vert").stdout.splitlines()
    numbers = [line.split()[-1] for line in lines if line.startswith("# sent_id")]
    assert numbers == [f"s{number}" for number in range(1, 61)]


def test_a_fault_ends_the_output_at_the_same_place(run, folder):
    write(folder / "bad.vert", BAD)
    result = same_with_jobs(run, "parse in.vert bad.vert in.vert")
    assert (result.exit_code, result.stdout.count("\n\n")) == (2, 21)
    assert result.stderr.startswith("bad.vert:101: ")


def test_skips_and_warnings_are_the_same(run, folder):
    write(folder / "toy" / "language.toml", 'tagsets = ["prague"]')
    write(folder / "bad.vert", BAD + VERTICAL.replace(NOUN, "odd") * 30)
    result = same_with_jobs(run, "parse --patterns toy bad.vert bad.vert --on-error skip")
    assert result.stderr.count("the sentence is skipped") == 4
    assert "60 words had an unknown tag" in result.stderr
    assert result.exit_code == 0


def test_the_encoding_and_the_columns_reach_the_workers(run, folder):
    rows = ("\t".join(line.split("\t")[::-1]) for line in VERTICAL.split("\n"))
    (folder / "old").write_bytes("\r\n".join(rows).encode("iso-8859-2") * 30)
    result = same_with_jobs(run, "parse old --encoding iso-8859-2 --columns tag,word")
    assert result.stdout == run("parse in.vert").stdout * 30


def test_a_damaged_archive_ends_it_at_the_same_place(run, folder):
    (folder / "cut.gz").write_bytes(gzip.compress(VERTICAL.encode() * 50)[:-6])
    assert "damaged" in same_with_jobs(run, "parse cut.gz").stderr


@pytest.mark.parametrize(("suffix", "packer"), [("gz", gzip), ("bz2", bz2), ("xz", lzma)])
def test_archives_are_identical_too(run, folder, suffix, packer):
    (folder / f"a.{suffix}").write_bytes(packer.compress(VERTICAL.encode() * 50))
    for jobs in (1, 2):
        run(f"parse a.{suffix} --jobs {jobs} -o {jobs}.{suffix}")
    packed = (folder / f"2.{suffix}").read_bytes()
    assert packed == (folder / f"1.{suffix}").read_bytes()
    assert packer.decompress(packed).decode() == run("parse in.vert").stdout * 50


@linux
@pytest.mark.parametrize("before", ["", SPAWN], ids=["fork", "spawn"])
def test_a_pipe_gets_each_tree_before_it_sends_more(run, before):
    tree = run("parse --patterns toy in.vert").stdout.encode()
    with started(PARSE, before) as process:
        for _ in range(3):
            process.stdin.write(VERTICAL.encode())
            process.stdin.flush()
            assert process.stdout.read(len(tree)) == tree
        assert process.communicate() == (b"", b"")
        assert process.returncode == 0


def busy(process):
    """Its workers. It cannot finish, as its input stays open."""
    process.stdin.write(VERTICAL.encode() * 3000)
    process.stdin.flush()
    return until(lambda: len(workers := group_of(process)) >= 2 and workers)


@linux
@pytest.mark.parametrize("before", ["", SPAWN], ids=["fork", "spawn"])
@pytest.mark.parametrize(
    ("send", "number", "status"),
    [("killpg", "SIGINT", 130), ("kill", "SIGTERM", -15), ("kill", "SIGKILL", -9)],
)
def test_a_signal_leaves_no_worker_and_the_old_file(folder, before, send, number, status):
    old = write(folder / "out" / "trees", "old")
    with started(f"{PARSE} -o {old}", before) as process:
        busy(process)
        # Twice a pipe's size more, so that the workers are past their start.
        busy(process)
        getattr(os, send)(process.pid, getattr(signal, number))
        assert (process.wait(), process.stderr.read()) == (status, b"")
        until(lambda: not group_of(process))
    assert old.read_text() == "old"
    assert number == "SIGKILL" or list(old.parent.iterdir()) == [old]


@linux
def test_a_dead_worker_is_one_message_and_no_output(folder):
    (folder / "out").mkdir()
    with started(f"{PARSE} -o out/trees") as process:
        for worker in busy(process):
            with suppress(ProcessLookupError):
                os.kill(worker, signal.SIGKILL)
        message = process.communicate(VERTICAL.encode() * 3000)[1].decode()
        assert (process.returncode, message.count("\n"), group_of(process)) == (2, 1, [])
    assert message.startswith("a worker died on <stdin> from line ")
    assert "SIGKILL" in message
    assert os.listdir("out") == []


@linux
def test_a_closed_pipe_ends_the_workers_quietly(folder):
    write(folder / "long.vert", VERTICAL * 5000)
    with started(f"{PARSE} long.vert") as process:
        process.stdout.readline()
        process.stdout.close()
        assert (process.stderr.read(), process.wait(), group_of(process)) == (b"", 141, [])


@linux
@pytest.mark.parametrize("jobs", [1, 2])
def test_a_full_disk_leaves_the_old_file(folder, jobs):
    write(folder / "long.vert", VERTICAL * 1000)
    old = write(folder / "out" / "trees", "old")
    limit = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (50_000, 50_000))"
    with started(f"parse --patterns toy long.vert -j {jobs} -o out/trees", limit) as process:
        assert process.communicate()[1] == b"cannot write out/trees: File too large\n"
        assert (process.returncode, group_of(process)) == (2, [])
    assert [path.read_text() for path in old.parent.iterdir()] == ["old"]


def test_one_process_imports_nothing_for_many():
    heavy = "multiprocessing", "tqdm", "distributed", "setparse.cli.check"
    look = f"import atexit, sys; atexit.register(lambda: print(*set({heavy}) & set(sys.modules)))"
    with started("parse --patterns toy in.vert -o trees", look) as process:
        assert process.communicate() == (b"\n", b"")


# What Windows lacks, and its pipes, whose class is a sibling of Connection.
LIKE_WINDOWS = f"""{SPAWN}
import os, select, signal, sys
from multiprocessing import connection, reduction
for name in "SIGHUP SIGPIPE SIGALRM alarm pthread_sigmask".split():
    delattr(signal, name)
for name in "fork O_TMPFILE sched_getaffinity fchmod getuid killpg".split():
    delattr(os, name)
sys.modules["resource"] = sys.modules["fcntl"] = sys.modules["termios"] = None
def not_a_socket(*_):
    raise OSError
select.select = not_a_socket
Sibling = type("PipeConnection", connection.Connection.__bases__, dict(vars(connection.Connection)))
reduction.register(Sibling, connection.reduce_connection)
def sibling_pipe(duplex, pipe=connection.Pipe):
    return [Sibling(os.dup(end.fileno())) for end in pipe(duplex)]
connection.Pipe = sibling_pipe
"""


@linux
def test_jobs_need_nothing_that_windows_lacks(run, folder):
    write(folder / "long.vert", VERTICAL * 3000)
    with started(f"{PARSE} long.vert - -o out", LIKE_WINDOWS) as process:
        assert (process.communicate(VERTICAL.encode()), process.returncode) == ((b"", b""), 0)
    alone = run("parse --patterns toy long.vert -", VERTICAL).stdout
    assert (folder / "out").read_text(encoding="utf-8") == alone
