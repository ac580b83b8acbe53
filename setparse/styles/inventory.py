"""The auxiliaries and features that UD documents for one language."""

from collections.abc import Iterable

from setparse.grammar.model import Conversion


class Inventory:
    """What a grammar's UD AUXILIARIES and UD FEATURES lines allow. Lines add to each other."""

    def __init__(self, lines: Iterable[Conversion]) -> None:
        self._lemmas: dict[str, set[str]] = {}
        self._features: dict[str, set[str]] = {}
        for line in lines:
            table = self._lemmas if line.step == "AUXILIARIES" else self._features
            for name in line.names:
                table.setdefault(name, set()).update(line.allowed)

    def allows(self, relation: str, lemma: str) -> bool:
        """Whether a lemma may be `aux`, or `cop`. Nothing speaks against a word with no lemma."""
        return not lemma or relation not in self._lemmas or lemma in self._lemmas[relation]

    def features(self, upos: str, feats: str) -> str:
        """Returns FEATS with only the values that this part of speech may have."""
        allowed = self._features.get(upos)
        if allowed is None:
            return feats
        pairs = []
        for pair in feats.split("|"):
            name, _, values = pair.partition("=")
            kept = [v for v in values.split(",") if name in allowed or f"{name}={v}" in allowed]
            if kept:
                pairs.append(f"{name}={','.join(kept)}")
        return "|".join(pairs)
