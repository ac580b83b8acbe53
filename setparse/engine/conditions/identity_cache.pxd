cimport cython

cdef extern from *:
    size_t id "(size_t)"(object key) noexcept

cdef size_t ALIGNMENT_BITS, FACTOR, POOR_BITS

@cython.final
cdef class IdentityCache:
    cdef size_t _size
    cdef list _slots

    cdef inline Py_ssize_t _place(self, key) noexcept
    cdef object get(self, key)
    cdef void put(self, key, value)
