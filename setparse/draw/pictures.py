"""Pictures as bytes and as files."""

import os
from collections.abc import Iterable
from itertools import chain, islice
from pathlib import Path

from setparse.draw.dot import dot_source
from setparse.draw.renderer import render_dot
from setparse.errors import UsageError
from setparse.trees.hybrid import HybridTree
from setparse.trees.nodes import Category, neutral_category
from setparse.trees.views import check_view
from setparse.write.output import open_binary

PICTURE_FORMATS = ("png", "svg", "pdf", "dot")


def picture(
    tree: HybridTree,
    view: str = "hybrid",
    format: str = "png",
    category: Category = neutral_category,
) -> bytes:
    if format not in PICTURE_FORMATS:
        raise UsageError.unknown("picture format", format, PICTURE_FORMATS)
    source = dot_source(tree, view, category)
    return source.encode() if format == "dot" else render_dot(source, format)


def save_pictures(
    trees: Iterable[HybridTree],
    path: str | os.PathLike[str],
    view: str = "hybrid",
    category: Category = neutral_category,
) -> list[Path]:
    """Write one tree to `path`, or several to x-1.png, x-2.png and so on; return the files.

    To give each tree its own categories, see `save_each`.
    """
    return save_each(((tree, category) for tree in trees), path, view)


def save_each(
    trees: Iterable[tuple[HybridTree, Category]], path: str | os.PathLike[str], view: str = "hybrid"
) -> list[Path]:
    """As `save_pictures`, for trees that each come with their category function."""
    path = Path(path)
    format = path.suffix.lower().removeprefix(".")
    if format not in PICTURE_FORMATS:
        suffixes = [f".{name}" for name in PICTURE_FORMATS]
        raise UsageError.unknown("picture suffix", path.suffix, suffixes)
    check_view(view)

    # The first file's name depends on whether a second follows.
    rest = iter(trees)
    opening = list(islice(rest, 2))
    written = []
    for number, (tree, category) in enumerate(chain(opening, rest), 1):
        target = path.with_stem(f"{path.stem}-{number}") if len(opening) > 1 else path
        content = picture(tree, view, format, category)
        with open_binary(target) as stream:
            stream.write(content)
        written.append(target)
    return written
