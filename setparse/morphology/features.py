"""The feature model: UD's names and values, with the part of speech under "pos"."""

import tomllib
from collections.abc import Iterable, Mapping
from functools import cache
from typing import Any
from weakref import WeakValueDictionary

from setparse.resources import patterns_root

Features = Mapping[str, frozenset[str]]
Draft = dict[str, frozenset[str]]


class _Shared(dict[str, frozenset[str]]):
    """Features that many tokens share, so they must not be changed."""

    def __hash__(self) -> int:  # type: ignore[override]
        return hash(frozenset(self.items()))

    def __reduce__(self) -> tuple[Any, ...]:
        return shared, (dict(self),)


# Weak, so that it holds no more than the bounded caches and the callers do.
_SHARED: WeakValueDictionary[frozenset[object], _Shared] = WeakValueDictionary()


def shared(features: Features) -> Features:
    """Interns features, so that equal ones are one object. A feature with no values is dropped."""
    kept = _Shared(sorted(item for item in features.items() if item[1]))
    return _SHARED.setdefault(frozenset(kept.items()), kept)


NO_FEATURES = shared({})


def unite(draft: Draft, more: Features) -> None:
    """Add values to those that the draft has."""
    for name, values in more.items():
        draft[name] = draft.get(name, frozenset()) | values


def overlaps(features: Features, wanted: Features) -> bool:
    """Whether each wanted feature has one of its wanted values."""
    for name, values in wanted.items():  # noqa: SIM110 (a generator takes twice as long)
        if values.isdisjoint(features.get(name, ())):
            return False
    return True


def common(alternatives: Iterable[Features]) -> Features:
    """The tightest condition that every alternative satisfies."""
    first, *rest = alternatives
    return shared(
        {
            name: values.union(*(other[name] for other in rest))
            for name, values in first.items()
            if values and all(other.get(name) for other in rest)
        }
    )


def ud_columns(features: Features) -> tuple[str, str]:
    """UPOS and FEATS as CoNLL-U spells them. With no part of speech, UPOS is X."""
    pairs = [
        f"{name}={','.join(sorted(features[name], key=str.lower))}"
        for name in sorted(features, key=str.lower)
        if name != "pos" and features[name]
    ]
    return min(features.get("pos", ()), default="X"), "|".join(pairs) or "_"


@cache
def valid_features() -> Features:
    """UD's features with their values, and the parts of speech under "pos"."""
    return shared(_common_table("features.toml"))


@cache
def documented_features() -> Features:
    """What UD documents for single treebanks. A feature with no values may have any."""
    return _common_table("treebank-features.toml")


def _common_table(file: str) -> Features:
    text = (patterns_root() / "tagsets" / "common" / file).read_text(encoding="utf-8")
    return {name: frozenset(values.split()) for name, values in tomllib.loads(text).items()}
