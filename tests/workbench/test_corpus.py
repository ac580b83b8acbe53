import bz2
import gzip
import lzma

import pytest

pytest.importorskip("flask")

import setparse
from setparse.errors import UsageError
from setparse.evaluate import evaluate
from setparse.read import ReadOptions
from setparse.workbench import corpus
from setparse.workbench.grammars import ADDED, Setup
from setparse.workbench.uploads import KEPT_UPLOADS
from tests.support.small_treebank import EDIT, TREEBANK


def upload(client, data, **options):
    data = data.encode() if isinstance(data, str) else data
    options = {"name": "gold", **options}
    kind = "application/octet-stream"
    return client.post("/api/corpus", data=data, query_string=options, content_type=kind).json


def listing(client, loaded, **fields):
    while True:
        answer = client.post("/api/corpus/sentences", json=loaded | fields).json
        if "progress" not in answer:
            return answer


@pytest.mark.parametrize("style", ["prague", "ud"])
def test_the_score_is_that_of_eval_in_the_style_of_the_gold(client, style):
    text = TREEBANK
    if style == "ud":
        text = text.replace("Atr", "amod").replace("Sb", "nsubj").replace("Pred", "root")
    parser = setparse.load("cs")
    report = evaluate(parser, parser.read_text(text), fast=True)
    found = listing(client, upload(client, text))
    assert found["style"] == report.style == style
    assert found["score"] == {"uas": report.uas, "las": report.las, "words": report.words}
    assert 50 < report.las < report.uas < 100


def test_an_edit_mends_one_sentence_and_breaks_another(client):
    loaded = upload(client, TREEBANK)
    plain, edited = listing(client, loaded), listing(client, loaded, edits={ADDED: EDIT})
    errors = [(row["wrong_heads"], row["wrong_labels"]) for row in plain["sentences"]]
    assert errors == [([], []), ([0], []), ([], [0])]
    assert [row["change"] for row in edited["sentences"]] == ["broken", "mended", None]
    assert edited["before"] == plain["score"]
    assert edited["rules"][edited["sentences"][1]["rules"][0]] == "mine"


@pytest.mark.parametrize("pack", [bytes, gzip.compress, bz2.compress, lzma.compress])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "windows-1250"])
def test_compression_and_encoding_are_detected(client, pack, encoding):
    found = listing(client, upload(client, pack(TREEBANK.encode(encoding))))
    assert found["sentences"][0]["words"] == ["Černá", "kočka", "spí"]


def test_a_file_without_gold_is_listed_with_its_changes(client):
    loaded = upload(client, "černá\tk2gFnSc1\nkočka\tk1gFnSc1\nspí\tk5mIp3nS\n")
    found = listing(client, loaded, edits={ADDED: EDIT})
    assert (found["score"], found["notes"]) == (None, [])
    assert [(row["change"], row["changed"]) for row in found["sentences"]] == [("changed", [0])]


def test_what_is_left_out_is_named(client):
    found = listing(client, upload(client, TREEBANK.replace("\t2\tAtr", "\t9\tAtr", 1)))
    assert found["score"]["words"] == 5
    assert any(note.startswith("gold:2: ") for note in found["notes"])


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "no sentence"),
        (b"%PDF-1.4", "a PDF"),
        (gzip.compress(b"a b " * 99, mtime=0)[:-9], "damaged"),
    ],
)
def test_an_unreadable_file_is_an_error_each_time(client, data, cause):
    loaded = upload(client, data)
    for _ in range(2):
        assert cause in listing(client, loaded)["error"]["message"]


def test_a_file_beyond_the_limits_of_a_text_outlasts_the_worker(client, worker):
    loaded = upload(client, f"# {'x' * 3000}\n{TREEBANK}" * 400)
    assert len(listing(client, loaded)["sentences"]) == 1200
    worker.close()
    view = client.post("/api/parse", json=loaded | {"sentence": 1199}).json
    assert (view["sentence"], view["sentences"]) == (1199, 1200)
    typed = client.post("/api/parse", json={"text": view["input"]}).json
    assert (typed["arcs"], typed["gold"]) == (view["arcs"], view["gold"])


def test_only_the_last_files_are_kept(client):
    first, *_ = (upload(client, TREEBANK, name=n) for n in range(KEPT_UPLOADS + 1))
    assert "load it again" in listing(client, first)["error"]["message"]


@pytest.mark.parametrize(
    ("limit", "unit"), [("MAX_CHARACTERS", "characters"), ("MAX_CORPUS_WORDS", "words")]
)
def test_the_unpacked_size_is_limited(monkeypatch, limit, unit):
    monkeypatch.setattr(corpus, limit, 1000)
    packed = corpus.Upload(lzma.compress(TREEBANK.encode() * 200), "gold", ReadOptions())
    assert len(packed.data) < 1000
    with pytest.raises(UsageError, match=f"gold has over 1,000 {unit}"):
        corpus.Corpus(Setup("cs"), packed).read_on(float("inf"))
