"""Pictures as bytes and as files."""

import io
import os
from collections.abc import Iterable
from itertools import chain, islice
from pathlib import Path

from setparse.draw.dot import dot_source
from setparse.draw.figure import PICTURE_FORMATS, Figure
from setparse.errors import UsageError
from setparse.trees.hybrid import HybridTree
from setparse.trees.nodes import Category, neutral_category
from setparse.trees.views import check_view
from setparse.write.output import open_binary


def picture(
    tree: HybridTree,
    view: str = "hybrid",
    format: str = "png",
    category: Category = neutral_category,
) -> bytes:
    """A view of a tree, as the bytes of a picture."""
    return Figure(dot_source(tree, view, category)).render(format)


def save_pictures(
    trees: Iterable[HybridTree],
    path: str | os.PathLike[str],
    view: str = "hybrid",
    category: Category = neutral_category,
) -> list[Path]:
    """Write one tree to `path`, or several to x-1.png, x-2.png and so on; return the files.

    A PDF takes them all, a page each. To give each tree its own categories, see `save_each`.
    """
    return save_each(((tree, category) for tree in trees), path, view)


def save_each(
    trees: Iterable[tuple[HybridTree, Category]], path: str | os.PathLike[str], view: str = "hybrid"
) -> list[Path]:
    """As `save_pictures`, for trees that each come with their category function."""
    check_view(view)
    return save_figures((Figure(dot_source(tree, view, named)) for tree, named in trees), path)


def save_figures(figures: Iterable[Figure], path: str | os.PathLike[str]) -> list[Path]:
    """As `save_pictures`, for pictures of any layout."""
    path = Path(path)
    format = path.suffix.lower().removeprefix(".")
    if format not in PICTURE_FORMATS:
        suffixes = [f".{name}" for name in PICTURE_FORMATS]
        raise UsageError.unknown("picture suffix", path.suffix, suffixes)

    # The first file's name depends on whether a second follows.
    rest = iter(figures)
    opening = list(islice(rest, 2))
    if format == "pdf" and len(opening) > 1:
        with open_binary(path) as stream:
            stream.write(_pages(chain(opening, rest)))
        return [path]
    written = []
    for number, figure in enumerate(chain(opening, rest), 1):
        target = path.with_stem(f"{path.stem}-{number}") if len(opening) > 1 else path
        content = figure.render(format)
        with open_binary(target) as stream:
            stream.write(content)
        written.append(target)
    return written


def _pages(figures: Iterable[Figure]) -> bytes:
    """One PDF with a page for each figure. Graphviz itself writes only one graph to a PDF."""
    from pypdf import PdfWriter

    writer = PdfWriter()
    for figure in figures:
        writer.append(io.BytesIO(figure.render("pdf")))
    joined = io.BytesIO()
    writer.write(joined)
    return joined.getvalue()
