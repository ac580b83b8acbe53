import gzip

import pytest

import setparse
from setparse.workbench.report import write_report
from tests.support.small_treebank import EDIT, TREEBANK

waiting = pytest.importorskip("selenium.webdriver.support.wait")


def test_views_mistakes_gold_and_layers(page, url):
    page.driver.get(url)
    page.wait(".word", "rybář").click()
    page.wait("#inspector pre", "TMPL:")
    page.press("2341")
    page.paste("source", "\nNONSENSE")
    page.wait("#gutter .bad", "2")
    page.wait("#revert").click()
    page.paste("text", "1\tspí\tspát\tVERB\t_\t_\t0\tobj\t_\t_\n")
    page.wait(".arc.gold")
    page.pick("example", "relative")
    page.pick("language", "is")
    page.wait(".word", "kindur")
    page.wait("#steps button", "choice").click()
    page.wait(".tag.chosen")


def test_a_report_keeps_markup_as_text(page, tmp_path):
    with (tmp_path / "report.html").open("w", encoding="utf-8") as stream:
        write_report([setparse.load("cs").parse([("</script><b>", "k1")])], stream)
    page.driver.get((tmp_path / "report.html").as_uri())
    page.wait(".word", "</script><b>").click()
    page.wait("#inspector h2", "</script><b>")


def test_a_gold_file_an_edit_and_the_downloads(page, url, tmp_path):
    gold = tmp_path / "gold.conllu"
    gold.write_text("1\tspí\tspát\tVERB\t_\t_\t0\troot\t_\t_\n\n" * 2, encoding="utf-8")
    saving = {"behavior": "allow", "downloadPath": str(tmp_path)}
    page.driver.execute_cdp_cmd("Browser.setDownloadBehavior", saving)
    page.driver.get(url)
    page.wait(".word", "rybář")
    page.wait("#gold").send_keys(str(gold))
    page.wait("#place", "1 / 2")
    page.paste("source", "# mine")
    page.wait("#summary", "0 arcs changed")
    files = {"download": "my-rules.set", "save-svg": "arcs-1.svg", "save-png": "arcs-1.png"}
    for button, name in files.items():
        page.wait(f"#{button}").click()
        waiting.WebDriverWait(tmp_path / name, 5, 0.05).until(lambda path: path.exists())
    assert "spí" in (tmp_path / "arcs-1.svg").read_text("utf-8")


def test_a_treebank_is_scored_filtered_and_compared(page, url, tmp_path):
    def listed():
        return [row.get_attribute("title") for row in page.all("#bank .row")]

    gold = tmp_path / "gold.conllu.gz"
    gold.write_bytes(gzip.compress(TREEBANK.encode()))
    page.driver.get(url)
    page.wait(".word", "rybář")
    page.wait("#gold").send_keys(str(gold))
    page.wait("#bank-score", "UAS 87.50 LAS 75.00")
    page.wait("#bank .row .wrong", "<b>Pes")
    for key, word in ("j", "Žlutá"), ("j", "<b>Pes"), ("j", "Žlutá"), ("k", "<b>Pes"):
        page.press(key)
        page.wait("#inspector h2", word)
    page.pick("bank-order", "Worst score")
    assert listed() == ["label", "head", "right"]
    page.pick("bank-filter", "Wrong head")
    assert listed() == ["head"]
    page.pick("bank-filter", "All")
    page.paste("source", EDIT)
    page.wait("#bank-changes button", "1 broken")
    assert listed() == ["right", "head"]
    page.pick("bank-rule", "mine")
    page.pick("bank-filter", "Any error")
    assert listed() == ["right"]
    page.wait("#bank .row").click()
    page.wait("#inspector", "mine")
    page.wait("#place", "1 / 3")
    page.pick("example", "relative")
    page.wait("#bank-back", "Back to gold.conllu.gz").click()
    page.wait(".word", "kočka")
    page.wait("#bank-close").click()
    page.wait("#place", "1 / 1")
