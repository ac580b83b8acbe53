"""Writers: trees as text, in each output format."""

from setparse.errors import UsageError
from setparse.trees.hybrid import HybridTree
from setparse.trees.nodes import Category, neutral_category
from setparse.trees.views import VIEWS, view_nodes
from setparse.write.cg import linked_text
from setparse.write.conllu import conllu_text
from setparse.write.json_lines import json_text
from setparse.write.ptb import ptb_text
from setparse.write.set_table import set_text
from setparse.write.text_tree import tree_text

__all__ = ["BRACKETS", "CG", "FORMATS", "VIEWS", "choose_view", "render"]

BRACKETS = "brackets"
CG = "cg"
# The views that each format can hold, its default first.
_FORMAT_VIEWS = {
    "conllu": ("dependency",),
    "set": VIEWS,
    "ptb": ("constituent",),
    "json": VIEWS,
    "text": VIEWS,
    BRACKETS: ("hybrid",),
    CG: ("dependency",),
}
FORMATS = tuple(_FORMAT_VIEWS)


def choose_view(format: str, view: str | None = None) -> str:
    """The view that `render` would write. Lets a caller refuse bad options before any parsing."""
    if format not in FORMATS:
        raise UsageError.unknown("format", format, FORMATS)
    views = _FORMAT_VIEWS[format]
    if view is None:
        return views[0]
    if view not in VIEWS:
        raise UsageError.unknown("tree", view, views)
    if view not in views:
        able = [name for name, held in _FORMAT_VIEWS.items() if view in held]
        raise UsageError(
            f"{format} cannot hold a {view} tree; choose the {' or '.join(views)} tree, "
            f"or a format from {', '.join(able)}"
        )
    return view


def render(
    tree: HybridTree, format: str, view: str | None = None, category: Category = neutral_category
) -> str:
    """Formats one tree, with its closing newlines, so that results join into a valid file."""
    view = choose_view(format, view)
    if format == BRACKETS:
        raise UsageError("brackets need the grammar as well as the tree; use Parse.to")
    if format == "conllu":
        return conllu_text(tree)
    if format == CG:
        return linked_text(tree.sentence, tree.heads, [f"@{x or 'dep'}" for x in tree.labels])
    nodes = view_nodes(tree, view, category)
    if format == "text":
        return tree_text(tree, nodes, view)
    if format == "json":
        return json_text(tree, nodes, view)
    return set_text(tree, nodes) if format == "set" else ptb_text(tree, nodes)
