"""Trees as pictures."""

from setparse.draw.dot import dot_source
from setparse.draw.pictures import PICTURE_FORMATS, picture, save_each, save_pictures

__all__ = ["PICTURE_FORMATS", "dot_source", "picture", "save_each", "save_pictures"]
