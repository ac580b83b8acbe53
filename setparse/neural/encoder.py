"""A pretrained transformer, frozen, which gives each word of a sentence a vector."""

import multiprocessing
from collections import OrderedDict, defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import lru_cache
from pathlib import Path
from threading import Lock
from typing import Any, NamedTuple

import torch
import transformers
from torch import Tensor

from setparse.errors import UsageError
from setparse.neural import quantise
from setparse.neural.hub import encoder_folder

Words = tuple[str, ...]

# Syntax is clearest in the middle layers, so the top third is not run at all.
_SHARE_OF_LAYERS = 2 / 3
_LAYERS_AVERAGED = 3
# In subwords. Attention is quadratic, so windows are shorter than most encoders allow.
_LONGEST_WINDOW = 256
_BATCH_SUBWORDS = 512
_MOST_SUBWORDS_OF_A_WORD = 12
_MOST_LETTERS_OF_A_WORD = 100
# RoBERTa numbers its positions from 2, and every window has a mark at each end.
_RESERVED_POSITIONS = 4
_SIGNATURE_SIZE = 16
_PROBE_SUBWORDS = 48
# The words whose vectors are kept, since explaining and editing parse a sentence many times.
_CACHED_WORDS = 30_000


class _Window(NamedTuple):
    """A stretch of a sentence that is encoded at once, and the words that take vectors from it."""

    sentence: int
    subwords: list[int]
    # Where each kept word starts in `subwords`, and then where the last one ends.
    bounds: list[int]


class Encoder:
    """Turns words into vectors: the mean of a word's subwords in the last layers that are run."""

    def __init__(self, name: str, layers: int | None = None) -> None:
        """`name` is a folder, or a model on the hub. By default two thirds of its layers run."""
        if multiprocessing.parent_process() is not None:
            # The other workers need the other cores.
            torch.set_num_threads(1)
        self.name = name
        self._tokeniser, self._model = _load(encoder_folder(name), layers)
        config = self._model.config
        self.layers: int = config.num_hidden_layers
        self.width: int = config.hidden_size
        self._window = min(_LONGEST_WINDOW, config.max_position_embeddings - _RESERVED_POSITIONS)
        self._start, self._end = self._tokeniser("")["input_ids"]
        self._cache: OrderedDict[Words, Tensor] = OrderedDict()
        self._cached_words = 0
        self._lock = Lock()
        count = min(_PROBE_SUBWORDS, self._window)
        probe = [[(7 + step**2) % config.vocab_size for step in range(count)]]
        self.signature: list[float] = self._run(probe)[0].mean(0)[:_SIGNATURE_SIZE].tolist()
        if quantise.is_worthwhile():
            quantise.quantise(self._model, lambda: self._run(probe))

    def remember(self, sentences: Sequence[Words]) -> list[Tensor]:
        """As `encode`, but recent sentences are not encoded again."""
        with self._lock:
            new = [words for words in dict.fromkeys(sentences) if words not in self._cache]
            self._cache.update(zip(new, self.encode(new), strict=True))
            self._cached_words += sum(map(len, new))
            for words in sentences:
                self._cache.move_to_end(words)
            vectors = [self._cache[words] for words in sentences]
            while self._cached_words > _CACHED_WORDS:
                self._cached_words -= len(self._cache.popitem(last=False)[0])
            return vectors

    def encode(self, sentences: Sequence[Words]) -> list[Tensor]:
        """For each sentence, a matrix of 16-bit floats with a row for each word."""
        windows = [one for at, words in enumerate(sentences) for one in self._windows(at, words)]
        # Windows of one length need no padding, which would cost time and change the rounding.
        by_length: dict[int, list[int]] = defaultdict(list)
        for number, window in enumerate(windows):
            by_length[len(window.subwords)].append(number)
        pooled: dict[int, Tensor] = {}
        for length, numbers in by_length.items():
            step = max(1, _BATCH_SUBWORDS // length)
            for start in range(0, len(numbers), step):
                batch = numbers[start : start + step]
                states = self._run([windows[number].subwords for number in batch])
                for number, state in zip(batch, states, strict=True):
                    pooled[number] = _pool(state, windows[number].bounds)
        parts = [[torch.empty(0, self.width, dtype=torch.float16)] for _ in sentences]
        for number, window in enumerate(windows):
            parts[window.sentence].append(pooled[number])
        return [torch.cat(rows) for rows in parts]

    def _run(self, windows: list[list[int]]) -> Tensor:
        marked = torch.tensor([[self._start, *subwords, self._end] for subwords in windows])
        with torch.no_grad():
            states = self._model(input_ids=marked, output_hidden_states=True).hidden_states
        return torch.stack(states[-_LAYERS_AVERAGED:]).mean(0)[:, 1:-1]

    def _subwords(self, words: Words) -> list[list[int]]:
        """At least one subword for each word."""
        # A lone surrogate cannot be handed to the tokeniser.
        texts = [word[:_MOST_LETTERS_OF_A_WORD].encode(errors="replace").decode() for word in words]
        found = self._tokeniser(texts, add_special_tokens=False)
        most = min(_MOST_SUBWORDS_OF_A_WORD, self._window // 2)
        pieces = []
        for text, one in zip(texts, found.encodings, strict=True):
            # SentencePiece puts a bare space before a comma, which running text does not have.
            spaced = len(one.ids) > 1 and one.tokens[0] == "\u2581" and not text[0].isalnum()
            pieces.append(one.ids[spaced:][:most] or [self._tokeniser.unk_token_id or self._end])
        return pieces

    def _windows(self, sentence: int, words: Words) -> Iterator[_Window]:
        """One window for most sentences. A longer one has several, which overlap for context."""
        if not words:
            return
        subwords, bounds = [], [0]
        for piece in self._subwords(words):
            subwords += piece
            bounds.append(len(subwords))
        context = 0 if len(subwords) <= self._window else self._window // 4
        first = 0
        while first < len(words):
            last = first + 1
            while last < len(words) and (
                bounds[last + 1] - bounds[first] <= self._window - 2 * context
            ):
                last += 1
            start = max(0, bounds[first] - context)
            kept = [bound - start for bound in bounds[first : last + 1]]
            yield _Window(sentence, subwords[start : bounds[last] + context], kept)
            first = last


def _pool(states: Tensor, bounds: list[int]) -> Tensor:
    """The mean of the rows between each two bounds."""
    counts = torch.tensor(bounds).diff()
    sums = torch.zeros(len(counts), states.shape[1])
    sums.index_add_(0, torch.repeat_interleave(counts), states[bounds[0] : bounds[-1]])
    return (sums / counts[:, None]).half()


@lru_cache(maxsize=2)
def shared_encoder(name: str, layers: int) -> Encoder:
    """An encoder that all the parsers of a process share, as it is large and slow to load."""
    return Encoder(name, layers)


def _load(folder: Path, layers: int | None) -> tuple[Any, Any]:
    """An encoder's tokeniser, and its model without the layers above `layers`."""
    local = {"local_files_only": True, "trust_remote_code": False}
    try:
        with _quiet():
            config = transformers.AutoConfig.from_pretrained(folder, **local)
            depth = config.num_hidden_layers
            config.num_hidden_layers = min(depth, layers or round(depth * _SHARE_OF_LAYERS))
            tokeniser = transformers.AutoTokenizer.from_pretrained(
                folder, split_special_tokens=True, **local
            )
            model, report = transformers.AutoModel.from_pretrained(
                folder,
                config=config,
                use_safetensors=True,
                dtype=torch.float32,
                output_loading_info=True,
                **local,
            )
        # The library would fill what is missing with random numbers.
        if missing := sorted(key for key in report["missing_keys"] if "pooler" not in key):
            raise ValueError(f"it lacks {missing[0]}")
        if len(tokeniser("")["input_ids"]) != 2 or len(tokeniser) > config.vocab_size:
            raise ValueError("it is not an encoder like BERT, with a tokeniser of its own")
    # Three libraries read these files, and their errors have no common base.
    except Exception as error:
        reason = str(error).strip().partition("\n")[0].rstrip(".")
        raise UsageError(
            f"cannot load the encoder in {folder} ({reason}); if its files are damaged, delete "
            "them and download them again"
        ) from None
    return tokeniser, model.eval()


@contextmanager
def _quiet() -> Iterator[None]:
    """Keeps the library from listing each layer that is left out."""
    log = transformers.logging
    level, bars = log.get_verbosity(), log.is_progress_bar_enabled()
    log.set_verbosity_error()
    log.disable_progress_bar()
    try:
        yield
    finally:
        log.set_verbosity(level)
        if bars:
            log.enable_progress_bar()
