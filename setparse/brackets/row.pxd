cimport cython

from setparse.engine.token_matrix cimport Kind

cdef int IS, DEPENDS, GOVERNS, BESIDE, LEFT, RIGHT, BEFORE, AGREE, LINKED

@cython.final
cdef class Shape:
    cdef int bit
    cdef int[::1] brackets, labels
    cdef bint labelled

@cython.final
cdef class Check:
    cdef int kind
    cdef Shape shape, bridge
    cdef long long[::1] masks
    cdef bint negated, pointing

@cython.final
cdef class Step:
    cdef int direction
    cdef Shape shape, bridge
    cdef list checks
    cdef bint needed, once

@cython.final
cdef class Line:
    cdef str label, leftward, rightward
    cdef bint hidden
    cdef int number
    cdef Shape shape
    cdef list checks, steps

@cython.final
cdef class Row:
    cdef int size, width, start, end, target
    cdef readonly int capacity
    cdef list kinds
    cdef dict numbers
    cdef int[::1] labels, bases, heads, owner, child, sibling, first, last, bracket, top
    cdef unsigned int[::1] bits
    @cython.locals(kind=Kind, word=int, offset=int, size=int, label=str)
    cpdef void load(self, list kinds, heads, labels)
    @cython.locals(line=Line, shape=Shape, word=int, unit=int, at=int)
    cpdef list run(self, list lines)
    @cython.locals(word=int, meets=bint)
    cdef int next_fitting(self, Shape shape, int start) noexcept
    cdef inline bint holds(self, int word, int bit) noexcept
    cdef inline bint fits(self, Shape shape, int unit) noexcept
    cdef inline bint has_label(self, Shape shape, int labelled) noexcept
    cdef inline bint word_fits(self, Shape shape, int word, int labelled) noexcept
    @cython.locals(step=Step)
    cdef bint grow(self, Line line, int unit) noexcept
    cdef bint take(self, Step step, int unit) noexcept
    @cython.locals(word=int)
    cdef int seek(self, int unit, int direction, Shape shape, Shape bridge) noexcept
    @cython.locals(check=Check)
    cdef bint passes(self, list checks, int unit, int partner) noexcept
    @cython.locals(holds=bint)
    cdef int find(self, Check check, int unit, int partner) noexcept
    cdef int dependent(self, int head, Shape shape, int excepted) noexcept
    @cython.locals(kind=Kind, other_kind=Kind, index=int)
    cdef bint agree(self, int word, int other, Check check) noexcept
    cdef bint linked(self, int unit, int growing) noexcept
    @cython.locals(word=int)
    cdef void wrap(self, int unit, int bracket) noexcept
