cimport cython

from setparse.engine.token_matrix cimport Signature

cdef int NO_TOKEN, WORD_BYTES, WORD_MASK, WORD_SHIFT
cdef int IS, DEPENDS, GOVERNS, BESIDE, LEFT, RIGHT, BEFORE, AGREE, LINKED

@cython.final
cdef class UnitShape:
    cdef int bit
    cdef int[::1] brackets, labels
    cdef bint labelled

@cython.final
cdef class UnitCheck:
    cdef int kind
    cdef UnitShape shape, bridge
    cdef long long[::1] masks
    cdef bint negated, pointing

@cython.final
cdef class Extension:
    cdef int direction
    cdef UnitShape shape, bridge
    cdef list checks
    cdef bint needed, once

@cython.final
cdef class BracketRule:
    cdef str label, leftward, rightward
    cdef bint hidden
    cdef int number
    cdef UnitShape shape
    cdef list checks, steps

@cython.final
cdef class Chunker:
    cdef int size, width, start, end, target
    cdef readonly int capacity
    cdef list signatures
    cdef dict numbers
    cdef int[::1] labels, bases, heads, owner, child, sibling, first, last, bracket, top
    cdef unsigned int[::1] bits
    @cython.locals(signature=Signature, word=int, offset=int, size=int, label=str, colon=int)
    cpdef void load(self, list signatures, heads, labels)
    @cython.locals(line=BracketRule, shape=UnitShape, word=int, unit=int, at=int)
    cpdef list run(self, list lines)
    @cython.locals(word=int, meets=bint)
    cdef int next_fitting(self, UnitShape shape, int start) noexcept
    cdef inline bint holds(self, int word, int bit) noexcept
    cdef inline bint fits(self, UnitShape shape, int unit) noexcept
    cdef inline bint has_label(self, UnitShape shape, int labelled) noexcept
    cdef inline bint word_fits(self, UnitShape shape, int word, int labelled) noexcept
    @cython.locals(step=Extension)
    cdef bint grow(self, BracketRule line, int unit) noexcept
    cdef bint take(self, Extension step, int unit) noexcept
    @cython.locals(word=int)
    cdef int seek(self, int unit, int direction, UnitShape shape, UnitShape bridge) noexcept
    @cython.locals(check=UnitCheck)
    cdef bint passes(self, list checks, int unit, int partner) noexcept
    @cython.locals(holds=bint)
    cdef int find(self, UnitCheck check, int unit, int partner) noexcept
    cdef int dependent(self, int head, UnitShape shape, int excepted) noexcept
    @cython.locals(signature=Signature, other_signature=Signature, index=int)
    cdef bint agree(self, int word, int other, UnitCheck check) noexcept
    cdef bint linked(self, int unit, int growing) noexcept
    @cython.locals(word=int)
    cdef void wrap(self, int unit, int bracket) noexcept
