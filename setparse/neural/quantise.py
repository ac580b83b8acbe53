"""Runs an encoder's linear layers in 8-bit integers, on processors that are fast at that.

A few of a transformer's features are far larger than the rest, and would leave the others no
precision. They stay in floating point, as in Dettmers et al. (2022), "LLM.int8()".
"""

from collections.abc import Callable
from functools import partial

import torch
from torch import Tensor, nn

_OUTLIERS = 16
_LARGEST = 127
_TINY = 1e-8
# A narrower layer has too little to gain.
_LEAST_WIDTH = 256


def is_worthwhile() -> bool:
    """Whether PyTorch has fast 8-bit products here. Without AVX-512 VNNI it has a plain loop."""
    return bool(torch.cpu.get_capabilities().get("avx512_vnni") and torch.backends.mkldnn.enabled)


class QuantisedLinear(nn.Module):
    """A linear layer with 8-bit weights. Each token has its own scale, so batches do not matter."""

    def __init__(self, layer: nn.Linear, magnitudes: Tensor) -> None:
        """`magnitudes` has the largest value seen of each input feature."""
        super().__init__()
        weight = layer.weight.detach()
        self._outliers = magnitudes.topk(_OUTLIERS).indices
        self._outlier_weight = weight[:, self._outliers].T.contiguous()
        self._bias = torch.zeros(len(weight)) if layer.bias is None else layer.bias.detach()
        codes, scales = _quantised(weight.index_fill(1, self._outliers, 0))
        self._codes, self._scales = codes.T, scales.T

    def forward(self, features: Tensor) -> Tensor:
        """What the layer would give, within rounding."""
        rows = features.reshape(-1, features.shape[-1])
        exact = torch.addmm(self._bias, rows[:, self._outliers], self._outlier_weight)
        codes, scales = _quantised(rows.index_fill(1, self._outliers, 0))
        products = torch._int_mm(codes, self._codes).float().mul_(scales)
        return exact.addcmul_(products, self._scales).reshape(*features.shape[:-1], -1)


def _quantised(rows: Tensor) -> tuple[Tensor, Tensor]:
    """Each row as 8-bit integers, and its scale. `rows` is overwritten."""
    scales = rows.abs().amax(1, keepdim=True).clamp_min_(_TINY) / _LARGEST
    return rows.div_(scales).round_().to(torch.int8), scales


def quantise(model: nn.Module, run: Callable[[], object]) -> None:
    """Replaces a model's wide linear layers. `run` runs it once, to find the large features."""
    magnitudes: dict[str, Tensor] = {}

    def note(name: str, _: nn.Module, inputs: tuple[Tensor, ...]) -> None:
        magnitudes[name] = inputs[0].flatten(0, -2).abs().amax(0)

    hooks = [
        layer.register_forward_pre_hook(partial(note, name))
        for name, layer in model.named_modules()
        if isinstance(layer, nn.Linear) and layer.in_features >= _LEAST_WIDTH
    ]
    run()
    for hook in hooks:
        hook.remove()
    for name, seen in magnitudes.items():
        model.set_submodule(name, QuantisedLinear(model.get_submodule(name), seen))
