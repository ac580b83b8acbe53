"""Times whole `setparse tag` processes on one core, beside IceTagger if there is a Java.

Start-up, reading and writing all count. The text is the distinct correct sentences of the
Icelandic Error Corpus, which neither tagger was trained on, a word a line.
"""

import gzip
import json
import shutil
import tempfile
from collections.abc import Iterator
from pathlib import Path

import click
from accuracy import DATA
from iceparser_peer import fetch_jar
from speed import SETPARSE, pin_to_one_core, print_times, timed

SENTENCE = ("Gamli", "maðurinn", "gekk", "í", "gegnum", "skóginn", ".")


def sentences(data: Path, limit: int | None) -> Iterator[tuple[str, ...]]:
    with gzip.open(data / "is" / "errors-train.jsonl.gz", "rt", encoding="utf-8") as lines:
        records = [record for record in map(json.loads, lines) if record["error"] is None]
    size = 0
    for tokens in dict.fromkeys(tuple(record["tokens"]) for record in records):
        if limit is None or size < limit:
            size += len(tokens)
            yield tokens


@click.command(help=__doc__)
@click.option("--data", type=click.Path(exists=True, file_okay=False, path_type=Path), default=DATA)
@click.option("--tokens", type=click.IntRange(1), help="Stop at this many.  [default: all]")
@click.option("--runs", type=click.IntRange(1), default=3, show_default=True, help="Of each tool.")
@click.option("--no-icetagger", is_flag=True, help="Time setparse alone.")
def main(data: Path, tokens: int | None, runs: int, no_icetagger: bool) -> None:
    with tempfile.TemporaryDirectory() as folder:
        text, output, log = (Path(folder, name) for name in ("text", "output", "log"))
        tag = [*SETPARSE, "tag", "--lang", "is", "--from", "vertical", str(text), "-o", str(output)]
        tools = {"setparse": tag, "setparse, manual": [*tag, "--ranking", "manual"]}
        if not no_icetagger and shutil.which("java"):
            java = ["java", "-Dfile.encoding=UTF-8", "-cp", str(fetch_jar())]
            runner = ["is.iclt.icenlp.runner.RunIceTagger", "-lf", "1", "-of", "1"]
            tools["IceTagger"] = [*java, *runner, "-i", str(text), "-o", str(output)]
        cores = pin_to_one_core()
        for sample in ([SENTENCE], list(sentences(data, tokens))):
            text.write_text("".join("\n".join(s) + "\n\n" for s in sample), encoding="utf-8")
            times: dict[str, list[float]] = {name: [] for name in tools}
            for _ in range(runs):
                for name, command in tools.items():
                    times[name].append(timed(name, command, log))
            size = sum(map(len, sample))
            print(f"\n{size:,} tokens, {cores}, runs: {runs}")
            print_times(times, size)


if __name__ == "__main__":
    main()
