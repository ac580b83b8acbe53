import json
import subprocess
import sys
import unicodedata

import pytest
from click.testing import CliRunner

from setparse.check import Suggestion
from setparse.check.edits import Edit, applied, corrected, edits_of
from setparse.cli.main import main
from setparse.sentence import Span

pytest.importorskip("islenska")
WRONG = "Hún er góð kennari."


def check(*options, text=WRONG):
    command = ["check", "--lang", "is", *map(str, options)]
    return CliRunner().invoke(main, command, input=text, catch_exceptions=False)


def test_a_terminal_gets_the_place_the_marks_and_the_suggestions():
    result = check("--message-language", "en")
    heading, *lines = result.stdout.splitlines()
    assert result.exit_code == 1
    assert heading.startswith("<stdin>:1:8: ")
    assert "gender" in heading
    assert lines[:3] == [f"    {WRONG}", "           ^^^ ^^^^^^^", "    góð → góður"]


def test_json_and_disabling():
    found = json.loads(check("--to", "json", text=f"Já.\n\n{WRONG}").stdout)
    assert (found["sentence"], found["tokens"], found["line"], found["column"]) == (1, [2, 3], 3, 8)
    assert found["edits"][0] == [{"token": 2, "text": "góður", "start": 12, "end": 15}]
    rules = [line.split()[0] for line in check("--list-rules").stdout.splitlines()]
    assert check(*(f"--disable={rule}" for rule in rules)).exit_code == 0


def test_html_keeps_markup_as_text(tmp_path):
    check("--from", "tokens", "-o", tmp_path / "x.html", text="Hún er góð kennari . <script>")
    page = (tmp_path / "x.html").read_text("utf-8")
    assert "<mark>góð</mark>" in page
    assert "&lt;script&gt;" in page


@pytest.mark.parametrize(("encoding", "form"), [("utf-8", "NFD"), ("utf-16-be", "NFC")])
def test_fix_changes_nothing_else(encoding, form):
    def data(word, doubled):
        text = f"\ufeffHún  er {word} kennari.\r\n\r\n\tHann les {doubled} skrifar. 😀"
        return unicodedata.normalize(form, text).encode(encoding)

    assert check("--fix", text=data("góð", "og og")).stdout_bytes == data("góður", "og")


@pytest.mark.parametrize(
    ("text", "start", "end", "left"),
    [("a a.", 2, 3, "a."), ("a\na b", 2, 3, "a\nb"), ("a,, b", 2, 3, "a, b")],
)
def test_a_deleted_word_takes_one_space(text, start, end, left):
    edits = edits_of(Suggestion(((0, ""),)), [Span(start, end, 1, 1)], text)
    assert applied(text, edits) == left


def test_a_suggestion_that_overlaps_an_earlier_one_is_left_out():
    assert corrected("a b", [[Edit(0, 1, "x")], [Edit(0, 1, "y"), Edit(2, 3, "z")]]) == "x b"


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--disable nonsense", "doubled-word"),
        ("--lang cs", "has no grammar checks"),
        ("--message-language de", "choose from"),
        ("--fix --from conllu", "untagged"),
        ("--fix in.txt -o in.txt", "would overwrite"),
    ],
)
def test_bad_usage(options, cause, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "in.txt").write_text(WRONG, encoding="utf-8")
    result = check(*options.split())
    assert result.exit_code == 2
    assert cause in result.stderr


def test_iceparser_marks_the_labels():
    # Each mark is the one that IceParser gives the sentence.
    marks = {
        "Hún fpven sá sfg3eþ stóran lkeosf konu nveo . .": "[NP?Ng? ",
        "Hún fpven fór sfg3eþ til ae konu nveo . .": "[PP?Pc? ",
        "Hún fpven er sfg3en góður lkensf . .": "{*COMP<?Cg? ",
        "Ég fp1en fer sfg3en heim aa . .": "[VP?Vp? ",
    }
    lines = CliRunner().invoke(main, "iceparser -f -e", input="\n".join(marks)).stdout.splitlines()
    for line, mark in zip(lines, marks.values(), strict=True):
        assert mark in line


def test_lint_skips_what_needs_the_missing_extra():
    program = (
        "import sys; sys.modules['islenska'] = None; from setparse.cli.main import main; main()"
    )
    command = [sys.executable, "-c", program, "lint", "--lang", "is"]
    result = subprocess.run(command, capture_output=True, encoding="utf-8")
    assert result.returncode == 0, result.stdout + result.stderr
    assert "Icelandic: skipped" in result.stdout
