"""What was last worked out for the very same object."""

from typing import Any


class IdentityCache:
    """Readers hand out one Token for equal lines, and finding it by its address spares hashing
    and comparing all its strings. A slot keeps its key alive, so no other object gets the address.
    """

    def __init__(self, slots: int) -> None:
        """`slots` is rounded down to a power of two."""
        slots = 1 << slots.bit_length() - 1
        self._size = slots
        self._slots: list[object] = [None] * (2 * slots)

    def _place(self, key: object) -> int:
        return 2 * ((id(key) >> 4) * 40503 >> 8 & self._size - 1)

    def get(self, key: object) -> Any:
        at = self._place(key)
        return self._slots[at + 1] if self._slots[at] is key else None

    def put(self, key: object, value: object) -> None:
        at = self._place(key)
        self._slots[at] = key
        self._slots[at + 1] = value
