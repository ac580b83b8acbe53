"""Times whole setparse processes on one core, beside UDPipe 1, IceParser and IceTagger.

Start-up, reading and writing all count. Run it on an idle machine. UDPipe needs the package
ufal.udpipe, and the other two need Java. PARTS chooses among the tables; by default, all.

The texts repeat the files of one split, with the rare words respelt in each copy. Nothing is
trained on those of --split dev. They are short, so about a fifth of each copy is new words.
"""

import gzip
import importlib.util
import os
import platform
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import NamedTuple

import click

from eval.measure import speed_texts
from eval.measure.iceparser_peer import JAR, fetch_jar
from eval.paths import ROOT, data_option
from setparse.display import table

BUILD = ROOT / "build" / "speed"
SETPARSE = [sys.executable, "-m", "setparse"]
UDPIPE = [sys.executable, str(Path(__file__).with_name("udpipe_peer.py"))]
# By the suffix of the input: UDPipe's model, and the action that trains it.
MODELS = {".conllu": ("udpipe-cs.model", "train"), ".txt": ("udpipe-cs-text.model", "train-text")}
JAVA = "java"
TREEBANK = "prague-fictree-train.conllu.gz"
# An installed package has its bytecode, so a checkout is timed with it too.
ENVIRONMENT = {name: v for name, v in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
# The cores that this process had before it was pinned.
ALL_CORES = os.sched_getaffinity(0) if hasattr(os, "sched_getaffinity") else set()


class Task(NamedTuple):
    """A job to time: its kind of input, setparse's arguments, and any peer.

    `variant` has further arguments, with which setparse is timed as well.
    """

    title: str
    suffix: str
    arguments: str
    peer: str = ""
    variant: str = ""


TASKS = {
    "czech": Task(
        "Czech, tagged, to CoNLL-U", ".conllu", "parse --lang cs", "UDPipe 1", "--style ud"
    ),
    "text": Task("Czech, plain text, to CoNLL-U", ".txt", "parse --lang cs", "UDPipe 1"),
    "brackets": Task(
        "Icelandic, tagged, to brackets", ".tagged", "parse --lang is --to brackets", "IceParser"
    ),
    "trees": Task("Icelandic, tagged, to CoNLL-U", ".tagged", "parse --lang is"),
    "tagging": Task(
        "Icelandic, bare words, to tags", ".words", "tag --lang is --from vertical", "IceTagger"
    ),
    "words": Task("Icelandic, bare words, to CoNLL-U", ".words", "parse --lang is --from vertical"),
}
PARTS = (*TASKS, "start", "length", "memory")


class Run(NamedTuple):
    """The time and the peak memory of one process."""

    seconds: float
    megabytes: float


@dataclass
class Bench:
    """The settings of a benchmark, with a method for each table."""

    data: Path
    scratch: Path
    tokens: int
    runs: int
    peers: bool
    options: list[str]
    split: str
    cache: Path
    baseline: Path | None
    free_java: bool

    def text(self, task: Task, tokens: int, length: int = 0) -> Path:
        path = self.cache / f"{self.split}-{tokens}-{length}{task.suffix}"
        if not path.exists():
            # In another process, since a child's peak memory counts that of its parent.
            with ProcessPoolExecutor(1) as pool:
                pool.submit(speed_texts.make, path, self.data, self.split, tokens, length).result()
        return path

    def own(self, task: Task, text: Path, program: list[str] = SETPARSE) -> list[str]:
        return [*program, *task.arguments.split(), *self.options, str(text)]

    def peer(self, task: Task, text: Path) -> list[str] | None:
        if not task.peer or not self.peers:
            return None
        if task.peer == "UDPipe 1":
            name, action = MODELS[task.suffix]
            model = self.cache / name
            ready = prepare_udpipe(self.data / "cs" / TREEBANK, self.scratch, model, action)
            return [*UDPIPE, "parse", str(model), str(text)] if ready else None
        if not shutil.which(JAVA):
            click.echo(f"{task.peer} is left out; to time it, install Java", err=True)
            return None
        options = ["-f"] if task.peer == "IceParser" else ["-lf", "1", "-of", "1"]
        java = [JAVA, "-Dfile.encoding=UTF-8", "-cp", str(fetch_jar(self.cache / JAR.name))]
        files = ["-i", str(text), "-o", str(self.scratch / "peer")]
        return [*java, f"is.iclt.icenlp.runner.Run{task.peer}", *options, *files]

    def race(self, commands: dict[str, list[str]], runs: int) -> dict[str, list[Run]]:
        """Taking turns spreads any change of load over all the commands."""
        results: dict[str, list[Run]] = {name: [] for name in commands}
        for _ in range(runs):
            for name, command in commands.items():
                unpinned = self.free_java and command[0] == JAVA
                results[name].append(measured(name, command, self.scratch / "output", unpinned))
        return results

    def throughput(self, task: Task) -> None:
        text = self.text(task, self.tokens)
        commands = {"setparse": self.own(task, text)}
        if task.variant:
            commands[f"setparse {task.variant}"] = [*commands["setparse"], *task.variant.split()]
        if self.baseline:
            commands["the baseline"] = self.own(task, text, [str(self.baseline)])
        if peer := self.peer(task, text):
            commands[task.peer] = peer
        results = self.race(commands, self.runs)
        rows = []
        for name, runs in results.items():
            times = [run.seconds for run in runs]
            seconds = (f"{value:.1f}" for value in (median(runs), min(times), max(times)))
            memory = max(run.megabytes for run in runs)
            rows.append([name, *seconds, f"{self.tokens / median(runs):,.0f}", f"{memory:.0f}"])
        show(task.title, ["tool", "median s", "fastest", "slowest", "tokens/s", "peak MB"], rows)
        own = median(results.pop("setparse"))
        for name, runs in results.items():
            print(f"setparse is {median(runs) / own:.2f} times as fast as {name}", flush=True)

    def start(self) -> None:
        commands = {task.title: self.own(task, self.text(task, 12)) for task in TASKS.values()}
        results = self.race(commands, 3 * self.runs + 2)
        rows = [[title, f"{median(runs):.2f}"] for title, runs in results.items()]
        show("12 tokens, from a cold start", ["task", "median s"], rows)

    def length(self) -> None:
        tokens = self.tokens // 5
        rows = []
        for task in TASKS.values():
            commands = {str(n): self.own(task, self.text(task, tokens, n)) for n in (50, 500)}
            short, long = map(median, self.race(commands, self.runs).values())
            times = (f"{1e6 * seconds / tokens:.1f}" for seconds in (short, long))
            rows.append([task.title, *times, f"{long / short:.2f}"])
        show("Microseconds a token, by sentence length", ["task", "50", "500", "ratio"], rows)

    def memory(self) -> None:
        sizes = (self.tokens, 10 * self.tokens)
        rows = []
        for task in TASKS.values():
            commands = {str(size): self.own(task, self.text(task, size)) for size in sizes}
            peaks = (f"{runs[0].megabytes:.0f}" for runs in self.race(commands, 1).values())
            rows.append([task.title, *peaks])
        show("Peak MB, by tokens", ["task", *(f"{size:,}" for size in sizes)], rows)


@click.command(help=__doc__)
@click.argument("parts", nargs=-1, type=click.Choice(PARTS))
@data_option
@click.option("--tokens", type=click.IntRange(5000), default=1_000_000, show_default=True)
@click.option("--ranking", type=click.Choice(["learned", "manual"]), help="Passed on to setparse.")
@click.option("--runs", type=click.IntRange(1), default=3, show_default=True, help="Of each tool.")
@click.option("--no-peers", is_flag=True, help="Time setparse alone.")
@click.option(
    "--split",
    type=click.Choice(speed_texts.SPLITS),
    default=speed_texts.TRAIN,
    show_default=True,
    help="The files that the texts are made from.",
)
@click.option(
    "--baseline",
    type=click.Path(exists=True, dir_okay=False, executable=True, path_type=Path),
    help="The setparse program of another checkout, to time in each task's table.",
)
@click.option("--free-java", is_flag=True, help="Let Java use every core. The others keep to one.")
@click.option(
    "--cache",
    type=click.Path(file_okay=False, path_type=Path),
    default=BUILD,
    help="Where the texts, UDPipe's models and IceNLP's jar are kept; by default build/speed.",
)
def main(
    parts: tuple[str, ...],
    data: Path,
    tokens: int,
    ranking: str | None,
    runs: int,
    no_peers: bool,
    split: str,
    baseline: Path | None,
    free_java: bool,
    cache: Path,
) -> None:
    if not (data / "cs" / TREEBANK).exists():
        raise click.UsageError(f"{data / 'cs'} holds no {TREEBANK}")
    version = subprocess.check_output([*SETPARSE, "--version"], text=True).strip()
    print(f"{version}, {ranking or 'learned'} ranking; {tokens:,} {split} tokens; runs: {runs}")
    cores = pin_to_one_core() + ", but Java on all" * free_java
    print(f"Python {platform.python_version()}, {platform.machine()}, {cores}")
    with tempfile.TemporaryDirectory() as folder:
        options = ["--ranking", ranking] if ranking else []
        program = baseline.absolute() if baseline else None
        bench = Bench(
            data, Path(folder), tokens, runs, not no_peers, options,
            split, cache, program, free_java,
        )  # fmt: skip
        others = {"start": bench.start, "length": bench.length, "memory": bench.memory}
        for part in parts or PARTS:
            if part in TASKS:
                bench.throughput(TASKS[part])
            else:
                others[part]()


def median(runs: list[Run]) -> float:
    return statistics.median(run.seconds for run in runs)


def show(title: str, header: list[str], rows: list[list[str]]) -> None:
    print("", title, *table(header, rows, "<" + ">" * (len(header) - 1)), sep="\n", flush=True)


def unpacked(path: Path) -> bytes:
    """The content of a gzipped CoNLL-U file, ending in one blank line."""
    return gzip.decompress(path.read_bytes()).rstrip(b"\n") + b"\n\n"


def count_words(path: Path) -> int:
    """The number of words in a CoNLL-U file."""
    with path.open("rb") as lines:
        return sum(line.partition(b"\t")[0].isdigit() for line in lines)


def prepare_udpipe(treebank: Path, scratch: Path, model: Path, action: str) -> bool:
    """Trains UDPipe's model if there is none. Returns False if UDPipe is not installed."""
    if not (importlib.util.find_spec("ufal") and importlib.util.find_spec("ufal.udpipe")):
        click.echo("UDPipe is left out; to time it, pip install ufal.udpipe", err=True)
        return False
    if not model.exists():
        click.echo(f"Training {model}, once", err=True)
        model.parent.mkdir(parents=True, exist_ok=True)
        plain = scratch / "train.conllu"
        plain.write_bytes(unpacked(treebank))
        timed("UDPipe's training", [*UDPIPE, action, str(plain), str(model)], scratch / "log")
    return True


def pin_to_one_core() -> str:
    """Child processes inherit the choice. Returns what to say of it."""
    if not hasattr(os, "sched_setaffinity"):
        return "not pinned to a core"
    os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    return "one core"


def timed(name: str, command: list[str], output: Path) -> float:
    """Runs a command, and returns the seconds that it took."""
    return measured(name, command, output).seconds


def measured(name: str, command: list[str], output: Path, unpinned: bool = False) -> Run:
    """Messages go to a file, so that no tool spends time on a terminal."""
    unpin = partial(os.sched_setaffinity, 0, ALL_CORES) if unpinned and ALL_CORES else None
    with output.open("wb") as stream, tempfile.TemporaryFile() as messages:
        start = time.perf_counter()
        with subprocess.Popen(
            command, stdout=stream, stderr=messages, env=ENVIRONMENT, preexec_fn=unpin
        ) as process:
            _, status, usage = os.wait4(process.pid, 0)
            process.returncode = os.waitstatus_to_exitcode(status)
        seconds = time.perf_counter() - start
        if process.returncode:
            messages.seek(0)
            said = messages.read()[-1000:].decode(errors="replace")
            raise click.ClickException(f"{name} ended with status {process.returncode}\n{said}")
    # macOS counts bytes, and Linux kibibytes.
    return Run(seconds, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6)


if __name__ == "__main__":
    main()
