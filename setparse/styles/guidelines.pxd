cimport cython

cdef Py_ssize_t ROOT
cdef dict _TAG_BITS, _RELATIONS
cdef frozenset _NOMINALS

@cython.final
cdef class Relation:
    cdef readonly str base
    cdef readonly long long bit, barred_tags, barred_dependents
    cdef readonly int slot
    cdef readonly bint rightward, argument, fixed, oblique, auxiliary

    @cython.locals(bit=cython.longlong)
    cpdef bint takes(self, tag) except -1
    cpdef bint governs(self, Relation other) except -1
    cpdef bint stands(self, Py_ssize_t word, Py_ssize_t head, Relation above, head_tag) except -1

cpdef Relation relation(label)
@cython.locals(
    relations=list, taken=list, own=Relation, above=Relation,
    word=cython.Py_ssize_t, head=cython.Py_ssize_t, roots=cython.Py_ssize_t,
)
cpdef bint is_sound(list heads, list labels, list tags) except -1
@cython.locals(
    low=list, high=list, pending=list, size=cython.Py_ssize_t, word=cython.Py_ssize_t,
    head=cython.Py_ssize_t, left=cython.Py_ssize_t, right=cython.Py_ssize_t,
)
cpdef bint is_projective(list heads) except -1
