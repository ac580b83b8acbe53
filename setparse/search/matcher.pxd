# A set of tokens is an integer of any length, so no number that is shifted may have a C type.
cimport cython

@cython.final
cdef class _Search:
    cdef object plan, tree, size, starts, ends
    cdef list entries, columns, steps, bound, relations
    cdef Py_ssize_t tries, max_tries

    cdef list _laid_out(self, list steps)
    @cython.locals(steps=list, related=list)
    cdef bint _apply(self, link) except -1
    cdef bint _narrow(self, variable, tokens) except -1
    @cython.locals(steps=list, bound=list)
    cdef list _choices(self, turn, used)
