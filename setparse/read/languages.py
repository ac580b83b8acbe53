"""What reading needs to know of a language: its letters, its code pages and its tags."""

import tomllib
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from setparse.morphology.tagset import Tagset, load_tagset, tagset_names
from setparse.resources import patterns_root
from setparse.sentence import Reading

# A field is split at no more commas than this when it is tested for tags.
_MAX_SPLITS = 20

# The tags that a reader has met, each alone or as (tag, UPOS, FEATS).
Met = set[str | tuple[str, ...]]


@dataclass(frozen=True, slots=True)
class Conventions:
    """A language's letters, code pages and tagsets. The default is no language in particular."""

    name: str = ""
    # The small letters beyond ASCII.
    letters: str = ""
    encodings: tuple[str, ...] = ()
    # Code pages that are chosen only if they fit better than the others.
    rare_encodings: tuple[str, ...] = ()
    tagsets: tuple[Tagset, ...] = ()
    # Whether the user chose the tagset, and so is not to be overruled.
    tagset_given: bool = False
    # For a grammar that names no tagset and yet tests features: all that might decode its input.
    any_tagsets: tuple[Tagset, ...] = ()
    # The features, and pairs such as Case=Obl, that it declares or tests and UD does not have.
    own_features: frozenset[str] = frozenset()

    @property
    def counts_tags(self) -> bool:
        """Whether a tag that is not understood matters to the grammar."""
        return bool(self.tagsets or self.any_tagsets)


NO_LANGUAGE = Conventions()


@cache
def shipped_conventions() -> dict[str, Conventions]:
    """The shipped languages' conventions, by code. Loaded only when the input is in doubt."""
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
    """All the tagsets that come with setparse."""
    return tuple(map(load_tagset, tagset_names()))


def is_tag(field: str, tagsets: Sequence[Tagset]) -> bool:
    """Whether one of the tagsets has the tag, or one of its alternatives."""
    tags = (field, *field.split(",", _MAX_SPLITS)) if "," in field else (field,)
    return any(tagset.accepts(Reading(tag=tag)) for tag in tags for tagset in tagsets)


def is_any_tag(field: str, own: Sequence[Tagset] = ()) -> bool:
    """Whether any tagset has the tag. The language's `own` are tried before the rest load."""
    return is_tag(field, own) or is_tag(field, shipped_tagsets())
