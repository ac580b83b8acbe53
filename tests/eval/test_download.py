import gzip
import hashlib
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest
from click.testing import CliRunner

from eval.corpora import download
from eval.paths import ROOT

GOLD = (ROOT / "examples/czech-gold.conllu").read_bytes()
NAME = "cs/prague-pdt-dev.conllu.gz"
COPY = download.Copy(NAME, "owner/treebank/abc", "dev.conllu", hashlib.sha256(GOLD).hexdigest())
ADDRESS = "/owner/treebank/abc/dev.conllu"


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append(self.path)
        if self.path not in self.server.files:
            self.send_error(404)
        elif (content := self.server.files[self.path]) is not None:
            self.send_response(200)
            self.send_header("Content-Length", str(len(GOLD)))
            self.end_headers()
            self.wfile.write(content)

    def log_message(self, *_):
        pass


@pytest.fixture
def server(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.setattr(download, "COPIES", [COPY])
    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.files, server.asked = {ADDRESS: GOLD}, []
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield server
        server.shutdown()


def run(server, data, *options):
    url = f"http://127.0.0.1:{server.server_port}/"
    return CliRunner().invoke(download.main, ["--data", str(data), "--base-url", url, *options])


def test_a_file_is_downloaded_once_and_scored(server, tmp_path):
    data = tmp_path / "new"
    result = run(server, data)
    assert result.exit_code == 0
    assert gzip.decompress((data / NAME).read_bytes()) == GOLD
    assert "| cs/prague-pdt-dev | learned | as given |" in result.stdout
    assert "is/tags-dev.vert.gz" in result.stderr
    again = run(server, data, "--no-score")
    assert (again.exit_code, again.stdout, server.asked) == (0, "", [ADDRESS])


@pytest.mark.parametrize(
    ("files", "message"),
    [
        ({}, "404"),
        ({ADDRESS: None}, "cannot download"),
        ({ADDRESS: GOLD[:100]}, "the 100 bytes from"),
        ({ADDRESS: GOLD.replace(b"Sb", b"Xx")}, f"not {COPY.sha256}"),
    ],
    ids=["absent", "no answer", "cut short", "changed"],
)
def test_a_bad_download_is_an_error_and_leaves_nothing(server, tmp_path, files, message):
    server.files = files
    result = run(server, tmp_path)
    assert (result.exit_code, result.stdout) == (1, "")
    assert message in result.stderr
    assert ADDRESS in result.stderr
    assert not list(tmp_path.iterdir())


def test_one_failure_does_not_stop_the_other_files(server, tmp_path):
    download.COPIES.insert(0, COPY._replace(name="cs/other.gz", path="other"))
    assert "1 of 2 files failed" in run(server, tmp_path).stderr
    assert [path.name for path in (tmp_path / "cs").iterdir()] == ["prague-pdt-dev.conllu.gz"]


@pytest.mark.parametrize(
    "mine",
    [gzip.compress(b"mine"), b"plain", gzip.compress(GOLD)[:99]],
    ids=["other", "plain", "cut"],
)
def test_another_file_of_the_same_name_is_reported_and_kept(server, tmp_path, mine):
    (tmp_path / "cs").mkdir()
    (tmp_path / NAME).write_bytes(mine)
    result = run(server, tmp_path)
    assert result.exit_code == 1
    assert "move it away" in result.stderr
    assert (tmp_path / NAME).read_bytes() == mine


def test_a_folder_that_cannot_be_made_is_an_error(server, tmp_path):
    (tmp_path / "cs").touch()
    assert "cannot write" in run(server, tmp_path).stderr


def test_the_manual_names_the_commit_of_every_copy():
    page = (ROOT / "docs/corpora.md").read_text(encoding="utf-8")
    for copy in download.COPIES:
        assert copy.revision.split("/")[-1][:7] in page
        assert copy.path in page
