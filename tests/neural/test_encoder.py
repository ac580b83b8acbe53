import shutil

import pytest

import setparse
from setparse import UsageError
from setparse.rankings import ENCODER_VARIABLE
from tiny_encoder import POSITIONS, write_encoder

torch = pytest.importorskip("torch")
huggingface_hub = pytest.importorskip("huggingface_hub")

from setparse.neural import hub, quantise  # noqa: E402
from setparse.neural.encoder import Encoder  # noqa: E402


def test_each_word_gets_its_own_vector_in_any_window(encoder):
    model = Encoder(str(encoder))
    words = ("aaa", "bbb") * POSITIONS
    long, short, empty = model.encode([words, words[:2], ()])
    assert (model.layers, len(long), len(empty)) == (2, len(words), 0)
    nearest = torch.cdist(long.float(), short.float()).argmin(1)
    assert nearest.tolist() == [0, 1] * POSITIONS


def test_8_bit_layers_keep_small_features_beside_large_ones():
    torch.manual_seed(0)
    model = torch.nn.Sequential(torch.nn.Linear(256, 64)).requires_grad_(False)
    inputs = torch.randn(2, 20, 256)
    inputs[..., 7] *= 500
    exact = model(inputs)
    quantise.quantise(model, lambda: model(inputs))
    assert isinstance(model[0], quantise.QuantisedLinear)
    assert (model(inputs) - exact).abs().max() < 0.05


def test_a_moved_encoder_is_named_by_argument_or_variable(scorer, encoder, tmp_path, monkeypatch):
    moved = shutil.copytree(encoder, tmp_path / "moved")
    assert setparse.load(scorer, "neural", encoder=moved).weights.encoder == str(moved)
    monkeypatch.setenv(ENCODER_VARIABLE, str(moved))
    assert setparse.load(scorer, "neural").weights.encoder == str(moved)


def test_another_encoder_is_refused(scorer, tmp_path):
    with pytest.raises(UsageError, match=r"is not the encoder that .*neural\.weights was trained"):
        setparse.load(scorer, "neural", encoder=write_encoder(tmp_path, seed=1))


@pytest.mark.parametrize("name", ["config.json", "tokenizer.json", "model.safetensors"])
def test_a_damaged_or_missing_file_is_reported(scorer, encoder, tmp_path, name):
    file = shutil.copytree(encoder, tmp_path / "copy") / name
    file.write_bytes(file.read_bytes()[:100])
    with pytest.raises(UsageError, match=r"cannot load the encoder in .*download them again"):
        setparse.load(scorer, "neural", encoder=file.parent)
    file.unlink()
    with pytest.raises(UsageError, match=f"it lacks {name}"):
        setparse.load(scorer, "neural", encoder=file.parent)


def test_a_mistyped_folder_is_not_looked_for_on_the_hub(scorer, tmp_path):
    with pytest.raises(UsageError, match="there is no folder"):
        setparse.load(scorer, "neural", encoder=tmp_path / "absent")


@pytest.fixture
def fake_hub(monkeypatch):
    def refuse(*_):
        raise OSError("Network is unreachable")

    monkeypatch.setattr(huggingface_hub, "try_to_load_from_cache", lambda *_: None)
    monkeypatch.setattr(huggingface_hub, "file_exists", lambda *_: False)
    monkeypatch.setattr(huggingface_hub, "get_hf_file_metadata", refuse)
    monkeypatch.setattr(huggingface_hub, "hf_hub_download", refuse)
    return lambda name, function: monkeypatch.setattr(huggingface_hub, name, function)


def test_without_a_network_the_message_says_what_to_do(fake_hub):
    with pytest.raises(UsageError, match=r"\(Network is unreachable\).*--encoder"):
        hub.encoder_folder("some/model")


def test_the_size_is_told_before_the_download(fake_hub, encoder, capsys):
    told = []

    def download(_, file):
        told.append(capsys.readouterr().err)
        return str(encoder / file)

    fake_hub("get_hf_file_metadata", lambda _: type("Metadata", (), {"size": 1_115_000_000}))
    fake_hub("hf_hub_download", download)
    assert hub.encoder_folder("some/model") == encoder
    assert "some/model (1,115 MB)" in told[0]


def test_a_downloaded_encoder_needs_no_network(fake_hub, encoder):
    fake_hub("try_to_load_from_cache", lambda _, file: str(encoder / file))
    assert hub.encoder_folder("some/model") == encoder
