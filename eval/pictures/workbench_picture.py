"""Makes the README's picture of the workbench."""

import sys

import click

from eval.paths import ROOT
from eval.pictures.browser import Page, chromium, find_browser, workbench

RULE = """::: dependencies :::

# A phrase belongs to the noun before it.
RULE phrase-to-nearest-noun
TMPL: n:noun p:preposition
      MARK p DEP n   PROB 10000
"""
# "…schovali jsme kola pod střechu", which the rule breaks, and its preposition.
SENTENCE, WORD = 8, 7


@click.command(help=__doc__)
def main() -> None:
    if not find_browser():
        sys.exit("this needs chromium and chromedriver on the path")
    path = ROOT / "docs" / "images" / "workbench.png"
    path.parent.mkdir(exist_ok=True)
    with workbench() as url, chromium() as driver:
        page = Page(driver)
        page.resize(1440, 790)
        driver.get(url)
        page.wait(".word")
        page.wait("#gold").send_keys(str(ROOT / "examples" / "czech-gold.conllu"))
        page.wait("#corpus", "UAS")
        page.paste("source", RULE)
        page.wait("#summary", "changed")
        page.wait("#loading:empty")
        driver.execute_script("hooks.goTo(...arguments)", SENTENCE, WORD)
        page.wait(".arc.changed.on")
        page.wait("#loading:empty")
        driver.save_screenshot(path)
    print(path.relative_to(ROOT))


if __name__ == "__main__":
    main()
