import gzip

import pytest
from click.testing import CliRunner

from eval.measure import accuracy
from eval.paths import ROOT


@pytest.fixture
def data(tmp_path):
    (tmp_path / "cs").mkdir()
    gold = (ROOT / "examples/czech-gold.conllu").read_bytes()
    (tmp_path / "cs/prague-pdt-dev.conllu.gz").write_bytes(gzip.compress(gold))
    return tmp_path


def run(data, *options):
    return CliRunner().invoke(accuracy.main, ["--data", str(data), *options])


def test_what_is_there_is_scored_and_the_rest_is_named(data):
    result = run(data)
    assert result.exit_code == 0
    assert "| cs/prague-pdt-dev | manual | Brno |" in result.stdout
    assert "prague-pdt-dev" not in result.stderr
    for name in ("cs/ud-cac-dev", "is/shallow-gdc", "is/errors-dev", "fo/ud-oft-dev"):
        assert name in result.stderr


@pytest.mark.parametrize(("options", "status"), [([], 1), (["--allow-missing"], 0)])
def test_a_check_never_skips_a_floor_silently(data, options, status):
    for folder, skipped in ((data, "SOME"), (data / "none", "ALL")):
        result = run(folder, "--check", *options)
        assert result.exit_code == status
        assert f"{skipped} ACCURACY FLOORS WERE SKIPPED" in result.stderr


def test_scoring_nothing_is_a_failure(tmp_path):
    assert run(tmp_path).exit_code == 1


def test_a_missed_floor_fails_even_if_files_may_be_missing(data, monkeypatch):
    unreachable = accuracy.Run("cs/prague-pdt-dev", "manual", "as given", 101, 0)
    monkeypatch.setattr(accuracy, "RUNS", [unreachable])
    result = run(data, "--check", "--allow-missing")
    assert result.exit_code == 1
    assert "below the floor" in result.stderr
