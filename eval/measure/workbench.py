"""Times the workbench on whole treebanks, in a headless Chromium.

It measures by the clock on the wall: from choosing the file to seeing its score, and from an edit
to seeing the sentences that it mended and broke. Run it on an idle machine.
"""

import statistics
import time
from pathlib import Path

import click

from eval.paths import data_option
from eval.pictures.browser import Page, chromium, find_browser, workbench
from setparse.display import table

FILES = ("cs/prague-pdt-dev", "cs/prague-fictree-dev")
# Each run has another PROB, so that no parse can be reused.
EDIT = "::: dependencies :::\nTMPL: noun noun MARK 1 DEP 0 PROB {}"
OVERRULING = 20_000


@click.command(help=__doc__, context_settings={"show_default": True})
@data_option
@click.option("--runs", type=click.IntRange(1), default=5, help="Edits for each file.")
def main(data: Path, runs: int) -> None:
    if not find_browser():
        raise click.UsageError("this needs chromium and chromedriver")
    rows = []
    with workbench() as url, chromium() as driver:
        page = Page(driver)
        for name in FILES:
            if not (path := data.resolve() / f"{name}.conllu.gz").exists():
                click.echo(f"there is no {path}", err=True)
                continue
            driver.get(url)
            page.wait(".word")
            start = time.perf_counter()
            page.all("#gold")[0].send_keys(str(path))
            page.wait("#bank-score", "UAS")
            load = time.perf_counter() - start
            edits = [_edit_seconds(page, OVERRULING + run) for run in range(runs)]
            rows.append([name, *(f"{s:.2f}" for s in (load, statistics.median(edits), max(edits)))])
    click.echo("\n".join(table(["file", "load s", "median edit s", "slowest"], rows, "<>>>")))


def _edit_seconds(page: Page, prob: int) -> float:
    start = time.perf_counter()
    page.paste("source", EDIT.format(prob))
    page.wait("#bank-changes", "broken")
    seconds = time.perf_counter() - start
    page.wait("#revert").click()
    page.wait("#bank:has(#bank-changes[hidden])")
    return seconds


if __name__ == "__main__":
    main()
