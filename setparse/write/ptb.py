"""Penn Treebank brackets, a tree a line."""

import re

from setparse.trees.attributes import joined_reading
from setparse.trees.hybrid import HybridTree
from setparse.trees.nodes import TOP, Node, children_of

_SPECIAL = re.compile(r"[()\s]")
_BRACKETS = {"(": "-LRB-", ")": "-RRB-"}
_CLOSE = -1


def ptb_text(tree: HybridTree, nodes: list[Node]) -> str:
    """Formats a constituent tree as one line of brackets."""
    children = children_of(nodes)
    parts = []
    pending = [TOP]
    while pending:
        number = pending.pop()
        if number == _CLOSE:
            parts.append(")")
        elif (phrase := nodes[number].phrase) is not None:
            parts.append(f" ({_escape(phrase)}")
            pending += [_CLOSE, *reversed(children[number])]
        else:
            token = tree.sentence.tokens[number - 1]
            reading = joined_reading(token)
            # NLTK reads "\)" as part of the word.
            close = " )" if token.word.endswith("\\") else ")"
            parts.append(f" ({_escape(reading.tag or reading.upos)} {_escape(token.word)}{close}")
    return "".join(parts).lstrip() + "\n"


def _escape(text: str) -> str:
    return _SPECIAL.sub(lambda found: _BRACKETS.get(found[0], "_"), text) or "_"
