"""Prepares a tree for finding heads: no punctuation, and one word in each terminal."""

from .tags import NAMES
from .trees import Node, Word


def reshape(node: Node) -> Node | None:
    """A copy over the same words, or None if the phrase is all punctuation."""
    if node.words:
        words = [word for word in node.words if not word.is_mark]
        return _split(node.label, words) if words else None
    children = [new for child in node.children if (new := reshape(child))]
    return Node(node.label, children) if children else None


def _governs(word: Word) -> bool:
    """MIM-GOLD tags the í of "í gær" as an adverb."""
    return word.tag == "af" or word.lower == "í"


def _split(category: str, words: list[Word]) -> Node:
    leaves = [Node(category, words=[word]) for word in words]
    if len(words) == 1:
        return leaves[0]
    if category in NAMES:
        return Node("NAME", leaves)
    if category in ("fs", "st"):
        return Node("P" if category == "fs" else "C", leaves)
    at = next((at for at, word in enumerate(words[:-1]) if _governs(word)), None)
    if at is None:
        return Node("ADVP" if category in ("ao", "eo") else "NP", leaves)
    phrase = Node("PP", [Node("P", [leaves[at]]), Node("NP", leaves[at + 1 :])])
    return Node("ADVP", [*leaves[:at], phrase])
