cimport cython

include "../engine/prefetch.pxi"

@cython.locals(mixed=cython.longlong)
cdef inline long long _mix(
    long long seed, long long first, long long second, long long third, long long fourth
) noexcept
cpdef long long hash_atoms(
    long long first, long long second, long long third, long long fourth
) noexcept

@cython.final
cdef class Templates:
    cdef int[::1] seeds, first, second, third, fourth
    cdef int count, last_place

cdef class HashedWeights:
    cdef const signed char[::1] table
    cdef double scale
    cdef int mask
    cdef public long long[::1] atoms
    cdef int[::1] offsets

    @cython.locals(index=cython.Py_ssize_t, at=cython.Py_ssize_t, mask=int, count=int)
    cdef int hash_features(self, Templates templates, int start) noexcept
