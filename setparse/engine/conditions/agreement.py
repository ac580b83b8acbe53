"""Lays out the bits by which readings agree."""

from collections.abc import Iterable
from threading import Lock

from setparse.errors import UsageError
from setparse.grammar.model import AGREEMENT_LETTERS
from setparse.morphology.tagset import Features
from setparse.read.tally import log_warning

# The features that have a letter. Ranking sees agreement in these, whatever the rules test.
LETTERED = tuple(name for names in AGREEMENT_LETTERS.values() for name in names)
# All values of all features share a signed machine word.
_BITS = 63
# How many values each lettered feature gets: alone, and beside other features.
_WIDTHS = {"Case": (28, 16), "Number": (12, 4)}
_OTHER_WIDTHS = (5, 4)
_MOST_FURTHER = 8
_new_value = Lock()


class AgreementBits:
    """A bit for each value of the agreeing features. A missing feature agrees with everything.

    A value gets its bit when it is first met, so a treebank's own values need no list.
    """

    def __init__(self, features: Iterable[str] = ()) -> None:
        further = [name for name in dict.fromkeys(features) if name not in LETTERED]
        if len(further) > _MOST_FURTHER:
            raise UsageError(
                f"AGREE can name {_MOST_FURTHER} features that have no letter, "
                f"but these are {len(further)}: {', '.join(further)}"
            )
        widths = {name: _WIDTHS.get(name, _OTHER_WIDTHS)[bool(further)] for name in LETTERED}
        left = _BITS - sum(widths.values())
        widths |= {name: left // len(further) for name in further}
        self.masks: dict[str, int] = {}
        used = 0
        for name, width in widths.items():
            self.masks[name] = (1 << width) - 1 << used
            used += width
        self._bits: dict[str, dict[str, int]] = {name: {} for name in widths}

    def encode(self, features: Features) -> int:
        """Returns the agreement bits of a reading's features."""
        total = 0
        for name, mask in self.masks.items():
            values = features.get(name)
            for value in sorted(values) if values else ():
                total |= self._bits[name].get(value) or self._new_bit(name, value)
            total |= 0 if values else mask
        return total

    def _new_bit(self, name: str, value: str) -> int:
        bits, mask = self._bits[name], self.masks[name]
        with _new_value:
            width = mask.bit_count()
            if len(bits) == width and value not in bits:
                log_warning(
                    f"warning: AGREE can tell {width} values of {name} apart; "
                    f"{value} and any further ones agree with everything"
                )
            lowest = mask & -mask
            return bits.setdefault(value, lowest << len(bits) if len(bits) < width else mask)
