"""Measures the page in a browser, at the viewport that a 1440 by 900 screen leaves."""

from itertools import combinations

import pytest

from eval.pictures.browser import workbench

pytest.importorskip("selenium")

WIDTH, HEIGHT = 1440, 790
CZECH = (
    "Když se včera večer naši sousedé vrátili z dlouhé dovolené, zjistili, že jim někdo ze zahrady "
    "odnesl starou lavičku a všechny květináče s muškáty."
)
LONG_WORDS = " ".join(["nejstarší obyvatelé navštěvovali"] * 9)
SMALL_GRAMMAR = "::: dependencies :::\nTMPL: [word a] [word b]   MARK 0 DEP 1\n"
PANEL = "$('corpus').append(html('p', {}, 'open'))"


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    grammar = tmp_path_factory.mktemp("grammar") / "small.set"
    grammar.write_text(SMALL_GRAMMAR, encoding="utf-8")
    with workbench("--lang", str(grammar)) as url:
        yield url


@pytest.fixture
def page(page, served):
    page.resize(WIDTH, HEIGHT)
    page.driver.get(served)
    page.wait("#file option")
    page.paste("text", "a\ta\tk1\nb\tb\tk5\n")
    page.wait(".word", "b")
    return page


def boxes(page, selector):
    script = (
        "return [...document.querySelectorAll(arguments[0])].map(n => n.getBoundingClientRect())"
    )
    return page.driver.execute_script(script, selector)


def inside(box, outer):
    return all(outer[side] <= box[side] for side in ("left", "top")) and all(
        box[side] <= outer[side] for side in ("right", "bottom")
    )


def overlap(a, b):
    across = min(a["right"], b["right"]) - max(a["left"], b["left"])
    return across > 0 and abs(a["top"] - b["top"]) < 10


def czech(page, text):
    page.pick("language", "cs")
    page.wait("#example option", "relative")
    page.paste("text", text)
    page.wait(".word", text.split()[0])


def shown(page, selector):
    return [found.text for found in page.all(selector) if found.is_displayed()]


@pytest.mark.parametrize("text", [CZECH, LONG_WORDS], ids=["ordinary", "long words"])
def test_27_words_a_rule_and_its_rivals_are_in_sight(page, text):
    czech(page, text)
    page.driver.execute_script(PANEL)
    page.wait('.word[data-word="10"]' if text == LONG_WORDS else '.word[data-word="9"]').click()
    window = {"left": 0, "top": 0, "right": WIDTH, "bottom": HEIGHT}
    for view in "123":
        page.press(view)
        [figure], [inspector] = boxes(page, "#figure"), boxes(page, "#inspector")
        words = boxes(page, ".form")
        assert len(words) == 27
        assert all(inside(word, figure) and word["height"] >= 14 for word in words)
        assert not any(overlap(*pair) for pair in combinations(words, 2))
        [rule], rivals = boxes(page, "#inspector > pre"), boxes(page, ".lost:has(small)")
        assert len(rivals) >= 3
        assert all(inside(box, inspector) for box in [rule, *rivals[:5]])
        assert all(inside(box, window) for box in [figure, inspector, *boxes(page, "#corpus")])


def test_arrows_point_at_the_head_as_the_text_does(page):
    page.wait(".word", "a").click()
    page.wait("#inspector .headline", "→ b[2]")
    for view in "12":
        page.press(view)
        [tip], (word, head) = boxes(page, '.arc[data-word="0"] .tip'), boxes(page, ".form")
        assert abs(tip["right"] - head["left"]) < abs(tip["left"] - word["right"])


def test_what_a_language_lacks_is_hidden(page):
    extras = "#checker, #style, #ranking, #example"
    assert shown(page, extras) == []
    page.pick("language", "is")
    page.wait("#views button", "Brackets").click()
    assert shown(page, "#checker, #style") == ["Checker"]
    czech(page, "Pes spí.")
    page.wait("#last-view", "3")
    page.wait(".word").click()
    page.press("4")
    assert shown(page, "#views button") == ["Arcs", "Hybrid", "Constituents"]
    assert shown(page, "#views [aria-pressed=true], #checker") == ["Arcs"]
    assert shown(page, "#style option") == ["default", "prague", "ud"]


def test_the_page_says_what_it_waits_for(page):
    script = "$('language').value = 'cs'; $('language').onchange(); return $('loading').textContent"
    assert page.driver.execute_script(script) == "Loading the grammar of cs…"
    page.wait("#example option", "relative")
    page.wait("#stage[aria-busy=false]")
    assert page.driver.execute_script("parse(); return $('loading').textContent") == "Parsing…"
    page.wait("#stage[aria-busy=false]")
    assert page.all("#loading:empty")


def test_a_warning_shows_as_text_with_its_place(page):
    page.paste("source", '::: dependencies :::\nTMPL: [word="<b>"] [word b]   MARK 0 DEP 1\n')
    assert page.wait("#warnings p", "<b>").text.startswith("my-rules.set:2 warning: ")
    page.wait("#revert").click()
    page.wait("#stage:has(~ * #warnings:empty)")


def test_a_narrow_page_scrolls_only_downwards(page):
    czech(page, CZECH)
    page.driver.execute_script(PANEL)
    for width in (1024, 420):
        page.resize(width, HEIGHT)
        cards = boxes(page, ".card, header > *")
        assert all(card["right"] <= width for card in cards)
        assert all(panel["width"] >= 250 for panel in boxes(page, ".columns > :not([hidden])"))
    page.wait("#overview", "muškáty")
