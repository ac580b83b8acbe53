"""Trees as pictures."""

from setparse.draw.arcs import arcs_source
from setparse.draw.dot import dot_source
from setparse.draw.figure import LAYOUTS, PICTURE_FORMATS, Figure, choose_layout
from setparse.draw.pictures import picture, save_each, save_figures, save_pictures
from setparse.draw.rejected import rejected_arcs

__all__ = [
    "LAYOUTS",
    "PICTURE_FORMATS",
    "Figure",
    "arcs_source",
    "choose_layout",
    "dot_source",
    "picture",
    "rejected_arcs",
    "save_each",
    "save_figures",
    "save_pictures",
]
