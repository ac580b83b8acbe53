"""Makes the README's picture of the workbench."""

import sys

import click

from eval.paths import ROOT
from eval.pictures.browser import Page, chromium, find_browser, workbench

RULE = """::: dependencies :::

# The telescope is the boy's.
RULE instrument-after-object
TMPL: verb noun [word s] noun   MARK 2 DEP 0   PROB 10000
"""


@click.command(help=__doc__)
def main() -> None:
    if not find_browser():
        sys.exit("this needs chromium and chromedriver on the path")
    path = ROOT / "docs" / "images" / "workbench.png"
    path.parent.mkdir(exist_ok=True)
    with workbench() as url, chromium() as driver:
        page = Page(driver)
        driver.get(url)
        page.pick("example", "telescope")
        page.wait(".word", "dalekohledem")
        page.paste("source", RULE)
        page.wait(".arc.changed")
        page.wait('.word[data-word="3"]').click()
        driver.save_screenshot(path)
    print(path.relative_to(ROOT))


if __name__ == "__main__":
    main()
