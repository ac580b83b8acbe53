import pytest

import setparse
from setparse.workbench.report import write_report

keys = pytest.importorskip("selenium.webdriver.common.keys").Keys

COPY = "return [...document.querySelectorAll('#sheet .set > div')].map((row) => row.textContent)"
# How far the last line's copy is from where the field puts that line.
DRIFT = """
const field = document.getElementById("source"), box = field.getBoundingClientRect();
const rows = document.querySelectorAll("#sheet .set > div");
const row = rows[rows.length - 1].getBoundingClientRect();
return [row.left - (box.left + 8 - field.scrollLeft),
        row.bottom - (box.top + field.scrollHeight - 8 - field.scrollTop)];
"""


def test_the_editor_colours_what_is_typed_and_its_copy_keeps_in_step(page, url):
    page.driver.get(url)
    page.wait(".word", "rybář").click()
    page.wait("#inspector pre .kd", "TMPL:")
    page.paste("source", "# 𝒜 <b>\t" + "x" * 300 + "\n" * 300)
    field = page.wait("#source")
    field.send_keys("TMPL: n:noun verb MARX", keys.BACKSPACE, "K n DEP 1", keys.ENTER, "BAD")
    page.wait("#sheet .k", "MARK")
    page.wait("#sheet .nl", "n")
    page.wait("#gutter .bad", "302")
    assert page.driver.execute_script(COPY) == field.get_property("value").split("\n")
    assert field.get_property("selectionStart") == len(field.get_property("value")) + 1
    assert field.get_property("scrollTop") > 0
    assert page.driver.execute_script(DRIFT) == pytest.approx([0, 0], abs=1)
    page.wait("#revert").click()
    page.wait("#sheet .c1", "Rules here")
    assert len(page.all("#gutter div")) == len(page.driver.execute_script(COPY)) < 20


def test_a_report_colours_its_rules(page, tmp_path):
    with (tmp_path / "report.html").open("w", encoding="utf-8") as stream:
        write_report(setparse.load("cs").parse_text("Malá kočka spí."), stream)
    page.driver.get((tmp_path / "report.html").as_uri())
    page.wait(".word", "Malá").click()
    keyword = page.wait("#inspector pre .k", "MARK")
    plain = page.wait("#inspector pre")
    assert keyword.value_of_css_property("color") != plain.value_of_css_property("color")
