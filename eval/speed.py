"""Times whole `setparse parse` processes on one core, beside UDPipe 1.

Start-up, reading and writing all count. The text is the Czech training files, joined. Run it on
an idle machine. UDPipe is timed if the package ufal.udpipe is installed.
"""

import gzip
import importlib.util
import os
import platform
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import click

from setparse.display import table
from setparse.parser import RANKINGS

ROOT = Path(__file__).resolve().parent.parent
MODEL = ROOT / "build" / "speed" / "udpipe-cs.model"
SETPARSE = [sys.executable, "-m", "setparse"]
UDPIPE = [sys.executable, str(ROOT / "eval" / "udpipe_peer.py")]
TREEBANK = "prague-fictree-train.conllu.gz"


@click.command(help=__doc__)
@click.option(
    "--data",
    type=click.Path(exists=True, file_okay=False, path_type=Path),
    default=ROOT.parent / "shared" / "data",
    help="The corpora, with a folder cs.  [default: ../shared/data]",
)
@click.option("--ranking", type=click.Choice(RANKINGS), help="Passed on to setparse.")
@click.option("--runs", type=click.IntRange(1), default=3, show_default=True, help="Of each tool.")
@click.option(
    "--copies",
    type=click.IntRange(1),
    default=1,
    show_default=True,
    help="Of the text. Repeated text flatters the token caches.",
)
@click.option("--no-udpipe", is_flag=True, help="Time setparse alone.")
def main(data: Path, ranking: str | None, runs: int, copies: int, no_udpipe: bool) -> None:
    files = sorted((data / "cs").glob("*-train.conllu.gz"))
    if data / "cs" / TREEBANK not in files:
        raise click.UsageError(f"{data / 'cs'} holds no {TREEBANK}")
    with tempfile.TemporaryDirectory() as folder:
        text, output = Path(folder, "text.conllu"), Path(folder, "parsed.conllu")
        text.write_bytes(b"".join(map(unpacked, files)) * copies)
        tokens = count_words(text)
        options = ["--ranking", ranking] if ranking else []
        tools = {"setparse": [*SETPARSE, "parse", "--lang", "cs", *options, str(text)]}
        if not no_udpipe and prepare_udpipe(data / "cs" / TREEBANK, Path(folder)):
            tools["UDPipe 1"] = [*UDPIPE, "parse", str(MODEL), str(text)]
        cores = pin_to_one_core()
        times: dict[str, list[float]] = {name: [] for name in tools}
        # Taking turns spreads any change of load over both tools.
        for _ in range(runs):
            for name, command in tools.items():
                times[name].append(timed(name, command, output))
                if count_words(output) != tokens:
                    raise click.ClickException(f"{name} did not write all {tokens:,} tokens")
    version = subprocess.check_output([*SETPARSE, "--version"], text=True).strip()
    print(f"{version}, {ranking or 'default'} ranking")
    print(f"Python {platform.python_version()}, {platform.machine()}, {cores}")
    print(f"{tokens:,} tokens; files: {len(files)}, copies: {copies}, runs: {runs}\n")
    print_times(times, tokens)


def unpacked(path: Path) -> bytes:
    return gzip.decompress(path.read_bytes()).rstrip(b"\n") + b"\n\n"


def count_words(path: Path) -> int:
    with path.open("rb") as lines:
        return sum(line.partition(b"\t")[0].isdigit() for line in lines)


def prepare_udpipe(treebank: Path, scratch: Path) -> bool:
    if not (importlib.util.find_spec("ufal") and importlib.util.find_spec("ufal.udpipe")):
        click.echo("UDPipe is left out; to time it, pip install ufal.udpipe", err=True)
        return False
    if not MODEL.exists():
        click.echo(f"Training {MODEL}, once", err=True)
        MODEL.parent.mkdir(parents=True, exist_ok=True)
        plain = scratch / "train.conllu"
        plain.write_bytes(unpacked(treebank))
        timed("UDPipe's training", [*UDPIPE, "train", str(plain), str(MODEL)], scratch / "log")
    return True


def pin_to_one_core() -> str:
    """Child processes inherit the choice. Returns what to say of it."""
    if not hasattr(os, "sched_setaffinity"):
        return "not pinned to a core"
    os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    return "one core"


def timed(name: str, command: list[str], output: Path) -> float:
    with output.open("wb") as stream:
        start = time.perf_counter()
        status = subprocess.run(command, stdout=stream).returncode
        seconds = time.perf_counter() - start
    if status:
        raise click.ClickException(f"{name} ended with status {status}")
    return seconds


def print_times(times: dict[str, list[float]], tokens: int) -> None:
    medians = {name: statistics.median(seconds) for name, seconds in times.items()}
    rows = []
    for name, median in medians.items():
        seconds = (f"{value:.2f}" for value in (median, min(times[name]), max(times[name])))
        rows.append([name, *seconds, f"{tokens / median:,.0f}"])
    print("\n".join(table(["tool", "median s", "fastest", "slowest", "tokens/s"], rows, "<>>>>")))
    if "UDPipe 1" in medians:
        ratio = medians["UDPipe 1"] / medians["setparse"]
        print(f"\nsetparse is {ratio:.1f} times as fast as UDPipe 1")


if __name__ == "__main__":
    main()
