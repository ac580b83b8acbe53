import json

import pytest

pytest.importorskip("flask")
pytest.importorskip("islenska")
client = pytest.importorskip("language_tool_python")
requests = pytest.importorskip("requests")

TEXT = "😀\n\nHún er góð kennari."


@pytest.fixture(autouse=True)
def no_proxy(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")


def test_a_languagetool_client(url):
    # With remote_server, the client downloads nothing and calls no other server.
    with client.LanguageTool("is-IS", remote_server=url) as tool:
        [match] = tool.check(TEXT)
        assert match.replacements[0] == "góður kennari"
        assert tool.correct(TEXT) == TEXT.replace("góð", "góður")
        tool.disabled_rules = {"WHITESPACE_RULE", match.rule_id}
        assert match.rule_id not in [other.rule_id for other in tool.check(TEXT)]
        tool.disabled_rules, tool.enabled_rules_only = set(), True
        for rule, total in [(match.rule_id, 1), ("doubled-word", 0)]:
            tool.enabled_rules = {rule}
            assert len(tool.check(TEXT)) == total


def test_offsets_are_in_utf16_units(url):
    [match] = requests.post(f"{url}v2/check", {"language": "auto", "text": TEXT}).json()["matches"]
    assert (match["offset"], match["length"]) == (11, 11)


def test_markup_counts_in_offsets_and_survives_a_replacement(url):
    parts = [{"markup": "<p>"}, {"text": "Hún er góð "}, {"markup": "<b>"}, {"text": "kennari."}]
    form = {"language": "is", "data": json.dumps({"annotation": parts})}
    [match] = requests.post(f"{url}v2/check", form).json()["matches"]
    assert (match["offset"], match["replacements"][0]["value"]) == (10, "góður <b>kennari")


@pytest.mark.parametrize("form", [{}, {"data": "["}, {"data": "1"}, {"text": "", "language": "cs"}])
def test_bad_requests(url, form):
    assert requests.post(f"{url}v2/check", {"language": "is"} | form).status_code == 400


@pytest.mark.parametrize(
    ("path", "origin", "status"),
    [
        ("v2/languages", "moz-extension://0a-1b", 200),
        ("v2/languages", "chrome-extension://abc", 200),
        ("v2/languages", "http://other.test", 403),
        ("api/languages", "moz-extension://0a-1b", 403),
    ],
)
def test_extensions_reach_only_the_languagetool_routes(url, path, origin, status):
    answer = requests.get(url + path, headers={"Origin": origin})
    assert answer.status_code == status
    assert answer.headers.get("Access-Control-Allow-Origin") == (origin if status == 200 else None)


def test_the_page_applies_a_suggestion(page, url):
    page.driver.get(f"{url}check")
    page.wait("#summary", "finding")
    page.paste("prose", TEXT)
    page.wait("#summary", "1 finding")
    page.wait(".suggestion", "góður").click()
    page.wait("#summary", "0 findings")
    assert page.wait("#prose").get_property("value") == TEXT.replace("góð", "góður")


def test_the_page_underlines_findings_in_the_text_itself(page, url):
    page.driver.get(f"{url}check")
    page.wait("#summary", "finding")
    page.paste("prose", f"<b>{TEXT}")
    page.wait("#summary", "1 finding")
    marks, copy, sizes = page.driver.execute_script("""
        const size = (one) => [one.clientWidth, one.scrollHeight, one.getBoundingClientRect().top];
        return [[...$("underlines").children].map((mark) => mark.textContent),
                $("underlines").textContent, [$("prose"), $("underlines")].map(size)];
    """)
    assert (marks, copy) == (["góð", "kennari"], f"<b>{TEXT}\n")
    assert sizes[0] == sizes[1]


def answer_to(url, text, **form):
    return requests.post(f"{url}v2/check", {"language": "is", "text": text} | form)


def test_an_error_comes_in_one_of_the_two_modes(url):
    modes = ("all", "allButTextLevelOnly", "textLevelOnly")
    assert [len(answer_to(url, TEXT, mode=mode).json()["matches"]) for mode in modes] == [1, 1, 0]
    assert answer_to(url, TEXT, mode="some").status_code == 400


@pytest.mark.parametrize(
    ("text", "code", "matches"),
    [("She said that that would would be enough..", "zz", 0), (TEXT, "is-IS", 1), ("", "is-IS", 0)],
)
def test_auto_detects_the_language(url, text, code, matches):
    answer = answer_to(url, text, language="auto").json()
    assert answer["language"]["detectedLanguage"]["code"] == code
    assert len(answer["matches"]) == matches


def test_too_long_a_text_gets_413(url):
    limit = int(requests.get(f"{url}v2/maxtextlength").text)
    assert answer_to(url, " " * limit).json()["matches"] == []
    refused = answer_to(url, " " * (limit + 1))
    assert (refused.status_code, f"{limit:,}" in refused.text) == (413, True)
