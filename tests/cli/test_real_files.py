"""The commands that report on a parser read their input as parse does."""

import pytest

from toy_language import GOLD, VERTICAL

BAD_ROW = "\na\tb\tc\td\te\n\n"


def saved(folder, text):
    (folder / "odd").write_bytes(text.replace("\n", "\r\n").encode("utf-16-be"))
    return "odd"


def test_explain_takes_columns(run, folder):
    rows = ("\t".join(line.split("\t")[::-1]) for line in VERTICAL.split("\n"))
    width = max(line.count("\t") for line in VERTICAL.split("\n"))
    columns = "tag,lemma,word" if width == 2 else "tag,word"
    odd = run(["explain", saved(folder, "\n".join(rows)), "--columns", columns])
    assert odd.stdout.replace("odd", "in.vert") == run(["explain", "in.vert"]).stdout != ""


@pytest.mark.parametrize(
    "command", [["explain"], ["draw", "-o", "x.dot"], ["eval"], ["train", "-o", "w", "--epochs=1"]]
)
def test_skipping(run, folder, command):
    file = saved(folder, GOLD + BAD_ROW + GOLD)
    line = GOLD.count("\n") + 2
    stopped = run([*command, file])
    assert (stopped.exit_code, f"odd:{line}: " in stopped.stderr) == (2, True)
    result = run([*command, file, "--on-error", "skip", "--encoding", "utf-16"])
    assert result.exit_code == 0
    assert result.stderr.count(f"odd:{line}: ") == 1
    assert result.stderr.count("warning: skipped 1 malformed sentence") == 1


def test_eval_skips_a_sentence_without_gold_heads_on_a_pipe(run):
    text = GOLD + "\n1\ta\t_\t_\t_\t_\t_\t_\t_\t_\n"
    result = run(["eval", "--to", "json", "--on-error", "skip"], text.encode("utf-16"))
    assert result.stdout == run(["eval", "--to", "json"], GOLD).stdout
    assert "no gold heads" in result.stderr
