"""Finds an encoder's folder: one that the user names, or a download from the model hub."""

import os
import sys
from pathlib import Path

import huggingface_hub
from huggingface_hub.errors import HFValidationError, RepositoryNotFoundError

from setparse.errors import UsageError

# Never pytorch_model.bin, which is a pickle and can run code.
_MODEL = "model.safetensors"
_CONFIGURATION = "config.json"
_TOKENISER = "tokenizer.json"
_NEEDED = (_CONFIGURATION, _TOKENISER, _MODEL)
_OPTIONAL = ("tokenizer_config.json", "special_tokens_map.json")
_ADVICE = "name a folder that has the encoder with --encoder, or use --ranking learned"


def encoder_folder(name: str) -> Path:
    """The folder with an encoder's files. The network is used only if they are not on disk."""
    if os.path.isdir(name):
        if missing := [file for file in _NEEDED if not Path(name, file).is_file()]:
            raise UsageError(f"{name} is not an encoder's folder: it lacks {', '.join(missing)}")
        return Path(name)
    try:
        huggingface_hub.utils.validate_repo_id(name)
    except HFValidationError:
        raise UsageError(f"there is no folder {name}; {_ADVICE}") from None
    return _cached(name) or _download(name)


def _cached(name: str) -> Path | None:
    paths = [huggingface_hub.try_to_load_from_cache(name, file) for file in _NEEDED]
    found = [Path(path).parent for path in paths if isinstance(path, str)]
    return found[0] if len(found) == len(_NEEDED) else None


def _download(name: str) -> Path:
    try:
        url = huggingface_hub.hf_hub_url(name, _MODEL)
        size = huggingface_hub.get_hf_file_metadata(url).size
        amount = f" ({size / 1e6:,.0f} MB)" if size else ""
        cache = huggingface_hub.constants.HF_HUB_CACHE
        print(f"Downloading the encoder {name}{amount} to {cache}, once.", file=sys.stderr)
        for file in _OPTIONAL:
            if huggingface_hub.file_exists(name, file):
                huggingface_hub.hf_hub_download(name, file)
        paths = [huggingface_hub.hf_hub_download(name, file) for file in _NEEDED]
        return Path(paths[0]).parent
    except RepositoryNotFoundError:
        cause = f"{name} is neither a folder nor a public model on the hub"
    # The client's errors have no common base: some are its HTTP library's.
    except Exception as error:
        reason = str(error).strip().partition("\n")[0].rstrip(".") or type(error).__name__
        cause = f"cannot download the encoder {name} ({reason}); check the network"
    raise UsageError(f"{cause}; or {_ADVICE}")
