"""Running the Graphviz library that pygraphviz bundles."""

import math
import os
import sys
import tempfile
import threading
from functools import cache

from setparse.draw.geometry import POINTS_PER_INCH

_DPI = 144
# Cairo's limit is 32,767 pixels a side, and it holds the whole bitmap in memory.
_MOST_PIXELS_A_SIDE = 30_000
_MOST_PIXELS = 40_000_000
# Room for the padding and the outermost boxes, in points.
_BORDER = 1000
# Graphviz keeps global state.
_LOCK = threading.Lock()


def render_dot(source: str, format: str) -> bytes:
    """Render DOT source in which all positions are given."""
    from pygraphviz import AGraph

    with _LOCK:
        _load_fonts()
        graph = AGraph(string=source)
        try:
            if format == "png":
                graph.graph_attr["dpi"] = f"{_resolution([n.attr['pos'] for n in graph]):.2f}"
            # Given an engine's name, pygraphviz warns that a large graph will be slow. This way
            # it uses nop2, which never is.
            graph.has_layout = True
            return bytes(graph.draw(format=format))
        finally:
            graph.close()


def _resolution(positions: list[str]) -> float:
    """Dots per inch: lower than usual only where the bitmap would be too large."""
    axes = zip(*(map(float, position.split(",")) for position in positions), strict=True)
    width, height = ((max(axis) - min(axis) + _BORDER) / POINTS_PER_INCH for axis in axes)
    by_area = math.sqrt(_MOST_PIXELS / (width * height))
    return min(_DPI, by_area, _MOST_PIXELS_A_SIDE / max(width, height))


@cache
def _load_fonts() -> None:
    """Load the fonts once, without the bundled fontconfig's warnings about newer settings."""
    from pygraphviz import AGraph

    graph = AGraph(string='digraph { a [pos="0,0"] }')
    with tempfile.TemporaryFile() as log:
        # The warnings come from C, so only the descriptor can catch them.
        original = os.dup(2)
        try:
            os.dup2(log.fileno(), 2)
            graph.draw(format="svg", prog="nop2")
        finally:
            os.dup2(original, 2)
            os.close(original)
        log.seek(0)
        for line in log:
            if not line.startswith(b"Fontconfig warning"):
                sys.stderr.write(line.decode(errors="replace"))
