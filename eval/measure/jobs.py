"""Measures what --jobs gains, beside what as many independent processes gain.

Three runs take turns on the same text: one process; one with --jobs N; and N processes at once,
each with its own Nth of the text. Start-up, reading and writing all count. The text is the Czech
training files, joined and repeated. Run it on an idle machine with N cores or more.
"""

import filecmp
import resource
import statistics
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import click

from eval.measure.speed import SETPARSE, count_words, timed, unpacked
from eval.measure.speed_texts import czech_treebanks
from eval.paths import data_option
from setparse.display import table


@click.command(help=__doc__, context_settings={"show_default": True})
@data_option
@click.option("--jobs", type=click.IntRange(2), default=2, help="N.")
@click.option("--runs", type=click.IntRange(1), default=3, help="Of each kind.")
@click.option("--copies", type=click.IntRange(1), default=3, help="Of the text, for each process.")
def main(data: Path, jobs: int, runs: int, copies: int) -> None:
    files = czech_treebanks(data)
    if not files:
        raise click.UsageError(f"{data / 'cs'} holds no training treebank")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        part, whole = folder / "part.conllu", folder / "whole.conllu"
        part.write_bytes(b"".join(map(unpacked, files)) * copies)
        whole.write_bytes(part.read_bytes() * jobs)
        tokens = count_words(whole)
        parse = [*SETPARSE, "parse", "--lang", "cs", "--no-progress"]
        kinds = {
            "one process": [[*parse, str(whole)]],
            f"--jobs {jobs}": [[*parse, "--jobs", str(jobs), str(whole)]],
            f"{jobs} independent": [[*parse, str(part)]] * jobs,
        }
        times: dict[str, list[tuple[float, float]]] = {kind: [] for kind in kinds}
        for _ in range(runs):
            for number, (kind, commands) in enumerate(kinds.items()):
                times[kind].append(together(kind, commands, folder / str(number)))
            if not filecmp.cmp(folder / "0.0", folder / "1.0", shallow=False):
                raise click.ClickException("--jobs changed the output")
    print(f"{tokens:,} tokens; runs: {runs}; the output of --jobs is identical\n")
    report(times, tokens)


def together(kind: str, commands: list[list[str]], stem: Path) -> tuple[float, float]:
    """The seconds until the last has ended, and the processor seconds of all."""
    outputs = [stem.with_suffix(f".{number}") for number in range(len(commands))]
    for output in outputs:
        output.unlink(missing_ok=True)
    start, used = time.perf_counter(), processor_seconds()
    with ThreadPoolExecutor(len(commands)) as threads:
        list(threads.map(timed, [kind] * len(commands), commands, outputs))
    return time.perf_counter() - start, processor_seconds() - used


def processor_seconds() -> float:
    """The processor time that finished child processes have used."""
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def report(times: dict[str, list[tuple[float, float]]], tokens: int) -> None:
    """Prints each kind of run's median times, and its gain over one process."""
    medians = [list(map(statistics.median, zip(*runs, strict=True))) for runs in times.values()]
    gains = [medians[0][0] / wall for wall, _ in medians]
    rows = [
        [kind, f"{wall:.2f}", f"{used:.2f}", f"{tokens / wall:,.0f}", f"{gain:.2f}"]
        for kind, (wall, used), gain in zip(times, medians, gains, strict=True)
    ]
    print("\n".join(table(["run", "median s", "processor s", "tokens/s", "gain"], rows, "<>>>>")))
    share = gains[1] / gains[2]
    print(f"\n--jobs has {share:.0%} of the independent processes' gain")


if __name__ == "__main__":
    main()
