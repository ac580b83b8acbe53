import pytest

import setparse
from eval.pictures.browser import Page, chromium, find_browser, workbench
from setparse.workbench.report import write_report

waiting = pytest.importorskip("selenium.webdriver.support.wait")
pytestmark = pytest.mark.skipif(not find_browser(), reason="needs chromium and chromedriver")


@pytest.fixture(scope="module")
def page():
    with chromium() as driver:
        yield Page(driver)


def test_views_mistakes_gold_and_layers(page):
    with workbench() as url:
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


def test_a_gold_file_an_edit_and_the_downloads(page, tmp_path):
    gold = tmp_path / "gold.conllu"
    gold.write_text("1\tspí\tspát\tVERB\t_\t_\t0\troot\t_\t_\n\n" * 2, encoding="utf-8")
    saving = {"behavior": "allow", "downloadPath": str(tmp_path)}
    page.driver.execute_cdp_cmd("Browser.setDownloadBehavior", saving)
    with workbench() as url:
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
