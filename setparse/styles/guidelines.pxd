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
    room=cython.int[::1], low=cython.int[::1], high=cython.int[::1], pending=cython.int[::1],
    size=Py_ssize_t, word=int, head=int, left=int, right=int, depth=int,
)
cpdef bint is_projective(list heads) except -1
