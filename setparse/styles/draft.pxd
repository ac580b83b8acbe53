cimport cython

cdef Py_ssize_t NO_TOKEN, ROOT

@cython.final
cdef class Draft:
    cdef readonly Py_ssize_t size
    cdef public list heads, signatures, members, labels, relations, minor
    cdef int[::1] first_child, next_sibling, _previous_sibling
    cdef Py_ssize_t _capacity
    cdef list _order
    cdef bint _in_order

    cpdef void load(self, tree, list signatures, list labels)
    @cython.locals(links=cython.int[::1])
    cdef void _allocate(self, Py_ssize_t size)
    @cython.locals(word=Py_ssize_t)
    cdef void _link_in_order(self)
    @cython.locals(following=Py_ssize_t)
    cdef inline void _link(self, Py_ssize_t word, Py_ssize_t head)
    @cython.locals(word=Py_ssize_t)
    cpdef list dependents(self, Py_ssize_t head)
    @cython.locals(head_before=Py_ssize_t, previous=Py_ssize_t, following=Py_ssize_t)
    cpdef void attach(self, Py_ssize_t word, Py_ssize_t head)
    @cython.locals(head=Py_ssize_t, other=Py_ssize_t)
    cpdef void promote(self, Py_ssize_t word, relation, kept=*)
    @cython.locals(order=list, head=Py_ssize_t, word=Py_ssize_t)
    cpdef list top_down(self)
    @cython.locals(word=Py_ssize_t)
    cpdef list depths(self)
