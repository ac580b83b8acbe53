cimport cython

cdef Py_ssize_t ROOT

@cython.final
cdef class _Reach:
    cdef list _low, _high, _block_low, _block_high
    cdef Py_ssize_t _block

    cdef void add_arc(self, Py_ssize_t word, Py_ssize_t head)
    cdef void _extend(self, Py_ssize_t word, Py_ssize_t low, Py_ssize_t high)
    @cython.locals(
        low=Py_ssize_t, high=Py_ssize_t, lowest=Py_ssize_t, highest=Py_ssize_t, word=Py_ssize_t
    )
    cdef tuple between(self, Py_ssize_t left, Py_ssize_t right)

@cython.locals(reach=_Reach, wanted=Py_ssize_t, word=Py_ssize_t)
cpdef void uncross_punctuation(list heads, list marks)
cdef list _reachable(_Reach reach, list words, Py_ssize_t mark)
