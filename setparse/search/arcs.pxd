cimport cython

@cython.final
cdef class LabelledArcs:
    cdef object _wanted, _named_members
    cdef bint _literal
    cdef set _met, _matching, _grouping, _joining

    @cython.locals(matching=set, joining=set, arcs=list)
    cpdef list of(self, list heads, list labels)
