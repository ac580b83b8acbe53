"""A picture that is laid out but has no format yet."""

from dataclasses import dataclass, field

from setparse.draw.renderer import render_dot
from setparse.errors import UsageError
from setparse.trees.views import check_view

PICTURE_FORMATS = ("png", "svg", "pdf", "dot")
LAYOUTS = ("tree", "arcs")


@dataclass(frozen=True, slots=True)
class Figure:
    """A picture, held as DOT source. In a notebook it shows itself."""

    source: str = field(repr=False)

    def render(self, format: str) -> bytes:
        """The picture's bytes in one of `PICTURE_FORMATS`."""
        if format not in PICTURE_FORMATS:
            raise UsageError.unknown("picture format", format, PICTURE_FORMATS)
        return self.source.encode() if format == "dot" else render_dot(self.source, format)

    def _repr_svg_(self) -> str:
        return self.render("svg").decode()


def choose_layout(layout: str | None, view: str | None, rejected: bool, converted: bool) -> str:
    """The layout to use. It refuses options that conflict, and needs no parse to do so."""
    if layout is None:
        layout = "arcs" if rejected else "tree"
    if layout not in LAYOUTS:
        raise UsageError.unknown("layout", layout, LAYOUTS)
    if view is not None:
        check_view(view)
    if rejected and layout != "arcs":
        raise UsageError("rejected matches are drawn as arcs; choose the layout arcs")
    if layout == "arcs" and view not in (None, "dependency"):
        raise UsageError(f"arcs cannot show a {view} tree; choose the dependency tree")
    if rejected and converted:
        raise UsageError("rejected matches belong to the grammar's own tree; leave out the style")
    return layout
