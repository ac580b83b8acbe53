"""A direct-mapped cache whose keys are compared by identity."""

from typing import Any

# An address is hashed by multiplication. Its lowest bits are always zero, and those of the product
# are poorly mixed, so both are dropped. The factor is 2 ** 16 divided by the golden ratio.
ALIGNMENT_BITS = 4
FACTOR = 40503
POOR_BITS = 8


class IdentityCache:
    """A cache of fixed size that finds a key by its address.

    Readers hand out one Token for equal lines, so this spares hashing and comparing all its
    strings. A slot keeps its key alive, so no other object gets the address.
    """

    def __init__(self, slots: int) -> None:
        """`slots` is rounded down to a power of two."""
        slots = 1 << slots.bit_length() - 1
        self._size = slots
        # Each slot is a key followed by its value.
        self._slots: list[object] = [None] * (2 * slots)

    def _place(self, key: object) -> int:
        return 2 * ((id(key) >> ALIGNMENT_BITS) * FACTOR >> POOR_BITS & self._size - 1)

    def get(self, key: object) -> Any:
        """Returns the value stored for this very object, or None."""
        at = self._place(key)
        return self._slots[at + 1] if self._slots[at] is key else None

    def put(self, key: object, value: object) -> None:
        """Stores a value, in place of whatever was in the key's slot."""
        at = self._place(key)
        self._slots[at] = key
        self._slots[at + 1] = value
