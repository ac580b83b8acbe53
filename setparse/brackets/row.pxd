cimport cython

from setparse.engine.board cimport Kind

cdef int IS, DEPENDS, GOVERNS, BESIDE, LEFT, RIGHT, BEFORE, AGREE, LINKED

@cython.final
cdef class Shape:
    cdef int bit
    cdef int[::1] brackets
    cdef frozenset labels
    cdef bint labelled

@cython.final
cdef class Check:
    cdef int kind
    cdef Shape shape, bridge
    cdef tuple masks
    cdef bint negated, pointing

@cython.final
cdef class Step:
    cdef int direction
    cdef Shape shape, bridge
    cdef list checks
    cdef bint needed, once

@cython.final
cdef class Line:
    cdef str label
    cdef bint hidden
    cdef int number
    cdef Shape shape
    cdef list checks, steps

@cython.final
cdef class Row:
    cdef int size, width, start, end, target
    cdef list kinds, labels, bases
    cdef int[::1] heads, owner, child, sibling, first, last, bracket, top
    cdef unsigned int[::1] bits
    @cython.locals(kind=Kind, word=int, offset=int)
    cdef void load(self)
    @cython.locals(line=Line, shape=Shape, word=int, unit=int)
    cpdef list run(self, list lines)
    cdef bint holds(self, int word, int bit) noexcept
    cdef bint fits(self, Shape shape, int unit)
    cdef bint has_label(self, Shape shape, int labelled)
    cdef bint word_fits(self, Shape shape, int word, int labelled)
    @cython.locals(step=Step)
    cdef bint grow(self, Line line, int unit)
    cdef bint take(self, Step step, int unit)
    @cython.locals(word=int)
    cdef int seek(self, int unit, int direction, Shape shape, Shape bridge)
    @cython.locals(check=Check)
    cdef bint passes(self, list checks, int unit, int partner)
    cdef int find(self, Check check, int unit, int partner)
    cdef int dependent(self, int head, Shape shape, int excepted)
    @cython.locals(kind=Kind, other_kind=Kind, index=int)
    cdef bint agree(self, int word, int other, tuple masks)
    cdef bint linked(self, int unit, int growing)
    @cython.locals(word=int)
    cdef void wrap(self, int unit, int bracket)
