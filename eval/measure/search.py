"""Times setparse search on given trees, beside Udapi doing the same search.

Both are whole processes on one core, so start-up, reading and writing count. They must find the
same number of hits. The text is the Czech UD training treebanks, grown as for eval.measure.speed.
"""

import statistics
import sys
import tempfile
from pathlib import Path

import click

from eval.measure import speed_texts
from eval.measure.jobs import processor_seconds
from eval.measure.speed import SETPARSE, measured, pin_to_one_core, show
from eval.paths import data_option
from setparse.read import read_sentences

QUERY = "v:[pos VERB] GOVERNS v o:[Case=Dat] AS obj|iobj|obl:arg"
UDAPI = [sys.executable, str(Path(__file__).with_name("udapi_peer.py"))]


def write_treebank(files: list[Path], tokens: int, path: Path) -> int:
    """Writes whole sentences, of about so many tokens in all. Returns their exact number."""
    source = [
        [
            (word, one.lemma, one.upos, one.tag, one.feats, *annotation)
            for (word, (one,)), annotation in zip(s.tokens, s.annotations, strict=True)
        ]
        for file in files
        for s in read_sentences(file)
    ]
    # The last sentence may have been cut short.
    *text, _ = speed_texts.grown(source, tokens)
    with path.open("w", encoding="utf-8", newline="\n") as stream:
        for number, rows in enumerate(text, 1):
            stream.write(f"# sent_id = {number}\n# text = {' '.join(row[0] for row in rows)}\n")
            for at, row in enumerate(rows, 1):
                stream.write("\t".join([str(at), *(cell or "_" for cell in row)]) + "\n")
            stream.write("\n")
    return sum(map(len, text))


@click.command(help=__doc__, context_settings={"show_default": True})
@data_option
@click.option("--tokens", type=click.IntRange(5000), default=1_000_000, help="Of the text.")
@click.option("--runs", type=click.IntRange(1), default=3, help="Of each tool.")
def main(data: Path, tokens: int, runs: int) -> None:
    files = sorted((data / "cs").glob("ud-*-train.conllu.gz"))
    if not files:
        raise click.UsageError(f"{data / 'cs'} holds no ud-*-train.conllu.gz")
    with tempfile.TemporaryDirectory() as name:
        text, output = Path(name, "text.conllu"), Path(name, "hits")
        tokens = write_treebank(files, tokens, text)
        print(f"{tokens:,} tokens; {pin_to_one_core()}; runs: {runs}\n{QUERY}")
        commands = {"setparse": [*SETPARSE, "search", QUERY], "Udapi": UDAPI}
        times: dict[str, list[tuple[float, float]]] = {tool: [] for tool in commands}
        hits = {}
        for _ in range(runs):
            for tool, command in commands.items():
                used = processor_seconds()
                run = measured(tool, [*command, str(text)], output)
                times[tool].append((run.seconds, processor_seconds() - used))
                hits[tool] = output.read_bytes().count(b"\n")
    rows = []
    for tool, pairs in times.items():
        wall, used = map(statistics.median, zip(*pairs, strict=True))
        speeds = (f"{tokens / seconds:,.0f}" for seconds in (wall, used))
        rows.append([tool, f"{hits[tool]:,}", f"{wall:.2f}", f"{used:.2f}", *speeds])
    header = ["tool", "hits", "median s", "processor s", "tokens/s", "per processor s"]
    show("A verb with a dative object", header, rows)
    if len(set(hits.values())) > 1:
        raise click.ClickException("the two searches found different numbers of hits")


if __name__ == "__main__":
    main()
