import conllu
import pytest

pytest.importorskip("flask")

from setparse.workbench import concordance, corpus
from setparse.workbench.grammars import ADDED, offered

ROUTES = ["/api/search", "/api/search/conllu", "/api/colours"]
SUBJECT = "v:verb GOVERNS v s:noun AS nsubj"


def sentence(name, noun, label):
    return (
        f"# sent_id = {name}\n"
        f"1\t{noun}\t{noun}\tNOUN\tNNFS1-----A----\tCase=Nom\t2\t{label}\t_\t_\n"
        "2\tspí\tspát\tVERB\tVB-S---3P-AA---\tVerbForm=Fin\t0\troot\t_\t_\n\n"
    )


# The second tree differs from ours, which has a subject in each sentence.
SENTENCES = [
    sentence("a", "kočka", "nsubj"),
    sentence("b", "koza", "obj"),
    sentence("c", "<b>liška", "nsubj"),
]
TEXT = "".join(SENTENCES)


def search(client, query=SUBJECT, route=ROUTES[0], **fields):
    while "progress" in (
        answer := client.post(route, json={"text": TEXT, "query": query, **fields}).json
    ):
        pass
    return answer


def numbers(answer):
    return [row["number"] for row in answer["listed"]]


def test_given_trees_our_trees_and_edits(client):
    given = search(client, trees="given")
    assert (numbers(given), given["hits"], given["next"]) == ([0, 2], 2, None)
    assert given["listed"][0]["hits"] == [{"tokens": [0, 1], "elements": {"v": 1, "s": 0}}]
    assert numbers(search(client)) == [0, 1, 2]
    assert numbers(search(client, "noun DEPENDS 0 AS Sb", style="prague")) == [0, 1, 2]
    rule = "CLASS cat = [word kočka]\nTMPL: cat verb MARK 0 DEP 1 LABEL Obj PROB 10000"
    assert numbers(search(client, edits={ADDED: rule})) == [1, 2]
    assert numbers(search(client, "cat", edits={ADDED: rule})) == [0]


def test_the_count_goes_beyond_the_list(client):
    answer = search(client, "any", limit=3)
    assert (answer["hits"], answer["sentences"]) == (6, 3)
    assert [len(row["hits"]) for row in answer["listed"]] == [2, 1]


def test_the_saved_sentences_have_the_trees_that_were_searched(client):
    assert search(client, route=ROUTES[1], trees="given")["conllu"] == SENTENCES[0] + SENTENCES[2]
    ours = conllu.parse(search(client, route=ROUTES[1])["conllu"])
    assert [one[0]["deprel"] for one in ours] == ["nsubj"] * 3


def test_stretches_miss_no_sentence_and_repeat_none(monkeypatch):
    monkeypatch.setattr(concordance, "STEP_SECONDS", -1)
    study = corpus.Study("stretches", offered()["cs"])
    corpus.open_corpus(study, corpus.Upload(TEXT.encode(), "x", corpus.ReadOptions()))
    while corpus.step(study, parse=False):
        pass
    answers = [
        concordance.listed(study, concordance.Search("verb", "given", n), 9) for n in range(3)
    ]
    assert [(numbers(one), one["next"]) for one in answers] == [([0], 1), ([1], 2), ([2], None)]


def test_a_sentence_with_no_sound_tree_is_named(client):
    answer = search(client, trees="given", text=TEXT.replace("2\tobj", "_\t_"))
    assert numbers(answer) == [0, 2]
    [note] = answer["notes"]
    assert "'koza' has no HEAD" in note
    assert "--trees" not in note


def test_a_label_in_the_other_style_is_pointed_out_each_time(client):
    for _ in range(2):
        [note] = search(client, text="Kočka spí.")["notes"]
        assert "AS nsubj will find nothing" in note
        assert note.endswith("set Style to ud")


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"query": "noun vreb"}, "noun vreb\n         ^\nhint: did you mean verb?"),
        ({"query": None}, "send a query"),
        ({"query": 1}, "query must be a string"),
        ({"query": "\ud800"}, "^"),
        ({"trees": "gold"}, "unknown trees"),
        ({"start": -1}, "count from 0"),
        ({"limit": 10**6}, "limit must be"),
        ({"text": "Kočka spí.", "trees": "given"}, "no trees of its own"),
        ({"query": "[word /(a|aa)+/]", "text": "a" * 80 + "b1\tk1\n"}, "too slow"),
        ({"edits": {ADDED: "INCLUDE other.set"}}, "cannot name another file"),
    ],
)
def test_mistakes(client, fields, message):
    assert message in search(client, **fields)["error"]["message"]


def test_a_slow_query_is_stopped_and_the_next_runs(client, worker, monkeypatch):
    text = "".join(f"{n}\tx\tx\tX\t_\t_\t{n - 1}\tdep\t_\t_\n" for n in range(1, 201))
    assert search(client, "any", trees="given", text=text)["hits"] == 200
    with monkeypatch.context() as patch:
        patch.setattr(worker, "timeout", 0.05)
        answer = search(client, " ... ".join(["any"] * 8), trees="given", text=text)
    assert "stopped after" in answer["error"]["message"]
    assert search(client, "any", trees="given", text=text)["hits"] == 200


@pytest.mark.parametrize("route", ROUTES)
def test_the_guards_hold(client, route):
    body = {"text": TEXT, "query": "noun"}
    assert client.post(route, json=body, headers={"Host": "other.test"}).status_code == 403
    assert client.post(route, json=body, headers={"Origin": "http://other.test"}).status_code == 403
    assert client.post(route, json={"text": "a" * 2**20}).status_code == 413
    assert client.post(route, json=[]).status_code == 400


def test_a_search_in_the_browser(page, url, tmp_path):
    waiting = pytest.importorskip("selenium.webdriver.support.wait")
    (tmp_path / "gold.conllu").write_text(TEXT, encoding="utf-8")
    saving = {"behavior": "allow", "downloadPath": str(tmp_path)}
    page.driver.execute_cdp_cmd("Browser.setDownloadBehavior", saving)
    page.driver.get(url)
    page.wait(".word", "rybář")
    page.wait("#query").send_keys("vreb\n")
    page.wait("#search-error", "did you mean verb?")
    page.wait("#search-close").click()
    page.wait("#query").send_keys("n:noun DEPENDS n AS nsubj|Sb\n")
    page.wait("#search .k", "DEPENDS")
    page.wait(".hit-row mark", "rybář")

    page.wait("#gold").send_keys(str(tmp_path / "gold.conllu"))
    page.wait("#search-count", "3 hits in 3 sentences")
    page.pick("search-trees", "given")
    page.wait("#search-count", "2 hits in 2 sentences")
    page.wait(".hit-row", "<b>liška").click()
    page.wait("#place", "3 / 3")
    page.wait("#figure .hit", "<b>liška")
    assert len(page.all("#figure .hit")) == 1
    page.wait("#search-save").click()
    saved = tmp_path / "hits.conllu"
    waiting.WebDriverWait(saved, 10, 0.05).until(lambda path: path.exists())
    assert saved.read_text("utf-8") == SENTENCES[0] + SENTENCES[2]
    page.wait("#previous").click()
    page.wait(".word", "koza")
    assert not page.all("#figure .hit")


SLOW = " ... ".join(["any"] * 7)


def chain(length):
    words = (f"{n}\tx\tx\tX\t_\t_\t{n - 1}\tdep\t_\t_\n" for n in range(1, length + 1))
    return "".join(words) + "\n"


def test_a_sentence_that_fits_in_too_many_ways_is_named(client):
    [note] = search(client, SLOW, trees="given", text=chain(40))["notes"]
    assert f"40 words in over {concordance.MAX_TRIES:,} ways" in note


def test_a_slow_search_can_be_stopped_and_ends_by_itself(page, url, tmp_path):
    (tmp_path / "long.conllu").write_text(chain(15) * 400, encoding="utf-8")
    page.driver.get(url)
    page.wait(".word", "rybář")
    page.wait("#gold").send_keys(str(tmp_path / "long.conllu"))
    page.wait("#bank-score", "UAS")
    page.wait("#query").send_keys(SLOW + "\n")
    page.wait("#search-count", "hits")
    page.wait("#search-stop", "Stop").click()
    first = int(page.wait("#search-notes", "Stopped after").text.split()[2])
    page.driver.execute_script("search.patience = 1")
    page.wait("#search-more", "Go on").click()
    done = int(page.wait("#search-notes", "Stopped after").text.split()[2])
    assert 0 < first < done < 400
    # No sentence is counted twice: each has 15 choose 7 hits.
    assert page.wait("#search-count").text == f"{6435 * done} hits in {done} sentences"
