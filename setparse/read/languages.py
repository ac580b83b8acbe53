"""What reading needs to know of a language: its letters, its code pages and its tags."""

import tomllib
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from setparse.morphology.tagset import Tagset, load_tagset, tagset_names
from setparse.resources import patterns_root
from setparse.sentence import Reading


@dataclass(frozen=True, slots=True)
class Conventions:
    """The default stands for no language in particular."""

    name: str = ""
    # The small letters beyond ASCII.
    letters: str = ""
    encodings: tuple[str, ...] = ()
    # These lose a tie.
    rare_encodings: tuple[str, ...] = ()
    tagsets: tuple[Tagset, ...] = ()
    # Whether the user chose the tagset, and so is not to be overruled.
    tagset_given: bool = False


NO_LANGUAGE = Conventions()


@cache
def shipped_conventions() -> dict[str, Conventions]:
    """By language code. Only input that is not as expected needs them."""
    found = {}
    for path in sorted(patterns_root().glob("*/language.toml")):
        values = tomllib.loads(path.read_text("utf-8-sig"))
        found[path.parent.name] = Conventions(
            values.get("name", path.parent.name),
            values.get("letters", ""),
            tuple(values.get("encodings", ())),
            tuple(values.get("rare_encodings", ())),
            tuple(
                load_tagset(name, [path.parent / "tagsets"]) for name in values.get("tagsets", ())
            ),
        )
    return found


@cache
def shipped_tagsets() -> tuple[Tagset, ...]:
    return tuple(map(load_tagset, tagset_names()))


def is_tag(field: str, tagsets: Sequence[Tagset]) -> bool:
    """Whether one of the tagsets has the tag, or one of its alternatives."""
    tags = (field, *field.split(",", 20)) if "," in field else (field,)
    return any(tagset.accepts(Reading(tag=tag)) for tag in tags for tagset in tagsets)


def is_any_tag(field: str, own: Sequence[Tagset] = ()) -> bool:
    """The language's `own` tagsets come first, so that the others seldom have to be loaded."""
    return is_tag(field, own) or is_tag(field, shipped_tagsets())
