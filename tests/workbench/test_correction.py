import pytest

pytest.importorskip("flask")

from setparse.read import ReadOptions
from setparse.workbench import corpus, effect
from setparse.workbench.grammars import ADDED, offered
from tests.support.small_treebank import EDIT, TREEBANK


def answer(client, route, **fields):
    while "progress" in (data := client.post(f"/api/{route}", json=fields).json):
        pass
    return data


def totals(client, **fields):
    parts = [answer(client, "effect", **fields)]
    while parts[-1]["next"] is not None:
        parts.append(answer(client, "effect", start=parts[-1]["next"], **fields))
    keys = "changed", "mended", "broken"
    return [None if parts[0][key] is None else sum(part[key] for part in parts) for key in keys]


@pytest.mark.parametrize(
    ("setting", "arc"),
    [
        ({"text": TREEBANK, "sentence": 1, "ranking": "manual"}, (0, 2, "Atr")),
        ({"text": TREEBANK, "sentence": 2}, (0, 1, "Obj")),
        ({"text": "Pes honí kočku.", "style": "ud"}, (2, 1, "nsubj")),
    ],
    ids=["head", "label", "converted"],
)
def test_each_rule_does_in_the_editor_what_it_says(client, setting, arc):
    arc = dict(zip(("word", "head", "label"), arc, strict=True))
    rules = answer(client, "suggest", **setting, **arc)["rules"]
    assert 1 <= len(rules) <= 3
    assert all(arc in rule["arcs"] and rule["rule"] in rule["text"] for rule in rules)
    rule = rules[0]
    view = answer(client, "parse", **setting, edits={ADDED: f"{rule['layer']}\n{rule['text']}"})
    assert arc["label"] in view["labels"]
    assert rule["arcs"] == [
        {"word": word, "head": new["head"], "label": new["label"]}
        for word, (old, new) in enumerate(zip(view["before"], view["arcs"], strict=True))
        if (old["head"], old["label"]) != (new["head"], new["label"])
    ]


def test_an_effect_is_counted_against_the_edited_grammar(client):
    assert totals(client, text=TREEBANK, rule=EDIT) == [2, 1, 1]
    again = EDIT.replace("mine", "again")
    assert totals(client, text=TREEBANK, rule=again, edits={ADDED: EDIT}) == [0, 0, 0]
    no_gold = "černá\tčerný\tAAFS1----1A----\nmyš\tmyš\tNNFS1-----A----\nspí\tspát\tVB-S---3P-AA---"
    assert totals(client, text=no_gold, rule=EDIT) == [1, None, None]


def test_an_effect_comes_in_stretches(monkeypatch):
    study = corpus.Study("stretches", offered()["cs"], "manual")
    corpus.open_corpus(study, corpus.Upload(TREEBANK.encode(), "gold", ReadOptions()))
    while corpus.step(study):
        pass
    monkeypatch.setattr(effect, "STEP_SECONDS", -1)
    parts = [effect.count(study, EDIT, start) for start in range(3)]
    assert [(p["mended"], p["broken"], p["next"]) for p in parts] == [
        (0, 1, 1),
        (1, 0, 2),
        (0, 0, None),
    ]


@pytest.mark.parametrize(
    ("route", "fields", "message"),
    [
        ("suggest", {"word": 0}, "a word and its new head"),
        ("suggest", {"word": 3, "head": 0}, "3 words"),
        ("suggest", {"word": 0, "head": -2}, "3 words"),
        ("suggest", {"word": 1, "head": 1}, "its own head"),
        ("suggest", {"word": 0, "head": 2, "sentence": -1}, "numbered 0 to 2"),
        ("suggest", {"word": 0, "head": 2, "label": "a PROB 1"}, "not a label"),
        ("effect", {}, "send a rule"),
        ("effect", {"rule": "", "start": -1}, "count from 0"),
        ("effect", {"rule": "NONSENSE"}, ADDED),
    ],
)
def test_a_bad_request_is_refused(client, route, fields, message):
    assert message in answer(client, route, text=TREEBANK, **fields)["error"]["message"]


def test_a_correction_by_keyboard_and_by_mouse(page, url, tmp_path):
    keys = pytest.importorskip("selenium.webdriver.common.keys").Keys
    (tmp_path / "gold.conllu").write_text(TREEBANK, encoding="utf-8")
    page.driver.get(url)
    page.wait(".word", "rybář")
    page.wait("#gold").send_keys(str(tmp_path / "gold.conllu"))
    page.wait("#bank-score", "LAS 75.00")
    page.wait("#bank .row .wrong", "<b>Pes").click()
    page.wait("#inspector h2", "<b>Pes")
    page.press("g")
    page.wait(".suggested .effect", "mends 1 arc")
    page.wait(".suggested", "<b>Pes[1] → štěká[2] as Atr")
    page.press(keys.TAB * 2 + keys.ENTER)
    page.wait("#summary", "2 of 2 as in gold")
    assert page.wait("#source").get_property("value").count("\nRULE ") == 1

    page.wait("#correct").click()
    page.wait("#suggestions", "Click the word's new head")
    page.press(keys.ESCAPE)
    page.wait("#inspector h2", "<b>Pes")
    page.press(keys.ARROW_RIGHT + "c")
    page.wait(".word", "<b>Pes").click()
    page.wait(".new-head", "<b>Pes")
    assert page.wait("#correction-word").text == "štěká[2]"
    page.wait("#previous").click()
    page.wait("#inspector", "Why this tree?")
